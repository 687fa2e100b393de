#pragma once

#include <complex>
#include <cstdint>
#include <optional>
#include <string_view>

namespace isotype::formats {

/// One value of a text signal.
struct WrittenNumber {
  std::complex<double> value;
  std::optional<std::int64_t> integer;  ///< set if it is one exactly: within 64 bits, or with an exponent below 2^53
  bool has_imaginary_part = false;      ///< as written: true for 1+0i
};

/// Reads a whole cell as a number: `-1.5e3`, `1/6`, `1+2i`, `(1+2j)`, `1 - 2*I`, `(1,2)`.
/// Of point and comma, the one that is not `decimal_mark` may group digits in threes.
/// `nan`, `inf` and numbers beyond a double are read too, as values that are not finite.
std::optional<WrittenNumber> parse_written_number(std::string_view cell, char decimal_mark);

}  // namespace isotype::formats
