#pragma once

#include "characters/classes/class_source.hpp"
#include "characters/induce_reduce/class_functions.hpp"

namespace isotype::representations {

/// The span of some irreducibles, cut into the common eigenspaces of some class matrices, as in Dixon and Schneider's
/// method. Each block is spanned by irreducibles, so the part of a generalized character in it is one too. No block
/// needs a basis: its projector is a product of polynomials in the sparse matrices.
class Eigenspaces {
 public:
  /// One block. `regular` is the sum of chi(1) chi over the irreducibles. The space must outlast this.
  Eigenspaces(const ClassFunctions& space, ClassFunction regular);

  /// The matrix must outlast this. Blocks get new numbers.
  void split(const ClassMatrix& matrix, const Run& run);

  std::size_t size() const { return blocks_.size(); }
  /// The sum of chi(1) chi over a block.
  const ClassFunction& regular(std::size_t block) const { return nodes_[blocks_[block]].regular; }

  /// Calls use(block, part) for each of the wanted blocks, from any of the run's threads. `f` must lie in the span.
  void project(const ClassFunction& f, const std::vector<bool>& wanted, const Run& run,
               FunctionRef<void(std::size_t, const ClassFunction&)> use) const;

 private:
  struct Node {
    /// Only of a block.
    ClassFunction regular;
    std::size_t block = 0;
    /// For a child: its projector, as a polynomial in its parent's matrix.
    std::vector<std::uint64_t> projector = {};
    const ClassMatrix* matrix = nullptr;
    std::size_t first_child = 0;
    std::size_t children = 0;
  };

  std::vector<Node> children_of(const Node& node, const ClassMatrix& matrix) const;
  ClassFunction times(const ClassMatrix& matrix, const ClassFunction& f) const;
  ClassFunction combined(std::span<const std::uint64_t> polynomial, std::span<const ClassFunction> powers) const;

  const ClassFunctions* space_;
  /// Children stand after their parent.
  std::vector<Node> nodes_;
  std::vector<std::size_t> blocks_;
};

}  // namespace isotype::representations
