#pragma once

#include "facts/facts.hpp"
#include "groups/permutations/relators.hpp"
#include "modules/meataxe.hpp"

namespace isotype::representations::decomposition {

/// Compares matrices modulo a large prime with a group, which is not listed. They stand for the user's generators, of
/// which there is at least one. The facts and the run must outlive it.
class RowFinder {
 public:
  RowFinder(facts::Facts& facts, const Run& run);

  /// Residues with roots of this order hold the whole table.
  std::uint64_t root_order() const { return root_order_; }
  /// Whether each relation holds on a random vector.
  bool is_representation(const ModularModule& module, Random& random) const;
  /// Of an absolutely irreducible representation: the one row that has its traces, on the generators and on enough
  /// classes to rule out the others.
  std::optional<std::uint32_t> row_of(const ModularModule& irreducible, const CyclotomicResidues& residues) const;

 private:
  facts::Facts& facts_;
  const Run& run_;
  const CharacterTable& table_;
  groups::Relators relators_;
  std::uint64_t root_order_ = 1;
};

}  // namespace isotype::representations::decomposition
