#include "transform/job.hpp"

#include <algorithm>
#include <cmath>

#include "formats/signals/signal_input.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/system_limits.hpp"
#include "transform/split_signals.hpp"

namespace isotype::transform {
namespace {

constexpr double kMebibyte = 1 << 20;

/// What the program, its libraries and the irreducibles that a plan is made from may take beyond --memory.
constexpr std::uint64_t kAllowance = std::uint64_t{128} << 20;

/// The same on every rank, as they must all cut the work alike.
std::uint64_t memory_per_rank(const TransformJob& job, TransformCrew& crew) {
  const std::uint64_t share = std::min(available_memory(), room_on_node() / crew.ranks().on_this_node()) / 8 * 7;
  return std::ranges::min(crew.ranks().gather(std::min(share, job.memory.value_or(share))));
}

/// Text is written, and a pipe is read, by one process.
bool can_be_shared(const TransformJob& job) {
  return formats::is_binary(formats::signal_format_of(job.output)) &&
         std::ranges::none_of(job.inputs, formats::is_piped_signal);
}

[[noreturn]] void refuse_memory(const TransformJob& job, std::uint64_t memory, const TransformAttempt& attempt) {
  const double mebibytes = std::ceil(attempt.bytes_needed / kMebibyte);
  if (job.memory == memory) {
    fail<LimitError>("--memory {} is too little: this needs {}, as {}; pass --memory {:.0f}M", format_bytes(memory),
                     format_bytes(attempt.bytes_needed), attempt.cause, mebibytes);
  }
  fail<LimitError>("too large: this needs {} of memory, as {}, and {} is available", format_bytes(attempt.bytes_needed),
                   attempt.cause, format_bytes(memory));
}

/// Whole signals where they fit and there are enough to go round the ranks, and else pieces of one.
TransformAttempt attempt_within(std::uint64_t memory, const groups::FiniteGroup& group, const TransformJob& job,
                                TransformFiles& files, TransformCrew& crew) {
  const groups::ChiefSeries* series = nullptr;
  crew.plan([&] {
    series = group.chief_series();
    if (series == nullptr && job.kind == TransformKind::convolve_exactly) {
      fail("--exact and --field need a supersolvable group, and {} is not one; convolve without them", job.group_name);
    }
  });
  if (series == nullptr || job.kind == TransformKind::convolve_exactly) {
    return transform_whole_signals(group, job, memory, files, crew);
  }
  const bool goes_round = files.shape().rows >= static_cast<std::uint64_t>(crew.ranks().size());
  const bool may_fit = whole_signal_bytes(job, group.order(), 1, crew.run().threads) <= static_cast<double>(memory);
  if (!goes_round || !may_fit) return transform_split_signals(*series, job, memory, files, crew);
  TransformAttempt whole = transform_whole_signals(group, job, memory, files, crew);
  if (whole.report) return whole;
  TransformAttempt split = transform_split_signals(*series, job, memory, files, crew);
  return split.bytes_needed < whole.bytes_needed ? split : whole;
}

/// A plan's size is known only once it is made. The ceiling stops one that is far too large before it takes the memory.
TransformAttempt under_ceiling(std::uint64_t memory, TransformCrew& crew,
                               const std::function<TransformAttempt()>& attempt) {
  crew.bound_process(memory + kAllowance);
  const MemoryScope scope(crew.run().memory);
  try {
    return attempt();
  } catch (const LimitError& error) {
    if (!std::string_view(error.what()).ends_with("available")) throw;
    fail<LimitError>("{} with --memory {}; the plan needs a larger bound", error.what(), format_bytes(memory));
  }
}

std::string run_on_crew(const groups::FiniteGroup& group, const TransformJob& job, TransformCrew& crew) {
  const std::uint64_t memory = memory_per_rank(job, crew);
  TransformFiles files(job, group.order(), memory, crew);
  const auto attempt_job = [&] { return attempt_within(memory, group, job, files, crew); };
  const TransformAttempt attempt = job.memory == memory ? under_ceiling(memory, crew, attempt_job) : attempt_job();
  crew.end_progress();
  crew.together([&] {
    if (!attempt.report) refuse_memory(job, memory, attempt);
  });
  files.commit();
  const std::vector<TransformSeconds> seconds = crew.ranks().gather(crew.clock().seconds());
  crew.together([&] {
    if (crew.ranks().is_root() && !job.timings_path.empty())
      write_timings(job.timings_path, seconds, crew.run().threads);
  });
  return attempt.report.value_or("") + describe(seconds.front());
}

}  // namespace

std::string run_transform(const groups::FiniteGroup& group, const TransformJob& job, Ranks& ranks, const Run& run) {
  TransformCrew crew(ranks, run);
  bool shared = false;
  crew.together([&] { shared = can_be_shared(job); });
  if (ranks.size() == 1 || std::ranges::min(crew.ranks().gather(int{shared})) == 1)
    return run_on_crew(group, job, crew);
  std::string report;
  crew.together([&] {
    if (!ranks.is_root()) return;
    Ranks alone;
    TransformCrew lone_crew(alone, run);
    report = run_on_crew(group, job, lone_crew);
  });
  return report;
}

}  // namespace isotype::transform
