#pragma once

#include "fourier/abelian/cyclic_factors.hpp"
#include "fourier/engine/precisions.hpp"
#include "fourier/group_transform.hpp"

namespace isotype::fourier {

template <class Real>
class Axes;

/// The transform of a product of cyclic groups, or of a dihedral or quaternion group, without a table of irreducibles.
/// Its spectra and its fingerprint are those of a Plan.
class AbelianPlan final : public GroupTransform {
 public:
  /// None where a Plan is no worse: for a small group, or one with a prime near its order.
  static std::optional<CyclicFactors> suitable_factors(const groups::ChiefSeries& series);
  /// Whether a transform in place takes a buffer as long as the signal.
  static bool needs_buffer(const CyclicFactors& factors);

  AbelianPlan(CyclicFactors factors, const Run& run, std::string_view instruction_set = {});
  ~AbelianPlan() override;

  std::uint64_t fingerprint() const override;
  unsigned passes() const override;
  std::uint64_t operation_count() const override;
  std::uint64_t bytes() const override;
  std::string describe() const override;
  void run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const override;
  void run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
           int threads) const override;

 private:
  template <class Real>
  const Axes<Real>& axes() const;
  template <class Real>
  void run_batch(Direction direction, const std::complex<Real>* from, std::complex<Real>* to, std::size_t batch,
                 int threads) const;

  CyclicFactors factors_;
  std::string_view instruction_set_;
  Precisions<Axes> axes_;
  mutable std::once_flag hashed_;
  mutable std::uint64_t digest_ = 0;
};

}  // namespace isotype::fourier
