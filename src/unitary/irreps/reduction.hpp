// Splitting a unitary representation into the adapted irreducibles, one level after another.
#pragma once

#include "unitary/irreps/adapted_irreps.hpp"

namespace isotype::unitary {

/// For a matrix R of the representation, rows * R = diag(the constituents' matrices) * rows.
template <class Rows>
struct Reduced {
  /// By rising offset. Copies of one irreducible are neighbours, and the irreducibles rise.
  std::vector<Constituent> constituents;
  Rows rows;
};

/// In the coordinates that are adapted to the level below: the columns of a representative's matrix that belong to
/// these copies of one irreducible.
using LetterColumns = FunctionRef<Matrix(std::uint32_t double_coset, std::span<const Constituent> copies)>;

/// One step, from coordinates in which the level below has these constituents. By Schur's lemma the change has one
/// number for each pair of copies, and that number is a sum over the double cosets alone.
/// Throws InputError if the level's irreducibles do not fill the space.
Reduced<SparseMatrix> reduce_step(const AdaptedIrreps& irreps, std::size_t level, std::span<const Constituent> below,
                                  LetterColumns columns_of);

/// The matrix of a letter, times `columns`.
using LetterAction = FunctionRef<Matrix(ChainLetter letter, Matrix columns)>;

/// Reduces the subspace that some orthonormal rows span, for G_level. It costs O(n^3) for each level.
Reduced<Matrix> reduce(const AdaptedIrreps& irreps, std::size_t level, Matrix rows, LetterAction action,
                       const Run& run);

}  // namespace isotype::unitary
