#pragma once

#include <variant>

#include "fourier/dense/dense_plan.hpp"
#include "fourier/plan.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::representations {
struct DenseIrreps;
}

namespace isotype::fourier {

/// The Fourier transform of any group: a Plan or a DensePlan. The calls are Plan's.
/// The group must outlive it.
class GroupTransform {
 public:
  GroupTransform(const groups::ChiefSeries& series, const Run& run);
  GroupTransform(const groups::FiniteGroup& group, const representations::DenseIrreps& irreps, const Run& run);

  std::uint64_t order() const;
  std::span<const std::uint32_t> degrees() const;
  std::uint64_t block_offset(std::size_t irrep) const;
  std::uint64_t fingerprint() const;

  void forward(std::span<const Complex> signals, std::span<Complex> spectra) const;
  void inverse(std::span<const Complex> spectra, std::span<Complex> signals) const;
  void convolve(std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> products) const;

  unsigned passes() const;
  std::uint64_t operation_count() const;
  std::uint64_t bytes() const;
  std::string describe() const;

 private:
  std::variant<Plan, DensePlan> plan_;
};

}  // namespace isotype::fourier
