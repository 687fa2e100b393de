#include "irreps/exact/dense_irreps.hpp"

#include <map>
#include <mutex>
#include <optional>

#include "irreps/exact/character_families.hpp"
#include "irreps/exact/construction.hpp"
#include "irreps/exact/subgroup_search.hpp"
#include "support/run.hpp"

namespace isotype::representations {
namespace {

/// Chooses the construction for each character. Safe in threads.
class Constructions {
 public:
  Constructions(const AnalysedGroup& group, DenseMethod method) : group_(group), search_(group), method_(method) {}

  DenseIrrep irrep(std::size_t character) {
    if (group_.table.degrees[character] == 1) return linear_irrep(group_, character);
    const ReducedCharacter chi(group_, character, group_.residues);
    const std::vector<SubgroupCharacter> pairs = search_.least_multiplicity(chi);
    if (method_ == DenseMethod::automatic && pairs.front().multiplicity_in(chi) == 1)
      return irrep_by_induction(group_, character, pairs);
    return irrep_by_pasting(group_, character, elementary().constituents(chi), pairs);
  }

 private:
  const ElementarySubgroups& elementary() {
    const std::lock_guard lock(mutex_);
    return elementary_ ? *elementary_ : elementary_.emplace(group_);
  }

  const AnalysedGroup& group_;
  SubgroupSearch search_;
  DenseMethod method_;
  std::mutex mutex_;
  std::optional<ElementarySubgroups> elementary_;
};

DenseIrrep conjugated(DenseIrrep irrep, std::uint64_t power) {
  for (arithmetic::CyclotomicMatrix& matrix : irrep.matrices) matrix = matrix.galois(power);
  return irrep;
}

DenseIrrep twisted(DenseIrrep irrep, const DenseIrrep& linear) {
  for (std::size_t generator = 0; generator < irrep.matrices.size(); ++generator) {
    const arithmetic::Cyclotomic& factor = linear.matrices[generator](0, 0);
    if (factor != 1) irrep.matrices[generator] = irrep.matrices[generator].scaled(factor);
  }
  return irrep;
}

}  // namespace

DenseIrreps dense_irreps(const AnalysedGroup& analysed, DenseMethod method, const Run& run) {
  const CharacterFamilies families = character_families(analysed);
  Constructions constructions(analysed, method);
  std::map<std::size_t, DenseIrrep> twists;
  for (const std::size_t linear : families.twists) twists[linear] = constructions.irrep(linear);

  DenseIrreps result{.order = analysed.table.order, .root_order = analysed.exponent(), .irreps = {}};
  result.irreps.resize(analysed.table.size());
  Stage progress(run, "irreducibles", result.irreps.size());
  run.parallel(families.families.size(), 1, [&](std::size_t place, std::size_t /*end*/) {
    // The later families have the larger fields and degrees, so they start first.
    const CharacterFamily& family = families.families[families.families.size() - 1 - place];
    result.irreps[family.first] = constructions.irrep(family.first);
    for (const Derivation& step : family.others) {
      const DenseIrrep& from = result.irreps[step.from];
      result.irreps[step.character] =
          step.twist == 0 ? conjugated(from, step.galois_power) : twisted(from, twists.at(step.twist));
    }
    progress.advance(1 + family.others.size());
  });
  return result;
}

}  // namespace isotype::representations
