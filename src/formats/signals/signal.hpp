// What the readers and writers of signals share.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isotype::formats {

/// `rows` signals of `length` values each. A place counts values from 0, signal after signal.
struct SignalShape {
  std::vector<std::uint64_t> dimensions;  ///< as the file has them: (..., length) or (length, 1)
  std::uint64_t rows = 0;
  std::uint64_t length = 0;

  /// Throws InputError, with both lengths, unless `dimensions` hold signals of `length` values.
  static SignalShape fit(std::vector<std::uint64_t> dimensions, std::uint64_t length, std::string_view name);
  /// (length) for one signal, and else (rows, length).
  static SignalShape of(std::uint64_t rows, std::uint64_t length);

  std::uint64_t size() const { return rows * length; }
  /// "element 5", or "signal 2, element 5".
  std::string describe(std::uint64_t place) const;
};

/// What an output holds: doubles, 64-bit integers, or floats.
enum class SignalValues : std::uint8_t { complex, real, integer, single_complex, single_real };

template <class Value>
inline constexpr SignalValues kValuesOf = SignalValues::complex;
template <>
inline constexpr SignalValues kValuesOf<double> = SignalValues::real;
template <>
inline constexpr SignalValues kValuesOf<std::int64_t> = SignalValues::integer;
template <>
inline constexpr SignalValues kValuesOf<std::complex<float>> = SignalValues::single_complex;
template <>
inline constexpr SignalValues kValuesOf<float> = SignalValues::single_real;

/// Returns use(a value of that type).
template <class Use>
auto with_value_type(SignalValues values, const Use& use) {
  if (values == SignalValues::real) return use(double{});
  if (values == SignalValues::integer) return use(std::int64_t{});
  if (values == SignalValues::single_complex) return use(std::complex<float>{});
  if (values == SignalValues::single_real) return use(float{});
  return use(std::complex<double>{});
}

/// Rounded to the type, and without the imaginary part if that has none.
template <class Value>
Value narrowed(std::complex<double> value) {
  if constexpr (std::is_arithmetic_v<Value>) {
    return static_cast<Value>(value.real());
  } else {
    return Value(value);
  }
}

/// `FILE` or `FILE.h5:/name`.
struct SignalPath {
  std::string file;
  std::string dataset;  ///< empty if none is named

  /// The name of an existing file is never split.
  static SignalPath parse(const std::string& text);
  /// Of the file, with its dot, in lower case.
  std::string extension() const;
  bool has_hdf5_extension() const;
};

/// Values are read and written in steps of this many, so that they are still in the cache when they are checked.
inline constexpr std::size_t kValuesPerStep = std::size_t{1} << 17;

/// A CRC is linear: that of a whole is the exclusive or of the shares of its parts, which may come in any order.
std::uint32_t checksum_share_of(std::span<const std::byte> part, std::uint64_t bytes_after);

inline bool is_finite(std::complex<double> value) { return std::isfinite(value.real()) && std::isfinite(value.imag()); }
/// The place of the first value that is not, or else their number.
template <class Value>
std::size_t count_finite(std::span<const Value> values) {
  using Real = decltype(std::real(Value{}));
  constexpr std::size_t kParts = std::is_floating_point_v<Value> ? 1 : 2;
  const auto* const parts = reinterpret_cast<const Real*>(values.data());
  // Branch-free, so that it runs at the speed of memory. Only an exponent of all ones carries into the sign.
  using Bits = std::conditional_t<sizeof(Real) == 4, std::uint32_t, std::uint64_t>;
  constexpr auto kExponent = std::bit_cast<Bits>(std::numeric_limits<Real>::infinity());
  constexpr auto kLeastExponent = std::bit_cast<Bits>(std::numeric_limits<Real>::min());
  Bits carries = 0;
#pragma omp simd reduction(| : carries)
  for (std::size_t place = 0; place < kParts * values.size(); ++place)
    carries |= (std::bit_cast<Bits>(parts[place]) & kExponent) + kLeastExponent;
  if (carries >> (8 * sizeof(Bits) - 1) == 0) return values.size();
  return std::ranges::find_if_not(values, is_finite) - values.begin();
}

std::string in_lower_case(std::string_view text);

}  // namespace isotype::formats
