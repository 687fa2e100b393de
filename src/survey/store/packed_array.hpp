// One unit's share of a SurveyArray, compressed.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/hdf5/packed_column.hpp"
#include "survey/store/hashing.hpp"

namespace isotype::survey {

struct PackedArray {
  std::vector<std::uint64_t> lengths;     ///< Per row.
  std::vector<std::uint64_t> chunk_ends;  ///< In `bytes`.
  std::vector<std::byte> bytes;
  std::uint64_t checksum = 0;  ///< Of the values, chunk after chunk, with the zeros that fill the last.

  std::span<const std::byte> chunk(std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : chunk_ends[index - 1];
    return std::span(bytes).subspan(begin, chunk_ends[index] - begin);
  }
};

/// Builds a PackedArray row by row, and holds only one chunk uncompressed.
class ArrayPacker {
 public:
  ArrayPacker() = default;
  explicit ArrayPacker(const formats::PackedLayout& layout);

  /// Adds value_of(0), ..., value_of(count - 1) to the current row.
  template <class ValueOf>
  void add(std::size_t count, ValueOf value_of) {
    row_length_ += count;
    for (std::size_t done = 0; done < count;) {
      const std::size_t taken = std::min(count - done, pending_.size() - filled_);
      std::uint64_t* target = pending_.data() + filled_;
      for (std::size_t k = 0; k < taken; ++k) {
        target[k] = static_cast<std::uint64_t>(value_of(done + k));  // NOLINT(bugprone-signed-char-misuse): -1 is meant
      }
      done += taken;
      filled_ += taken;
      if (filled_ == pending_.size()) pack_pending();
    }
  }
  template <class Values>
  void add_all(const Values& values) {
    add(values.size(), [&](std::size_t k) { return values[k]; });
  }
  void add_text(std::string_view text) {
    add(text.size(), [&](std::size_t k) { return static_cast<unsigned char>(text[k]); });
  }

  void end_row() { array_.lengths.push_back(std::exchange(row_length_, 0)); }
  /// The rows since the last call.
  PackedArray take();

 private:
  void pack_pending();

  formats::PackedLayout layout_;
  formats::ChunkPlanes chunk_;
  WordHasher hasher_;
  /// A piece of the chunk, which stays in the cache.
  std::vector<std::uint64_t> pending_;
  std::size_t filled_ = 0;
  std::uint64_t row_length_ = 0;
  PackedArray array_;
};

/// Reads a PackedArray's rows in turn. It throws DamagedFile, which names `place`, if a chunk is damaged.
class ArrayUnpacker {
 public:
  ArrayUnpacker(const PackedArray& array, const formats::PackedLayout& layout, std::string place);

  /// Rows must rise.
  std::vector<std::uint64_t> row(std::size_t index);
  /// Goes through the remaining chunks, and throws DamagedFile unless all values match the checksum.
  void finish();

 private:
  void take(std::uint64_t count, std::vector<std::uint64_t>* values);
  void unpack_next();

  const PackedArray* array_;
  formats::PackedLayout layout_;
  std::string place_;
  std::vector<std::uint64_t> values_;
  std::size_t used_;
  std::size_t chunk_ = 0;
  std::size_t row_ = 0;
  std::uint64_t checksum_ = 0;
};

inline std::string as_text(const std::vector<std::uint64_t>& bytes) { return {bytes.begin(), bytes.end()}; }

}  // namespace isotype::survey
