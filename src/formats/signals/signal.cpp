#include "formats/signals/signal.hpp"

#include <libdeflate.h>
#include <zlib.h>

#include <algorithm>
#include <filesystem>

#include "formats/hdf5/hdf5.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

/// The size in bytes of this many values of any type still fits 63 bits.
constexpr std::uint64_t kMostSignalValues = std::uint64_t{1} << 57;

std::string shape_text(const std::vector<std::uint64_t>& dimensions) {
  std::string text;
  for (const std::uint64_t extent : dimensions) text += fmt::format("{}{}", text.empty() ? "" : ", ", extent);
  return "(" + text + ")";
}

}  // namespace

SignalShape SignalShape::fit(std::vector<std::uint64_t> dimensions, std::uint64_t length, std::string_view name) {
  if (std::ranges::count(dimensions, 0) > 0) {
    fail("{} is empty: it has 0 values, but the group has order {}", name, length);
  }
  if (dimensions.size() == 1 && dimensions[0] != length) {
    fail("{} has {} values, but the group has order {}; a signal has one value per element", name, dimensions[0],
         length);
  }
  const bool batch = !dimensions.empty() && dimensions.back() == length;
  if (!batch && dimensions != std::vector<std::uint64_t>{length, 1}) {
    fail("{0} has shape {1}, but the group has order {2}; save it with shape ({2}) or (batch, {2})", name,
         shape_text(dimensions), length);
  }
  std::uint64_t rows = 1;
  for (std::size_t axis = 0; batch && axis + 1 < dimensions.size(); rows *= dimensions[axis++]) {
    if (dimensions[axis] > kMostSignalValues / length / rows) {
      fail("{} has shape {}, beyond the limit of 2^57 values", name, shape_text(dimensions));
    }
  }
  return {std::move(dimensions), rows, length};
}

SignalShape SignalShape::of(std::uint64_t rows, std::uint64_t length) {
  return {rows == 1 ? std::vector{length} : std::vector{rows, length}, rows, length};
}

std::string SignalShape::describe(std::uint64_t place) const {
  if (rows == 1) return fmt::format("element {}", place);
  return fmt::format("signal {}, element {}", place / length, place % length);
}

SignalPath SignalPath::parse(const std::string& text) {
  if (std::error_code absent; std::filesystem::exists(text, absent)) return {text, ""};
  for (std::size_t colon = text.find(':'); colon != std::string::npos; colon = text.find(':', colon + 1)) {
    SignalPath path{text.substr(0, colon), text.substr(colon + 1)};
    if (!path.has_hdf5_extension() && !Hdf5File::is_hdf5(path.file)) continue;
    // As from FILE.h5:$NAME with the variable unset. Taken for the whole file, it would replace every dataset.
    if (path.dataset.empty()) fail("{} names no dataset after the colon; write {}:/name", text, path.file);
    if (!path.dataset.starts_with('/')) path.dataset.insert(0, 1, '/');
    return path;
  }
  return {text, ""};
}

std::string SignalPath::extension() const { return in_lower_case(std::filesystem::path(file).extension().string()); }

bool SignalPath::has_hdf5_extension() const {
  const std::string lower = extension();
  return lower == ".h5" || lower == ".hdf5" || lower == ".hdf";
}

std::uint32_t checksum_share_of(std::span<const std::byte> part, std::uint64_t bytes_after) {
  return crc32_combine(libdeflate_crc32(0, part.data(), part.size()), 0, static_cast<z_off_t>(bytes_after));
}

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

}  // namespace isotype::formats
