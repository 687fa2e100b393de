#pragma once

#include <variant>

#include "fourier/dense/dense_plan.hpp"
#include "fourier/plan.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::fourier {

/// The Fourier transform of any group: a Plan if it is supersolvable, and else a DensePlan. The calls are Plan's.
/// The group must outlive it.
class GroupTransform {
 public:
  explicit GroupTransform(const groups::FiniteGroup& group, const Run& run = {});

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
