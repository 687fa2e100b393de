#pragma once

#include <span>
#include <vector>

#include "groups/pc/pc_multiplier.hpp"

namespace isotype::representations {

/// The conjugacy classes of a supersolvable group, lifted down a chief series without listing the group (Mecky and
/// Neubueser, "Some remarks on the computation of conjugacy classes of soluble groups", 1989).
///
/// A node of depth i is a class of G/G_i, with representative x. The centralizer C of x acts on the p elements x x_i^t
/// of G/G_(i+1) by affine maps t -> factor * t + shift, and the orbits are the node's children. The image of C either
/// holds the translations and is transitive, or fixes a point and scales the rest. A node costs O(n) products.
class ClassTree {
 public:
  struct Node {
    /// The least number in the class.
    groups::Element representative = 0;
    std::uint64_t size = 1;
    /// What tells it from its siblings, which are sorted by it.
    std::uint64_t label = 0;
    /// Its children, and its pivots, end where those of the next node start.
    std::uint32_t first_child = 0;
    std::uint32_t first_pivot = 0;
  };

  /// Takes another group, in the same storage. The multiplier's series must be chief, and it must outlast the tree.
  void reset(const groups::PcMultiplier& group);

  /// The classes of G.
  std::span<const Node> classes() const { return std::span(nodes_).subspan(first_class_); }

  /// The place in classes() of an element's class, in O(n^2) products.
  std::size_t class_of(groups::Element element) const;

 private:
  /// An element of a centralizer, with its map t -> factor * t + shift.
  struct Mover {
    groups::Element element;
    std::uint64_t factor;
    std::uint64_t shift;
    /// For a pivot: the order of the group of the factors of this pivot and the node's earlier ones.
    std::uint64_t orbit_length;
  };
  /// Generators of a centralizer, from the top: a pc-sequence along the series.
  struct Run {
    std::uint32_t first;
    std::uint32_t count;
  };

  void enter_level(std::size_t level);
  std::uint64_t factor_of(groups::Element element) const;
  void lift(std::size_t node, Run centralizer);
  Run keep_movers();
  void add_child(const Node& parent, std::uint64_t digit, std::uint64_t length, std::uint64_t label, Run centralizer);
  void lift_by_translation(const Node& parent, std::size_t pivot);
  void lift_by_scaling(const Node& parent, std::size_t lowest);
  groups::Element sift(groups::Element element, std::uint64_t factor, std::span<const Mover> pivots,
                       std::uint64_t prime) const;

  const groups::PcMultiplier* group_ = nullptr;
  std::vector<Node> nodes_;
  std::vector<Mover> pivots_;
  std::size_t first_class_ = 0;

  // The level that is being lifted to, with the factor of each generator on it.
  std::size_t level_ = 0;
  std::uint64_t prime_ = 1;
  bool is_last_level_ = false;
  bool is_central_level_ = true;
  /// Elements with lower numbers are central in G/G_(level+1).
  groups::Element central_below_ = 0;
  std::vector<std::uint64_t> factors_;

  std::vector<Mover> movers_;
  std::vector<Run> runs_;
  std::vector<Run> next_runs_;
  std::vector<groups::Element> generators_;
  std::vector<groups::Element> next_generators_;
  std::vector<bool> seen_;
};

}  // namespace isotype::representations
