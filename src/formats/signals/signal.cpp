#include "formats/signals/signal.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace isotype::formats {
namespace {

/// The size in bytes of this many values of any type still fits 63 bits.
constexpr std::uint64_t kMostValues = std::uint64_t{1} << 57;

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
  const bool matrix = dimensions.size() == 2;
  const bool batch = matrix && dimensions[1] == length;
  const bool column = matrix && dimensions[0] == length && dimensions[1] == 1;
  if (dimensions.size() != 1 && !batch && !column) {
    fail(
        "{0} has shape {1}, but the group has order {2}; save it with shape ({2}) or "
        "(batch, {2})",
        name, shape_text(dimensions), length);
  }
  const std::uint64_t rows = batch ? dimensions[0] : 1;
  if (rows > kMostValues / length) {
    fail("{} has shape {}, beyond the limit of 2^57 values", name, shape_text(dimensions));
  }
  return {std::move(dimensions), rows, length};
}

std::string SignalShape::describe(std::uint64_t place) const {
  if (rows == 1) return fmt::format("element {}", place);
  return fmt::format("signal {}, element {}", place / length, place % length);
}

}  // namespace isotype::formats
