#include "unitary/transform/real_transform.hpp"

#include "fourier/engine/sharing.hpp"

namespace isotype::unitary {

RealTransform::RealTransform(std::shared_ptr<const fourier::GroupTransform> complex, const UnitaryBasis& basis,
                             const Run& run)
    : complex_(std::move(complex)), threads_(run.threads) {
  for (const UnitaryBlock& block : real_blocks(basis.blocks)) {
    parts_.push_back({complex_->block_offset(block.row), block.degree, block.indicator});
    degrees_.push_back(real_degree(block));
    offsets_.push_back(offsets_.back() + (block.indicator == 0 ? 2UL : 1UL) * block.degree * block.degree);
  }
}

void RealTransform::narrow(const Complex* spectrum, double* real) const {
  for (const auto& [offset, degree, indicator] : parts_) {
    const std::size_t columns = indicator < 0 ? degree / 2 : degree;
    for (std::size_t row = 0; row < degree; ++row) {
      const Complex* const values = spectrum + offset + row * degree;
      for (std::size_t column = 0; column < columns; ++column, ++real) {
        real[0] = values[column].real();
        if (indicator != 1) real[degree * columns] = values[column].imag();
      }
    }
    if (indicator != 1) real += degree * columns;
  }
}

// What is left out is the conjugate of what is kept. So twice the one, and none of the other, has the same real part.
void RealTransform::widen(const double* real, Complex* spectrum) const {
  std::fill_n(spectrum, complex_->order(), 0);
  for (const auto& [offset, degree, indicator] : parts_) {
    const std::size_t columns = indicator < 0 ? degree / 2 : degree;
    for (std::size_t row = 0; row < degree; ++row) {
      Complex* const values = spectrum + offset + row * degree;
      for (std::size_t column = 0; column < columns; ++column, ++real) {
        values[column] = indicator == 1 ? real[0] : 2.0 * Complex(real[0], real[degree * columns]);
      }
    }
    if (indicator != 1) real += degree * columns;
  }
}

void RealTransform::run(fourier::Direction direction, std::span<const double> from, std::span<double> to) const {
  const std::size_t order = complex_->order();
  const bool forward = direction == fourier::Direction::forward;
  fourier::share_items(
      fourier::batch_size(from.size(), to.size(), order), order, threads_, [&](std::size_t item, int team) {
        auto buffer = buffers_.lease(order);
        Complex* const values = buffer.data();
        if (forward) std::copy_n(&from[item * order], order, values);
        if (!forward) widen(&from[item * order], values);
        complex_->run(direction, values, values, 1, team);
        if (forward) narrow(values, &to[item * order]);
        if (!forward)
          std::transform(values, values + order, &to[item * order], [](Complex value) { return value.real(); });
      });
}

void RealTransform::forward(std::span<const double> signals, std::span<double> spectra) const {
  run(fourier::Direction::forward, signals, spectra);
}

void RealTransform::inverse(std::span<const double> spectra, std::span<double> signals) const {
  run(fourier::Direction::inverse, spectra, signals);
}

}  // namespace isotype::unitary
