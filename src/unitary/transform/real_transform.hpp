#pragma once

#include "fourier/group_transform.hpp"
#include "unitary/irreps/unitary_basis.hpp"

namespace isotype::unitary {

/// From real signals to |G| real numbers: for each real irreducible of degree n, the first n, n/2 or n/4 columns of its
/// block, by its type. It is a complex transform whose redundant half is left out. The calls are as there.
class RealTransform {
 public:
  /// `complex` has the blocks of the basis, in their real forms.
  RealTransform(std::shared_ptr<const fourier::GroupTransform> complex, const UnitaryBasis& basis, const Run& run);

  const fourier::GroupTransform& complex() const { return *complex_; }
  std::span<const std::uint32_t> degrees() const { return degrees_; }
  /// With the order at the end.
  std::span<const std::uint64_t> offsets() const { return offsets_; }
  /// It differs from the complex one's.
  std::uint64_t fingerprint() const { return ~complex_->fingerprint(); }

  void forward(std::span<const double> signals, std::span<double> spectra) const;
  void inverse(std::span<const double> spectra, std::span<double> signals) const;

 private:
  struct Part {
    /// In the complex spectrum.
    std::uint64_t offset;
    std::uint32_t degree;
    std::int8_t indicator;
  };

  void narrow(const Complex* spectrum, double* real) const;
  /// The real part of its inverse transform is the signal.
  void widen(const double* real, Complex* spectrum) const;
  void run(fourier::Direction direction, std::span<const double> from, std::span<double> to) const;

  std::shared_ptr<const fourier::GroupTransform> complex_;
  std::vector<Part> parts_;
  std::vector<std::uint32_t> degrees_;
  std::vector<std::uint64_t> offsets_{0};
  int threads_;
  fourier::BufferPool<Complex> buffers_;
};

}  // namespace isotype::unitary
