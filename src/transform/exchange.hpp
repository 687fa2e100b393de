#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/signals/binary_file.hpp"
#include "transform/crew.hpp"

namespace isotype::transform {

/// Tile c is the bytes from cuts[c] to cuts[c + 1].
struct Tiles {
  std::span<const std::byte> bytes;
  std::vector<std::uint64_t> cuts;
};

/// A transposition between two passes: each piece of the first (a producer) has a tile for each piece of the second
/// (a consumer). A tile goes to the rank that has its consumer, and waits there in a scratch file or in memory. So this
/// is both the all-to-all among ranks and the pass over the disk.
class TileExchange {
 public:
  /// Every rank calls this, and so makes the first pass. An empty `scratch_folder` stands for memory.
  TileExchange(TransformCrew& crew, std::size_t producers, std::size_t consumers, const std::string& scratch_folder,
               FunctionRef<Tiles(std::size_t producer)> produce);

  /// The tiles of one of this rank's consumers, end to end by rising producer.
  /// Returns their cuts.
  std::vector<std::uint64_t> receive(std::size_t consumer, std::span<std::byte> tiles);

  /// The memory that so many exchanges between passes of `pieces` pieces take on a rank, besides their stores.
  static std::uint64_t bytes(std::uint64_t exchanges, std::uint64_t pieces, int ranks);

 private:
  /// A rank that had no piece in the round passes anything.
  void send(std::size_t round, std::span<const std::byte> tiles, std::span<const std::uint64_t> cuts);
  /// The cuts that bound the tiles of a rank's consumers.
  std::span<const std::uint64_t> cuts_for(int rank, std::span<const std::uint64_t> cuts) const;
  void swap_with_peers(std::size_t round, int to, int from, std::span<const std::byte> tiles,
                       std::span<const std::uint64_t> cuts);
  void note_tiles(std::size_t producer, std::span<const std::uint64_t> cuts);
  void append(std::span<const std::byte> bytes);

  TransformCrew& crew_;
  std::size_t producers_;
  std::size_t consumers_;
  std::size_t first_consumer_;
  std::size_t cuts_per_producer_;
  std::optional<formats::BinaryFile> store_;
  std::uint64_t stored_ = 0;
  std::vector<std::uint64_t> offsets_;  // in the store: producers x cuts_per_producer_
  std::exception_ptr failure_;          // a full disk is reported once the round's messages are through
};

}  // namespace isotype::transform
