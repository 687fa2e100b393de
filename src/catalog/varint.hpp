// Numbers in base 128, lowest digit first, with the high bit set on every byte but the last (LEB128).
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/errors.hpp"

namespace isotype::catalog {

inline void append_varint(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes += static_cast<char>(number | 0x80);
  bytes += static_cast<char>(number);
}

/// Reads the bytes of a catalog file, and never past their end.
class VarintReader {
 public:
  VarintReader(std::string_view bytes, std::string_view file) : rest_(bytes), file_(file) {}

  std::string_view rest() const { return rest_; }

  void require(bool holds) const {
    if (!holds) fail("the catalog file {} is damaged; remove it and run `isotype catalog import` again", file_);
  }

  std::uint64_t number() {
    std::uint64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
      require(!rest_.empty() && shift < 64);
      const auto byte = static_cast<std::uint8_t>(rest_.front());
      rest_.remove_prefix(1);
      value |= std::uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) return value;
    }
  }

  std::uint64_t number_below(std::uint64_t bound) {
    const std::uint64_t value = number();
    require(value < bound);
    return value;
  }

  std::string_view bytes(std::uint64_t count) {
    require(count <= rest_.size());
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

 private:
  std::string_view rest_;
  std::string_view file_;
};

}  // namespace isotype::catalog
