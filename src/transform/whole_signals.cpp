#include <algorithm>
#include <array>

#include "facts/bases.hpp"
#include "facts/modular.hpp"
#include "fourier/engine/sharing.hpp"
#include "fourier/idempotents.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "transform/task.hpp"

namespace isotype::transform {
namespace {

/// Values in a group of signals: enough to keep threads busy, few enough to stay in the cache.
constexpr std::uint64_t kGroupValues = std::uint64_t{1} << 19;

/// How many signals to take at once beside `held` bytes: 0 if not even one fits.
std::uint64_t signals_at_once(const TransformTask& task, double held) {
  const int threads = task.crew.run().threads;
  std::uint64_t signals =
      std::min(task.crew.rounds(task.shape.rows), std::max<std::uint64_t>(threads, kGroupValues / task.shape.length));
  while (signals > 0 && held + whole_signal_bytes(task.job, signals, threads) > static_cast<double>(task.memory))
    signals /= 2;
  return std::ranges::min(task.crew.ranks().gather(signals));
}

/// Reads group after group, calls compute(first place, a, b, result) with `result` the largest input, and writes that.
/// Returns a line for people.
template <class Value, class Compute>
std::string stream_groups(TransformTask& task, std::uint64_t at_once, Compute compute) {
  const formats::SignalShape& shape = task.shape;
  std::array<Buffer<Value>, 2> buffers;
  if (at_once < shape.rows) task.crew.begin_progress(1, shape.size());
  task.crew.pass((shape.rows + at_once - 1) / at_once, [&](std::size_t group) {
    const std::uint64_t first = group * at_once * shape.length;
    task.crew.turn_to(&TransformSeconds::io);
    for (std::size_t input = 0; input < task.inputs.size(); ++input) {
      const bool repeated = task.inputs[input].shape.rows < shape.rows;
      if (repeated && buffers[input].size() > 0) continue;
      buffers[input].reset(repeated ? shape.length : std::min(at_once * shape.length, shape.size() - first));
      task.inputs[input].read(first, buffers[input].span());
    }
    task.crew.turn_to(&TransformSeconds::compute);
    const std::span<Value> result = buffers[task.inputs.front().shape.rows == shape.rows ? 0 : 1].span();
    compute(first, buffers[0].span(), buffers[1].span(), result);
    task.crew.turn_to(&TransformSeconds::io);
    task.writer().write<Value>(first, result);
  });
  return shape.rows == 1 ? "method: in memory\n"
                         : fmt::format("method: in memory, {} of {} signals at a time\n", at_once, shape.rows);
}

void require_field_elements(const formats::SignalReader& reader, std::uint64_t first,
                            std::span<const std::int64_t> values, std::uint64_t field_size) {
  for (std::size_t place = 0; place < values.size(); ++place) {
    if (static_cast<std::uint64_t>(values[place]) < field_size) continue;
    fail("{}, {}: {} is not an element of GF({}); write its elements as 0 to {}", reader.name,
         reader.shape.describe(first % reader.shape.size() + place), values[place], field_size, field_size - 1);
  }
}

TransformAttempt convolve_exactly(TransformTask& task) {
  const TransformJob& job = task.job;
  std::optional<fourier::ExactConvolution> plan;
  std::vector<std::int64_t> idempotent;
  const auto refusal = task.plan([&](const Run& run) {
    if (job.kind == FileTransform::Kind::project) {
      const std::vector<std::uint64_t> found = facts::field_idempotent(job.facts, job.field_size, job.irreducible, run);
      idempotent.assign(found.begin(), found.end());
    }
    plan = facts::exact_convolution_plan(job.facts, run);
  });
  if (refusal) return *refusal;
  const auto held = static_cast<double>(task.input_bytes + idempotent.size() * sizeof(std::int64_t));
  const std::uint64_t at_once = signals_at_once(task, held);
  if (at_once == 0) return {"exact convolution holds whole signals", held + whole_signal_bytes(job, 1, 1)};
  task.begin_output();
  const auto convolve = [&](std::uint64_t first, auto a, auto b, auto products) {
    if (job.field_size == 0) return plan->convolve(a, b, products);
    require_field_elements(task.inputs.front(), first, a, job.field_size);
    if (!idempotent.empty()) return plan->convolve_in_field(job.field_size, a, idempotent, products);
    require_field_elements(task.inputs.back(), first, b, job.field_size);
    plan->convolve_in_field(job.field_size, a, b, products);
  };
  const std::string method = job.facts.is_supersolvable() ? "over prime fields" : "by limbs in floating point";
  return {"exact convolution " + method + "\n" + stream_groups<std::int64_t>(task, at_once, convolve)};
}

TransformAttempt lacks_room(const TransformTask& task, std::uint64_t plan_bytes) {
  return {fmt::format("the plan takes {}, and signals are held whole", format_bytes(plan_bytes)),
          static_cast<double>(task.input_bytes + plan_bytes) + whole_signal_bytes(task.job, 1, 1)};
}

TransformAttempt transform_real_signals(TransformTask& task) {
  std::unique_ptr<unitary::RealTransform> plan;
  if (auto refusal = task.plan([&](const Run& run) { plan = facts::real_plan(task.job.facts, run); })) return *refusal;
  // Each thread widens its signal to complex numbers.
  const std::uint64_t widened = task.shape.length > fourier::kLargestForOneThread ? 1 : task.crew.run().threads;
  const std::uint64_t held = plan->complex().bytes() + widened * task.shape.length * sizeof(fourier::Complex);
  const std::uint64_t at_once = signals_at_once(task, static_cast<double>(task.input_bytes + held));
  if (at_once == 0) return lacks_room(task, held);
  task.begin_output(plan->degrees(), plan->fingerprint(), plan->offsets());
  const auto apply = [&](std::uint64_t /*first*/, auto a, auto /*b*/, auto result) {
    task.job.kind == FileTransform::Kind::forward ? plan->forward(a, result) : plan->inverse(a, result);
  };
  return {plan->complex().describe() + stream_groups<double>(task, at_once, apply)};
}

}  // namespace

double whole_signal_bytes(const TransformJob& job, std::uint64_t signals, int threads) {
  // Each thread that has a signal of its own has its own work buffers: one per input, or residues for three primes.
  const double buffers =
      job.has_integers() ? (job.facts.is_supersolvable() ? 4 : 6) : static_cast<double>(job.inputs.size());
  const double value_bytes = job.has_integers() ? sizeof(std::int64_t) : sizeof(fourier::Complex);
  const auto at_work = static_cast<double>(std::min<std::uint64_t>(signals, threads));
  return static_cast<double>(job.facts.order()) * (static_cast<double>(signals * job.inputs.size()) * value_bytes +
                                                   at_work * buffers * sizeof(fourier::Complex));
}

TransformAttempt transform_whole_signals(TransformTask& task) {
  const TransformJob& job = task.job;
  if (job.has_integers()) return convolve_exactly(task);
  if (task.basis == Basis::real) return transform_real_signals(task);
  std::unique_ptr<fourier::GroupTransform> plan;
  const auto refusal = task.plan([&](const Run& run) {
    plan = job.kind == FileTransform::Kind::convolve ? facts::convolution_plan(job.facts, run)
                                                     : facts::plan_in(job.facts, task.basis, run);
  });
  if (refusal) return *refusal;
  const std::uint64_t at_once = signals_at_once(task, static_cast<double>(task.input_bytes + plan->bytes()));
  if (at_once == 0) return lacks_room(task, plan->bytes());
  if (job.kind == FileTransform::Kind::forward && !plan->is_unitary()) {
    task.crew.run().notice(
        "the exact basis of this group is not unitary, so Plancherel's formula does not hold for these blocks; "
        "--basis unitary is, and is faster");
  }
  task.begin_output(plan->degrees(), plan->fingerprint());
  const auto apply = [&](std::uint64_t /*first*/, auto a, auto b, auto result) {
    if (job.kind == FileTransform::Kind::forward) plan->forward(a, result);
    if (job.kind == FileTransform::Kind::inverse) plan->inverse(a, result);
    if (job.kind == FileTransform::Kind::convolve) plan->convolve(a, b, result);
    if (job.kind == FileTransform::Kind::project) fourier::project(*plan, job.irreducible, a, result);
  };
  return {plan->describe() + stream_groups<fourier::Complex>(task, at_once, apply)};
}

}  // namespace isotype::transform
