#include "fourier/idempotents.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::fourier {
namespace {

/// The signal whose spectrum has ones on the diagonal of one block, in the rows first .. last - 1.
std::vector<Complex> diagonal_projector(const GroupTransform& transform, std::size_t irrep, std::size_t first,
                                        std::size_t last) {
  require_memory(2.0 * static_cast<double>(transform.order()) * sizeof(Complex), "an idempotent");
  std::vector<Complex> values(transform.order());
  const std::size_t degree = transform.blocks().degree(irrep);
  for (std::size_t row = first; row < last; ++row) values[transform.block_offset(irrep) + row * degree + row] = 1;
  transform.inverse(values, values);
  return values;
}

}  // namespace

void require_irrep(std::size_t irrep, std::size_t count) {
  if (irrep >= count) fail("there is no irreducible {}: the group has {}, numbered 0 to {}", irrep, count, count - 1);
}

std::vector<Complex> central_idempotent(const GroupTransform& transform, std::size_t irrep) {
  require_irrep(irrep, transform.blocks().count());
  return diagonal_projector(transform, irrep, 0, transform.blocks().degree(irrep));
}

std::vector<Complex> primitive_idempotent(const GroupTransform& transform, std::size_t irrep, std::size_t row) {
  require_irrep(irrep, transform.blocks().count());
  if (const std::size_t degree = transform.blocks().degree(irrep); row >= degree) {
    fail("there is no row {}: irreducible {} has the rows 0 to {}", row, irrep, degree - 1);
  }
  return diagonal_projector(transform, irrep, row, row + 1);
}

void project(const GroupTransform& transform, std::size_t irrep, std::span<const Complex> signals,
             std::span<Complex> components) {
  require_irrep(irrep, transform.blocks().count());
  transform.forward(signals, components);
  for (std::size_t start = 0; start < components.size(); start += transform.order()) {
    const std::span<Complex> spectrum = components.subspan(start, transform.order());
    std::ranges::fill(spectrum.first(transform.block_offset(irrep)), Complex{});
    std::ranges::fill(spectrum.subspan(transform.block_offset(irrep + 1)), Complex{});
  }
  transform.inverse(components, components);
}

}  // namespace isotype::fourier
