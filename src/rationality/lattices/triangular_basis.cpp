#include "rationality/lattices/triangular_basis.hpp"

#include <array>
#include <cmath>

#include "support/errors.hpp"

namespace isotype::rationality {

double dot(std::span<const double> a, std::span<const double> b) {
  constexpr std::size_t kLanes = 8;
  std::array<double, kLanes> sums{};
  std::size_t k = 0;
  for (; k + kLanes <= a.size(); k += kLanes) {
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < kLanes; ++lane) sums[lane] += a[k + lane] * b[k + lane];
  }
  for (; k < a.size(); ++k) sums[0] += a[k] * b[k];
  return ((sums[0] + sums[1]) + (sums[2] + sums[3])) + ((sums[4] + sums[5]) + (sums[6] + sums[7]));
}

__attribute__((target_clones("avx2", "default"))) void add_multiple(double factor, std::span<const double> from,
                                                                    std::span<double> to) {
  const double* source = from.data();
  double* target = to.data();
#pragma omp simd
  for (std::size_t k = 0; k < from.size(); ++k) target[k] += factor * source[k];
}

Row times(std::span<const double> row, const Rows& matrix) {
  Row product(matrix.back().size());
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (row[k] != 0) add_multiple(row[k], matrix[k], product);
  }
  return product;
}

TriangularBasis::TriangularBasis(Rows vectors, std::size_t rank, Rows& exact)
    : rows_(vectors.size(), Row(rank)), rank_(rank), exact_(exact) {
  for (std::size_t k = 0; k < vectors.size(); ++k) {
    for (std::size_t j = 0; j < std::min(k, rank); ++j) {
      rows_[k][j] = dot(vectors[k], vectors[j]);
      add_multiple(-rows_[k][j], vectors[j], vectors[k]);
    }
    if (k >= rank) continue;
    rows_[k][k] = std::sqrt(dot(vectors[k], vectors[k]));
    if (!(rows_[k][k] > 0)) fail<RunError>("a lattice lost its rank to rounding");
    for (double& entry : vectors[k]) entry /= rows_[k][k];
  }
}

void TriangularBasis::size_reduce(std::size_t vector, std::size_t by) {
  constexpr double kSlack = 0.501;
  if (std::abs(rows_[vector][by]) <= kSlack * std::abs(rows_[by][by])) return;
  const double factor = -std::round(rows_[vector][by] / rows_[by][by] * (1 - kTieMargin));
  add_multiple(factor, std::span(rows_[by]).first(by + 1), rows_[vector]);
  add_multiple(factor, exact_[by], exact_[vector]);
}

void TriangularBasis::swap_with_previous(std::size_t place) {
  std::swap(rows_[place - 1], rows_[place]);
  std::swap(exact_[place - 1], exact_[place]);
  const double a = rows_[place - 1][place - 1];
  const double b = rows_[place - 1][place];
  const double length = std::sqrt(a * a + b * b);
  const double cosine = a / length;
  const double sine = b / length;
  for (Row& row : std::span(rows_).subspan(place - 1)) {
    const double first = row[place - 1];
    row[place - 1] = cosine * first + sine * row[place];
    row[place] = cosine * row[place] - sine * first;
  }
  rows_[place - 1][place] = 0;
}

void TriangularBasis::reduce(std::size_t frozen, std::size_t first, const Run& run) {
  constexpr double kLovasz = 0.95;
  constexpr std::size_t kSwapsPerCheck = 1 << 12;
  for (std::size_t k = first, swaps = 0; k < rank_;) {
    if (k > frozen) {
      size_reduce(k, k - 1);
      const double height = rows_[k - 1][k - 1];
      if (kLovasz * height * height > rows_[k][k - 1] * rows_[k][k - 1] + rows_[k][k] * rows_[k][k]) {
        swap_with_previous(k--);
        if (++swaps % kSwapsPerCheck == 0) run.check_stop();
        continue;
      }
    }
    for (std::size_t by = k; by-- > 0;) size_reduce(k, by);
    ++k;
  }
}

double TriangularBasis::exchange(std::size_t vector, const Run& run) {
  constexpr double kNegligible = 1e-4;
  constexpr double kLeastCertain = 0.02;
  for (std::size_t place = rank_; place-- > 0;) {
    size_reduce(vector, place);
    const double share = std::abs(rows_[vector][place] / rows_[place][place]);
    if (share < kNegligible) {
      rows_[vector][place] = 0;
      continue;
    }
    if (share < kLeastCertain) return 0;
    std::swap(rows_[vector], rows_[place]);
    std::swap(exact_[vector], exact_[place]);
    reduce(0, place, run);
    return share;
  }
  return 1;
}

}  // namespace isotype::rationality
