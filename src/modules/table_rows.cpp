#include "modules/table_rows.hpp"

#include <algorithm>

#include "characters/operations/virtual_character.hpp"
#include "facts/facts.hpp"
#include "groups/matrices/matrix_action.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "modules/constituents.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace table_rows {
namespace {

using arithmetic::Cyclotomic;
using arithmetic::CyclotomicMatrix;
using groups::Permutation;

/// The products of exact numbers that the orbit of the unit vectors may take.
constexpr std::size_t kCheapProducts = 200'000;

/// The generators as permutations of vectors, of which the first `size` are the unit vectors.
struct VectorAction {
  std::size_t size;
  std::vector<Permutation> permutations;
  /// The others.
  std::vector<CyclotomicMatrix> vectors = {};

  Cyclotomic trace(std::span<const std::uint32_t> images) const {
    std::vector<Cyclotomic> diagonal;
    for (std::size_t row = 0; row < size; ++row) {
      diagonal.push_back(images[row] < size ? Cyclotomic(images[row] == row ? 1 : 0)
                                            : vectors[images[row] - size](0, row));
    }
    return Cyclotomic::sum(diagonal);
  }
};

VectorAction action_of(std::span<const CyclotomicMatrix> matrices, std::size_t most_vectors, const Run& run) {
  VectorAction action{matrices.front().rows(), groups::action_on_vectors(matrices, run, most_vectors)};
  for (std::size_t point = 0; point < action.size + action.vectors.size(); ++point) {
    for (std::size_t k = 0; k < matrices.size(); ++k) {
      if (action.permutations[k][point] < action.size + action.vectors.size()) continue;
      action.vectors.push_back(point < action.size ? matrices[k].row_range(point, 1)
                                                   : action.vectors[point - action.size] * matrices[k]);
    }
  }
  return action;
}

/// With the vectors after the group's own points, its elements keep their numbers.
std::vector<Cyclotomic> traces_on_classes(const groups::PermutationGroup& group, const CharacterTable& table,
                                          const VectorAction& action) {
  const auto first = static_cast<std::uint32_t>(group.degree());
  std::vector<Permutation> joined;
  for (const groups::Element generator : group.generators()) joined.push_back(group.permutation(generator));
  for (std::size_t k = 0; k < joined.size(); ++k) {
    for (const std::uint32_t image : action.permutations[k]) joined[k].push_back(first + image);
  }
  const groups::PermutationGroup on_both(joined);
  std::vector<Cyclotomic> traces;
  for (const ConjugacyClass& found : table.classes) {
    Permutation images = on_both.permutation(found.representative);
    for (std::uint32_t& image : images) image -= first;
    traces.push_back(action.trace(std::span(images).subspan(first)));
  }
  return traces;
}

/// The traces tell the constituents from each other, but not from other rows. So the whole character is split first.
std::vector<std::size_t> match(const std::shared_ptr<const groups::PermutationGroup>& group, const VectorAction& action,
                               const Decomposition& decomposition, const Run& run) {
  facts::Facts facts(group);
  const CharacterTable* table = facts.cheap_characters(run);
  if (table == nullptr) return {};
  const VirtualCharacter whole = character_with_values(*table, traces_on_classes(*group, *table, action), run);

  const std::vector<groups::Element> generators = group->generators();
  std::vector<groups::Element> elements = generators;
  for (const GeneratorWord& word : decomposition.words) {
    groups::Element& product = elements.emplace_back(group->identity());
    for (const std::uint32_t letter : word) product = group->multiply(product, generators[letter]);
  }
  std::vector<std::uint32_t> columns(elements.size());
  std::ranges::transform(elements, columns.begin(), [&](groups::Element g) { return facts.class_of(g, run); });

  std::vector<std::size_t> rows;
  for (const IsotypicComponent& constituent : decomposition.constituents) {
    for (std::size_t row = 0; row < table->size(); ++row) {
      if (whole.multiplicities()[row] == 0 || table->degrees[row] != constituent.degree) continue;
      const auto value = [&](std::uint32_t column) -> const Cyclotomic& { return table->value(row, column); };
      if (std::ranges::equal(columns, constituent.traces, {}, value)) rows.push_back(row);
    }
  }
  if (rows.size() != decomposition.constituents.size()) rows.clear();
  return rows;
}

}  // namespace
}  // namespace table_rows

std::vector<std::size_t> find_table_rows(const GivenRepresentation& given, const Decomposition& decomposition,
                                         const Run& run) try {
  using namespace table_rows;
  if (given.generators.empty()) return {};
  if (!given.permutations.empty()) {
    return match(std::make_shared<groups::PermutationGroup>(given.permutations),
                 {decomposition.degree, given.permutations}, decomposition, run);
  }
  std::size_t products = 0;
  for (const PolynomialMatrix& generator : given.generators) {
    for (const Cyclotomic& entry : generator[0].entries()) products += 1 + entry.terms().size() * entry.terms().size();
  }
  if (!given.field.empty() || kCheapProducts < products * decomposition.degree) return {};
  const std::vector<CyclotomicMatrix> matrices = decomposition::module_of(given);
  const VectorAction action = action_of(matrices, kCheapProducts / products, run);
  // The group that the same matrices give as a GROUP.
  return match(groups::matrix_group(matrices, run), action, decomposition, run);
} catch (const InputError&) {
  return {};
}

}  // namespace isotype::representations
