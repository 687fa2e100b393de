#include "unitary/transform/real_transform.hpp"

#include "fourier/engine/sharing.hpp"
#include "unitary/transform/chain_plan.hpp"

namespace isotype::unitary {

RealTransform::RealTransform(std::shared_ptr<const fourier::GroupTransform> complex, const UnitaryBasis& basis,
                             const Run& run)
    : complex_(std::move(complex)), threads_(run.threads) {
  const auto* const chain = dynamic_cast<const ChainPlan*>(complex_.get());
  if (chain != nullptr && chain->is_real()) real_chain_ = chain;
  for (const UnitaryBlock& block : real_blocks(basis.blocks)) {
    if (block.indicator != 1 || complex_->block_offset(block.row) != offsets_.back()) real_chain_ = nullptr;
    parts_.push_back(
        {complex_->block_offset(block.row), complex_->block_offset(block.partner), block.degree, block.indicator});
    degrees_.push_back(real_degree(block));
    offsets_.push_back(offsets_.back() + (block.indicator == 0 ? 2UL : 1UL) * block.degree * block.degree);
  }
}

template <class Visit>
void RealTransform::for_each_entry(const Visit& visit) const {
  std::size_t real = 0;
  for (const auto& [offset, partner, degree, indicator] : parts_) {
    const std::size_t size = std::size_t{degree} * degree;
    const std::size_t half = degree / 2;
    if (indicator >= 0) visit(Entries{offset, partner, 1, real, indicator == 0 ? real + size : real, size});
    for (std::size_t row = 0; indicator < 0 && row < degree; ++row) {
      visit(Entries{offset + row * degree, offset + (row + half) % degree * degree + half, row < half ? 1 : -1,
                    real + row * half, real + row * half + size / 2, half});
    }
    real += indicator == 0 ? 2 * size : size;
  }
}

// An entry is x + iy, and its mirror image conj(x) + i conj(y).
template <class Real>
void RealTransform::narrow(const std::complex<Real>* spectrum, const fourier::RealPair<Real>& pair, Real* first) const {
  Real* const second = first + (pair.is_whole ? pair.length : 0);
  const Real x_size = pair.sizes[0] / 2;
  const Real y_size = pair.sizes[1] / 2;
  for_each_entry([=](const Entries run) {
    const auto sign = static_cast<Real>(run.sign);
    const Real* const own = reinterpret_cast<const Real*>(spectrum + run.place);
    const Real* const mirror = reinterpret_cast<const Real*>(spectrum + run.mirror);
    if (run.real == run.imaginary) {
#pragma omp simd
      for (std::size_t k = 0; k < run.count; ++k) {
        second[run.real + k] = own[2 * k + 1] * (2 * y_size);
        first[run.real + k] = own[2 * k] * (2 * x_size);
      }
      return;
    }
#pragma omp simd
    for (std::size_t k = 0; k < run.count; ++k) {
      second[run.real + k] = (own[2 * k + 1] + sign * mirror[2 * k + 1]) * y_size;
      second[run.imaginary + k] = (sign * mirror[2 * k] - own[2 * k]) * y_size;
      first[run.real + k] = (own[2 * k] + sign * mirror[2 * k]) * x_size;
      first[run.imaginary + k] = (own[2 * k + 1] - sign * mirror[2 * k + 1]) * x_size;
    }
  });
}

template <class Real>
void RealTransform::widen(const fourier::RealPair<Real>& pair, std::complex<Real>* spectrum) const {
  for_each_entry([spectrum, x = pair.values[0], y = pair.values[1], x_factor = pair.factors[0],
                  y_factor = pair.factors[1]](const Entries run) {
    const auto sign = static_cast<Real>(run.sign);
    Real* const own = reinterpret_cast<Real*>(spectrum + run.place);
    Real* const mirror = reinterpret_cast<Real*>(spectrum + run.mirror);
    if (run.real == run.imaginary) {
#pragma omp simd
      for (std::size_t k = 0; k < run.count; ++k) {
        own[2 * k] = x[run.real + k] * x_factor;
        own[2 * k + 1] = y[run.real + k] * y_factor;
      }
      return;
    }
#pragma omp simd
    for (std::size_t k = 0; k < run.count; ++k) {
      const Real parts[] = {x[run.real + k] * x_factor, x[run.imaginary + k] * x_factor, y[run.real + k] * y_factor,
                            y[run.imaginary + k] * y_factor};
      own[2 * k] = parts[0] - parts[3];
      own[2 * k + 1] = parts[1] + parts[2];
      mirror[2 * k] = sign * (parts[0] + parts[3]);
      mirror[2 * k + 1] = sign * (parts[2] - parts[1]);
    }
  });
}

template <class Real>
void RealTransform::run_in_pairs(fourier::Direction direction, const Real* from, Real* to, std::size_t batch) const {
  const std::size_t order = complex_->order();
  const std::size_t chunk = 2 * fourier::signals_per_chunk(order);
  const bool forward = direction == fourier::Direction::forward;
  fourier::share_items((batch + chunk - 1) / chunk, chunk / 2 * order, threads_, [&](std::size_t item, int team) {
    const std::size_t first = item * chunk * order;
    const std::size_t signals = std::min(chunk, batch - item * chunk);
    std::vector<fourier::RealPair<Real>> pairs((signals + 1) / 2);
    auto buffer = buffers_.of<std::complex<Real>>().lease(pairs.size() * order);
    for (std::size_t k = 0; k < pairs.size(); ++k) {
      pairs[k] = {&from[first], signals, k, order};
      forward ? pairs[k].join(buffer.data() + k * order) : widen(pairs[k], buffer.data() + k * order);
    }
    complex_->run(direction, buffer.data(), buffer.data(), pairs.size(), team);
    for (std::size_t k = 0; k < pairs.size(); ++k) {
      Real* const results = &to[first + 2 * k * order];
      forward ? narrow(buffer.data() + k * order, pairs[k], results)
              : pairs[k].part(buffer.data() + k * order, results);
    }
  });
}

template <class Real>
void RealTransform::run(fourier::Direction direction, std::span<const Real> from, std::span<Real> to) const {
  const std::size_t order = complex_->order();
  const std::size_t batch = fourier::batch_size(from.size(), to.size(), order);
  if (order <= SmallTransform<Real>::kLargestOrder) {
    const auto make = [&] {
      return std::make_unique<SmallTransform<Real>>(order, [&](fourier::Direction way, std::span<double> rows) {
        run_in_pairs(way, rows.data(), rows.data(), order);
      });
    };
    return small_.get<Real>(make).run(direction, from.data(), to.data(), batch, threads_);
  }
  if (real_chain_ != nullptr) return real_chain_->run_real(direction, from.data(), to.data(), batch, threads_);
  run_in_pairs(direction, from.data(), to.data(), batch);
}

void RealTransform::forward(std::span<const double> signals, std::span<double> spectra) const {
  run(fourier::Direction::forward, signals, spectra);
}

void RealTransform::inverse(std::span<const double> spectra, std::span<double> signals) const {
  run(fourier::Direction::inverse, spectra, signals);
}

void RealTransform::forward(std::span<const float> signals, std::span<float> spectra) const {
  run(fourier::Direction::forward, signals, spectra);
}

void RealTransform::inverse(std::span<const float> spectra, std::span<float> signals) const {
  run(fourier::Direction::inverse, spectra, signals);
}

}  // namespace isotype::unitary
