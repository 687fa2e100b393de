#include "irreps/exact/construction.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "irreps/exact/pasting.hpp"
#include "irreps/exact/proof.hpp"
#include "irreps/exact/small_entries.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using arithmetic::CyclotomicMatrix;
using arithmetic::ModularVector;

DenseIrrep unstacked(const CyclotomicMatrix& stacked) {
  DenseIrrep irrep{.degree = stacked.columns(), .matrices = {}};
  for (std::size_t first = 0; first < stacked.rows(); first += irrep.degree)
    irrep.matrices.push_back(stacked.row_range(first, irrep.degree));
  return irrep;
}

/// For a pair that induces to chi itself.
DenseIrrep monomial_irrep(const AnalysedGroup& group, std::size_t character, const SubgroupCharacter& pair) {
  const InducedModule induced(group, pair);
  const std::size_t degree = induced.dimension();
  CyclotomicMatrix stacked(induced.generator_count() * degree, degree);
  for (std::size_t row = 0; row < stacked.rows(); ++row) {
    const InducedModule::Image image = induced.act(row % degree, row / degree);
    stacked(row, image.coset) = arithmetic::Cyclotomic::root(group.exponent(), image.exponent);
  }
  std::vector<std::uint32_t> basis(degree);
  std::iota(basis.begin(), basis.end(), 0U);
  if (!proves_irreducible(stacked, group, character, induced, basis))
    fail<RunError>("the monomial matrices of character {} fail their check", character);
  return unstacked(stacked);
}

/// The pasted module of one character, and its cut.
class PastingSource {
 public:
  PastingSource(const AnalysedGroup& group, const ReducedCharacter& chi, const Constituents& constituents,
                bool vector_is_unique)
      : group_(group), regular_(group, {group, std::span<const Place>()}), vector_is_unique_(vector_is_unique) {
    std::vector<std::size_t> multiplicities;
    multiplicities.reserve(constituents.size());
    for (const auto& constituent : constituents) multiplicities.push_back(constituent.first);
    summands_ = pasting_summands(multiplicities, chi.degree());
    if (summands_.empty()) fail<RunError>("the multiplicities of a character on the E-subgroups have a common divisor");
    for (const std::size_t summand : summands_) induced_.try_emplace(summand, group, constituents.at(summand));
  }

  /// The roots of unity that the exact module needs, beside the character's values.
  std::uint64_t root_order() const {
    std::uint64_t order = 1;
    for (const auto& summand : induced_) order = std::lcm(order, summand.second.character_order());
    return vector_is_unique_ ? 1 : order;
  }

  std::optional<PointedModule> operator()(const ReducedCharacter& chi, const SubgroupCharacter& pair) {
    // With a unique vector any module with the right character will do, so one serves several embeddings.
    ModularVector key = chi.inverse_values();
    key.insert(key.end(), {chi.prime(), vector_is_unique_ ? 0 : chi.roots()[1]});
    if (!vector_is_unique_) cuts_.clear();
    const auto [known, is_new] = cuts_.try_emplace(std::move(key));
    if (is_new) known->second = cut(chi);
    const std::optional<ModularModule>& module = known->second;
    if (!module) return std::nullopt;
    for (std::size_t place = 0; place < chi.degree(); ++place) {
      ModularVector vector = projected(*module, place, chi, pair);
      if (vector != ModularVector(chi.degree())) return PointedModule{*module, std::move(vector)};
    }
    return std::nullopt;
  }

 private:
  std::optional<ModularModule> cut(const ReducedCharacter& chi) const {
    std::map<std::size_t, ModularModule> components;
    for (const auto& [multiplicity, induced] : induced_) {
      std::optional<ModularModule> component = homogeneous_component(induced, chi, multiplicity);
      if (!component) return std::nullopt;
      components[multiplicity] = std::move(*component);
    }
    std::vector<const ModularModule*> pasted;
    pasted.reserve(summands_.size());
    for (const std::size_t summand : summands_) pasted.push_back(&components[summand]);
    return cut_free_submodule(pasted, chi.degree(), group_.run);
  }

  /// The sum over h of lambda(h^-1) e h, for a basis vector e.
  ModularVector projected(const ModularModule& module, std::size_t place, const ReducedCharacter& chi,
                          const SubgroupCharacter& pair) const {
    CosetOrbit orbit(module, regular_, chi.roots(), unit_vector(chi.degree(), place));
    ModularVector sum(chi.degree());
    for (const Place member : pair.members()) {
      arithmetic::add_multiple(sum, orbit[regular_.image_of(member).coset],
                               chi.roots()[pair.exponent(group_.listed.inverse(member))], chi.prime());
    }
    return sum;
  }

  const AnalysedGroup& group_;
  InducedModule regular_;
  bool vector_is_unique_;
  std::vector<std::size_t> summands_;
  std::map<std::size_t, InducedModule> induced_;  ///< by the multiplicity of chi
  std::map<ModularVector, std::optional<ModularModule>> cuts_;
};

}  // namespace

DenseIrrep linear_irrep(const AnalysedGroup& group, std::size_t character) {
  return monomial_irrep(group, character, {group, ReducedCharacter(group, character, group.residues)});
}

DenseIrrep irrep_by_induction(const AnalysedGroup& group, std::size_t character,
                              std::span<const SubgroupCharacter> pairs) {
  if (pairs.front().index() == group.table.degrees[character]) return monomial_irrep(group, character, pairs.front());
  const auto component = [](const ReducedCharacter& chi, const SubgroupCharacter& /*pair*/,
                            const InducedModule& induced) -> std::optional<PointedModule> {
    std::optional<ModularModule> module = homogeneous_component(induced, chi, 1);
    if (!module) return std::nullopt;
    return PointedModule{std::move(*module), unit_vector(chi.degree(), 0)};
  };
  return unstacked(lift_with_small_entries(group, character, pairs, {component, 1}));
}

DenseIrrep irrep_by_pasting(const AnalysedGroup& group, std::size_t character, const Constituents& constituents,
                            std::span<const SubgroupCharacter> pairs) {
  const ReducedCharacter first(group, character, group.residues);
  PastingSource source(group, first, constituents, pairs.front().multiplicity_in(first) == 1);
  const auto cut = [&](const ReducedCharacter& chi, const SubgroupCharacter& pair, const InducedModule& /*induced*/) {
    return source(chi, pair);
  };
  return unstacked(lift_with_small_entries(group, character, pairs, {cut, source.root_order()}));
}

}  // namespace isotype::representations
