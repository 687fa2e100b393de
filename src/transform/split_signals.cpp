#include <algorithm>
#include <cmath>

#include "support/errors.hpp"
#include "transform/split_transform.hpp"
#include "transform/task.hpp"

namespace isotype::transform {
namespace {

/// Two for each input that is scattered over its file, and one for such an output.
std::uint64_t reordering_passes(const SplitTransform& split, const TransformTask& task) {
  const FilePieces& read = task.job.kind == FileTransform::Kind::inverse ? split.blocks : split.cosets;
  const FilePieces& written = task.job.kind == FileTransform::Kind::forward ? split.blocks : split.cosets;
  std::uint64_t passes = written.is_direct(true) ? 0 : 1;
  for (const formats::SignalReader& input : task.inputs) passes += read.is_direct(input.seeks_cheaply) ? 0 : 2;
  return passes;
}

TransformAttempt transform_in_pieces(TransformTask& task, std::uint64_t piece_size, int fewest_threads) {
  TransformCrew& crew = task.crew;
  const groups::ChiefSeries& series = *task.job.facts.series();
  std::unique_ptr<SplitTransform> split;
  std::uint64_t reorderings = 0;
  int threads = crew.run().threads;
  const auto own_bytes = [&] { return task.input_bytes + split->bytes(reorderings > 0, threads); };
  // Each thread has buffers, and fewer threads are better than a refusal.
  const auto refusal = task.plan([&](const Run& run) {
    split = std::make_unique<SplitTransform>(series, piece_size, run, crew);
    reorderings = reordering_passes(*split, task);
    while (threads > fewest_threads && own_bytes() > task.memory) --threads;
    if (threads == run.threads || own_bytes() > task.memory) return;
    split.reset();  // one plan at a time
    split = std::make_unique<SplitTransform>(series, piece_size, run.with_threads(threads), crew);
  });
  if (refusal) return *refusal;
  const std::uint64_t bytes = std::ranges::max(crew.ranks().gather(own_bytes()));
  if (bytes > task.memory) {
    return {fmt::format("the plan takes {}, and the largest piece, of whole blocks, has {} values",
                        format_bytes(split->plan.bytes()), split->capacity),
            static_cast<double>(bytes)};
  }

  // The most that waits in a rank's exchanges at one time: each input's columns and the result's, and parcels.
  const int ranks = crew.ranks().size();
  const double per_value = 16.0 * (task.inputs.size() + 1) + (reorderings > 0 ? 20 : 0);
  const bool in_memory = per_value * (1.0 * task.shape.length / ranks + split->capacity) <= task.memory - bytes;
  crew.together(&TransformSeconds::compute,
                [&] { split->prepare(in_memory ? "" : task.scratch_folder, task.checkpoints()); });
  task.begin_output(split->plan.blocks().degrees(), split->plan.fingerprint());
  if (!in_memory)
    task.begin_checkpoints(fmt::format("{} {}", split->plan.fingerprint(), split->plan.coset_size()), piece_size);
  const FileTransform::Kind kind = task.job.kind;
  const std::uint64_t passes = kind == FileTransform::Kind::convolve ? 4 : kind == FileTransform::Kind::project ? 3 : 2;
  crew.begin_progress(task.shape.rows * (passes + reorderings), task.shape.length);
  for (std::uint64_t start = 0; start < task.shape.size(); start += task.shape.length) {
    split->run(task.job, task.inputs, task.writer(), start);
  }
  return {split->plan.describe() + describe_pieces(task, split->cosets.count(), split->capacity, in_memory) +
          (reorderings > 0 ? ", with reordering" : "") +
          (threads < crew.run().threads ? fmt::format(", with memory for {} of the threads\n", threads) : "\n")};
}

}  // namespace

TransformAttempt transform_split_signals(TransformTask& task) {
  constexpr std::uint64_t kPiecesPerRank = 4;
  const auto order = static_cast<double>(task.shape.length);
  const int ranks = task.crew.ranks().size();
  const std::uint64_t largest = std::clamp<std::uint64_t>(task.shape.length / (kPiecesPerRank * ranks), 1, 1 << 27);
  // Pieces of p values take some 128 p bytes of buffers, and 24 (order / p)^2 / ranks for the places of their tiles.
  const std::uint64_t leanest =
      std::clamp<std::uint64_t>(std::llround(std::cbrt(0.375 * order * order / ranks)), 1, largest);
  // Pieces that stay in the cache are the fastest, as long as a tile, a piece's share of a piece, is worth a read.
  // With 256 bytes for each value, half of the memory is left to the plan.
  const std::uint64_t fastest = std::max<std::uint64_t>(std::llround(64 * std::sqrt(order)), 1 << 19);
  const std::uint64_t preferred = std::min({fastest, task.memory / 256, largest});
  if (preferred > leanest || preferred == fastest) {
    TransformAttempt attempt = transform_in_pieces(task, preferred, (task.crew.run().threads + 1) / 2);
    if (attempt.is_done()) return attempt;
  }
  return transform_in_pieces(task, leanest, 1);
}

}  // namespace isotype::transform
