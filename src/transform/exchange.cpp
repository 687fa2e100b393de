#include "transform/exchange.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <numeric>

#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::transform {
namespace {

constexpr std::size_t kLongestMessage = std::size_t{1} << 17;
constexpr std::uint64_t kLargestBlock = std::uint64_t{64} << 20;

/// The tiles for one rank's consumers, as one stream of bytes.
class TileStream {
 public:
  TileStream(const Tiles& tiles, int rank, int ranks) : tiles_(tiles), next_(rank), step_(ranks) {}

  std::span<std::byte> copy_to(std::span<std::byte> bytes) {
    for (std::span<std::byte> room = bytes; !room.empty();) {
      if (rest_.empty()) {
        rest_ = tiles_.bytes.first(tiles_.cuts[next_ + 1]).subspan(tiles_.cuts[next_]);
        next_ += step_;
      }
      const std::size_t count = std::min(rest_.size(), room.size());
      std::copy_n(rest_.begin(), count, room.begin());
      rest_ = rest_.subspan(count);
      room = room.subspan(count);
    }
    return bytes;
  }

 private:
  const Tiles& tiles_;
  std::size_t next_;
  std::size_t step_;
  std::span<const std::byte> rest_;
};

std::uint64_t sum_of(std::span<const std::uint64_t> sizes) { return std::reduce(sizes.begin(), sizes.end()); }

std::uint32_t extend_checksum(std::uint32_t checksum, std::span<const std::byte> bytes) {
  return bytes.empty() ? checksum : libdeflate_crc32(checksum, bytes.data(), bytes.size());
}

}  // namespace

TileExchange::TileExchange(TransformCrew& crew, std::size_t producers, std::size_t consumers,
                           const std::string& scratch_folder, const Checkpoints* checkpoints, std::string_view name)
    : crew_(crew),
      producers_(producers),
      consumers_(consumers),
      cuts_per_producer_(crew.pieces_of(crew.ranks().rank(), consumers) + 1),
      in_memory_(scratch_folder.empty() ? producers : 0),
      offsets_(producers * cuts_per_producer_) {
  std::vector<RoundEnd> ends;
  crew.together(&TransformSeconds::io, [&] {
    if (scratch_folder.empty()) return;
    if (auto saved = checkpoints != nullptr ? checkpoints->open(name) : std::nullopt) saved_.emplace(std::move(*saved));
    if (saved_) ends = load_rounds();
    if (!saved_) scratch_.emplace(formats::BinaryFile::scratch(scratch_folder));
  });
  rounds_done_ = std::ranges::min(crew.ranks().gather(ends.size()));
  if (rounds_done_ == 0) return;
  restored_ = ends[rounds_done_ - 1];
  stored_ = restored_.stored;
  if (is_full()) restore_inputs();
  crew.run().notice(fmt::format("resuming with {} of {} pieces of the {} done",
                                std::min(producers, rounds_done_ * crew.ranks().size()), producers, name));
}

std::uint64_t TileExchange::bytes(std::uint64_t exchanges, std::uint64_t pieces, int ranks) {
  const std::uint64_t cuts = pieces / static_cast<std::uint64_t>(ranks) + 2;
  return exchanges * pieces * cuts * sizeof(std::uint64_t) + (ranks > 1 ? 2 * kLongestMessage : 0);
}

void TileExchange::fill(Producer produce) {
  if (rounds_done_ > 0) restore_inputs();
  Tiles tiles;
  crew_.pass(
      producers_, [&](std::size_t producer) { tiles = produce(producer); },
      [&](std::size_t round) { send(round, std::exchange(tiles, {})); }, rounds_done_);
  rounds_done_ = crew_.rounds(producers_);
}

std::vector<std::uint64_t> TileExchange::sizes_for(int rank, const Tiles& tiles) const {
  std::vector<std::uint64_t> sizes;
  for (std::size_t consumer = rank; !tiles.cuts.empty() && consumer < consumers_; consumer += crew_.ranks().size()) {
    sizes.push_back(tiles.cuts[consumer + 1] - tiles.cuts[consumer]);
  }
  return sizes;
}

// Pairwise, as MPI runs a large all-to-all, so that two message buffers are all that a rank needs.
void TileExchange::send(std::size_t round, const Tiles& tiles) {
  const int rank = crew_.ranks().rank();
  const int size = crew_.ranks().size();
  round_checksum_ = 0;
  for (int distance = 0; distance < size; ++distance)
    swap_with_peers(round, (rank + distance) % size, (rank + size - distance) % size, tiles);
  crew_.together(&TransformSeconds::io, [&] {
    if (failure_) std::rethrow_exception(failure_);
    if (saved_) save(round);
  });
}

void TileExchange::swap_with_peers(std::size_t round, int to, int from, const Tiles& tiles) {
  Ranks& ranks = crew_.ranks();
  const bool is_own = to == ranks.rank();
  crew_.turn_to(is_own ? &TransformSeconds::io : &TransformSeconds::waiting);
  const auto producer = crew_.piece_of(from, producers_, round);
  const std::vector<std::uint64_t> sizes = sizes_for(to, tiles);
  std::vector<std::uint64_t> their_sizes =
      is_own ? sizes : std::vector<std::uint64_t>(producer ? cuts_per_producer_ - 1 : 0);
  if (!is_own)
    ranks.transport().send_and_receive(std::as_bytes(std::span(sizes)), to,
                                       std::as_writable_bytes(std::span(their_sizes)), from);
  std::byte* place = producer ? note_tiles(*producer, their_sizes) : nullptr;
  std::uint64_t unsent = sum_of(sizes);
  std::uint64_t awaited = sum_of(their_sizes);
  TileStream stream(tiles, to, ranks.size());
  if (is_own && place != nullptr) return static_cast<void>(stream.copy_to({place, unsent}));
  if (ranks.size() == 1) return append(tiles.bytes.subspan(tiles.cuts.front(), unsent));

  Buffer<std::byte> messages(2 * kLongestMessage);
  while (unsent > 0 || awaited > 0) {
    crew_.turn_to(&TransformSeconds::io);
    const std::span<std::byte> outgoing =
        stream.copy_to({messages.data(), std::min<std::size_t>(unsent, kLongestMessage)});
    const std::span incoming(place != nullptr ? place : messages.data() + (is_own ? 0 : kLongestMessage),
                             std::min<std::size_t>(awaited, kLongestMessage));
    crew_.turn_to(&TransformSeconds::waiting);
    if (!is_own) ranks.transport().send_and_receive(outgoing, to, incoming, from);
    if (place == nullptr) append(incoming);
    if (place != nullptr) place += incoming.size();
    unsent -= outgoing.size();
    awaited -= incoming.size();
  }
}

std::byte* TileExchange::note_tiles(std::size_t producer, std::span<const std::uint64_t> sizes) {
  std::uint64_t* const offsets = &offsets_[producer * cuts_per_producer_];
  offsets[0] = stored_;
  for (std::size_t tile = 0; tile < sizes.size(); ++tile) offsets[tile + 1] = offsets[tile] + sizes[tile];
  const std::uint64_t size = sum_of(sizes);
  if (in_memory_.empty() || size == 0) return nullptr;
  try {
    const std::uint64_t expected = std::min(kLargestBlock, size * (producers_ - producer));
    if (size > room_.size()) room_ = blocks_.emplace_back(std::max(size, expected)).span();
  } catch (...) {
    failure_ = std::current_exception();
    return nullptr;
  }
  stored_ += size;
  return in_memory_[producer] = std::exchange(room_, room_.subspan(size)).data();
}

void TileExchange::append(std::span<const std::byte> bytes) {
  crew_.turn_to(&TransformSeconds::io);
  try {
    if (!failure_ && !bytes.empty()) file().write_at(stored_, bytes);
  } catch (...) {
    failure_ = std::current_exception();
  }
  if (saved_) round_checksum_ = extend_checksum(round_checksum_, bytes);
  stored_ += bytes.size();
}

std::vector<std::uint64_t> TileExchange::receive(std::size_t consumer, std::span<std::byte> tiles) {
  crew_.turn_to(&TransformSeconds::io);
  std::vector<std::uint64_t> cuts{0};
  for (std::size_t producer = 0; producer < producers_; ++producer) {
    const std::uint64_t* const offsets = &offsets_[producer * cuts_per_producer_];
    const std::size_t own = consumer / crew_.ranks().size();
    const std::span<std::byte> tile = tiles.subspan(cuts.back(), offsets[own + 1] - offsets[own]);
    cuts.push_back(cuts.back() + tile.size());
    if (in_memory_.empty()) {
      file().read_at(offsets[own], tile);
    } else if (!tile.empty()) {
      std::copy_n(in_memory_[producer] + (offsets[own] - offsets[0]), tile.size(), tile.begin());
    }
  }
  crew_.turn_to(&TransformSeconds::compute);
  return cuts;
}

std::span<std::uint64_t> TileExchange::offsets_of(std::size_t round) {
  const std::size_t count = crew_.ranks().size() * cuts_per_producer_;
  return std::span(offsets_).first(std::min(offsets_.size(), (round + 1) * count)).subspan(round * count);
}

std::uint32_t TileExchange::checksum_of(std::size_t round, const RoundEnd& end, std::uint32_t of_tiles) {
  const std::array<std::uint64_t, 6> facts{
      saved_.value().job_checksum, producers_, consumers_, end.stored, end.input_checksums[0], end.input_checksums[1]};
  return extend_checksum(extend_checksum(of_tiles, std::as_bytes(offsets_of(round))), std::as_bytes(std::span(facts)));
}

void TileExchange::save(std::size_t round) {
  const SavedExchange& saved = saved_.value();
  RoundEnd end{stored_, {saved.inputs.front().checksum_share, saved.inputs.back().checksum_share}, 0};
  end.checksum = checksum_of(round, end, round_checksum_);
  const std::uint64_t start = round * (offsets_of(0).size_bytes() + sizeof end);
  saved.records.write_at(start, std::as_bytes(offsets_of(round)));
  saved.records.write_at(start + offsets_of(round).size_bytes(), std::as_bytes(std::span(&end, 1)));
}

// Up to the first that is missing or damaged.
auto TileExchange::load_rounds() -> std::vector<RoundEnd> {
  const SavedExchange& saved = saved_.value();
  std::vector<RoundEnd> ends;
  Buffer<std::byte> bytes(kLongestMessage);
  for (std::uint64_t start = 0, checked = 0; ends.size() < crew_.rounds(producers_);) {
    const std::span<std::byte> offsets = std::as_writable_bytes(offsets_of(ends.size()));
    RoundEnd end{};
    if (start + offsets.size() + sizeof end > saved.records.size()) break;
    saved.records.read_at(start, offsets);
    saved.records.read_at(start + offsets.size(), std::as_writable_bytes(std::span(&end, 1)));
    start += offsets.size() + sizeof end;
    if (end.stored < checked || end.stored > saved.tiles.size()) break;
    std::uint32_t checksum = 0;
    for (; checked < end.stored; checked += bytes.size()) {
      bytes.reset(std::min<std::uint64_t>(kLongestMessage, end.stored - checked));
      saved.tiles.read_at(checked, bytes.span());
      checksum = extend_checksum(checksum, bytes.span());
    }
    if (end.checksum != checksum_of(ends.size(), end, checksum)) break;
    ends.push_back(end);
  }
  return ends;
}

void TileExchange::restore_inputs() const {
  const std::span<formats::SignalReader> inputs = saved_.value().inputs;
  for (std::size_t input = 0; input < inputs.size(); ++input)
    inputs[input].checksum_share = restored_.input_checksums.at(input);
}

}  // namespace isotype::transform
