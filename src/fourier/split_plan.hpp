// The transform cut in two at a normal subgroup, for signals that no one memory holds.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "fourier/plan.hpp"
#include "support/run.hpp"

namespace isotype::fourier {

// Let N be a member of the chief series, of index K. Picture a signal as a K x |N| matrix with one
// coset in each row.
//   1. forward_cosets turns each row, on its own, into a spectrum of N.
//   2. The columns now fall into parts: ranges of whole G-orbits of irreducibles of N.
//      forward_parts turns each part, on its own, into whole blocks of the spectrum of G.
// The inverse takes the same steps backwards. Nothing here has length |G|. Like Plan, it is
// immutable and thread-safe, and each call uses the plan's threads.
class SplitPlan {
 public:
  // Picks N so that a coset, and if it can each part, has at most `piece_size` values. Where no N
  // allows that, the larger of the two is made least: see coset_size() and largest_part().
  SplitPlan(const groups::ChiefSeries& series, std::uint64_t piece_size, const Run& run = {});
  SplitPlan(SplitPlan&&) noexcept;
  SplitPlan& operator=(SplitPlan&&) noexcept;
  ~SplitPlan();

  // As in Plan.
  std::uint64_t order() const;
  const BlockLayout& blocks() const;
  std::uint64_t block_offset(std::size_t irrep) const;
  std::uint64_t fingerprint() const;
  std::uint64_t bytes() const;
  std::string describe() const;
  // The most memory that a call takes for itself, in a plan with so many threads.
  std::uint64_t scratch_bytes(int threads) const;

  std::uint64_t coset_count() const;
  std::uint64_t coset_size() const;
  // Whether element(coset, place) = element(coset, 0) + element(0, place), both terms rising.
  // If not, the matrix is in the order of the series' own numbers.
  bool has_strides() const;
  // Whether element(coset, place) = coset * coset_size() + place.
  bool cosets_are_contiguous() const;
  // The user's number of the element in that row and column. The series must still be alive.
  std::uint64_t element(std::uint64_t coset, std::uint64_t place) const;

  // Any whole number of rows, in place.
  void forward_cosets(std::span<Complex> rows) const;
  void inverse_cosets(std::span<Complex> rows) const;

  std::size_t part_count() const;
  // A part's first column. part_offset(part_count()) is coset_size().
  std::uint64_t part_offset(std::size_t part) const;
  // The most values in one part: coset_count() times its columns.
  std::uint64_t largest_part() const;
  // The irreducibles of G whose blocks a part yields, rising.
  std::span<const std::uint32_t> part_irreps(std::size_t part) const;

  // `columns` is the K x width submatrix of the parts first .. last - 1, row by row. `blocks` has
  // the same length, and holds the blocks of part_irreps(first), part_irreps(first + 1), ... end to
  // end. The two must not overlap.
  void forward_parts(std::size_t first, std::size_t last, std::span<const Complex> columns,
                     std::span<Complex> blocks) const;
  void inverse_parts(std::size_t first, std::size_t last, std::span<const Complex> blocks,
                     std::span<Complex> columns) const;
  // Forward on both, the block products, and inverse. `product` may be `a` or `b`.
  void convolve_parts(std::size_t first, std::size_t last, std::span<const Complex> a, std::span<const Complex> b,
                      std::span<Complex> product) const;

 private:
  struct Parts;
  std::unique_ptr<const Parts> parts_;
};

}  // namespace isotype::fourier
