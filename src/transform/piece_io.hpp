// Reading and writing a file piece by piece. Where a piece is scattered over the file in short runs, its values
// travel through an exchange with slabs, which are ranges of the file, so that the file is still swept in order.
#pragma once

#include <array>
#include <bit>
#include <complex>
#include <cstdint>
#include <functional>
#include <span>

#include "formats/signals/signal_output.hpp"
#include "formats/signals/signal_reader.hpp"
#include "support/memory.hpp"
#include "transform/exchange.hpp"
#include "transform/pieces.hpp"

namespace isotype::transform {

/// `start` gives the value at which each of `count` tiles starts, and the end of the last.
Tiles tiles_of(std::span<const std::complex<double>> values, std::size_t count,
               FunctionRef<std::uint64_t(std::size_t)> start);

/// Copies a matrix into tiles of the columns between the cuts, or back. The last cut is its width.
void copy_column_tiles(std::span<std::complex<double>> rows, std::span<std::complex<double>> tiles,
                       std::span<const std::uint64_t> cuts, bool into_tiles);

/// Every rank makes the same calls. Each is for the signal that starts at place `start` of a file.
class PieceMover {
  /// A value on its way to a place in a piece or slab.
  struct Parcel {
    std::uint32_t place;
    std::array<std::byte, sizeof(std::complex<double>)> value;
  };
  /// A piece asks a slab for one value.
  struct Request {
    std::uint32_t place_in_slab;
    std::uint32_t place_in_piece;
  };

 public:
  using Values = std::span<std::complex<double>>;
  using Loader = std::function<void(std::size_t piece, Values values)>;
  static constexpr std::uint64_t kReorderingBytesPerValue = sizeof(std::uint64_t) + sizeof(Parcel) + sizeof(Request);

  /// `spare` holds any piece, and fewer than 2^32 values. It may be overwritten before and after a pass over pieces.
  PieceMover(TransformCrew& crew, std::uint64_t order, Values spare, std::string scratch_folder)
      : crew_(crew), order_(order), spare_(spare), scratch_folder_(std::move(scratch_folder)) {}

  static std::size_t slab_count(std::uint64_t order, std::uint64_t capacity) {
    return (order - 1) / std::bit_floor(capacity) + 1;
  }

  /// What reads this rank's pieces.
  Loader loader(formats::SignalReader& reader, std::uint64_t start, const FilePieces& pieces);
  /// A pass that makes each piece and writes it.
  void write(formats::SignalWriter& writer, std::uint64_t start, const FilePieces& pieces,
             FunctionRef<Values(std::size_t piece)> make);

 private:
  std::size_t slab_count() const { return slab_count(order_, spare_.size()); }
  std::uint64_t slab_start(std::size_t slab) const { return std::min(order_, slab * std::bit_floor(spare_.size())); }
  Values room_for(std::size_t slab) const { return spare_.first(slab_start(slab + 1) - slab_start(slab)); }
  /// One tile for each slab, of make(place in slab, place in piece) for the piece's values there.
  template <class Record, class Make>
  Tiles sort_by_slab(const FilePieces& pieces, std::size_t piece, Buffer<Record>& records, Make make);
  void unpack_parcels(TileExchange& exchange, std::size_t consumer, Values values);

  TransformCrew& crew_;
  std::uint64_t order_;
  Values spare_;
  std::string scratch_folder_;
  Buffer<std::uint64_t> places_;
  Buffer<Parcel> parcels_;
  Buffer<Request> requests_;
};

}  // namespace isotype::transform
