#include "transform/piece_io.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace isotype::transform {
namespace {

using Complex = std::complex<double>;
using Parcel = PieceWorkspace::Parcel;
using Request = PieceWorkspace::Request;

template <class Record>
std::span<std::byte> bytes_of(Buffer<Record>& records) {
  return std::as_writable_bytes(records.span());
}

Parcel parcel(std::uint32_t place, Complex value) { return {place, std::bit_cast<decltype(Parcel::value)>(value)}; }

}  // namespace

PieceWorkspace::PieceWorkspace(TransformCrew& crew, std::uint64_t order, std::uint64_t capacity,
                               std::string scratch_folder)
    : crew_(crew), order_(order), capacity_(capacity), scratch_folder_(std::move(scratch_folder)) {}

TileExchange PieceWorkspace::exchange(std::size_t producers, std::size_t consumers) const {
  std::optional<formats::BinaryFile> store;
  crew_.together([&] {
    store = scratch_folder_.empty() ? formats::BinaryFile::in_memory() : formats::BinaryFile::scratch(scratch_folder_);
  });
  return {crew_, producers, consumers, std::move(store).value()};
}

std::size_t PieceWorkspace::slab_count(std::uint64_t order, std::uint64_t capacity) {
  return (order - 1) / std::bit_floor(capacity) + 1;
}

std::uint64_t PieceWorkspace::slab_start(std::size_t slab) const {
  return std::min(order_, slab * std::bit_floor(capacity_));
}

void PieceWorkspace::prepare_to_reorder() {
  crew_.together([&] {
    if (places_.size() > 0) return;
    places_ = Buffer<std::uint64_t>(capacity_);
    parcels_ = Buffer<Parcel>(capacity_);
    requests_ = Buffer<Request>(capacity_);
  });
}

template <class Record, class Make>
std::vector<std::uint64_t> PieceWorkspace::sort_by_slab(const FilePieces& pieces, std::size_t piece,
                                                        Buffer<Record>& records, Make make) {
  crew_.clock().turn_to(&TransformSeconds::compute);
  const std::span places(places_.data(), pieces.size(piece));
  pieces.locate(piece, places);
  const int shift = std::countr_zero(std::bit_floor(capacity_));
  const std::uint64_t mask = std::bit_floor(capacity_) - 1;
  std::vector<std::uint64_t> cuts(slab_count() + 1);
  for (const std::uint64_t place : places) ++cuts[(place >> shift) + 1];
  std::partial_sum(cuts.begin(), cuts.end(), cuts.begin());
  std::vector<std::uint64_t> next = cuts;
  for (std::size_t at = 0; at < places.size(); ++at) {
    records[next[places[at] >> shift]++] =
        make(static_cast<std::uint32_t>(places[at] & mask), static_cast<std::uint32_t>(at));
  }
  for (std::uint64_t& cut : cuts) cut *= sizeof(Record);
  return cuts;
}

void PieceWorkspace::unpack_parcels(TileExchange& exchange, std::size_t consumer, std::span<Complex> values) {
  exchange.receive(consumer, bytes_of(parcels_));
  for (const Parcel& arrived : std::span(parcels_.data(), values.size())) {
    values[arrived.place] = std::bit_cast<Complex>(arrived.value);
  }
}

PieceSource::PieceSource(PieceWorkspace& workspace, formats::SignalReader& reader, std::uint64_t start,
                         const FilePieces& pieces, std::span<Complex> spare)
    : workspace_(workspace), reader_(reader), start_(start), pieces_(pieces) {
  if (pieces.is_direct(reader.seeks_cheaply())) return;
  workspace.prepare_to_reorder();
  TileExchange requests = ask_slabs();
  answer(requests, spare);
}

/// Asking needs only the map from pieces to places, and not its inverse.
TileExchange PieceSource::ask_slabs() {
  TileExchange requests = workspace_.exchange(pieces_.count(), workspace_.slab_count());
  std::vector<std::uint64_t> cuts;
  const auto request = [](std::uint32_t in_slab, std::uint32_t in_piece) { return Request{in_slab, in_piece}; };
  workspace_.crew_.pass(
      pieces_.count(),
      [&](std::size_t piece) { cuts = workspace_.sort_by_slab(pieces_, piece, workspace_.requests_, request); },
      [&](std::size_t round) { requests.send(round, bytes_of(workspace_.requests_), cuts); });
  return requests;
}

void PieceSource::answer(TileExchange& requests, std::span<Complex> spare) {
  TileExchange& answers = reordered_.emplace(workspace_.exchange(workspace_.slab_count(), pieces_.count()));
  std::vector<std::uint64_t> cuts;
  const auto answer_slab = [&](std::size_t slab) {
    const std::span<Complex> values = spare.first(workspace_.slab_size(slab));
    workspace_.crew_.clock().turn_to(&TransformSeconds::io);
    reader_.read(start_ + workspace_.slab_start(slab), values);
    cuts = requests.receive(slab, bytes_of(workspace_.requests_));
    for (std::size_t at = 0; at < values.size(); ++at) {
      const Request request = workspace_.requests_[at];
      workspace_.parcels_[at] = parcel(request.place_in_piece, values[request.place_in_slab]);
    }
    for (std::uint64_t& cut : cuts) cut = cut / sizeof(Request) * sizeof(Parcel);
  };
  workspace_.crew_.pass(workspace_.slab_count(), answer_slab,
                        [&](std::size_t round) { answers.send(round, bytes_of(workspace_.parcels_), cuts); });
}

void PieceSource::load(std::size_t piece, std::span<Complex> values) {
  if (reordered_) {
    workspace_.unpack_parcels(*reordered_, piece, values);
    return;
  }
  workspace_.crew_.clock().turn_to(&TransformSeconds::io);
  pieces_.visit_runs(piece, [&](std::uint64_t first, std::uint64_t count) {
    reader_.read(start_ + first, values.first(count));
    values = values.subspan(count);
  });
  workspace_.crew_.clock().turn_to(&TransformSeconds::compute);
}

PieceSink::PieceSink(PieceWorkspace& workspace, formats::SignalWriter& writer, std::uint64_t start,
                     const FilePieces& pieces)
    : workspace_(workspace), writer_(writer), start_(start), pieces_(pieces) {
  if (pieces.is_direct(true)) return;
  workspace.prepare_to_reorder();
  reordered_.emplace(workspace.exchange(pieces.count(), workspace.slab_count()));
}

void PieceSink::store(std::size_t piece, std::span<const Complex> values) {
  if (reordered_) {
    const auto wrap = [&](std::uint32_t in_slab, std::uint32_t in_piece) { return parcel(in_slab, values[in_piece]); };
    cuts_ = workspace_.sort_by_slab(pieces_, piece, workspace_.parcels_, wrap);
    return;
  }
  workspace_.crew_.clock().turn_to(&TransformSeconds::io);
  pieces_.visit_runs(piece, [&](std::uint64_t first, std::uint64_t count) {
    writer_.write(start_ + first, values.first(count));
    values = values.subspan(count);
  });
}

void PieceSink::end_round(std::size_t round) {
  if (reordered_) reordered_->send(round, bytes_of(workspace_.parcels_), cuts_);
}

void PieceSink::finish(std::span<Complex> spare) {
  if (!reordered_) return;
  workspace_.crew_.pass(workspace_.slab_count(), [&](std::size_t slab) {
    const std::span<Complex> values = spare.first(workspace_.slab_size(slab));
    workspace_.unpack_parcels(*reordered_, slab, values);
    workspace_.crew_.clock().turn_to(&TransformSeconds::io);
    writer_.write(start_ + workspace_.slab_start(slab), values);
  });
}

}  // namespace isotype::transform
