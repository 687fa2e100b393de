#include "transform/whole_signals.hpp"

#include <algorithm>
#include <array>

#include "facts/facts.hpp"
#include "fourier/exact_convolution.hpp"
#include "fourier/idempotents.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::transform {
namespace {

using fourier::Complex;

/// Values in a group of signals: enough to keep threads busy, few enough to stay in the cache.
constexpr std::uint64_t kGroupValues = std::uint64_t{1} << 19;

template <class Value>
using Factors = std::array<std::span<Value>, 2>;

void require_field_elements(const formats::SignalReader& reader, std::uint64_t first,
                            std::span<const std::int64_t> values, std::uint64_t field_size) {
  for (std::size_t place = 0; place < values.size(); ++place) {
    if (static_cast<std::uint64_t>(values[place]) < field_size) continue;
    fail("{}, {}: {} is not an element of GF({}); write its elements as 0 to {}", reader.name(),
         reader.shape().describe(first + place), values[place], field_size, field_size - 1);
  }
}

/// Reads group after group, calls compute(inputs, result) with `result` the largest input, and writes that.
template <class Value, class Compute>
void stream_groups(const TransformJob& job, std::uint64_t at_once, TransformFiles& files, TransformCrew& crew,
                   Compute compute) {
  const formats::SignalShape& shape = files.shape();
  std::array<Buffer<Value>, 2> buffers;
  const auto load = [&](std::size_t input, std::uint64_t first, std::uint64_t size) {
    formats::SignalReader& reader = files.input(input);
    const bool repeated = reader.shape().rows < shape.rows;
    if (repeated && buffers[input].size() > 0) return;
    buffers[input].reset(repeated ? shape.length : size);
    reader.read(repeated ? 0 : first, buffers[input].span());
    if constexpr (std::is_integral_v<Value>) {
      if (job.field_size) require_field_elements(reader, repeated ? 0 : first, buffers[input].span(), *job.field_size);
    }
  };
  if (at_once < shape.rows) crew.begin_progress(1, shape.size());
  crew.pass((shape.rows + at_once - 1) / at_once, [&](std::size_t group) {
    const std::uint64_t first = group * at_once * shape.length;
    crew.clock().turn_to(&TransformSeconds::io);
    for (std::size_t input = 0; input < files.input_count(); ++input) {
      load(input, first, std::min(at_once * shape.length, shape.size() - first));
    }
    crew.clock().turn_to(&TransformSeconds::compute);
    const std::span<Value> result = buffers[files.input(0).shape().rows == shape.rows ? 0 : 1].span();
    compute(Factors<Value>{buffers[0].span(), buffers[1].span()}, result);
    crew.clock().turn_to(&TransformSeconds::io);
    files.writer().write(first, result);
  });
}

/// How many signals to take at once: 0 if not even one fits.
std::uint64_t signals_at_once(const TransformJob& job, double room, const formats::SignalShape& shape,
                              TransformCrew& crew) {
  const std::uint64_t per_rank = crew.rounds(shape.rows);
  std::uint64_t signals = std::min(per_rank, std::max<std::uint64_t>(crew.run().threads, kGroupValues / shape.length));
  while (signals > 0 && whole_signal_bytes(job, shape.length, signals, crew.run().threads) > room) signals /= 2;
  return std::ranges::min(crew.ranks().gather(signals));
}

std::string method(std::uint64_t at_once, const formats::SignalShape& shape) {
  return shape.rows == 1 ? "method: in memory\n"
                         : fmt::format("method: in memory, {} of {} signals at a time\n", at_once, shape.rows);
}

TransformAttempt convolve_exactly(const groups::FiniteGroup& group, const TransformJob& job, std::uint64_t memory,
                                  TransformFiles& files, TransformCrew& crew) {
  const auto held = static_cast<double>(files.bytes());
  const std::uint64_t at_once = signals_at_once(job, static_cast<double>(memory) - held, files.shape(), crew);
  if (at_once == 0) {
    return {std::nullopt, held + whole_signal_bytes(job, group.order(), 1, crew.run().threads),
            "exact convolution holds whole signals"};
  }
  std::optional<fourier::ExactConvolution> plan;
  crew.plan([&] { plan.emplace(*group.chief_series(), crew.run()); });
  files.begin_output();
  stream_groups<std::int64_t>(job, at_once, files, crew, [&](auto factors, std::span<std::int64_t> products) {
    if (job.field_size) {
      plan->convolve_in_field(*job.field_size, factors[0], factors[1], products);
    } else {
      plan->convolve(factors[0], factors[1], products);
    }
  });
  return {"exact convolution over prime fields\n" + method(at_once, files.shape()), 0, ""};
}

void apply(const fourier::GroupTransform& plan, const TransformJob& job, Factors<Complex> inputs,
           std::span<Complex> result) {
  if (job.kind == TransformKind::forward) plan.forward(inputs[0], result);
  if (job.kind == TransformKind::inverse) plan.inverse(inputs[0], result);
  if (job.kind == TransformKind::convolve) plan.convolve(inputs[0], inputs[1], result);
  if (job.kind == TransformKind::project) fourier::project(plan, job.irrep, inputs[0], result);
}

}  // namespace

double whole_signal_bytes(const TransformJob& job, std::uint64_t order, std::uint64_t signals, int threads) {
  // Each thread that has a signal of its own has its own work buffers: one per input, or residues for three primes.
  const double buffers = job.kind == TransformKind::convolve_exactly ? 4 : static_cast<double>(job.inputs.size());
  const double value_bytes = job.kind == TransformKind::convolve_exactly ? sizeof(std::int64_t) : sizeof(Complex);
  const auto at_work = static_cast<double>(std::min<std::uint64_t>(signals, threads));
  return static_cast<double>(order) *
         (static_cast<double>(signals * job.inputs.size()) * value_bytes + at_work * buffers * sizeof(Complex));
}

TransformAttempt transform_whole_signals(const groups::FiniteGroup& group, const TransformJob& job,
                                         std::uint64_t memory, TransformFiles& files, TransformCrew& crew) {
  if (job.kind == TransformKind::convolve_exactly) return convolve_exactly(group, job, memory, files, crew);
  std::unique_ptr<fourier::GroupTransform> plan;
  crew.plan([&] {
    facts::Facts facts(groups::GroupPtr(groups::GroupPtr(), &group));
    plan = std::make_unique<fourier::GroupTransform>(facts.plan(crew.run()));
  });
  const auto held = static_cast<double>(files.bytes() + plan->bytes());
  const std::uint64_t at_once = signals_at_once(job, static_cast<double>(memory) - held, files.shape(), crew);
  if (at_once == 0) {
    return {std::nullopt, held + whole_signal_bytes(job, group.order(), 1, crew.run().threads),
            fmt::format("the plan takes {}, and signals are held whole", format_bytes(plan->bytes()))};
  }
  files.begin_output(plan->degrees(), plan->fingerprint());
  stream_groups<Complex>(job, at_once, files, crew, [&](Factors<Complex> inputs, std::span<Complex> result) {
    apply(*plan, job, inputs, result);
  });
  return {plan->describe() + method(at_once, files.shape()), 0, ""};
}

}  // namespace isotype::transform
