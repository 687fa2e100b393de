// Unitary irreducibles of every member of a chain of subgroups, in bases that follow the chain: on the next member
// down, each is block diagonal, and its blocks are the very matrices of that member's irreducibles.
#pragma once

#include <memory>

#include "groups/chains/subgroup_chain.hpp"
#include "unitary/algebra/sparse_matrix.hpp"

namespace isotype::unitary {

using groups::ChainLetter;
using groups::Position;

/// An irreducible, and the row at which it starts in a larger representation.
struct Constituent {
  std::uint32_t irrep;
  std::uint32_t offset;
};

struct AdaptedIrrep {
  std::uint32_t degree = 1;
  /// On the level below, by rising offset.
  std::vector<Constituent> constituents = {};
  /// The matrices of the representatives of the step's double cosets, one below the other. The first is the identity.
  SparseMatrix letters = {};
  /// The other way: the irreducibles one level up that hold this one, each with its offset there.
  std::vector<Constituent> branches = {};

  std::span<const SparseMatrix::Entry> row(std::size_t double_coset, std::size_t row) const {
    return letters.row(double_coset * degree + row);
  }
};

inline constexpr std::uint64_t kAnyDegree = UINT64_MAX;

/// With a bound on the degree, it may lack the irreducibles above that. The others do not depend on the bound.
class AdaptedIrreps {
 public:
  explicit AdaptedIrreps(groups::SubgroupChain of) : chain(std::move(of)), levels_(1, {AdaptedIrrep()}) {}

  groups::SubgroupChain chain;
  /// Of the first levels, whose irreducibles are those of Baum-Clausen in its order.
  groups::PcRelations bottom;
  /// For a symmetric group, those of the last level.
  std::vector<std::vector<std::uint32_t>> partitions;

  /// The last level so far.
  std::size_t top() const { return levels_.size() - 1; }
  const std::vector<AdaptedIrrep>& operator[](std::size_t level) const { return levels_[level]; }
  /// Fills in the branches.
  void add_level(std::vector<AdaptedIrrep> irreps);
  std::uint64_t bytes() const;

  /// The matrix of an element of G_level, times `columns`.
  Matrix apply(std::size_t level, std::uint32_t irrep, Position position, Matrix columns) const;
  Matrix matrix(std::size_t level, std::uint32_t irrep, Position position) const {
    return apply(level, irrep, position, Matrix::identity(levels_[level][irrep].degree));
  }
  /// The constituents on a lower level, by rising offset.
  std::vector<Constituent> restriction(std::size_t level, std::uint32_t irrep, std::size_t lower) const;

 private:
  void apply(std::size_t level, std::uint32_t irrep, ChainLetter letter, const Complex* from, Complex* to,
             std::size_t width) const;

  std::vector<std::vector<AdaptedIrrep>> levels_;
};

/// Young's orthogonal form for a symmetric group on 4 points or more, Kronecker products for a direct product, and
/// Baum-Clausen's matrices for a supersolvable group. Any other is built up along groups::find_chain,
/// after groups::on_few_points.
AdaptedIrreps adapted_irreps(const groups::FiniteGroup& group, std::uint64_t largest_degree, const Run& run);

}  // namespace isotype::unitary
