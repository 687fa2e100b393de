#include "fourier/power.hpp"

#include "facts/bases.hpp"
#include "formats/output_format.hpp"
#include "formats/results/power_output.hpp"
#include "formats/signals/signal_input.hpp"
#include "transform/task.hpp"

namespace isotype::transform {
namespace {

/// Of all the signals together.
template <class Value, class Plan, class Offset>
std::vector<double> energies_of_file(TransformTask& task, const Plan& plan, const Offset& offset_of) {
  constexpr std::uint64_t kValuesAtOnce = 1 << 18;
  const std::uint64_t length = task.shape.length;
  const std::uint64_t step = std::max<std::uint64_t>(1, kValuesAtOnce / length) * length;
  std::vector<double> energies(plan.degrees().size());
  Buffer<Value> values;
  task.crew.pass((task.shape.size() + step - 1) / step, [&](std::size_t piece) {
    task.crew.turn_to(&TransformSeconds::io);
    values.reset(std::min(step, task.shape.size() - piece * step));
    task.inputs.front().read(piece * step, values.span());
    task.crew.turn_to(&TransformSeconds::compute);
    plan.forward(values.span(), values.span());
    for (std::size_t first = 0; first < values.size(); first += length) {
      fourier::add_energies<Value>(values.span().subspan(first, length), plan.degrees(), offset_of, energies);
    }
  });
  return energies;
}

}  // namespace

TransformAttempt measure_power(TransformTask& task) {
  const TransformJob& job = task.job;
  const Run& run = task.crew.run();
  const std::string_view format = formats::format_of(job.output, {"page", "json", "csv", "svg"});
  const double needed = (task.basis == Basis::real ? 1.5 : 1.125) * whole_signal_bytes(task, 1, 1) + task.input_bytes;
  if (needed > static_cast<double>(task.memory)) return {"the energies come from whole signals", needed};
  formats::TextOutput output(job.output.path);
  check_purpose(task.inputs.front(), job.group_name, std::nullopt, run);
  std::unique_ptr<unitary::RealTransform> real;
  std::unique_ptr<fourier::GroupTransform> complex;
  const auto refusal = task.plan([&](const Run& planning) {
    if (task.basis == Basis::real) real = facts::real_plan(job.facts, planning);
    if (task.basis != Basis::real) complex = facts::plan_in(job.facts, task.basis, planning);
  });
  if (refusal) return *refusal;
  const formats::PowerSpectrum power{
      job.group_name, real ? real->degrees() : complex->degrees(), facts::irrep_names(job.facts, task.basis, run),
      real ? energies_of_file<double>(task, *real, [&](std::size_t k) { return real->offsets()[k]; })
           : energies_of_file<fourier::Complex>(task, *complex,
                                                [&](std::size_t k) { return complex->block_offset(k); })};
  check_checksum(task.inputs.front(), task.inputs.front().checksum_share, run);
  formats::write_power(output, power, format);
  output.finish();
  return {(real ? real->complex() : *complex).describe()};
}

}  // namespace isotype::transform
