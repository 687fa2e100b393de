#include "batch/transform/split_signals.hpp"

#include <algorithm>
#include <cmath>

#include "batch/transform/split_transform.hpp"
#include "support/errors.hpp"

namespace isotype::batch {
namespace {

/// Pieces of this fraction of the memory leave more than half of it to the plan, with every buffer in use.
constexpr std::uint64_t kMemoryPerPieceValue = 256;

/// Pieces that stay in the cache are the fastest, as long as a tile, a piece's share of a piece, is worth a read.
std::uint64_t choose_piece_size(std::uint64_t order, std::uint64_t memory, int ranks) {
  constexpr std::uint64_t kPiecesPerRank = 4;
  const auto for_long_tiles = static_cast<std::uint64_t>(64 * std::sqrt(static_cast<double>(order)));
  const std::uint64_t best = std::clamp<std::uint64_t>(for_long_tiles, 1 << 19, 1 << 27);
  return std::max<std::uint64_t>(1, std::min({best, memory / kMemoryPerPieceValue, order / (kPiecesPerRank * ranks)}));
}

bool reorders(const SplitTransform& transform, const TransformJob& job, const TransformFiles& files) {
  const FilePieces& read = job.kind == TransformKind::inverse ? transform.blocks() : transform.cosets();
  const FilePieces& written = job.kind == TransformKind::forward ? transform.blocks() : transform.cosets();
  const bool seeks_cheaply = files.input(0).seeks_cheaply() && files.input(files.input_count() - 1).seeks_cheaply();
  return !read.is_direct(seeks_cheaply) || !written.is_direct(true);
}

/// The most that waits in a rank's exchanges at one time.
double exchanged_bytes(const SplitTransform& transform, const TransformJob& job, std::uint64_t order, bool reordering,
                       int ranks) {
  const double per_value = static_cast<double>((job.inputs.size() + 1) * sizeof(fourier::Complex)) +
                           (reordering ? sizeof(PieceWorkspace::Parcel) : 0);
  return per_value * (static_cast<double>(order) / ranks + static_cast<double>(transform.capacity()));
}

void transform_row(SplitTransform& transform, const TransformJob& job, TransformFiles& files, std::uint64_t row) {
  const auto input = [&](std::size_t place) {
    formats::SignalReader& reader = files.input(place);
    return SignalAt{reader, row % reader.shape().rows * reader.shape().length};
  };
  const ResultAt result{files.writer(), row * files.shape().length};
  if (job.kind == TransformKind::forward) transform.forward(input(0), result);
  if (job.kind == TransformKind::inverse) transform.inverse(input(0), result);
  if (job.kind == TransformKind::convolve) transform.convolve(input(0), input(1), result);
  if (job.kind == TransformKind::project) transform.project(input(0), job.irrep, result);
}

}  // namespace

TransformAttempt transform_split_signals(const groups::ChiefSeries& series, const TransformJob& job,
                                         std::uint64_t memory, TransformFiles& files, TransformCrew& crew) {
  const int ranks = crew.ranks().size();
  const std::uint64_t piece_size = choose_piece_size(files.shape().length, memory, ranks);
  std::unique_ptr<fourier::SplitPlan> plan;
  std::unique_ptr<SplitTransform> transform;
  crew.plan([&] {
    plan = std::make_unique<fourier::SplitPlan>(series, piece_size, job.threads);
    transform = std::make_unique<SplitTransform>(*plan, piece_size, job.threads, crew);
  });

  const bool reordering = reorders(*transform, job, files);
  const std::uint64_t held = plan->bytes() + files.bytes();
  const std::uint64_t needed = std::ranges::max(crew.gather(held + transform->bytes(reordering)));
  if (needed > memory) {
    // A larger bound brings larger pieces, which take up to half of it.
    return {std::nullopt, static_cast<double>(std::max(needed, 2 * held)),
            fmt::format("the plan takes {}, and the largest piece, of whole blocks, has {} values",
                        format_bytes(plan->bytes()), transform->capacity())};
  }
  const bool in_memory = exchanged_bytes(*transform, job, plan->order(), reordering, ranks) <= memory - needed;
  crew.together([&] { transform->prepare(in_memory ? "" : files.scratch_folder()); });
  files.begin_output(plan->degrees(), plan->fingerprint());
  for (std::uint64_t row = 0; row < files.shape().rows; ++row) transform_row(*transform, job, files, row);
  return {
      plan->describe() + fmt::format("method: {} pieces of at most {} values, on {} rank{}, {}{}\n",
                                     transform->cosets().count(), transform->capacity(), ranks, ranks > 1 ? "s" : "",
                                     in_memory ? "in memory" : "through scratch files in " + files.scratch_folder(),
                                     reordering ? ", with a pass to reorder" : ""),
      0, ""};
}

}  // namespace isotype::batch
