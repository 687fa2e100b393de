#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "groups/listed/listing.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// A group whose elements are listed breadth first along its Cayley graph. The identity has the place 0.
///
/// One element times *all* the others then costs a table look-up each, because x(ys) = (xy)s follows
/// the edges of the spanning tree. The algorithms for general groups are built from such passes, so
/// their speed does not depend on how the group was given.
class ListedGroup {
 public:
  /// Takes |G| products for each of the user's generators that the earlier ones do not generate.
  ListedGroup(const FiniteGroup& group, const Run& run);

  const FiniteGroup& source() const { return *source_; }
  std::size_t order() const { return listing_.size(); }
  Element number(Place x) const { return listing_.members[x]; }
  Place place(Element number) const { return listing_.places[number]; }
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
  void list_by_needed_generators(const Run& run);
  void find_inverses(const Run& run);
  /// xy, from x times the parent of y.
  Place continued(std::span<const Place> products, std::size_t y) const {
    return times_generator(products[listing_.steps[y].parent], listing_.steps[y].generator);
  }

  const FiniteGroup* source_;
  std::size_t width_ = 0;
  Listing listing_;
  std::vector<Place> right_;
  std::vector<Place> inverses_;
};

}  // namespace isotype::groups
