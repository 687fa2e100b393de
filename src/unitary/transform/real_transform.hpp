#pragma once

#include "fourier/engine/precisions.hpp"
#include "fourier/group_transform.hpp"
#include "fourier/real_pairs.hpp"
#include "unitary/irreps/unitary_basis.hpp"
#include "unitary/transform/small_transform.hpp"

namespace isotype::unitary {

class ChainPlan;

/// From real signals to |G| real numbers: for each real irreducible of degree n, the first n, n/2 or n/4 columns of its
/// block, by its type. A tiny group takes one dense matrix, and a chain of real matrices runs on real numbers. Any
/// other takes a complex transform, which the signals of a batch share in pairs. The calls are as there.
class RealTransform {
 public:
  /// `complex` has the blocks of mirrored(basis).
  RealTransform(std::shared_ptr<const fourier::GroupTransform> complex, const UnitaryBasis& basis, const Run& run);

  const fourier::GroupTransform& complex() const { return *complex_; }
  std::span<const std::uint32_t> degrees() const { return degrees_; }
  /// With the order at the end.
  std::span<const std::uint64_t> offsets() const { return offsets_; }
  /// It differs from the complex one's.
  std::uint64_t fingerprint() const { return ~complex_->fingerprint(); }

  void forward(std::span<const double> signals, std::span<double> spectra) const;
  void inverse(std::span<const double> spectra, std::span<double> signals) const;
  void forward(std::span<const float> signals, std::span<float> spectra) const;
  void inverse(std::span<const float> spectra, std::span<float> signals) const;

 private:
  struct Part {
    /// In the complex spectrum.
    std::uint64_t offset;
    std::uint64_t partner_offset;
    std::uint32_t degree;
    std::int8_t indicator;
  };

  /// Neighbours in both spectra. For a real signal, `sign` times the entry at `mirror` is the conjugate of that at
  /// `place`. Where an entry is real, `imaginary` is `real`.
  struct Entries {
    std::size_t place;
    std::size_t mirror;
    int sign;
    std::size_t real;
    std::size_t imaginary;
    std::size_t count;
  };

  template <class Visit>
  void for_each_entry(const Visit& visit) const;
  template <class Real>
  void narrow(const std::complex<Real>* spectrum, const fourier::RealPair<Real>& pair, Real* first) const;
  template <class Real>
  void widen(const fourier::RealPair<Real>& pair, std::complex<Real>* spectrum) const;
  template <class Real>
  void run_in_pairs(fourier::Direction direction, const Real* from, Real* to, std::size_t batch) const;
  template <class Real>
  void run(fourier::Direction direction, std::span<const Real> from, std::span<Real> to) const;

  std::shared_ptr<const fourier::GroupTransform> complex_;
  /// The same, if it takes real signals to this very spectrum by real steps.
  const ChainPlan* real_chain_ = nullptr;
  std::vector<Part> parts_;
  std::vector<std::uint32_t> degrees_;
  std::vector<std::uint64_t> offsets_{0};
  int threads_;
  fourier::ComplexBuffers buffers_;
  fourier::Precisions<SmallTransform> small_;
};

}  // namespace isotype::unitary
