#include "transform/exchange.hpp"

#include <algorithm>

#include "support/memory.hpp"

namespace isotype::transform {
namespace {

constexpr std::size_t kLongestMessage = std::size_t{1} << 18;

std::span<const std::byte> between(std::span<const std::byte> tiles, std::span<const std::uint64_t> cuts) {
  return cuts.empty() ? tiles.first(0) : tiles.subspan(cuts.front(), cuts.back() - cuts.front());
}

}  // namespace

TileExchange::TileExchange(TransformCrew& crew, std::size_t producers, std::size_t consumers,
                           const std::string& scratch_folder, FunctionRef<Tiles(std::size_t)> produce)
    : crew_(crew),
      producers_(producers),
      consumers_(consumers),
      first_consumer_(crew.first_piece(consumers, crew.ranks().rank())),
      cuts_per_producer_(crew.first_piece(consumers, crew.ranks().rank() + 1) - first_consumer_ + 1),
      offsets_(producers * cuts_per_producer_) {
  crew.together(&TransformSeconds::io, [&] { store_.emplace(formats::BinaryFile::scratch(scratch_folder)); });
  Tiles tiles;
  crew.pass(
      producers, [&](std::size_t producer) { tiles = produce(producer); },
      [&](std::size_t round) { send(round, tiles.bytes, tiles.cuts); });
}

std::uint64_t TileExchange::bytes(std::uint64_t exchanges, std::uint64_t pieces, int ranks) {
  const std::uint64_t cuts = pieces / static_cast<std::uint64_t>(ranks) + 2;
  return exchanges * pieces * cuts * sizeof(std::uint64_t) + (ranks > 1 ? kLongestMessage : 0);
}

std::span<const std::uint64_t> TileExchange::cuts_for(int rank, std::span<const std::uint64_t> cuts) const {
  if (cuts.empty()) return cuts;
  const std::size_t first = crew_.first_piece(consumers_, rank);
  return cuts.subspan(first, crew_.first_piece(consumers_, rank + 1) - first + 1);
}

void TileExchange::send(std::size_t round, std::span<const std::byte> tiles, std::span<const std::uint64_t> cuts) {
  const int rank = crew_.ranks().rank();
  const int size = crew_.ranks().size();
  if (const auto producer = crew_.piece_of(rank, producers_, round)) {
    note_tiles(*producer, cuts_for(rank, cuts));
    append(between(tiles, cuts_for(rank, cuts)));
  } else {
    cuts = {};
  }
  // Pairwise, as MPI runs a large all-to-all, so that one message buffer is all that a rank needs.
  for (int distance = 1; distance < size; ++distance) {
    swap_with_peers(round, (rank + distance) % size, (rank + size - distance) % size, tiles, cuts);
  }
  crew_.together(&TransformSeconds::io, [&] {
    if (failure_) std::rethrow_exception(failure_);
  });
}

void TileExchange::swap_with_peers(std::size_t round, int to, int from, std::span<const std::byte> tiles,
                                   std::span<const std::uint64_t> cuts) {
  crew_.turn_to(&TransformSeconds::waiting);
  const auto producer = crew_.piece_of(from, producers_, round);
  std::vector<std::uint64_t> their_cuts(producer ? cuts_per_producer_ : 0);
  crew_.ranks().transport().send_and_receive(std::as_bytes(cuts_for(to, cuts)), to,
                                             std::as_writable_bytes(std::span(their_cuts)), from);
  if (producer) note_tiles(*producer, their_cuts);

  std::span<const std::byte> outgoing = between(tiles, cuts_for(to, cuts));
  std::uint64_t awaited = producer ? their_cuts.back() - their_cuts.front() : 0;
  Buffer<std::byte> message(std::min<std::size_t>(awaited, kLongestMessage));
  while (!outgoing.empty() || awaited > 0) {
    const std::size_t count = std::min(outgoing.size(), kLongestMessage);
    const std::span<std::byte> incoming = message.span().first(std::min<std::size_t>(awaited, kLongestMessage));
    crew_.turn_to(&TransformSeconds::waiting);
    crew_.ranks().transport().send_and_receive(outgoing.first(count), to, incoming, from);
    append(incoming);
    outgoing = outgoing.subspan(count);
    awaited -= incoming.size();
  }
}

void TileExchange::note_tiles(std::size_t producer, std::span<const std::uint64_t> cuts) {
  for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
    offsets_[producer * cuts_per_producer_ + cut] = stored_ + cuts[cut] - cuts.front();
  }
}

void TileExchange::append(std::span<const std::byte> bytes) {
  crew_.turn_to(&TransformSeconds::io);
  try {
    if (!failure_) store_.value().write_at(stored_, bytes);
  } catch (...) {
    failure_ = std::current_exception();
  }
  stored_ += bytes.size();
}

std::vector<std::uint64_t> TileExchange::receive(std::size_t consumer, std::span<std::byte> tiles) {
  crew_.turn_to(&TransformSeconds::io);
  std::vector<std::uint64_t> cuts{0};
  for (std::size_t producer = 0; producer < producers_; ++producer) {
    const std::size_t cut = producer * cuts_per_producer_ + consumer - first_consumer_;
    const std::uint64_t size = offsets_[cut + 1] - offsets_[cut];
    store_.value().read_at(offsets_[cut], tiles.subspan(cuts.back(), size));
    cuts.push_back(cuts.back() + size);
  }
  crew_.turn_to(&TransformSeconds::compute);
  return cuts;
}

}  // namespace isotype::transform
