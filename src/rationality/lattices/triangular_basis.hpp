// Lattice reduction in floating point, by operations in a fixed order: equal inputs give equal bases on every CPU and
// with every release of every library. Rounding can only spoil how well a basis is reduced.
#pragma once

#include <span>
#include <vector>

#include "support/run.hpp"

namespace isotype::rationality {

using Row = std::vector<double>;
using Rows = std::vector<Row>;

double dot(std::span<const double> a, std::span<const double> b);
void add_multiple(double factor, std::span<const double> from, std::span<double> to);
/// Lattices are full of exact ties. Each is decided by this relative margin, and not by rounding.
inline constexpr double kTieMargin = 1e-7;

/// A row times a matrix.
Row times(std::span<const double> row, const Rows& matrix);

/// Vectors in an orthonormal frame in which the first `rank`, a basis, are lower triangular. The others lie in its
/// span. Each vector has a row of integers that undergoes the same operations, and so stays exact.
class TriangularBasis {
 public:
  TriangularBasis(Rows vectors, std::size_t rank, Rows& exact);

  /// By Lenstra, Lenstra and Lovasz (1982). The vectors before `frozen` keep their span.
  void reduce(std::size_t frozen, const Run& run) { reduce(frozen, frozen, run); }

  /// If a vector after the basis is not in its lattice, it is exchanged for a member, and the basis is reduced again.
  /// Returns the factor by which that lowers the determinant: at most 1/2, and 1 if there was no exchange.
  /// 0 says that rounding leaves it in doubt, so that the form should be made afresh.
  double exchange(std::size_t vector, const Run& run);

 private:
  void reduce(std::size_t frozen, std::size_t first, const Run& run);
  void size_reduce(std::size_t vector, std::size_t by);
  void swap_with_previous(std::size_t place);

  Rows rows_;
  std::size_t rank_;
  Rows& exact_;
};

}  // namespace isotype::rationality
