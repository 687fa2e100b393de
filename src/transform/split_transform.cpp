#include "transform/split_transform.hpp"

#include <algorithm>

namespace isotype::transform {
namespace {

using Complex = std::complex<double>;

/// The byte at which each of `count` tiles starts, and the end of the last.
template <class Start>
std::vector<std::uint64_t> cuts_at(std::size_t count, Start start) {
  std::vector<std::uint64_t> cuts(count + 1);
  for (std::size_t tile = 0; tile <= count; ++tile) cuts[tile] = start(tile) * sizeof(Complex);
  return cuts;
}

}  // namespace

SplitTransform::SplitTransform(const fourier::SplitPlan& plan, std::uint64_t piece_size, int threads,
                               TransformCrew& crew)
    : plan_(plan),
      crew_(crew),
      cosets_(plan, piece_size, threads),
      blocks_(plan, piece_size),
      capacity_(std::max(cosets_.largest(), blocks_.largest())) {}

std::uint64_t SplitTransform::bytes(bool reorders) const {
  constexpr std::uint64_t kExchangesAtOnce = 3;
  const std::uint64_t pieces =
      std::max({cosets_.count(), blocks_.count(), PieceWorkspace::slab_count(plan_.order(), capacity_)});
  const std::uint64_t per_value = 2 * sizeof(Complex) + (reorders ? PieceWorkspace::kReorderingBytesPerValue : 0);
  return capacity_ * per_value + plan_.scratch_bytes() +
         TileExchange::bytes(kExchangesAtOnce, pieces, crew_.ranks().size());
}

void SplitTransform::prepare(const std::string& scratch_folder) {
  workspace_ = std::make_unique<PieceWorkspace>(crew_, plan_.order(), capacity_, scratch_folder);
  front_ = Buffer<Complex>(capacity_);
  back_ = Buffer<Complex>(capacity_);
}

template <class Copy>
void SplitTransform::match_rows_with_tiles(std::uint64_t rows, Copy copy) const {
  std::uint64_t in_tiles = 0;
  for (std::size_t tile = 0; tile < blocks_.count(); ++tile) {
    const std::uint64_t width = blocks_.first_column(tile + 1) - blocks_.first_column(tile);
    for (std::uint64_t row = 0; row < rows; ++row, in_tiles += width) {
      copy(row * plan_.coset_size() + blocks_.first_column(tile), in_tiles, width);
    }
  }
}

TileExchange SplitTransform::transform_cosets(SignalAt signal) {
  PieceSource source(*workspace_, signal.reader, signal.start, cosets_, front(capacity_));
  TileExchange columns = workspace_->exchange(cosets_.count(), blocks_.count());
  Values tiles;
  std::vector<std::uint64_t> cuts;
  const auto transform = [&](std::size_t piece) {
    const Values values = front(cosets_.size(piece));
    const std::uint64_t rows = values.size() / plan_.coset_size();
    source.load(piece, values);
    plan_.forward_cosets(values);
    tiles = rows == 1 ? values : back(values.size());
    if (rows > 1) {
      match_rows_with_tiles(rows, [&](std::uint64_t in_rows, std::uint64_t in_tiles, std::uint64_t count) {
        std::copy_n(&values[in_rows], count, &tiles[in_tiles]);
      });
    }
    cuts = cuts_at(blocks_.count(), [&](std::size_t tile) { return rows * blocks_.first_column(tile); });
  };
  crew_.pass(cosets_.count(), transform, [&](std::size_t round) { columns.send(round, std::as_bytes(tiles), cuts); });
  return columns;
}

TileExchange SplitTransform::make_columns(const std::function<void(std::size_t)>& make) {
  TileExchange columns = workspace_->exchange(blocks_.count(), cosets_.count());
  std::vector<std::uint64_t> cuts;
  const auto make_and_cut = [&](std::size_t piece) {
    make(piece);
    const std::uint64_t width = blocks_.size(piece) / plan_.coset_count();
    cuts = cuts_at(cosets_.count(), [&](std::size_t tile) { return cosets_.first(tile) * width; });
  };
  crew_.pass(blocks_.count(), make_and_cut,
             [&](std::size_t round) { columns.send(round, std::as_bytes(front(capacity_)), cuts); });
  return columns;
}

void SplitTransform::invert_cosets(TileExchange& columns, ResultAt signal) {
  PieceSink sink(*workspace_, signal.writer, signal.start, cosets_);
  const auto invert = [&](std::size_t piece) {
    const Values values = front(cosets_.size(piece));
    const std::uint64_t rows = values.size() / plan_.coset_size();
    const Values tiles = rows == 1 ? values : back(values.size());
    columns.receive(piece, std::as_writable_bytes(tiles));
    if (rows > 1) {
      match_rows_with_tiles(rows, [&](std::uint64_t in_rows, std::uint64_t in_tiles, std::uint64_t count) {
        std::copy_n(&tiles[in_tiles], count, &values[in_rows]);
      });
    }
    plan_.inverse_cosets(values);
    sink.store(piece, values);
  };
  crew_.pass(cosets_.count(), invert, [&](std::size_t round) { sink.end_round(round); });
  sink.finish(front(capacity_));
}

void SplitTransform::forward(SignalAt signal, ResultAt spectrum) {
  TileExchange columns = transform_cosets(signal);
  PieceSink sink(*workspace_, spectrum.writer, spectrum.start, blocks_);
  const auto transform = [&](std::size_t piece) {
    const std::uint64_t size = blocks_.size(piece);
    columns.receive(piece, std::as_writable_bytes(front(size)));
    plan_.forward_parts(blocks_.first(piece), blocks_.first(piece + 1), front(size), back(size));
    sink.store(piece, back(size));
  };
  crew_.pass(blocks_.count(), transform, [&](std::size_t round) { sink.end_round(round); });
  sink.finish(front(capacity_));
}

void SplitTransform::inverse(SignalAt spectrum, ResultAt signal) {
  TileExchange columns = [&] {
    PieceSource source(*workspace_, spectrum.reader, spectrum.start, blocks_, front(capacity_));
    return make_columns([&](std::size_t piece) {
      const std::uint64_t size = blocks_.size(piece);
      source.load(piece, back(size));
      plan_.inverse_parts(blocks_.first(piece), blocks_.first(piece + 1), back(size), front(size));
    });
  }();
  invert_cosets(columns, signal);
}

void SplitTransform::convolve(SignalAt a, SignalAt b, ResultAt product) {
  TileExchange columns = [&] {
    TileExchange left = transform_cosets(a);
    TileExchange right = transform_cosets(b);
    return make_columns([&](std::size_t piece) {
      const std::uint64_t size = blocks_.size(piece);
      left.receive(piece, std::as_writable_bytes(front(size)));
      right.receive(piece, std::as_writable_bytes(back(size)));
      plan_.convolve_parts(blocks_.first(piece), blocks_.first(piece + 1), front(size), back(size), front(size));
    });
  }();
  invert_cosets(columns, product);
}

void SplitTransform::keep_block(std::size_t piece, std::size_t irrep, Values blocks) const {
  for (std::size_t part = blocks_.first(piece); part < blocks_.first(piece + 1); ++part) {
    for (const std::uint32_t other : plan_.part_irreps(part)) {
      const std::uint64_t size = plan_.block_offset(other + 1) - plan_.block_offset(other);
      if (other != irrep) std::ranges::fill(blocks.first(size), Complex{});
      blocks = blocks.subspan(size);
    }
  }
}

void SplitTransform::project(SignalAt signal, std::size_t irrep, ResultAt component) {
  TileExchange columns = [&] {
    TileExchange whole = transform_cosets(signal);
    return make_columns([&](std::size_t piece) {
      const std::uint64_t size = blocks_.size(piece);
      whole.receive(piece, std::as_writable_bytes(front(size)));
      plan_.forward_parts(blocks_.first(piece), blocks_.first(piece + 1), front(size), back(size));
      keep_block(piece, irrep, back(size));
      plan_.inverse_parts(blocks_.first(piece), blocks_.first(piece + 1), back(size), front(size));
    });
  }();
  invert_cosets(columns, component);
}

}  // namespace isotype::transform
