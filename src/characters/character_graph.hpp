#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "groups/pc/chief_series.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The irreducible characters of one subgroup of the series, by rising degree.
struct GraphLevel {
  std::uint64_t order = 1;
  /// The user's number of the element that this subgroup adds to the one before. Level 0 has none.
  groups::Element generator = 0;
  std::vector<std::uint64_t> degrees;
  /// The constituents of the restriction of node k are constituents[starts[k]] up to constituents[starts[k + 1]].
  std::vector<std::uint32_t> starts{0};
  std::vector<std::uint32_t> constituents;
  /// For the generator g of each later level, rising, the permutation chi -> chi^g, where chi^g(h^g) = chi(h).
  /// The generators of this level and the earlier ones fix every node.
  std::vector<std::vector<std::uint32_t>> actions;

  std::size_t size() const { return degrees.size(); }
  /// Places in the level before.
  std::span<const std::uint32_t> below(std::size_t node) const {
    return std::span(constituents).subspan(starts[node], starts[node + 1] - starts[node]);
  }
};

/// The character graph along a chief series (Clausen and Mueller 1999, section 2.2), from the trivial subgroup up.
/// The last level is in the order of the irreducibles.
using CharacterGraph = std::vector<GraphLevel>;

/// It is the traceback of Baum-Clausen, and costs as much.
CharacterGraph character_graph(const groups::ChiefSeries& series, const Run& run);

/// The orbits of the whole group on a level, by their first nodes.
std::vector<std::vector<std::uint32_t>> orbits_on(const GraphLevel& level);
/// Only their lengths, which take far less memory.
std::vector<std::uint64_t> orbit_lengths(const GraphLevel& level);

}  // namespace isotype::representations
