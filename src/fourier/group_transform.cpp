#include "fourier/group_transform.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "irreps/exact/dense_irreps.hpp"
#include "support/threads.hpp"

namespace isotype::fourier {
namespace {

ComplexIrrep in_floating_point(const representations::DenseIrrep& irrep) {
  ComplexIrrep result{static_cast<std::uint32_t>(irrep.degree), {}};
  for (const arithmetic::CyclotomicMatrix& matrix : irrep.matrices) {
    std::vector<Complex>& entries = result.generators.emplace_back();
    for (const arithmetic::Cyclotomic& entry : matrix.entries()) entries.push_back(entry.to_complex());
  }
  return result;
}

/// Of the exact matrices, and of the element numbers that they belong to.
std::uint64_t fingerprint_of(const groups::FiniteGroup& group, const representations::DenseIrreps& irreps) {
  std::uint64_t hash = group.order();
  const auto add = [&](const std::string& text) { hash = XXH64(text.data(), text.size(), hash); };
  for (const groups::Element generator : group.generators()) add(std::to_string(generator));
  for (const representations::DenseIrrep& irrep : irreps.irreps) {
    for (const arithmetic::CyclotomicMatrix& matrix : irrep.matrices) {
      for (const arithmetic::Cyclotomic& entry : matrix.entries()) add(entry.to_string());
    }
  }
  return hash;
}

DensePlan dense_plan(const groups::FiniteGroup& group, const representations::DenseIrreps& exact, const Run& run) {
  std::vector<ComplexIrrep> irreps;
  irreps.reserve(exact.irreps.size());
  for (const representations::DenseIrrep& irrep : exact.irreps) irreps.push_back(in_floating_point(irrep));
  return DensePlan(group, irreps, fingerprint_of(group, exact), run.threads);
}

}  // namespace

GroupTransform::GroupTransform(const groups::ChiefSeries& series, const Run& run) : plan_(Plan(series, run)) {}

GroupTransform::GroupTransform(const groups::FiniteGroup& group, const representations::DenseIrreps& irreps,
                               const Run& run)
    : plan_(dense_plan(group, irreps, run)) {}

std::uint64_t GroupTransform::order() const {
  return std::visit([](const auto& plan) { return plan.order(); }, plan_);
}

std::span<const std::uint32_t> GroupTransform::degrees() const {
  return std::visit([](const auto& plan) { return plan.degrees(); }, plan_);
}

std::uint64_t GroupTransform::block_offset(std::size_t irrep) const {
  return std::visit([&](const auto& plan) { return plan.block_offset(irrep); }, plan_);
}

std::uint64_t GroupTransform::fingerprint() const {
  return std::visit([](const auto& plan) { return plan.fingerprint(); }, plan_);
}

void GroupTransform::forward(std::span<const Complex> signals, std::span<Complex> spectra) const {
  std::visit([&](const auto& plan) { plan.forward(signals, spectra); }, plan_);
}

void GroupTransform::inverse(std::span<const Complex> spectra, std::span<Complex> signals) const {
  std::visit([&](const auto& plan) { plan.inverse(spectra, signals); }, plan_);
}

void GroupTransform::convolve(std::span<const Complex> a, std::span<const Complex> b,
                              std::span<Complex> products) const {
  std::visit([&](const auto& plan) { plan.convolve(a, b, products); }, plan_);
}

unsigned GroupTransform::passes() const {
  return std::visit([](const auto& plan) { return plan.passes(); }, plan_);
}

std::uint64_t GroupTransform::operation_count() const {
  return std::visit([](const auto& plan) { return plan.operation_count(); }, plan_);
}

std::uint64_t GroupTransform::bytes() const {
  return std::visit([](const auto& plan) { return plan.bytes(); }, plan_);
}

std::string GroupTransform::describe() const {
  return std::visit([](const auto& plan) { return plan.describe(); }, plan_);
}

}  // namespace isotype::fourier
