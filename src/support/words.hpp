#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace isotype {

/// The candidate fewest edits away from a mistyped word, or an empty view if none is close.
std::string_view nearest_word(std::string_view word, std::span<const std::string_view> candidates);

/// The end of a message about an unknown word: "did you mean dihedral?", or else "use one of a, b, c".
std::string suggestion(std::string_view word, std::span<const std::string_view> candidates);

/// The whole of `text` as a decimal number.
std::optional<std::uint64_t> parse_unsigned(std::string_view text);

/// Users' text, fit for a message: cut to a sensible length, with control characters shown as escapes.
std::string excerpt(std::string_view text);

/// "10,494,213"
std::string with_commas(std::uint64_t number);

/// "0.3 s", "18 s", "4 min 05 s", "2 h 07 min"
std::string duration_text(double seconds);

}  // namespace isotype
