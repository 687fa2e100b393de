#include <isotype/fourier.hpp>

#include <mutex>
#include <optional>

#include "api/call.hpp"
#include "api/fourier_access.hpp"
#include "api/group_access.hpp"
#include "facts/bases.hpp"
#include "facts/modular.hpp"
#include "fourier/power.hpp"
#include "support/errors.hpp"

namespace isotype {

struct FourierPlan::Parts {
  Parts(const Group& of, Basis asked, const Run& run)
      : group(of), threads(run.threads), basis(facts::transform_basis(GroupAccess::facts(of), asked)) {
    if (basis == Basis::real) real = facts::real_plan(GroupAccess::facts(of), run);
    if (basis != Basis::real) complex = facts::plan_in(GroupAccess::facts(of), basis, run);
    extras.emplace(group, real.get(), threads);
  }

  /// What does the work, in any basis.
  const fourier::GroupTransform& transform() const { return real != nullptr ? real->complex() : *complex; }

  const fourier::GroupTransform& in_complex_basis() const {
    if (complex == nullptr) fail("this call needs a complex basis, and the plan's is the real one");
    return *complex;
  }

  const unitary::RealTransform& in_real_basis() const {
    if (real == nullptr) fail("this call needs a plan that was made with Basis::real");
    return *real;
  }

  /// Beside a quadratic transform it is made on first use.
  const fourier::GroupTransform& fast() const {
    if (basis != Basis::exact || GroupAccess::facts(group).is_supersolvable()) return transform();
    const std::lock_guard lock(mutex);
    if (unitary == nullptr) unitary = facts::plan_in(GroupAccess::facts(group), Basis::unitary, Run{threads});
    return *unitary;
  }

  /// Few plans are ever asked for it, so it is made on first use.
  const fourier::ExactConvolution& exact() const {
    const std::lock_guard lock(mutex);
    if (!exact_convolution) exact_convolution = facts::exact_convolution_plan(GroupAccess::facts(group), Run{threads});
    return *exact_convolution;
  }

  Group group;
  int threads;
  Basis basis;
  std::unique_ptr<const fourier::GroupTransform> complex;
  std::unique_ptr<const unitary::RealTransform> real;
  std::optional<PlanExtras> extras;
  mutable std::mutex mutex;
  mutable std::unique_ptr<const fourier::GroupTransform> unitary;
  mutable std::optional<fourier::ExactConvolution> exact_convolution;
};

const fourier::GroupTransform& FourierAccess::unwrap(const FourierPlan& plan) {
  return plan.parts_->in_complex_basis();
}

const fourier::GroupTransform& FourierAccess::fast(const FourierPlan& plan) {
  unwrap(plan);
  return plan.parts_->fast();
}

const fourier::GroupTransform& FourierAccess::quickest(const FourierPlan& plan) { return plan.parts_->fast(); }
const PlanExtras& FourierAccess::extras(const FourierPlan& plan) { return *plan.parts_->extras; }
const Group& FourierAccess::group(const FourierPlan& plan) { return plan.parts_->group; }

FourierPlan::FourierPlan(const Group& group, const Options& options)
    : parts_(std::make_shared<const Parts>(group, options.basis, Call(options).run)) {}

std::uint64_t FourierPlan::order() const { return parts_->transform().order(); }
Basis FourierPlan::basis() const { return parts_->basis; }

std::size_t FourierPlan::block_count() const {
  return parts_->real != nullptr ? parts_->real->degrees().size() : parts_->complex->blocks().count();
}

std::size_t FourierPlan::degree(std::size_t irreducible) const {
  if (irreducible >= block_count()) {
    fail("there is no irreducible {}; they are numbered 0 to {}", irreducible, block_count() - 1);
  }
  return parts_->real != nullptr ? parts_->real->degrees()[irreducible] : parts_->complex->blocks().degree(irreducible);
}

std::size_t FourierPlan::block_offset(std::size_t irreducible) const {
  if (parts_->real == nullptr) return parts_->complex->block_offset(irreducible);
  if (irreducible != block_count()) degree(irreducible);
  return parts_->real->offsets()[irreducible];
}

void FourierPlan::forward(std::span<const Complex> signals, std::span<Complex> spectra) const {
  parts_->in_complex_basis().forward(signals, spectra);
}

void FourierPlan::inverse(std::span<const Complex> spectra, std::span<Complex> signals) const {
  parts_->in_complex_basis().inverse(spectra, signals);
}

void FourierPlan::forward_real(std::span<const double> signals, std::span<double> spectra) const {
  parts_->in_real_basis().forward(signals, spectra);
}

void FourierPlan::inverse_real(std::span<const double> spectra, std::span<double> signals) const {
  parts_->in_real_basis().inverse(spectra, signals);
}

namespace {

template <class Value>
std::vector<double> energies_of(const FourierPlan& plan, std::span<const std::uint32_t> degrees,
                                std::span<const Value> spectra) {
  std::vector<double> energies(fourier::batch_size(spectra.size(), plan.order()) * degrees.size());
  for (std::size_t k = 0; k * plan.order() < spectra.size(); ++k) {
    fourier::add_energies(
        spectra.subspan(k * plan.order(), plan.order()), degrees,
        [&](std::size_t block) { return plan.block_offset(block); }, std::span(energies).subspan(k * degrees.size()));
  }
  return energies;
}

}  // namespace

std::vector<double> FourierPlan::power(std::span<const Complex> spectra) const {
  if (!parts_->in_complex_basis().is_unitary())
    fail("the exact basis of this group is not unitary; use Basis::unitary");
  return energies_of(*this, parts_->complex->degrees(), spectra);
}

std::vector<double> FourierPlan::power_real(std::span<const double> spectra) const {
  return energies_of(*this, parts_->in_real_basis().degrees(), spectra);
}

void FourierPlan::convolve(std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> products) const {
  parts_->fast().convolve(a, b, products);
}

void FourierPlan::forward_single(std::span<const std::complex<float>> signals,
                                 std::span<std::complex<float>> spectra) const {
  parts_->in_complex_basis().forward(signals, spectra);
}

void FourierPlan::inverse_single(std::span<const std::complex<float>> spectra,
                                 std::span<std::complex<float>> signals) const {
  parts_->in_complex_basis().inverse(spectra, signals);
}

void FourierPlan::forward_real_single(std::span<const float> signals, std::span<float> spectra) const {
  parts_->in_real_basis().forward(signals, spectra);
}

void FourierPlan::inverse_real_single(std::span<const float> spectra, std::span<float> signals) const {
  parts_->in_real_basis().inverse(spectra, signals);
}

void FourierPlan::convolve_single(std::span<const std::complex<float>> a, std::span<const std::complex<float>> b,
                                  std::span<std::complex<float>> products) const {
  parts_->fast().convolve(a, b, products);
}

void FourierPlan::convolve_real(std::span<const double> a, std::span<const double> b,
                                std::span<double> products) const {
  parts_->fast().convolve(a, b, products);
}

void FourierPlan::convolve_real_single(std::span<const float> a, std::span<const float> b,
                                       std::span<float> products) const {
  parts_->fast().convolve(a, b, products);
}

void FourierPlan::convolve_exact(std::span<const std::int64_t> a, std::span<const std::int64_t> b,
                                 std::span<std::int64_t> products) const {
  parts_->exact().convolve(a, b, products);
}

void FourierPlan::convolve_in_field(std::uint64_t field_size, std::span<const std::int64_t> a,
                                    std::span<const std::int64_t> b, std::span<std::int64_t> products) const {
  parts_->exact().convolve_in_field(field_size, a, b, products);
}

unsigned FourierPlan::passes() const { return parts_->transform().passes(); }
std::uint64_t FourierPlan::operation_count() const { return parts_->transform().operation_count(); }
std::string FourierPlan::describe() const { return parts_->transform().describe(); }

}  // namespace isotype
