#include "transform/piece_io.hpp"

#include <memory>
#include <numeric>

namespace isotype::transform {
namespace {

using ValueBytes = std::array<std::byte, sizeof(std::complex<double>)>;

/// Takes the memory on first use.
template <class Record>
std::span<std::byte> bytes_of(Buffer<Record>& records, std::size_t capacity) {
  records.reset(capacity);
  return std::as_writable_bytes(records.span());
}

}  // namespace

Tiles tiles_of(std::span<const std::complex<double>> values, std::size_t count,
               FunctionRef<std::uint64_t(std::size_t)> start) {
  Tiles tiles{std::as_bytes(values), {}};
  for (std::size_t tile = 0; tile <= count; ++tile) tiles.cuts.push_back(start(tile) * sizeof(ValueBytes));
  return tiles;
}

void copy_column_tiles(std::span<std::complex<double>> rows, std::span<std::complex<double>> tiles,
                       std::span<const std::uint64_t> cuts, bool into_tiles) {
  std::complex<double>* in_tiles = tiles.data();
  for (std::size_t tile = 0; tile + 1 < cuts.size(); ++tile) {
    const std::uint64_t width = cuts[tile + 1] - cuts[tile];
    for (std::uint64_t at = cuts[tile]; at < rows.size(); at += cuts.back(), in_tiles += width) {
      std::copy_n(into_tiles ? &rows[at] : in_tiles, width, into_tiles ? in_tiles : &rows[at]);
    }
  }
}

template <class Record, class Make>
Tiles PieceMover::sort_by_slab(const FilePieces& pieces, std::size_t piece, Buffer<Record>& records, Make make) {
  crew_.turn_to(&TransformSeconds::compute);
  places_.reset(spare_.size());
  const std::span places(places_.data(), pieces.size(piece));
  pieces.locate(pieces.bounds[piece], pieces.bounds[piece + 1], places);
  const int shift = std::countr_zero(std::bit_floor(spare_.size()));
  const std::uint64_t mask = std::bit_floor(spare_.size()) - 1;
  Tiles tiles{bytes_of(records, spare_.size()), std::vector<std::uint64_t>(slab_count() + 1)};
  for (const std::uint64_t place : places) ++tiles.cuts[(place >> shift) + 1];
  std::partial_sum(tiles.cuts.begin(), tiles.cuts.end(), tiles.cuts.begin());
  std::vector<std::uint64_t> next = tiles.cuts;
  for (std::size_t at = 0; at < places.size(); ++at) {
    records[next[places[at] >> shift]++] =
        make(static_cast<std::uint32_t>(places[at] & mask), static_cast<std::uint32_t>(at));
  }
  for (std::uint64_t& cut : tiles.cuts) cut *= sizeof(Record);
  return tiles;
}

void PieceMover::unpack_parcels(TileExchange& exchange, std::size_t consumer, Values values) {
  exchange.receive(consumer, bytes_of(parcels_, spare_.size()));
  for (const Parcel& arrived : std::span(parcels_.data(), values.size())) {
    values[arrived.place] = std::bit_cast<std::complex<double>>(arrived.value);
  }
}

PieceMover::Loader PieceMover::loader(formats::SignalReader& reader, std::uint64_t start, const FilePieces& pieces) {
  if (pieces.is_direct(reader.seeks_cheaply)) {
    return [this, &reader, start, &pieces](std::size_t piece, Values values) {
      crew_.turn_to(&TransformSeconds::io);
      pieces.visit_runs(pieces.bounds[piece], pieces.bounds[piece + 1], [&](std::uint64_t first, std::uint64_t count) {
        reader.read(start + first, values.first(count));
        values = values.subspan(count);
      });
      crew_.turn_to(&TransformSeconds::compute);
    };
  }
  // Asking needs only the map from pieces to places, and not its inverse.
  TileExchange requests(crew_, pieces.count(), slab_count(), scratch_folder_, [&](std::size_t piece) {
    return sort_by_slab(pieces, piece, requests_, [](std::uint32_t in_slab, std::uint32_t in_piece) {
      return Request{in_slab, in_piece};
    });
  });
  const auto answer = [&](std::size_t slab) {
    const Values values = room_for(slab);
    crew_.turn_to(&TransformSeconds::io);
    reader.read(start + slab_start(slab), values);
    Tiles tiles{bytes_of(parcels_, spare_.size()), requests.receive(slab, bytes_of(requests_, spare_.size()))};
    for (std::size_t at = 0; at < values.size(); ++at) {
      parcels_[at] = {requests_[at].place_in_piece, std::bit_cast<ValueBytes>(values[requests_[at].place_in_slab])};
    }
    for (std::uint64_t& cut : tiles.cuts) cut = cut / sizeof(Request) * sizeof(Parcel);
    return tiles;
  };
  const auto answers = std::make_shared<TileExchange>(crew_, slab_count(), pieces.count(), scratch_folder_, answer);
  return [this, answers](std::size_t piece, Values values) { unpack_parcels(*answers, piece, values); };
}

void PieceMover::write(formats::SignalWriter& writer, std::uint64_t start, const FilePieces& pieces,
                       FunctionRef<Values(std::size_t)> make) {
  if (pieces.is_direct(true)) {
    return crew_.pass(pieces.count(), [&](std::size_t piece) {
      std::span<const std::complex<double>> values = make(piece);
      crew_.turn_to(&TransformSeconds::io);
      pieces.visit_runs(pieces.bounds[piece], pieces.bounds[piece + 1], [&](std::uint64_t first, std::uint64_t count) {
        writer.write(start + first, values.first(count));
        values = values.subspan(count);
      });
    });
  }
  TileExchange reordered(crew_, pieces.count(), slab_count(), scratch_folder_, [&](std::size_t piece) {
    const Values values = make(piece);
    return sort_by_slab(pieces, piece, parcels_, [&](std::uint32_t in_slab, std::uint32_t in_piece) {
      return Parcel{in_slab, std::bit_cast<ValueBytes>(values[in_piece])};
    });
  });
  crew_.pass(slab_count(), [&](std::size_t slab) {
    unpack_parcels(reordered, slab, room_for(slab));
    crew_.turn_to(&TransformSeconds::io);
    writer.write<std::complex<double>>(start + slab_start(slab), room_for(slab));
  });
}

}  // namespace isotype::transform
