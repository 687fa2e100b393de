#include "transform/split_signals.hpp"

#include <algorithm>
#include <cmath>

#include "support/errors.hpp"
#include "transform/split_transform.hpp"

namespace isotype::transform {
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

/// Two for each input that is scattered over its file, and one for such an output.
std::uint64_t reordering_passes(const SplitTransform& transform, const TransformJob& job, const TransformFiles& files) {
  const FilePieces& read = job.kind == TransformKind::inverse ? transform.blocks() : transform.cosets();
  const FilePieces& written = job.kind == TransformKind::forward ? transform.blocks() : transform.cosets();
  std::uint64_t passes = written.is_direct(true) ? 0 : 1;
  for (std::size_t input = 0; input < files.input_count(); ++input) {
    if (!read.is_direct(files.input(input).seeks_cheaply())) passes += 2;
  }
  return passes;
}

std::uint64_t transforming_passes(TransformKind kind) {
  return kind == TransformKind::convolve ? 4 : kind == TransformKind::project ? 3 : 2;
}

/// A plan for one size of piece, and the memory that it needs on the rank that needs most.
struct Split {
  std::unique_ptr<fourier::SplitPlan> plan;
  std::unique_ptr<SplitTransform> transform;
  std::uint64_t reorderings = 0;
  std::uint64_t bytes_held = 0;  // whatever the size of the pieces
  std::uint64_t bytes = 0;
};

Split plan_split(const groups::ChiefSeries& series, std::uint64_t piece_size, const TransformJob& job,
                 const TransformFiles& files, TransformCrew& crew) {
  Split split;
  crew.plan([&] {
    split.plan = std::make_unique<fourier::SplitPlan>(series, piece_size, crew.run());
    split.transform = std::make_unique<SplitTransform>(*split.plan, piece_size, crew.run().threads, crew);
  });
  split.reorderings = reordering_passes(*split.transform, job, files);
  split.bytes_held = std::ranges::max(crew.ranks().gather(split.plan->bytes() + files.bytes()));
  split.bytes = split.bytes_held + std::ranges::max(crew.ranks().gather(split.transform->bytes(split.reorderings > 0)));
  return split;
}

/// Where the plan leaves too little room for the preferred pieces, tries once more with pieces that fit in the rest.
Split plan_split_within(std::uint64_t memory, const groups::ChiefSeries& series, const TransformJob& job,
                        const TransformFiles& files, TransformCrew& crew) {
  const std::uint64_t piece_size = choose_piece_size(files.shape().length, memory, crew.ranks().size());
  Split split = plan_split(series, piece_size, job, files, crew);
  if (split.bytes <= memory || split.bytes_held >= memory || split.transform->capacity() > piece_size) return split;
  const std::uint64_t excess = (split.bytes - split.bytes_held) / (memory - split.bytes_held) + 1;
  split = {};  // one plan at a time
  return plan_split(series, std::max<std::uint64_t>(1, piece_size / (2 * excess)), job, files, crew);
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
  const Split split = plan_split_within(memory, series, job, files, crew);
  SplitTransform& transform = *split.transform;
  if (split.bytes > memory) {
    // A larger bound brings larger pieces, which take up to half of it.
    return {std::nullopt, static_cast<double>(std::max(split.bytes, 2 * split.bytes_held)),
            fmt::format("the plan takes {}, and the largest piece, of whole blocks, has {} values",
                        format_bytes(split.plan->bytes()), transform.capacity())};
  }
  const int ranks = crew.ranks().size();
  const bool reorders = split.reorderings > 0;
  const bool in_memory = exchanged_bytes(transform, job, split.plan->order(), reorders, ranks) <= memory - split.bytes;
  crew.together([&] { transform.prepare(in_memory ? "" : files.scratch_folder()); });
  files.begin_output(split.plan->degrees(), split.plan->fingerprint());
  crew.begin_progress(files.shape().rows * (transforming_passes(job.kind) + split.reorderings), files.shape().length);
  for (std::uint64_t row = 0; row < files.shape().rows; ++row) transform_row(transform, job, files, row);
  const std::string store = in_memory ? "in memory" : "through scratch files in " + files.scratch_folder();
  const std::string method =
      fmt::format("method: {} pieces of at most {} values, on {} rank{}, {}{}\n", transform.cosets().count(),
                  transform.capacity(), ranks, ranks > 1 ? "s" : "", store, reorders ? ", with reordering" : "");
  return {split.plan->describe() + method, 0, ""};
}

}  // namespace isotype::transform
