// The fast Fourier transform of a supersolvable group, in memory (Clausen-Mueller 1999, 2.3, 4.2).
#pragma once

#include <complex>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include "support/run.hpp"

namespace isotype::groups {
struct ChiefSeries;
}

namespace isotype::fourier {

using Complex = std::complex<double>;

// An upper bound on the memory that making a Plan takes, or with `is_split` a SplitPlan, without any signal or buffer.
// It takes a fraction of a second, and is meant for advice: the constructors refuse by a lower bound.
double planning_bytes(const groups::ChiefSeries& series, bool is_split = false);

// The spectrum of f is, for each irreducible D in the public order, the block sum_g f(g) D(g), row
// by row. Signals are indexed by the user's element numbers.
//
// A plan is immutable, and any number of threads may run it at once. Each call takes a batch: any
// whole number of signals, one after another. An output may be the very array of an input, but must
// not overlap it otherwise. A wrong length is an InputError.
class Plan {
 public:
  // Each call uses as many threads as the run has. Without an instruction set (see
  // supported_complex_kernels), the best is taken.
  explicit Plan(const groups::ChiefSeries& series, const Run& run = {}, std::string_view instruction_set = {});
  Plan(Plan&&) noexcept;
  Plan& operator=(Plan&&) noexcept;
  ~Plan();

  std::uint64_t order() const;
  std::span<const std::uint32_t> degrees() const;
  // Where a block starts in the spectrum. block_offset(degrees().size()) is the order.
  std::uint64_t block_offset(std::size_t irrep) const;
  // A hash of the irreducibles' matrices: equal for equal bases.
  std::uint64_t fingerprint() const;

  // O(|G| log |G|), with one further buffer of length |G|.
  void forward(std::span<const Complex> signals, std::span<Complex> spectra) const;
  void inverse(std::span<const Complex> spectra, std::span<Complex> signals) const;
  // (a * b)(k) = sum_g a(g) b(g^-1 k), with two further buffers. Either factor may be one signal
  // while the other is a batch.
  void convolve(std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> products) const;

  // The most passes that any value takes through the butterflies.
  unsigned passes() const;
  // Complex additions and multiplications by constants in one forward transform, as in Theorem 5.
  std::uint64_t operation_count() const;
  // The memory of the plan itself, without buffers.
  std::uint64_t bytes() const;
  // A few lines for people: passes, operations, memory and instruction set.
  std::string describe() const;

 private:
  struct Parts;
  std::unique_ptr<const Parts> parts_;
};

}  // namespace isotype::fourier
