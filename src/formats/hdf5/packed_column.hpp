// Compressed columns of integers whose chunks are coded here rather than inside HDF5: several times faster,
// on any thread, and a coded chunk moves from file to file as it is. The bytes are those of HDF5's standard
// shuffle and deflate filters, so every HDF5 reader opens them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "formats/hdf5/hdf5.hpp"

namespace isotype::formats {

/// In memory every value has 64 bits, in two's complement if the stored type is signed.
struct PackedLayout {
  Hdf5Type type;
  std::size_t chunk_length = 0;
};

/// A chunk that is filled piece by piece, and held as planes: every value's byte 0, then byte 1, and so on.
class ChunkPlanes {
 public:
  /// Empties it.
  void reset(const PackedLayout& layout);
  std::size_t size() const { return size_; }
  /// The values must fit the chunk.
  void add(std::span<const std::uint64_t> values);
  /// Appends the coded chunk to `bytes`. The values are followed by zeros.
  void pack(std::vector<std::byte>& bytes) const;

 private:
  PackedLayout layout_;
  std::vector<std::uint8_t> planes_;
  std::size_t size_ = 0;
};

/// Appends the coded chunk to `bytes`. Fewer values than a chunk holds are followed by zeros.
void pack_chunk(std::span<const std::uint64_t> values, const PackedLayout& layout, std::vector<std::byte>& bytes);

/// Fills a whole chunk of `values`. False if the bytes are damaged.
bool unpack_chunk(std::span<const std::byte> bytes, const PackedLayout& layout, std::span<std::uint64_t> values);

/// Values and chunks may take turns wherever the size is a multiple of the chunk length.
class PackedColumnWriter {
 public:
  PackedColumnWriter(Hdf5File& file, const std::string& name, const PackedLayout& layout);

  void append(std::span<const std::uint64_t> values);
  void append_chunk(std::span<const std::byte> bytes);
  /// Leaves room for a chunk, which `put_chunk` fills after `finish`.
  void skip_chunk() { placed_ += layout_.chunk_length; }
  std::uint64_t size() const { return placed_ + pending_.size(); }
  /// Writes the last, short chunk.
  void finish();
  /// The chunk whose first value has this place.
  void put_chunk(std::uint64_t first, std::span<const std::byte> bytes);

 private:
  void write_chunk(std::span<const std::byte> bytes, std::size_t length);
  void write_pending();

  Hdf5Dataset dataset_;
  PackedLayout layout_;
  std::uint64_t placed_ = 0;
  std::vector<std::uint64_t> pending_;
  /// The last chunk and its bytes. Many columns are constant over long runs.
  std::vector<std::uint64_t> previous_;
  std::vector<std::byte> bytes_;
};

/// 0 unless the dataset is a column in chunks.
std::size_t stored_chunk_length(const Hdf5Dataset& dataset);

/// Also reads a column that another program has rewritten with other chunks or filters, through HDF5.
class PackedColumnReader {
 public:
  PackedColumnReader(const Hdf5File& file, const std::string& name, const PackedLayout& layout);

  std::uint64_t size() const { return dataset_.size(); }
  void read(std::uint64_t first, std::uint64_t count, std::vector<std::uint64_t>& values);
  /// Appends one coded chunk to `bytes`.
  void read_chunk(std::uint64_t chunk, std::vector<std::byte>& bytes) const;

 private:
  struct DecodedChunk {
    std::uint64_t chunk = 0;
    std::vector<std::uint64_t> values;  ///< Empty until one is held.
  };

  void require_range(std::uint64_t first, std::uint64_t count) const;
  bool read_stored_chunk(std::uint64_t chunk, std::vector<std::byte>& bytes) const;
  void read_through_hdf5(std::uint64_t chunk, std::span<std::uint64_t> values) const;
  const std::vector<std::uint64_t>& decoded(std::uint64_t chunk);

  Hdf5Dataset dataset_;
  PackedLayout layout_;
  bool stored_as_packed_;
  std::array<DecodedChunk, 2> recent_;  ///< By parity, for reads that go back and forth across a border.
  std::vector<std::byte> bytes_;
};

}  // namespace isotype::formats
