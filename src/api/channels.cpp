#include <isotype/channels.hpp>

#include <algorithm>

#include "api/fourier_access.hpp"
#include "fourier/channels/channel_products.hpp"
#include "fourier/engine/sharing.hpp"
#include "support/errors.hpp"

namespace isotype {
namespace {

/// So many values are transformed between two looks at the monitor, and so many multiplied with one copy of the
/// weights.
constexpr std::size_t kValuesPerPiece = std::size_t{1} << 22;

std::vector<fourier::ChannelTile> tiles_of(const fourier::GroupTransform& transform) {
  std::vector<fourier::ChannelTile> tiles;
  for (const std::uint32_t degree : transform.degrees()) append_block(tiles, degree, 1, true);
  return tiles;
}

std::vector<fourier::ChannelTile> tiles_of(const unitary::RealTransform& transform) {
  std::vector<fourier::ChannelTile> tiles;
  for (std::size_t k = 0; k < transform.degrees().size(); ++k) {
    const std::size_t degree = transform.degrees()[k];
    const std::size_t side = (transform.offsets()[k + 1] - transform.offsets()[k]) / degree;
    append_block(tiles, side, degree / side, false);
  }
  return tiles;
}

template <class Real, class Value, class Transform>
void convolve_by(const Transform& transform, const FourierPlan& plan, Channels channels, std::span<const Value> signals,
                 std::span<const Value> weights, std::span<Value> results, const Run& run) {
  const std::size_t order = plan.order();
  const auto in_pieces = [&](std::size_t count, auto body) {
    const std::size_t piece = (kValuesPerPiece / order / 2 + 1) * 2 * order;
    for (std::size_t first = 0; first < count; first += piece) {
      run.check_stop();
      body(first, std::min(piece, count - first));
    }
  };
  const auto forward = [&](std::span<const Value> from, Value* to) {
    in_pieces(from.size(), [&](std::size_t first, std::size_t count) {
      transform.forward(from.subspan(first, count), std::span(to + first, count));
    });
  };
  const std::size_t in = channels.inputs * order;
  const std::size_t out = channels.outputs * order;
  const std::size_t batch = signals.size() / in;
  const std::size_t rows = std::min(batch, std::max(channels.outputs, kValuesPerPiece / std::max(in, out)));
  auto buffer =
      FourierAccess::extras(plan).buffers<Real>().lease((weights.size() + rows * in) * sizeof(Value) / sizeof(Real));
  auto* const w = reinterpret_cast<Value*>(buffer.data());
  Value* const x = w + weights.size();
  const std::vector<fourier::ChannelTile> tiles = tiles_of(transform);
  Stage stage(run, "convolution", batch, "signals");
  forward(weights, w);
  for (std::size_t done = 0; done < batch; done += rows) {
    const std::size_t count = std::min(rows, batch - done);
    const std::span<Value> y = results.subspan(done * out, count * out);
    forward(signals.subspan(done * in, count * in), x);
    fourier::multiply_channels<Real>(tiles,
                                     {count, channels.inputs, channels.outputs, reinterpret_cast<const Real*>(x),
                                      buffer.data(), reinterpret_cast<Real*>(y.data())},
                                     run);
    in_pieces(y.size(), [&](std::size_t first, std::size_t size) {
      transform.inverse(std::span<const Value>(y).subspan(first, size), y.subspan(first, size));
    });
    stage.advance(count);
  }
}

}  // namespace

template <class Value>
void correlate(const FourierPlan& plan, std::span<const Value> a, std::span<const Value> b, std::span<Value> results) {
  const std::size_t order = plan.order();
  fourier::batch_size(a.size(), b.size(), results.size(), order);
  const std::span<const std::uint32_t> inverses = FourierAccess::extras(plan).inverses();
  using Real = decltype(std::abs(Value()));
  auto buffer = FourierAccess::extras(plan).buffers<Real>().lease(b.size() * sizeof(Value) / sizeof(Real));
  const std::span adjoint(reinterpret_cast<Value*>(buffer.data()), b.size());
  for (std::size_t first = 0; first < b.size(); first += order) {
    for (std::size_t g = 0; g < order; ++g) {
      adjoint[first + g] = b[first + inverses[g]];
      if constexpr (!std::is_same_v<Value, Real>) adjoint[first + g] = std::conj(adjoint[first + g]);
    }
  }
  FourierAccess::quickest(plan).convolve(a, std::span<const Value>(adjoint), results);
}

template <class Value>
void convolve_channels(const FourierPlan& plan, Channels channels, std::span<const Value> signals,
                       std::span<const Value> weights, std::span<Value> results, Monitor* monitor) {
  const auto [inputs, outputs] = channels;
  const std::size_t filters = fourier::batch_size(weights.size(), plan.order());
  if (inputs == 0 || outputs == 0) fail("there are {} channels in and {} out; give 1 or more of each", inputs, outputs);
  if (filters % inputs != 0 || filters / inputs != outputs)
    fail("there are {} weights, and {} channels in and {} out; give one for each pair", filters, inputs, outputs);
  const std::size_t given = fourier::batch_size(signals.size(), plan.order());
  if (given % inputs != 0) fail("there are {} signals; give a multiple of the {} channels", given, inputs);
  if (results.size() % outputs != 0 || results.size() / outputs != signals.size() / inputs) {
    fail("the output has room for {} values, but the result has {}", results.size(), signals.size() / inputs * outputs);
  }
  if (signals.empty()) return;
  using Real = decltype(std::abs(Value()));
  const Run run{FourierAccess::extras(plan).threads(), {}, monitor};
  if constexpr (std::is_same_v<Value, Real>) {
    convolve_by<Real>(FourierAccess::extras(plan).real(run), plan, channels, signals, weights, results, run);
  } else {
    convolve_by<Real>(FourierAccess::quickest(plan), plan, channels, signals, weights, results, run);
  }
}

#define ISOTYPE_CHANNEL_CALLS(Value)                                                                             \
  template void correlate(const FourierPlan&, std::span<const Value>, std::span<const Value>, std::span<Value>); \
  template void convolve_channels(const FourierPlan&, Channels, std::span<const Value>, std::span<const Value>,  \
                                  std::span<Value>, Monitor*);
ISOTYPE_CHANNEL_CALLS(float)
ISOTYPE_CHANNEL_CALLS(double)
ISOTYPE_CHANNEL_CALLS(std::complex<float>)
ISOTYPE_CHANNEL_CALLS(std::complex<double>)
#undef ISOTYPE_CHANNEL_CALLS

}  // namespace isotype
