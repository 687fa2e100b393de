// The one routine that lists a group.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// Where an element stands in a listing.
using Place = std::uint32_t;

/// An edge of a spanning tree: a generator leads here from the place `parent`.
struct Step {
  Place parent = 0;
  std::uint32_t generator = 0;
};

/// A group by the action of some generators on the element numbers.
struct CayleyGraph {
  std::uint32_t identity = 0;
  /// times_generator[s][x] is xs.
  std::vector<std::vector<std::uint32_t>> times_generator;

  /// Takes |G| products.
  void add_generator(const FiniteGroup& group, Element generator, const Run& run);
};

/// On the user's generators.
CayleyGraph cayley_graph(const FiniteGroup& group, const Run& run = {});

/// What generators reach from a start, breadth first: each member in turn meets the generators in their order.
/// Exact bases, and so stored spectra, rest on that order.
struct Listing {
  static constexpr Place kOutside = UINT32_MAX;
  using Action = FunctionRef<Element(Element x, std::size_t generator)>;

  Listing() = default;
  /// Among the numbers below `bound`. Calls `act` once for each member and generator, in the order of the visit.
  Listing(std::uint64_t bound, Element start, std::size_t generators, Action act, const Run& run = {});
  /// The subgroup of these generators, which multiply from the right.
  Listing(const FiniteGroup& group, std::span<const Element> generators, const Run& run = {});
  Listing(const CayleyGraph& graph, std::uint64_t order, const Run& run = {});

  std::size_t size() const { return members.size(); }
  bool contains(Element x) const { return places[x] != kOutside; }
  /// A shortest list of generators that lead from the start to the member x, in the order in which they act.
  std::vector<std::uint32_t> word(Element x) const;

  std::vector<std::uint32_t> members;
  /// For each member. That of the start means nothing.
  std::vector<Step> steps;
  /// For each number.
  std::vector<Place> places;
};

}  // namespace isotype::groups
