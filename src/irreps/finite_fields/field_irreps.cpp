#include "irreps/finite_fields/field_irreps.hpp"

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

}  // namespace isotype::representations
