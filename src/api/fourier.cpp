#include <isotype/fourier.hpp>

#include <mutex>
#include <optional>

#include "api/call.hpp"
#include "api/fourier_access.hpp"
#include "api/group_access.hpp"
#include "fourier/exact_convolution.hpp"
#include "support/errors.hpp"

namespace isotype {

struct FourierPlan::Parts {
  Parts(const Group& of, const Run& run)
      : group(of), threads(run.threads), transform(GroupAccess::facts(of).plan(run)) {}

  /// Few plans are ever asked for it, so it is made on first use.
  const fourier::ExactConvolution& exact() const {
    const groups::ChiefSeries* series = GroupAccess::facts(group).series();
    if (series == nullptr) {
      fail("exact convolution needs a supersolvable group, and this one is not; convolve complex signals instead");
    }
    const std::lock_guard lock(mutex);
    if (!exact_convolution) exact_convolution.emplace(*series, Run{threads});
    return *exact_convolution;
  }

  Group group;
  int threads;
  fourier::GroupTransform transform;
  mutable std::mutex mutex;
  mutable std::optional<fourier::ExactConvolution> exact_convolution;
};

const fourier::GroupTransform& FourierAccess::unwrap(const FourierPlan& plan) { return plan.parts_->transform; }
const Group& FourierAccess::group(const FourierPlan& plan) { return plan.parts_->group; }

FourierPlan::FourierPlan(const Group& group, const Options& options)
    : parts_(std::make_shared<const Parts>(group, Call(options).run)) {}

std::uint64_t FourierPlan::order() const { return parts_->transform.order(); }
std::size_t FourierPlan::block_count() const { return parts_->transform.degrees().size(); }

std::size_t FourierPlan::degree(std::size_t irreducible) const {
  if (irreducible >= block_count()) {
    fail("there is no irreducible {}; they are numbered 0 to {}", irreducible, block_count() - 1);
  }
  return parts_->transform.degrees()[irreducible];
}

std::size_t FourierPlan::block_offset(std::size_t irreducible) const {
  return parts_->transform.block_offset(irreducible);
}

void FourierPlan::forward(std::span<const Complex> signals, std::span<Complex> spectra) const {
  parts_->transform.forward(signals, spectra);
}

void FourierPlan::inverse(std::span<const Complex> spectra, std::span<Complex> signals) const {
  parts_->transform.inverse(spectra, signals);
}

void FourierPlan::convolve(std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> products) const {
  parts_->transform.convolve(a, b, products);
}

void FourierPlan::convolve_exact(std::span<const std::int64_t> a, std::span<const std::int64_t> b,
                                 std::span<std::int64_t> products) const {
  parts_->exact().convolve(a, b, products);
}

void FourierPlan::convolve_in_field(std::uint64_t field_size, std::span<const std::int64_t> a,
                                    std::span<const std::int64_t> b, std::span<std::int64_t> products) const {
  parts_->exact().convolve_in_field(field_size, a, b, products);
}

unsigned FourierPlan::passes() const { return parts_->transform.passes(); }
std::uint64_t FourierPlan::operation_count() const { return parts_->transform.operation_count(); }
std::string FourierPlan::describe() const { return parts_->transform.describe(); }

}  // namespace isotype
