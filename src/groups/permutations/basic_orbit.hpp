#pragma once

#include <memory>
#include <utility>

#include "groups/permutations/permutation.hpp"

namespace isotype::groups {

using SharedPermutation = std::shared_ptr<const Permutation>;

/// An orbit with a shallow Schreier tree: the labels on the way to a point multiply to its transversal element.
/// That element never changes while the orbit grows.
class BasicOrbit {
 public:
  static constexpr std::uint32_t kOutside = UINT32_MAX;

  BasicOrbit(std::uint32_t base_point, std::size_t degree);

  std::uint32_t base_point() const { return points_.front(); }
  std::size_t size() const { return points_.size(); }
  std::span<const std::uint32_t> points() const { return points_; }
  /// Where a point stands in `points()`, or `kOutside`.
  std::uint32_t place(std::uint32_t point) const { return places_[point]; }
  /// The place of the point that `element` takes to the base point, or `kOutside`.
  std::uint32_t place_of_preimage(const Permutation& element) const;
  std::span<const SharedPermutation> generators() const { return generators_; }

  /// An element that takes the base point to `points()[place]`.
  Permutation transversal(std::size_t place) const;
  /// Replaces `element` by transversal(place) * element. `scratch` has the same length.
  void multiply_left(std::size_t place, Permutation& element, Permutation& scratch) const;
  /// Shows `visit` the image lists of the factors of transversal(place), the last one first.
  template <class Visit>
  void climb(std::size_t place, Visit visit) const {
    for (; edges_[place].depth != 0; place = edges_[place].parent) visit(edges_[place].label);
  }
  /// The number of those factors.
  std::size_t depth(std::size_t place) const { return edges_[place].depth; }

  /// Becomes the orbit under these generators and the earlier ones.
  void extend(std::span<const SharedPermutation> generators);
  /// Appends the orbit of a point that is still outside. Its transversal elements start from that point.
  void add_tree(std::uint32_t root);
  /// Appends the images of the whole orbit under x, x^2, ..., x^(count - 1), which must be new.
  void append_images(Permutation x, std::uint64_t count);
  /// Goes back to an earlier size.
  void truncate(std::size_t size);
  /// Multiplies the transversal out, if that takes little memory.
  void flatten();

 private:
  struct Edge {
    const std::uint32_t* label;
    std::uint32_t parent;
    std::uint32_t depth;
  };

  void append(std::size_t parent, const std::uint32_t* label);
  void close(std::size_t root, std::size_t first_new_label);
  const std::uint32_t* way_out(std::size_t place) const;

  std::vector<std::uint32_t> points_;
  std::vector<std::uint32_t> places_;
  std::vector<Edge> edges_;
  std::vector<SharedPermutation> generators_;
  /// The generators, and products of them that keep the tree shallow.
  std::vector<SharedPermutation> labels_;
  /// The storage of all other labels, with the first place that uses each.
  std::vector<std::pair<std::size_t, std::shared_ptr<const void>>> storage_;
  /// The places below this have one factor at most.
  std::size_t flat_ = 1;
};

}  // namespace isotype::groups
