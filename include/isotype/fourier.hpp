#pragma once

#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace isotype {

/// The Fourier transform of a group: made once, immutable, cheap to copy, and safe to run from many threads.
///
/// A signal has one value for each element number. Its spectrum has, for each irreducible D in order, the block
/// sum_g f(g) D(g), row by row. Each call takes a batch: any whole number of signals, one after another. An output may
/// be the very array of an input, but must not overlap it otherwise. A wrong length throws InputError.
///
/// On a supersolvable group a transform takes O(|G| log |G|) operations. On any other it is fast in the unitary and
/// real bases, and quadratic in the exact one. Convolutions and projections do not depend on the basis, and are always
/// fast.
class ISOTYPE_API FourierPlan {
 public:
  using Complex = std::complex<double>;

  /// Each call on the plan will use options.threads threads.
  explicit FourierPlan(const Group& group, const Options& options = {});

  std::uint64_t order() const;
  /// Never `automatic`.
  Basis basis() const;
  /// The number of irreducibles.
  std::size_t block_count() const;
  std::size_t degree(std::size_t irreducible) const;
  /// Where a block starts in a spectrum. block_offset(block_count()) is the order.
  std::size_t block_offset(std::size_t irreducible) const;

  void forward(std::span<const Complex> signals, std::span<Complex> spectra) const;
  /// Undoes `forward`, scale included.
  void inverse(std::span<const Complex> spectra, std::span<Complex> signals) const;
  /// These two take their place in the real basis. There a block has only the first n, n/2 or n/4 of its n columns, as
  /// the irreducible's type is real, complex or quaternionic.
  void forward_real(std::span<const double> signals, std::span<double> spectra) const;
  void inverse_real(std::span<const double> spectra, std::span<double> signals) const;
  /// For each spectrum and block, its part of the signal's sum of squares. The basis must be unitary, or real.
  std::vector<double> power(std::span<const Complex> spectra) const;
  std::vector<double> power_real(std::span<const double> spectra) const;
  /// (a * b)(k) = sum_g a(g) b(g^-1 k). Either factor may be one signal while the other is a batch.
  void convolve(std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> products) const;
  /// The same on real signals, in any basis.
  void convolve_real(std::span<const double> a, std::span<const double> b, std::span<double> products) const;

  /// The same calls in single precision, with a relative error of a few times 1e-7.
  void forward_single(std::span<const std::complex<float>> signals, std::span<std::complex<float>> spectra) const;
  void inverse_single(std::span<const std::complex<float>> spectra, std::span<std::complex<float>> signals) const;
  void convolve_single(std::span<const std::complex<float>> a, std::span<const std::complex<float>> b,
                       std::span<std::complex<float>> products) const;
  void forward_real_single(std::span<const float> signals, std::span<float> spectra) const;
  void inverse_real_single(std::span<const float> spectra, std::span<float> signals) const;
  void convolve_real_single(std::span<const float> a, std::span<const float> b, std::span<float> products) const;

  /// `convolve` without rounding. A value that does not fit throws LimitError, and leaves `products` unspecified.
  void convolve_exact(std::span<const std::int64_t> a, std::span<const std::int64_t> b,
                      std::span<std::int64_t> products) const;
  /// The same over GF(field_size), in any characteristic. An element is the integer whose base-p digits, lowest first,
  /// are its coefficients.
  void convolve_in_field(std::uint64_t field_size, std::span<const std::int64_t> a, std::span<const std::int64_t> b,
                         std::span<std::int64_t> products) const;

  /// The most passes that a value takes in one transform.
  unsigned passes() const;
  /// The complex additions and multiplications of one forward transform.
  std::uint64_t operation_count() const;
  /// A few lines for people. Their form may change.
  std::string describe() const;

 private:
  friend struct FourierAccess;
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace isotype
