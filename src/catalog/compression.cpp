#include "catalog/compression.hpp"

#include <libdeflate.h>

#include <new>

namespace isotype::catalog {

std::string compress_zlib(std::string_view bytes) {
  constexpr int kBestLevel = 12;
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> state(
      libdeflate_alloc_compressor(kBestLevel), &libdeflate_free_compressor);
  if (!state) throw std::bad_alloc();
  std::string packed(libdeflate_zlib_compress_bound(state.get(), bytes.size()), '\0');
  packed.resize(libdeflate_zlib_compress(state.get(), bytes.data(), bytes.size(), packed.data(), packed.size()));
  return packed;
}

Inflater::Inflater() : state_(libdeflate_alloc_decompressor(), &libdeflate_free_decompressor) {
  if (!state_) throw std::bad_alloc();
}

bool Inflater::unpack_zlib(std::string_view packed, std::size_t size, std::string& bytes) {
  bytes.resize(size);
  return libdeflate_zlib_decompress(state_.get(), packed.data(), packed.size(), bytes.data(), size, nullptr) ==
         LIBDEFLATE_SUCCESS;
}

bool Inflater::unpack_gzip(std::string_view packed, std::size_t limit, std::string& bytes) {
  // A gzip file ends with its unpacked size: four bytes, lowest first.
  if (packed.size() < 4) return false;
  std::size_t size = 0;
  for (std::size_t place = 1; place <= 4; ++place) {
    size = size << 8 | static_cast<unsigned char>(packed[packed.size() - place]);
  }
  if (size > limit) return false;
  bytes.resize(size);
  return libdeflate_gzip_decompress(state_.get(), packed.data(), packed.size(), bytes.data(), size, nullptr) ==
         LIBDEFLATE_SUCCESS;
}

}  // namespace isotype::catalog
