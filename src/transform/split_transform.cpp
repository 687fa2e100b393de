#include "transform/split_transform.hpp"

#include <algorithm>

namespace isotype::transform {

SplitTransform::SplitTransform(const groups::ChiefSeries& series, std::uint64_t piece_size, const Run& run,
                               TransformCrew& crew)
    : plan(series, piece_size, run),
      cosets(FilePieces::of_cosets(plan, piece_size, run.threads)),
      blocks(FilePieces::of_blocks(plan, piece_size)),
      capacity(std::max(cosets.largest(), blocks.largest())),
      crew_(crew) {
  for (const std::size_t part : blocks.bounds) columns_.push_back(plan.part_offset(part));
}

std::uint64_t SplitTransform::bytes(bool reorders, int threads) const {
  constexpr std::uint64_t kExchangesAtOnce = 3;
  const std::uint64_t pieces =
      std::max({cosets.count(), blocks.count(), PieceMover::slab_count(plan.order(), capacity)});
  const std::uint64_t per_value = 2 * sizeof(fourier::Complex) + (reorders ? PieceMover::kReorderingBytesPerValue : 0);
  return plan.bytes() + capacity * per_value + plan.scratch_bytes(threads) +
         TileExchange::bytes(kExchangesAtOnce, pieces, crew_.ranks().size());
}

void SplitTransform::prepare(const std::string& scratch_folder, const Checkpoints* checkpoints) {
  checkpoints_ = checkpoints;
  scratch_folder_ = scratch_folder;
  front_.reset(capacity);
  back_.reset(capacity);
  mover_.emplace(crew_, plan.order(), front(capacity), scratch_folder);
}

TileExchange SplitTransform::transform_cosets(formats::SignalReader& reader, std::uint64_t start,
                                              std::string_view name) {
  TileExchange columns(crew_, cosets.count(), blocks.count(), scratch_folder_, checkpoints_, name);
  if (columns.is_full()) return columns;
  const PieceMover::Loader load = mover_.value().loader(reader, start, cosets);
  columns.fill([&](std::size_t piece) {
    const Values values = front(cosets.size(piece));
    const std::uint64_t rows = values.size() / plan.coset_size();
    load(piece, values);
    plan.forward_cosets(values);
    const Values tiles = rows == 1 ? values : back(values.size());
    if (rows > 1) copy_column_tiles(values, tiles, columns_, true);
    return tiles_of(tiles, blocks.count(), [&](std::size_t tile) { return rows * columns_[tile]; });
  });
  return columns;
}

SplitTransform::Values SplitTransform::invert_cosets(TileExchange& columns, std::size_t piece) {
  const Values values = front(cosets.size(piece));
  const bool one_row = values.size() == plan.coset_size();
  const Values tiles = one_row ? values : back(values.size());
  columns.receive(piece, std::as_writable_bytes(tiles));
  if (!one_row) copy_column_tiles(values, tiles, columns_, false);
  plan.inverse_cosets(values);
  return values;
}

void SplitTransform::keep_block(std::size_t piece, std::size_t irrep, Values values) const {
  for (std::size_t part = blocks.bounds[piece]; part < blocks.bounds[piece + 1]; ++part) {
    for (const std::uint32_t other : plan.part_irreps(part)) {
      const std::uint64_t size = plan.block_offset(other + 1) - plan.block_offset(other);
      if (other != irrep) std::ranges::fill(values.first(size), fourier::Complex{});
      values = values.subspan(size);
    }
  }
}

void SplitTransform::run(const FileTransform& job, std::span<formats::SignalReader> inputs,
                         formats::SignalWriter& writer, std::uint64_t start) {
  using Kind = FileTransform::Kind;
  PieceMover& mover = mover_.value();
  PieceMover::Loader load_spectrum;
  std::vector<TileExchange> columns;
  TileExchange result(crew_, blocks.count(), cosets.count(), scratch_folder_, checkpoints_, kSavedProduct);
  if (job.kind == Kind::inverse) {
    load_spectrum = mover.loader(inputs.front(), start, blocks);
  } else if (!result.is_full()) {
    for (formats::SignalReader& input : inputs)
      columns.push_back(transform_cosets(input, start, kSavedFactors.at(columns.size())));
    load_spectrum = [&](std::size_t piece, Values spectrum) {
      columns.front().receive(piece, std::as_writable_bytes(front(spectrum.size())));
      plan.forward_parts(blocks.bounds[piece], blocks.bounds[piece + 1], front(spectrum.size()), spectrum);
    };
  }
  if (job.kind == Kind::forward) {
    return mover.write(writer, start, blocks, [&](std::size_t piece) {
      load_spectrum(piece, back(blocks.size(piece)));
      return back(blocks.size(piece));
    });
  }
  result.fill([&](std::size_t piece) {
    const std::uint64_t size = blocks.size(piece);
    if (job.kind == Kind::convolve) {
      columns.front().receive(piece, std::as_writable_bytes(front(size)));
      columns.back().receive(piece, std::as_writable_bytes(back(size)));
      plan.convolve_parts(blocks.bounds[piece], blocks.bounds[piece + 1], front(size), back(size), front(size));
    } else {
      load_spectrum(piece, back(size));
      if (job.kind == Kind::project) keep_block(piece, job.irreducible, back(size));
      plan.inverse_parts(blocks.bounds[piece], blocks.bounds[piece + 1], back(size), front(size));
    }
    const std::uint64_t width = size / plan.coset_count();
    return tiles_of(front(size), cosets.count(), [&](std::size_t tile) { return cosets.bounds[tile] * width; });
  });
  // Their stores are freed before the last pass takes its own.
  load_spectrum = nullptr;
  columns.clear();
  if (checkpoints_ != nullptr) checkpoints_->drop_factors();
  mover.write(writer, start, cosets, [&](std::size_t piece) { return invert_cosets(result, piece); });
}

}  // namespace isotype::transform
