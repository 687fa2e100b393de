// Reading and writing a file piece by piece. Where a piece is scattered over the file in short runs, its values
// travel through an exchange with slabs, which are ranges of the file, so that the file is still swept in order.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "formats/signals/signal.hpp"
#include "formats/signals/signal_output.hpp"
#include "support/memory.hpp"
#include "transform/exchange.hpp"
#include "transform/pieces.hpp"

namespace isotype::transform {

/// What the passes of one split transform share.
class PieceWorkspace {
 public:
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
  static constexpr std::uint64_t kReorderingBytesPerValue = sizeof(std::uint64_t) + sizeof(Parcel) + sizeof(Request);

  /// No piece has more than `capacity` values, which is below 2^32. Exchanges wait in `scratch_folder`, or in memory if
  /// it is empty.
  PieceWorkspace(TransformCrew& crew, std::uint64_t order, std::uint64_t capacity, std::string scratch_folder);

  /// Every rank calls this.
  TileExchange exchange(std::size_t producers, std::size_t consumers) const;

  static std::size_t slab_count(std::uint64_t order, std::uint64_t capacity);

 private:
  friend class PieceSource;
  friend class PieceSink;

  std::size_t slab_count() const { return slab_count(order_, capacity_); }
  std::uint64_t slab_start(std::size_t slab) const;
  std::uint64_t slab_size(std::size_t slab) const { return slab_start(slab + 1) - slab_start(slab); }
  void prepare_to_reorder();
  /// Fills `records` with make(place in slab, place in piece) for each value of the piece, sorted by slab.
  /// Returns the cuts between the slabs, in bytes.
  template <class Record, class Make>
  std::vector<std::uint64_t> sort_by_slab(const FilePieces& pieces, std::size_t piece, Buffer<Record>& records,
                                          Make make);
  void unpack_parcels(TileExchange& exchange, std::size_t consumer, std::span<std::complex<double>> values);

  TransformCrew& crew_;
  std::uint64_t order_;
  std::uint64_t capacity_;
  std::string scratch_folder_;
  Buffer<std::uint64_t> places_;
  Buffer<Parcel> parcels_;
  Buffer<Request> requests_;
};

/// The pieces of the signal that starts at place `start` of a file.
class PieceSource {
 public:
  /// Every rank calls this. It may overwrite `spare`, which has the workspace's capacity.
  PieceSource(PieceWorkspace& workspace, formats::SignalReader& reader, std::uint64_t start, const FilePieces& pieces,
              std::span<std::complex<double>> spare);

  void load(std::size_t piece, std::span<std::complex<double>> values);

 private:
  TileExchange ask_slabs();
  void answer(TileExchange& requests, std::span<std::complex<double>> spare);

  PieceWorkspace& workspace_;
  formats::SignalReader& reader_;
  std::uint64_t start_;
  const FilePieces& pieces_;
  std::optional<TileExchange> reordered_;
};

/// Its counterpart, for one pass over the pieces. Every rank constructs it, and calls `end_round` and `finish`.
class PieceSink {
 public:
  PieceSink(PieceWorkspace& workspace, formats::SignalWriter& writer, std::uint64_t start, const FilePieces& pieces);

  void store(std::size_t piece, std::span<const std::complex<double>> values);
  void end_round(std::size_t round);
  void finish(std::span<std::complex<double>> spare);

 private:
  PieceWorkspace& workspace_;
  formats::SignalWriter& writer_;
  std::uint64_t start_;
  const FilePieces& pieces_;
  std::optional<TileExchange> reordered_;
  std::vector<std::uint64_t> cuts_;
};

}  // namespace isotype::transform
