#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// Where an element stands in a `ListedGroup`. The identity has the place 0.
using Place = std::uint32_t;

/// A group whose elements are listed breadth first along its Cayley graph.
///
/// One element times *all* the others then costs a table look-up each, because x(ys) = (xy)s follows
/// the edges of the spanning tree. The algorithms for general groups are built from such passes, so
/// their speed does not depend on how the group was given.
class ListedGroup {
 public:
  /// Takes |G| products for each of the user's generators that the earlier ones do not generate.
  ListedGroup(const FiniteGroup& group, const Run& run);

  const FiniteGroup& source() const { return *source_; }
  std::size_t order() const { return numbers_.size(); }
  Element number(Place x) const { return numbers_[x]; }
  Place place(Element number) const { return places_[number]; }
  Place inverse(Place x) const { return inverses_[x]; }
  /// One product, by the source's own multiplication.
  Place multiply(Place x, Place y) const { return place(source_->multiply(number(x), number(y))); }

  /// The edges of the Cayley graph carry this many generators, which are some of the user's.
  std::size_t width() const { return width_; }
  Place times_generator(Place x, std::size_t generator) const { return right_[x * width_ + generator]; }
  Place conjugate_by_generator(Place x, std::size_t generator) const {
    return times_generator(inverse(times_generator(inverse(x), generator)), generator);
  }

  /// Sets products[y] to xy, for every y.
  void left_products(Place x, std::span<Place> products) const;
  std::vector<Place> left_products(Place x) const;
  /// The marked elements with all their ancestors in the spanning tree, rising.
  std::vector<Place> subtree(std::vector<bool> marked) const;
  /// Sets products[y] to xy, for every y in a subtree.
  void left_products(Place x, std::span<const Place> subtree, std::span<Place> products) const;
  /// yx, for every y.
  std::vector<Place> right_products(Place x) const;
  /// x^y, for every y.
  std::vector<Place> conjugates(Place x) const;

 private:
  /// An element is its parent times a generator.
  struct Edge {
    Place parent;
    std::uint32_t generator;
  };

  void list_breadth_first(std::span<const std::vector<std::uint32_t>> products);
  void find_inverses();

  const FiniteGroup* source_;
  std::size_t width_ = 0;
  std::vector<std::uint32_t> numbers_;
  std::vector<Place> places_;
  std::vector<Place> right_;
  std::vector<Edge> tree_;
  std::vector<Place> inverses_;
};

}  // namespace isotype::groups
