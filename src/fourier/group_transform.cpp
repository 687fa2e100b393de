#include "fourier/group_transform.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "fourier/engine/block_products.hpp"
#include "fourier/kernels/complex_field.hpp"

namespace isotype::fourier {

void GroupTransform::forward(std::span<const Complex> signals, std::span<Complex> spectra) const {
  run(Direction::forward, signals.data(), spectra.data(), batch_size(signals.size(), spectra.size(), order()),
      threads_);
}

void GroupTransform::inverse(std::span<const Complex> spectra, std::span<Complex> signals) const {
  run(Direction::inverse, spectra.data(), signals.data(), batch_size(spectra.size(), signals.size(), order()),
      threads_);
}

// The last factor's spectrum waits in `products`, and the first's buffer is free again for the inverse.
void GroupTransform::convolve(Factor a, Factor b, Complex* products, std::size_t batch, int team) const {
  std::optional<BufferPool<Complex>::Lease> first;
  if (!a.is_spectrum) {
    Complex* spectra = b.is_spectrum ? products : first.emplace(buffers(), batch * order()).data();
    run(Direction::forward, a.values, spectra, batch, team);
    a.values = spectra;
  }
  if (!b.is_spectrum) {
    run(Direction::forward, b.values, products, batch, team);
    b.values = products;
  }
  auto spectra = buffers().lease(batch * order());
  const ComplexField field;
  for (std::size_t start = 0; start < batch * order(); start += order()) {
    multiply_spectra(field, blocks_, a.values + (a.is_spectrum ? 0 : start), b.values + (b.is_spectrum ? 0 : start),
                     spectra.data() + start, team);
  }
  first.reset();
  run(Direction::inverse, spectra.data(), products, batch, team);
}

void GroupTransform::convolve(std::span<const Complex> a, std::span<const Complex> b,
                              std::span<Complex> products) const {
  const std::size_t length = order();
  const std::size_t batch = batch_size(a.size(), b.size(), products.size(), length);
  std::optional<BufferPool<Complex>::Lease> shared;
  if (a.size() != b.size()) forward(a.size() == length ? a : b, {shared.emplace(buffers(), length).data(), length});
  const std::size_t chunk = signals_per_chunk(length);
  share_items((batch + chunk - 1) / chunk, chunk * length, threads_, [&](std::size_t item, int team) {
    const std::size_t first = item * chunk;
    const auto factor = [&](std::span<const Complex> values) -> Factor {
      if (values.size() == products.size()) return {values.data() + first * length, false};
      return {shared->data(), true};
    };
    convolve(factor(a), factor(b), products.data() + first * length, std::min(chunk, batch - first), team);
  });
}

std::string GroupTransform::describe_costs() const {
  const auto size = static_cast<double>(order());
  const std::uint64_t operations = operation_count();
  return fmt::format("operations: {} = {:.2f} |G| log2 |G|\nplan memory: {}\n", operations,
                     order() == 1 ? 0 : operations / (size * std::log2(size)), format_bytes(bytes()));
}

}  // namespace isotype::fourier
