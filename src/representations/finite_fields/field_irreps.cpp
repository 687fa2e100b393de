#include "representations/finite_fields/field_irreps.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arithmetic/finite_fields/matrix_words.hpp"
#include "representations/monomial_table.hpp"

namespace isotype::representations {
namespace {

std::vector<arithmetic::MatrixPower> as_powers(const groups::Word& word) {
  std::vector<arithmetic::MatrixPower> powers;
  for (const auto [generator, exponent] : word) powers.push_back({generator, static_cast<std::uint64_t>(exponent)});
  return powers;
}

std::optional<std::string> find_broken_relation(const groups::PcRelations& relations,
                                                const arithmetic::MatrixWords& matrices) {
  for (std::size_t i = 0; i < relations.size(); ++i) {
    if (matrices.value({{i, relations.relative_order(i)}}) !=
        matrices.value(as_powers(relations.word(relations.power(i))))) {
      return fmt::format("the power of generator {}", i + 1);
    }
    for (std::size_t j = i + 1; j < relations.size(); ++j) {
      auto right = as_powers(relations.word(relations.conjugate(j, i)));
      right.insert(right.begin(), {i, 1});
      if (matrices.value({{j, 1}, {i, 1}}) != matrices.value(right)) {
        return fmt::format("the conjugate of generator {} by generator {}", j + 1, i + 1);
      }
    }
  }
  return std::nullopt;
}

}  // namespace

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

std::string FieldIrreps::degree_pattern() const {
  std::vector<std::uint64_t> degrees(irreps.size());
  std::ranges::transform(irreps, degrees.begin(), &FieldIrrep::degree);
  return representations::degree_pattern(classify_degrees(degrees));
}

std::optional<std::string> find_broken_dimension(const FieldIrreps& set) {
  const auto is_one = [&](std::uint64_t entry) { return entry == 1; };
  if (set.irreps.empty() || set.matrix_words(0) != 1 ||
      !std::ranges::all_of(set.entries.span().first(set.generator_count), is_one)) {
    return "the first irreducible is not the trivial one";
  }
  if (!std::ranges::is_sorted(set.irreps, {}, &FieldIrrep::degree)) return "the degrees do not rise";
  __uint128_t dimension = 0;
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    const FieldIrrep& irrep = set.irreps[k];
    const std::uint64_t conjugates = set.absolute ? 1 : irrep.character_field_degree;
    const std::size_t extension_degree = set.absolute ? irrep.character_field_degree : 1;
    if (irrep.degree != irrep.absolute_degree * conjugates ||
        set.field_of(k).degree() != set.fields.front().degree() * extension_degree) {
      return fmt::format("the degree or field of irreducible {} does not fit its character field", k);
    }
    dimension += std::uint64_t{irrep.degree} * irrep.absolute_degree;
  }
  if (dimension != set.group_order) return "the dimensions of the blocks do not sum to the group's order";
  return std::nullopt;
}

std::optional<std::string> find_broken_relation(const groups::PcRelations& relations, const FieldIrreps& set) {
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    const auto stored = set.entries.span().subspan(set.irreps[k].offset, set.generator_count * set.matrix_words(k));
    const arithmetic::MatrixWords matrices(set.field_of(k), set.irreps[k].degree, stored);
    if (const auto relation = find_broken_relation(relations, matrices)) {
      return fmt::format("irreducible {} breaks the relation for {}", k, *relation);
    }
  }
  return std::nullopt;
}

}  // namespace isotype::representations
