#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isotype::formats {

/// Both ends belong to it.
struct NumberRange {
  std::uint64_t first = 0;
  std::uint64_t last = 0;

  bool operator==(const NumberRange&) const = default;
};

/// Reads a list such as "1..127,243" of numbers from `least`. A range may also be "1-127", and the list may stand in
/// GAP's brackets. The result rises, and its ranges neither overlap nor touch. Messages begin with `option`.
std::vector<NumberRange> parse_ranges(std::string_view text, std::string_view option, std::uint64_t least = 1);

/// "1..127,243"
std::string ranges_text(std::span<const NumberRange> ranges);

}  // namespace isotype::formats
