#include <isotype/idempotents.hpp>

#include "api/fourier_access.hpp"
#include "fourier/idempotents.hpp"

namespace isotype {

std::vector<std::complex<double>> central_idempotent(const FourierPlan& plan, std::size_t irrep) {
  return fourier::central_idempotent(FourierAccess::fast(plan), irrep);
}

std::vector<std::complex<double>> primitive_idempotent(const FourierPlan& plan, std::size_t irrep, std::size_t row) {
  return fourier::primitive_idempotent(FourierAccess::unwrap(plan), irrep, row);
}

void project(const FourierPlan& plan, std::size_t irrep, std::span<const std::complex<double>> signals,
             std::span<std::complex<double>> components) {
  fourier::project(FourierAccess::fast(plan), irrep, signals, components);
}

}  // namespace isotype
