// The calls into libdeflate that the catalog needs.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

struct libdeflate_decompressor;

namespace isotype::catalog {

/// A zlib stream, as small as libdeflate can make it.
std::string compress_zlib(std::string_view bytes);

/// For one thread. Each call checks the stream's checksum, and returns false if the stream is damaged.
class Inflater {
 public:
  Inflater();

  bool unpack_zlib(std::string_view packed, std::size_t size, std::string& bytes);
  /// Also false if the result would exceed `limit`.
  bool unpack_gzip(std::string_view packed, std::size_t limit, std::string& bytes);

 private:
  std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> state_;
};

}  // namespace isotype::catalog
