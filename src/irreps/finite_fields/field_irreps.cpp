#include "irreps/finite_fields/field_irreps.hpp"

#include <algorithm>

namespace isotype::representations {

std::vector<std::uint64_t> FieldIrreps::coefficients(std::size_t k, std::size_t generator) const {
  const arithmetic::FiniteField& field = field_of(k);
  const std::span<const std::uint64_t> stored = matrix(k, generator);
  const std::size_t count = stored.size() / field.words();
  std::vector<std::uint64_t> result(count * field.degree());
  for (std::size_t entry = 0; entry < count; ++entry) {
    field.decode(&stored[entry * field.words()], std::span(result).subspan(entry * field.degree()));
  }
  return result;
}

FieldIrreps FieldIrreps::part(std::span<const std::uint32_t> places) const {
  FieldIrreps some{group_order, generator_count, absolute, is_exhaustive, fields, {}, {}, regular};
  std::size_t words = 0;
  for (const std::uint32_t k : places) {
    some.irreps.emplace_back(irreps[k]).offset = words;
    words += generator_count * matrix_words(k);
  }
  some.entries.reset(words);
  for (std::size_t place = 0; const std::uint32_t k : places) {
    std::copy_n(entries.data() + irreps[k].offset, generator_count * matrix_words(k),
                some.entries.data() + some.irreps[place++].offset);
  }
  return some;
}

}  // namespace isotype::representations
