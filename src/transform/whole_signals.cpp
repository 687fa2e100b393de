#include <algorithm>
#include <array>
#include <atomic>
#include <future>

#include "facts/bases.hpp"
#include "facts/modular.hpp"
#include "fourier/abelian/abelian_plan.hpp"
#include "fourier/engine/block_products.hpp"
#include "fourier/engine/sharing.hpp"
#include "fourier/idempotents.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "transform/task.hpp"

namespace isotype::transform {
namespace {

/// Values in a group of signals: enough to keep threads busy, few enough to stay in the cache.
constexpr std::uint64_t kGroupValues = std::uint64_t{1} << 19;

/// A projection has no call for floats, so only its output is rounded.
bool works_in_floats(const TransformJob& job) {
  return job.single_precision && job.kind != FileTransform::Kind::project;
}

std::uint64_t complex_bytes(const TransformJob& job) {
  return works_in_floats(job) ? sizeof(fourier::SingleComplex) : sizeof(fourier::Complex);
}

std::optional<fourier::CyclicFactors> cyclic_factors(const TransformTask& task) {
  const groups::ChiefSeries* series = task.job.facts.series();
  if (series == nullptr || task.basis == Basis::real || task.job.has_integers()) return std::nullopt;
  return fourier::AbelianPlan::suitable_factors(*series);
}

/// How many signals to take at once beside `held` bytes: 0 if not even one fits.
std::uint64_t signals_at_once(const TransformTask& task, double held) {
  const int threads = task.crew.run().threads;
  std::uint64_t signals =
      std::min(task.crew.rounds(task.shape.rows), std::max<std::uint64_t>(threads, kGroupValues / task.shape.length));
  while (signals > 0 && held + whole_signal_bytes(task, signals, threads) > static_cast<double>(task.memory))
    signals /= 2;
  return std::ranges::min(task.crew.ranks().gather(signals));
}

/// The signals in hand, of each input.
template <class Value>
struct HeldSignals {
  std::array<Buffer<Value>, 2> buffers;
  /// How many values of the first group are there already.
  std::array<std::size_t, 2> read_ahead{};
};

/// Planning is mostly the work of one thread. Meanwhile the others read one long signal, as far as they get.
template <class Value>
std::optional<TransformAttempt> plan_and_read(TransformTask& task, HeldSignals<Value>& held,
                                              FunctionRef<void(const Run&)> make) {
  constexpr std::size_t kStep = std::size_t{1} << 22;
  const std::size_t length = task.shape.length;
  const int others = task.crew.run().threads - 1;
  if (others == 0 || length < kStep || task.shape.rows > 1 || task.crew.ranks().size() > 1 || task.is_bounded() ||
      2 * whole_signal_bytes(task, 1, 1) > static_cast<double>(task.memory)) {
    return task.plan(make);
  }
  std::atomic<bool> is_planned = false;
  std::future<void> reading = std::async(std::launch::async, [&] {
    for (std::size_t input = 0; input < task.inputs.size(); ++input) {
      held.buffers[input].reset(length);
      for (std::size_t& done = held.read_ahead[input]; done < length && !is_planned;) {
        const std::span<Value> part = held.buffers[input].span().subspan(done, std::min(kStep, length - done));
        task.inputs[input].read(done, part, others);
        done += part.size();
      }
    }
  });
  std::optional<TransformAttempt> refusal;
  try {
    refusal = task.plan(make);
  } catch (...) {
    is_planned = true;
    throw;
  }
  is_planned = true;
  task.crew.together(&TransformSeconds::io, [&] { reading.get(); });
  return refusal;
}

/// Reads group after group, calls compute(first place, a, b, result) with `result` the largest input, and writes that.
/// Returns a line for people.
template <class Value, class Compute>
std::string stream_groups(TransformTask& task, std::uint64_t at_once, Compute compute, HeldSignals<Value> held = {}) {
  const formats::SignalShape& shape = task.shape;
  std::array<Buffer<Value>, 2>& buffers = held.buffers;
  if (at_once < shape.rows) task.crew.begin_progress(1, shape.size());
  task.crew.pass((shape.rows + at_once - 1) / at_once, [&](std::size_t group) {
    const std::uint64_t first = group * at_once * shape.length;
    task.crew.turn_to(&TransformSeconds::io);
    for (std::size_t input = 0; input < task.inputs.size(); ++input) {
      const bool repeated = task.inputs[input].shape.rows < shape.rows;
      if (repeated && buffers[input].size() > 0) continue;
      buffers[input].reset(repeated ? shape.length : std::min(at_once * shape.length, shape.size() - first));
      const std::size_t done = std::exchange(held.read_ahead[input], 0);
      task.inputs[input].read(first + done, buffers[input].span().subspan(done), task.crew.run().threads);
    }
    task.crew.turn_to(&TransformSeconds::compute);
    const std::span<Value> result = buffers[task.inputs.front().shape.rows == shape.rows ? 0 : 1].span();
    compute(first, buffers[0].span(), buffers[1].span(), result);
    task.crew.turn_to(&TransformSeconds::io);
    task.writer().write<Value>(first, result, task.crew.run().threads);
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
  if (at_once == 0) return {"exact convolution holds whole signals", held + whole_signal_bytes(task, 1, 1)};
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
          static_cast<double>(task.input_bytes + plan_bytes) + whole_signal_bytes(task, 1, 1)};
}

TransformAttempt transform_real_signals(TransformTask& task) {
  std::unique_ptr<unitary::RealTransform> plan;
  if (auto refusal = task.plan([&](const Run& run) { plan = facts::real_plan(task.job.facts, run); })) return *refusal;
  // Each thread widens its signal to complex numbers.
  const std::uint64_t widened = task.shape.length > fourier::kLargestForOneThread ? 1 : task.crew.run().threads;
  const std::uint64_t held = plan->complex().bytes() + widened * task.shape.length * complex_bytes(task.job);
  const std::uint64_t at_once = signals_at_once(task, static_cast<double>(task.input_bytes + held));
  if (at_once == 0) return lacks_room(task, held);
  task.begin_output(plan->degrees(), plan->fingerprint(), plan->offsets());
  const auto apply = [&](std::uint64_t /*first*/, auto a, auto /*b*/, auto result) {
    task.job.kind == FileTransform::Kind::forward ? plan->forward(a, result) : plan->inverse(a, result);
  };
  return {plan->complex().describe() + (task.job.single_precision ? stream_groups<float>(task, at_once, apply)
                                                                  : stream_groups<double>(task, at_once, apply))};
}

// The factors are ours to overwrite, which spares one array.
template <class Real>
void convolve_in_place(const fourier::GroupTransform& plan, std::span<std::complex<Real>> a,
                       std::span<std::complex<Real>> b) {
  plan.forward(a, a);
  plan.forward(b, b);
  fourier::multiply_spectra_in_place(fourier::FloatingField<Real>(), plan.blocks(), a.data(), b.data(), plan.threads());
  plan.inverse(a, a);
}

template <class Value>
TransformAttempt transform_values(TransformTask& task) {
  using Kind = FileTransform::Kind;
  const TransformJob& job = task.job;
  std::unique_ptr<fourier::GroupTransform> plan;
  HeldSignals<Value> held;
  const auto refusal = plan_and_read(task, held, [&](const Run& run) {
    plan = job.kind == Kind::convolve ? facts::convolution_plan(job.facts, run)
                                      : facts::plan_in(job.facts, task.basis, run);
    plan->expect_transforms(task.shape.rows * job.inputs.size());
  });
  const std::uint64_t at_once =
      refusal ? 0 : signals_at_once(task, static_cast<double>(task.input_bytes + plan->bytes()));
  if (at_once == 0) {
    for (formats::SignalReader& input : task.inputs) input.checksum_share = 0;  // the next method starts anew
    return refusal ? *refusal : lacks_room(task, plan->bytes());
  }
  if (job.kind == Kind::forward && !plan->is_unitary()) {
    task.crew.run().notice(
        "the exact basis of this group is not unitary, so Plancherel's formula does not hold for these blocks; "
        "--basis unitary is, and is faster");
  }
  task.begin_output(*plan);
  const auto apply = [&](std::uint64_t /*first*/, std::span<Value> a, std::span<Value> b, std::span<Value> result) {
    if constexpr (!std::is_floating_point_v<Value>) {
      if (job.kind == Kind::forward) plan->forward(a, result);
      if (job.kind == Kind::inverse) plan->inverse(a, result);
      if (job.kind == Kind::convolve && task.shape.rows == 1) return convolve_in_place(*plan, a, b);
    }
    if constexpr (std::is_same_v<Value, fourier::Complex>) {
      if (job.kind == Kind::project) fourier::project(*plan, job.irreducible, a, result);
    }
    if (job.kind == Kind::convolve) plan->convolve(a, b, result);
  };
  return {plan->describe() + stream_groups<Value>(task, at_once, apply, std::move(held))};
}

}  // namespace

bool needs_no_table(const TransformTask& task) { return cyclic_factors(task).has_value(); }

// Each thread that has a signal of its own has its own work buffers: one per input, or residues for three primes. Real
// factors are widened first.
double whole_signal_bytes(const TransformTask& task, std::uint64_t signals, int threads) {
  const TransformJob& job = task.job;
  const std::optional<fourier::CyclicFactors> factors = cyclic_factors(task);
  const bool is_in_place = job.inputs.size() == 1 && factors && !fourier::AbelianPlan::needs_buffer(*factors);
  const std::uint64_t exact_buffers = job.facts.is_supersolvable() ? 4 : 6;
  const std::uint64_t buffers = job.has_integers() ? exact_buffers : job.real ? 3 : is_in_place ? 0 : job.inputs.size();
  const std::uint64_t value_bytes = complex_bytes(job) / (job.has_integers() || job.real ? 2 : 1);
  const std::uint64_t at_work = std::min<std::uint64_t>(signals, threads);
  return static_cast<double>(job.facts.order()) *
         static_cast<double>(signals * job.inputs.size() * value_bytes + at_work * buffers * complex_bytes(job));
}

TransformAttempt transform_whole_signals(TransformTask& task) {
  const TransformJob& job = task.job;
  if (job.has_integers()) return convolve_exactly(task);
  if (task.basis == Basis::real) return transform_real_signals(task);
  if (job.real) return works_in_floats(job) ? transform_values<float>(task) : transform_values<double>(task);
  return works_in_floats(job) ? transform_values<fourier::SingleComplex>(task)
                              : transform_values<fourier::Complex>(task);
}

}  // namespace isotype::transform
