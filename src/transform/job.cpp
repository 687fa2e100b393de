#include "transform/job.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "formats/distinct_files.hpp"
#include "formats/signals/signal_input.hpp"
#include "formats/text/json_writer.hpp"
#include "support/errors.hpp"
#include "transform/task.hpp"

namespace isotype::transform {
namespace {

void check_job(const TransformJob& job) {
  const bool convolves = job.kind == FileTransform::Kind::convolve;
  if (job.inputs.size() != (convolves ? 2 : 1)) {
    fail("this transform takes {}, not {}", convolves ? "two inputs" : "one input", job.inputs.size());
  }
  if (!convolves && (job.exact || (job.field_size != 0 && job.kind != FileTransform::Kind::project)))
    fail("only a convolution can be exact, and only that or a projection can be over a finite field");
  if (job.real && (!convolves || job.has_integers()))
    fail("only a convolution in floating point takes real signals as such");
  if (job.single_precision && (job.has_integers() || job.kind == FileTransform::Kind::power)) {
    fail("--precision single does not go with {}",
         job.has_integers() ? "--exact or --field Q, which never round" : "--power");
  }
  if (job.field_size != 0) arithmetic::FiniteField::parse(std::to_string(job.field_size));
  if (std::ranges::count(job.inputs, "-") > 1) fail("standard input can give only one of the signals; name a file");

  const auto output = formats::SignalPath::parse(job.output.path);
  std::vector<formats::OutputPath> outputs{{output.file}};
  if (!job.timings.empty()) outputs.push_back({job.timings, "--timings"});
  formats::require_distinct_files(outputs, job.group_files);
  // A dataset may join the file of an input. Its writer sees to it that the input stays.
  if (!output.dataset.empty()) outputs.erase(outputs.begin());
  for (const std::string& input : job.inputs) {
    formats::require_distinct_files(outputs, {formats::SignalPath::parse(input).file});
  }
}

/// Whole signals where they fit and there are enough to go round the ranks, and else pieces of one.
TransformAttempt attempt_methods(TransformTask& task) {
  const TransformJob& job = task.job;
  const groups::ChiefSeries* series = nullptr;
  task.crew.together(&TransformSeconds::plan, [&] { series = job.facts.series(); });
  if (job.kind == FileTransform::Kind::power) return measure_power(task);
  const bool splits = task.basis != Basis::real && (series != nullptr || task.basis == Basis::unitary);
  if (!splits || job.has_integers()) return transform_whole_signals(task);
  const auto transform_split = series != nullptr ? transform_split_signals : transform_chain_signals;
  if (job.facts.order() >= kLongestWholeSignal || whole_signal_bytes(task, 1, 1) > static_cast<double>(task.memory)) {
    return transform_split(task);
  }
  // From here on, the table that pieces need costs more than ranks gain.
  constexpr std::uint64_t kCostlyTable = 1 << 18;
  const bool goes_round = task.shape.rows >= static_cast<std::uint64_t>(task.crew.ranks().size()) ||
                          (task.shape.length >= kCostlyTable && needs_no_table(task));
  TransformAttempt first = goes_round ? transform_whole_signals(task) : transform_split(task);
  if (first.is_done()) return first;
  TransformAttempt second = goes_round ? transform_split(task) : transform_whole_signals(task);
  return second.bytes_needed < first.bytes_needed ? second : first;
}

[[noreturn]] void refuse_memory(const TransformTask& task, const TransformAttempt& attempt) {
  // The caches of inputs that do not seek cheaply grow with the bound, to a quarter of it.
  const bool caches_grow = !std::ranges::all_of(task.inputs, &formats::SignalReader::seeks_cheaply);
  const double needed = attempt.bytes_needed * (caches_grow ? 4.0 / 3 : 1);
  if (task.is_bounded()) {
    fail<LimitError>("--memory {} is too little: this needs {}, as {}; pass --memory {:.0f}M",
                     format_bytes(task.memory), format_bytes(needed), attempt.text, std::ceil(needed / (1 << 20)));
  }
  fail<LimitError>("too large: this needs {} of memory, as {}, and {} is available", format_bytes(needed), attempt.text,
                   format_bytes(task.memory));
}

/// `compute` includes the plan, so that compute, io and waiting add up to the wall time.
void write_timings(formats::TextOutput& output, bool as_csv, std::span<const TransformSeconds> ranks, int threads) {
  constexpr std::array kColumns{"wall", "compute", "io", "waiting", "plan"};
  const auto columns_of = [](const TransformSeconds& own) {
    return std::array{own.plan + own.compute + own.io + own.waiting, own.plan + own.compute, own.io, own.waiting,
                      own.plan};
  };
  if (as_csv) {
    output.write("rank,threads");
    for (const char* name : kColumns) output.print(",{}", name);
    for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
      output.print("\n{},{}", rank, threads);
      for (const double seconds : columns_of(ranks[rank])) output.print(",{:.6f}", seconds);
    }
    output.write("\n");
  } else {
    formats::JsonWriter json(output, "isotype-timings", 1);
    json.key("ranks").begin_list();
    for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
      json.begin_object().key("rank").value(rank).key("threads").value(threads);
      for (std::size_t k = 0; k < kColumns.size(); ++k) json.key(kColumns[k]).value(columns_of(ranks[rank])[k]);
      json.end();
    }
    json.close();
  }
  output.finish();
}

std::string run_on(Ranks& ranks, const TransformJob& job, const Run& run) {
  TransformCrew crew(ranks, run);
  std::optional<formats::TextOutput> timings;
  crew.together(&TransformSeconds::io, [&] {
    if (ranks.is_root() && !job.timings.empty()) timings.emplace(job.timings);
  });
  TransformTask task(job, crew);
  const TransformAttempt attempt = attempt_methods(task);
  crew.end_progress();
  ranks.together([&] {
    if (!attempt.is_done()) refuse_memory(task, attempt);
  });
  if (job.kind != FileTransform::Kind::power) task.commit();
  const std::vector<TransformSeconds> seconds = ranks.gather(crew.seconds());
  ranks.together([&] {
    if (timings) write_timings(*timings, job.timings.ends_with(".csv"), seconds, run.threads);
  });
  const TransformSeconds& root = seconds.front();
  return attempt.text + fmt::format("seconds: {:.3f} plan, {:.3f} compute, {:.3f} I/O, {:.3f} waiting\n", root.plan,
                                    root.compute, root.io, root.waiting);
}

}  // namespace

std::string run_transform(const TransformJob& job, const Run& run) {
  Ranks alone;
  Ranks& ranks = job.ranks == nullptr ? alone : *job.ranks;
  bool shared = false;
  ranks.together([&] {
    check_job(job);
    // Text is written, and a pipe is read, by one process.
    shared = job.kind != FileTransform::Kind::power && formats::is_binary(formats::signal_format_of(job.output)) &&
             std::ranges::none_of(job.inputs, formats::is_piped_signal);
  });
  if (std::ranges::min(ranks.gather(int{shared})) == 1) return run_on(ranks, job, run);
  std::string report;
  ranks.together([&] {
    if (ranks.is_root()) report = run_on(alone, job, run);
  });
  return report;
}

}  // namespace isotype::transform
