#include "fourier/group_transform.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "fourier/engine/block_products.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/real_pairs.hpp"

namespace isotype::fourier {

std::span<const std::uint32_t> GroupTransform::degrees() const {
  std::call_once(listed_, [&] { degrees_ = blocks_.degrees(); });
  return degrees_;
}

void GroupTransform::forward(std::span<const Complex> signals, std::span<Complex> spectra) const {
  run(Direction::forward, signals.data(), spectra.data(), batch_size(signals.size(), spectra.size(), order()),
      threads_);
}

void GroupTransform::inverse(std::span<const Complex> spectra, std::span<Complex> signals) const {
  run(Direction::inverse, spectra.data(), signals.data(), batch_size(spectra.size(), signals.size(), order()),
      threads_);
}

void GroupTransform::forward(std::span<const SingleComplex> signals, std::span<SingleComplex> spectra) const {
  run(Direction::forward, signals.data(), spectra.data(), batch_size(signals.size(), spectra.size(), order()),
      threads_);
}

void GroupTransform::inverse(std::span<const SingleComplex> spectra, std::span<SingleComplex> signals) const {
  run(Direction::inverse, spectra.data(), signals.data(), batch_size(spectra.size(), signals.size(), order()),
      threads_);
}

void GroupTransform::run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
                         int threads) const {
  share_items(batch, order(), threads, [&](std::size_t signal, int team) {
    auto wide = buffers<Complex>().lease(order());
    std::copy_n(from + signal * order(), order(), wide.data());
    run(direction, wide.data(), wide.data(), 1, team);
    std::copy_n(wide.data(), order(), to + signal * order());
  });
}

// The last factor's spectrum waits in `products`, and the first's buffer is free again for the inverse.
template <class Value>
void GroupTransform::convolve(Factor<Value> a, Factor<Value> b, Value* products, std::size_t batch, int team) const {
  std::optional<typename BufferPool<Value>::Lease> first;
  if (!a.is_spectrum) {
    Value* spectra = b.is_spectrum ? products : first.emplace(buffers<Value>(), batch * order()).data();
    run(Direction::forward, a.values, spectra, batch, team);
    a.values = spectra;
  }
  if (!b.is_spectrum) {
    run(Direction::forward, b.values, products, batch, team);
    b.values = products;
  }
  auto spectra = buffers<Value>().lease(batch * order());
  const FloatingField<typename Value::value_type> field;
  for (std::size_t start = 0; start < batch * order(); start += order()) {
    multiply_spectra(field, blocks_, a.values + (a.is_spectrum ? 0 : start), b.values + (b.is_spectrum ? 0 : start),
                     spectra.data() + start, team);
  }
  first.reset();
  run(Direction::inverse, spectra.data(), products, batch, team);
}

template <class Value>
void GroupTransform::convolve_complex(std::span<const Value> a, std::span<const Value> b,
                                      std::span<Value> products) const {
  const std::size_t length = order();
  const std::size_t batch = batch_size(a.size(), b.size(), products.size(), length);
  std::optional<typename BufferPool<Value>::Lease> shared;
  if (a.size() != b.size())
    forward(a.size() == length ? a : b, {shared.emplace(buffers<Value>(), length).data(), length});
  const std::size_t chunk = signals_per_chunk(length);
  share_items((batch + chunk - 1) / chunk, chunk * length, threads_, [&](std::size_t item, int team) {
    const std::size_t first = item * chunk;
    const auto factor = [&](std::span<const Value> values) -> Factor<Value> {
      if (values.size() == products.size()) return {values.data() + first * length, false};
      return {shared->data(), true};
    };
    convolve(factor(a), factor(b), products.data() + first * length, std::min(chunk, batch - first), team);
  });
}

// With one factor for the whole batch, (x + iy) * b is x * b + i (y * b). Two batches have no such law, and are taken
// as they are.
template <class Real>
void GroupTransform::convolve_real(std::span<const Real> a, std::span<const Real> b, std::span<Real> products) const {
  using Value = std::complex<Real>;
  const std::size_t length = order();
  const std::size_t batch = batch_size(a.size(), b.size(), products.size(), length);
  std::optional<typename BufferPool<Value>::Lease> shared;
  if (a.size() != b.size()) {
    const std::span<Value> spectrum(shared.emplace(buffers<Value>(), length).data(), length);
    std::ranges::copy(a.size() == length ? a : b, spectrum.begin());
    forward(spectrum, spectrum);
  }
  const std::size_t together = shared ? 2 : 1;
  const std::size_t chunk = signals_per_chunk(length) * together;
  share_items((batch + chunk - 1) / chunk, chunk / together * length, threads_, [&](std::size_t item, int team) {
    const std::size_t first = item * chunk * length;
    const std::size_t signals = std::min(chunk, batch - item * chunk);
    const std::size_t count = (signals + together - 1) / together;
    auto joined = buffers<Value>().lease(count * length);
    if (!shared) {
      const std::size_t size = count * length;
      const auto for_each_value = [&](const auto& body) {
        share_out(size, team, [&](std::size_t begin, std::size_t end) {
          for (std::size_t place = begin; place < end; ++place) body(place);
        });
      };
      std::optional<typename BufferPool<Value>::Lease> other(std::in_place, buffers<Value>(), size);
      Value* const left = other->data();
      Value* const right = joined.data();
      for_each_value([&](std::size_t place) { left[place] = a[first + place]; });
      for_each_value([&](std::size_t place) { right[place] = b[first + place]; });
      for (Value* const factor : {left, right}) run(Direction::forward, factor, factor, count, team);
      auto spectra = buffers<Value>().lease(size);
      for (std::size_t start = 0; start < size; start += length) {
        multiply_spectra(FloatingField<Real>(), blocks_, left + start, right + start, spectra.data() + start, team);
      }
      other.reset();
      run(Direction::inverse, spectra.data(), right, count, team);
      for_each_value([&](std::size_t place) { products[first + place] = right[place].real(); });
      return;
    }
    const bool shares_left = a.size() != products.size();
    std::vector<RealPair<Real>> pairs;
    for (std::size_t pair = 0; pair < count; ++pair) {
      pairs.emplace_back(&(shares_left ? b : a)[first], signals, pair, length).join(joined.data() + pair * length);
    }
    const Factor<Value> one{shared->data(), true};
    const Factor<Value> many{joined.data(), false};
    convolve(shares_left ? one : many, shares_left ? many : one, joined.data(), count, team);
    for (std::size_t pair = 0; pair < count; ++pair)
      pairs[pair].part(joined.data() + pair * length, &products[first + 2 * pair * length]);
  });
}

void GroupTransform::convolve(std::span<const Complex> a, std::span<const Complex> b,
                              std::span<Complex> products) const {
  convolve_complex(a, b, products);
}

void GroupTransform::convolve(std::span<const SingleComplex> a, std::span<const SingleComplex> b,
                              std::span<SingleComplex> products) const {
  convolve_complex(a, b, products);
}

void GroupTransform::convolve(std::span<const double> a, std::span<const double> b, std::span<double> products) const {
  convolve_real(a, b, products);
}

void GroupTransform::convolve(std::span<const float> a, std::span<const float> b, std::span<float> products) const {
  convolve_real(a, b, products);
}

std::string GroupTransform::describe_costs() const {
  const auto size = static_cast<double>(order());
  const std::uint64_t operations = operation_count();
  return fmt::format("operations: {} = {:.2f} |G| log2 |G|\nplan memory: {}\n", operations,
                     order() == 1 ? 0 : operations / (size * std::log2(size)), format_bytes(bytes()));
}

}  // namespace isotype::fourier
