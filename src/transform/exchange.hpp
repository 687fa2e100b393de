#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/signals/binary_file.hpp"
#include "transform/checkpoints.hpp"
#include "transform/crew.hpp"

namespace isotype::transform {

/// Tile c is the bytes from cuts[c] to cuts[c + 1].
struct Tiles {
  std::span<const std::byte> bytes;
  std::vector<std::uint64_t> cuts;
};

/// A transposition between two passes: each piece of the first (a producer) has a tile for each piece of the second
/// (a consumer). A tile goes to the rank that has its consumer, and waits there in a scratch file or in memory. So this
/// is both the all-to-all among ranks and the pass over the disk. Every rank makes each call but `receive`.
class TileExchange {
 public:
  using Producer = FunctionRef<Tiles(std::size_t producer)>;

  /// An empty `scratch_folder` stands for memory. With checkpoints, it starts from the rounds that are saved by that
  /// name.
  TileExchange(TransformCrew& crew, std::size_t producers, std::size_t consumers, const std::string& scratch_folder,
               const Checkpoints* checkpoints = nullptr, std::string_view name = {});
  /// Filled at once.
  TileExchange(TransformCrew& crew, std::size_t producers, std::size_t consumers, const std::string& scratch_folder,
               Producer produce)
      : TileExchange(crew, producers, consumers, scratch_folder) {
    fill(produce);
  }

  bool is_full() const { return rounds_done_ == crew_.rounds(producers_); }
  /// Makes the first pass, or the rest of it.
  void fill(Producer produce);
  /// The tiles of one of this rank's consumers, end to end by rising producer. Returns their cuts.
  std::vector<std::uint64_t> receive(std::size_t consumer, std::span<std::byte> tiles);

  /// The memory that so many exchanges between passes of `pieces` pieces take on a rank, besides their stores.
  static std::uint64_t bytes(std::uint64_t exchanges, std::uint64_t pieces, int ranks);

 private:
  /// What follows a round's offsets in its record.
  struct RoundEnd {
    std::uint64_t stored;
    std::array<std::uint32_t, 2> input_checksums;
    std::uint64_t checksum;
  };

  const formats::BinaryFile& file() const { return saved_ ? saved_->tiles : scratch_.value(); }
  std::span<std::uint64_t> offsets_of(std::size_t round);
  /// The sizes of the tiles for a rank's consumers.
  std::vector<std::uint64_t> sizes_for(int rank, const Tiles& tiles) const;
  void send(std::size_t round, const Tiles& tiles);
  void swap_with_peers(std::size_t round, int to, int from, const Tiles& tiles);
  /// Returns where they go if they stay in memory.
  std::byte* note_tiles(std::size_t producer, std::span<const std::uint64_t> sizes);
  void append(std::span<const std::byte> bytes);
  std::uint32_t checksum_of(std::size_t round, const RoundEnd& end, std::uint32_t of_tiles);
  void save(std::size_t round);
  std::vector<RoundEnd> load_rounds();
  void restore_inputs() const;

  TransformCrew& crew_;
  std::size_t producers_;
  std::size_t consumers_;
  std::size_t cuts_per_producer_;
  std::optional<SavedExchange> saved_;
  std::optional<formats::BinaryFile> scratch_;
  /// Without a file: blocks of memory, the room left in the last, and each producer's tiles.
  std::vector<Buffer<std::byte>> blocks_;
  std::span<std::byte> room_;
  std::vector<std::byte*> in_memory_;
  std::size_t rounds_done_ = 0;
  RoundEnd restored_{};
  std::uint64_t stored_ = 0;
  std::uint32_t round_checksum_ = 0;
  std::vector<std::uint64_t> offsets_;  // in the store: producers x cuts_per_producer_
  std::exception_ptr failure_;          // a full disk is reported once the round's messages are through
};

}  // namespace isotype::transform
