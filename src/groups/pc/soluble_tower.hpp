#pragma once

#include <memory>
#include <optional>

#include "groups/finite_group.hpp"

namespace isotype::groups {

/// Subgroups 1 = U_0 < U_1 < ... < U_n of a group, each normal and of prime index in the next, with
/// U_i = <x_i, U_(i-1)>. The pc number of x_n^a_n ... x_1^a_1 has the digits a_n ... a_1, the last fastest.
class SolubleTower {
 public:
  SolubleTower() = default;
  SolubleTower(const SolubleTower&) = delete;
  SolubleTower& operator=(const SolubleTower&) = delete;
  virtual ~SolubleTower() = default;

  /// Whether g lies in the top subgroup.
  virtual bool contains(Element g) const = 0;
  /// Adds a step. `x` normalizes the top subgroup U and has order `prime` modulo U.
  /// Returns the step's generator, which is some element of xU.
  virtual Element extend(Element x, std::uint64_t prime) = 0;
  /// Takes the top step off.
  virtual void retract() = 0;

  virtual Element to_pc(Element g) const = 0;
  virtual Element from_pc(Element pc_number) const = 0;
};

/// Builds a tower up to the whole group from an empty one (Sims, "Computing the order of a solvable permutation
/// group", 1990), and returns its pc-presentation. None if the group is not soluble. The number of products is
/// polynomial in log |G| and the number of generators.
std::optional<PcRelations> relations_by_tower(const FiniteGroup& group, SolubleTower& tower);

/// Finds a chief series in that presentation. None if the group is not supersolvable.
std::optional<ChiefSeries> chief_series_by_tower(const FiniteGroup& group, const std::shared_ptr<SolubleTower>& tower);

}  // namespace isotype::groups
