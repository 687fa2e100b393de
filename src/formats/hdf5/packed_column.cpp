#include "formats/hdf5/packed_column.hpp"

#include <fmt/core.h>
#include <libdeflate.h>

#include <algorithm>
#include <memory>
#include <new>
#include <utility>

#include "formats/hdf5/hdf5_library.hpp"

namespace isotype::formats {
namespace {

/// One thread's libdeflate state, and its buffers.
struct Coder {
  std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor{
      libdeflate_alloc_compressor(1), libdeflate_free_compressor};
  std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> decompressor{
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor};
  std::vector<std::uint8_t> planes;
  std::vector<std::byte> coded;
};

Coder& coder_of_this_thread() {
  thread_local Coder coder;
  if (!coder.compressor || !coder.decompressor) throw std::bad_alloc();
  return coder;
}

void join_planes(const std::uint8_t* planes, const PackedLayout& layout, std::span<std::uint64_t> values) {
  std::fill(values.begin(), values.end(), 0);
  for (std::size_t byte = 0; byte < layout.type.bytes; ++byte) {
    const std::uint8_t* plane = planes + byte * layout.chunk_length;
    if (plane[0] == 0 && std::equal(plane + 1, plane + values.size(), plane)) continue;
#pragma omp simd
    for (std::size_t k = 0; k < values.size(); ++k) {
      values[k] |= std::uint64_t{plane[k]} << (8 * byte);
    }
  }
  if (layout.type.number_class == Hdf5Class::signed_integer) {
    const std::uint64_t sign = std::uint64_t{1} << (8 * layout.type.bytes - 1);
    for (std::uint64_t& value : values) {
      value = (value ^ sign) - sign;
    }
  }
}

bool is_stored_as(const Hdf5Dataset& dataset, const PackedLayout& layout) {
  const Hdf5Handle type(dataset.check(H5Dget_type(dataset.id()), "read its type"));
  const Hdf5Handle properties(dataset.check(H5Dget_create_plist(dataset.id()), "read its layout"));
  const auto filter = [&](unsigned place) {
    return H5Pget_filter2(properties.id(), place, nullptr, nullptr, nullptr, 0, nullptr, nullptr);
  };
  return H5Tequal(type.id(), hdf5_library::native_type(layout.type)) > 0 &&
         stored_chunk_length(dataset) == layout.chunk_length && H5Pget_nfilters(properties.id()) == 2 &&
         filter(0) == H5Z_FILTER_SHUFFLE && filter(1) == H5Z_FILTER_DEFLATE;
}

}  // namespace

void ChunkPlanes::reset(const PackedLayout& layout) {
  layout_ = layout;
  planes_.assign(layout.chunk_length * layout.type.bytes, 0);
  size_ = 0;
}

void ChunkPlanes::add(std::span<const std::uint64_t> values) {
  std::uint64_t used_bits = 1;
  if (layout_.type.bytes > 1) {
#pragma omp simd reduction(| : used_bits)
    for (std::size_t k = 0; k < values.size(); ++k) used_bits |= values[k];
  }
  for (std::size_t byte = 0; byte < layout_.type.bytes && (used_bits >> (8 * byte)) != 0; ++byte) {
    std::uint8_t* plane = planes_.data() + byte * layout_.chunk_length + size_;
    const std::uint64_t* source = values.data();
#pragma omp simd
    for (std::size_t k = 0; k < values.size(); ++k) plane[k] = static_cast<std::uint8_t>(source[k] >> (8 * byte));
  }
  size_ += values.size();
}

void ChunkPlanes::pack(std::vector<std::byte>& bytes) const {
  Coder& coder = coder_of_this_thread();
  const std::size_t bound = libdeflate_zlib_compress_bound(coder.compressor.get(), planes_.size());
  coder.coded.resize(std::max(coder.coded.size(), bound));
  const std::size_t size =
      libdeflate_zlib_compress(coder.compressor.get(), planes_.data(), planes_.size(), coder.coded.data(), bound);
  bytes.insert(bytes.end(), coder.coded.data(), coder.coded.data() + size);
}

void pack_chunk(std::span<const std::uint64_t> values, const PackedLayout& layout, std::vector<std::byte>& bytes) {
  thread_local ChunkPlanes planes;
  planes.reset(layout);
  planes.add(values);
  planes.pack(bytes);
}

bool unpack_chunk(std::span<const std::byte> bytes, const PackedLayout& layout, std::span<std::uint64_t> values) {
  Coder& coder = coder_of_this_thread();
  coder.planes.resize(layout.chunk_length * layout.type.bytes);
  if (libdeflate_zlib_decompress(coder.decompressor.get(), bytes.data(), bytes.size(), coder.planes.data(),
                                 coder.planes.size(), nullptr) != LIBDEFLATE_SUCCESS) {
    return false;
  }
  join_planes(coder.planes.data(), layout, values);
  return true;
}

PackedColumnWriter::PackedColumnWriter(Hdf5File& file, const std::string& name, const PackedLayout& layout)
    : dataset_(file.create_column(name, layout.type, layout.chunk_length)), layout_(layout) {}

void PackedColumnWriter::append(std::span<const std::uint64_t> values) {
  while (!values.empty()) {
    const auto taken = values.first(std::min(values.size(), layout_.chunk_length - pending_.size()));
    pending_.insert(pending_.end(), taken.begin(), taken.end());
    values = values.subspan(taken.size());
    if (pending_.size() == layout_.chunk_length) write_pending();
  }
}

void PackedColumnWriter::append_chunk(std::span<const std::byte> bytes) { write_chunk(bytes, layout_.chunk_length); }

void PackedColumnWriter::finish() {
  if (!pending_.empty()) write_pending();
  if (dataset_.size() != placed_) dataset_.resize(placed_);
}

void PackedColumnWriter::write_pending() {
  if (pending_ != previous_) {
    bytes_.clear();
    pack_chunk(pending_, layout_, bytes_);
  }
  write_chunk(bytes_, pending_.size());
  previous_.swap(pending_);
  pending_.clear();
}

void PackedColumnWriter::write_chunk(std::span<const std::byte> bytes, std::size_t length) {
  dataset_.resize(placed_ + length);
  put_chunk(std::exchange(placed_, placed_ + length), bytes);
}

void PackedColumnWriter::put_chunk(std::uint64_t first, std::span<const std::byte> bytes) {
  const hsize_t offset = first;
  dataset_.check(H5Dwrite_chunk(dataset_.id(), H5P_DEFAULT, 0, &offset, bytes.size(), bytes.data()), "write");
}

std::size_t stored_chunk_length(const Hdf5Dataset& dataset) {
  const Hdf5Handle properties(dataset.check(H5Dget_create_plist(dataset.id()), "read its layout"));
  hsize_t length = 0;
  return H5Pget_layout(properties.id()) == H5D_CHUNKED && H5Pget_chunk(properties.id(), 1, &length) == 1 ? length : 0;
}

PackedColumnReader::PackedColumnReader(const Hdf5File& file, const std::string& name, const PackedLayout& layout)
    : dataset_(file.dataset(name)), layout_(layout), stored_as_packed_(is_stored_as(dataset_, layout)) {
  if (dataset_.shape().size() != 1 || !dataset_.type().is_integer()) {
    fail<DamagedFile>("{} is not a column of integers", dataset_.place());
  }
}

void PackedColumnReader::require_range(std::uint64_t first, std::uint64_t count) const {
  if (first > size() || count > size() - first) {
    fail<DamagedFile>("{} holds {} values, but {} are needed", dataset_.place(), size(), first + count);
  }
}

bool PackedColumnReader::read_stored_chunk(std::uint64_t chunk, std::vector<std::byte>& bytes) const {
  const hsize_t first = chunk * layout_.chunk_length;
  hsize_t stored_size = 0;
  const std::size_t largest_size = 2 * layout_.chunk_length * layout_.type.bytes + 1024;
  if (!stored_as_packed_ || H5Dget_chunk_storage_size(dataset_.id(), &first, &stored_size) < 0 || stored_size == 0 ||
      stored_size > largest_size) {
    return false;
  }
  const std::size_t before = bytes.size();
  bytes.resize(before + stored_size);
  std::uint32_t skipped_filters = 0;
  dataset_.check(H5Dread_chunk(dataset_.id(), H5P_DEFAULT, &first, &skipped_filters, bytes.data() + before), "read");
  if (skipped_filters != 0) bytes.resize(before);
  return skipped_filters == 0;
}

void PackedColumnReader::read_through_hdf5(std::uint64_t chunk, std::span<std::uint64_t> values) const {
  const std::uint64_t first = chunk * layout_.chunk_length;
  std::fill(values.begin(), values.end(), 0);
  dataset_.read_as({layout_.type.number_class, sizeof(std::uint64_t)}, first,
                   std::min<std::uint64_t>(values.size(), size() - first), values.data());
}

void PackedColumnReader::read_chunk(std::uint64_t chunk, std::vector<std::byte>& bytes) const {
  require_range(chunk * layout_.chunk_length, layout_.chunk_length);
  if (!read_stored_chunk(chunk, bytes)) {
    std::vector<std::uint64_t> values(layout_.chunk_length);
    read_through_hdf5(chunk, values);
    pack_chunk(values, layout_, bytes);
  }
}

const std::vector<std::uint64_t>& PackedColumnReader::decoded(std::uint64_t chunk) {
  DecodedChunk& slot = recent_.at(chunk % recent_.size());
  if (!slot.values.empty() && slot.chunk == chunk) return slot.values;
  // The slot stays empty if the chunk turns out to be damaged.
  std::vector<std::uint64_t> values = std::exchange(slot.values, {});
  values.resize(layout_.chunk_length);
  bytes_.clear();
  if (!read_stored_chunk(chunk, bytes_)) {
    read_through_hdf5(chunk, values);
  } else if (!unpack_chunk(bytes_, layout_, values)) {
    fail<DamagedFile>("{}: the chunk at {} is damaged", dataset_.place(), chunk * layout_.chunk_length);
  }
  slot = {chunk, std::move(values)};
  return slot.values;
}

void PackedColumnReader::read(std::uint64_t first, std::uint64_t count, std::vector<std::uint64_t>& values) {
  require_range(first, count);
  values.clear();
  while (values.size() < count) {
    const std::uint64_t place = first + values.size();
    const auto rest = std::span(decoded(place / layout_.chunk_length)).subspan(place % layout_.chunk_length);
    const auto taken = rest.first(std::min<std::uint64_t>(rest.size(), count - values.size()));
    values.insert(values.end(), taken.begin(), taken.end());
  }
}

}  // namespace isotype::formats
