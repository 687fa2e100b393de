#include "formats/signals/stored_values.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#include "support/errors.hpp"

namespace isotype::formats {
namespace {

using Complex = std::complex<double>;
using Kind = StoredType::Kind;

/// IEEE 754 binary16.
struct Half {
  std::uint16_t bits;

  explicit operator double() const {
    const int exponent = (bits >> 10) & 31U;
    const double fraction = bits & 1023U;
    double magnitude = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
    if (exponent == 31) magnitude = fraction == 0 ? HUGE_VAL : std::numeric_limits<double>::quiet_NaN();
    return (bits >> 15) != 0 ? -magnitude : magnitude;
  }
};

template <class Scalar>
Scalar load(const std::byte* bytes, bool swapped) {
  std::array<std::byte, sizeof(Scalar)> copy{};
  std::memcpy(copy.data(), bytes, copy.size());
  if (swapped) std::ranges::reverse(copy);
  Scalar scalar{};
  std::memcpy(&scalar, copy.data(), copy.size());
  return scalar;
}

/// Calls `use` with a value of the C++ type of one stored part. False if there is no such type.
template <class Use>
bool with_scalar(StoredType type, Use use) {
  const std::size_t size = type.kind == Kind::complex ? type.size / 2 : type.size;
  const auto among = [&](auto... scalars) { return ((sizeof(scalars) == size && (use(scalars), true)) || ...); };
  switch (type.kind) {
    case Kind::signed_integer:
      return among(std::int8_t{}, std::int16_t{}, std::int32_t{}, std::int64_t{});
    case Kind::unsigned_integer:
      return among(std::uint8_t{}, std::uint16_t{}, std::uint32_t{}, std::uint64_t{});
    case Kind::real:
      return among(Half{}, 0.0F, 0.0, 0.0L);
    case Kind::complex:
      return type.size % 2 == 0 && among(Half{}, 0.0F, 0.0, 0.0L);
  }
  return false;
}

template <class Scalar>
Complex load_complex(StoredType type, const std::byte* bytes) {
  const auto part = [&](std::size_t offset) { return static_cast<double>(load<Scalar>(bytes + offset, type.swapped)); };
  return {part(0), type.kind == Kind::complex ? part(sizeof(Scalar)) : 0.0};
}

InputError bad_value(const SignalReader& reader, std::uint64_t place, Complex value) {
  const std::string text =
      value.imag() == 0 ? fmt::format("{}", value.real()) : fmt::format("{}{:+}i", value.real(), value.imag());
  return InputError(fmt::format("{}, {}: {} {}", reader.name(), reader.shape().describe(place), text,
                                is_finite(value) ? kNotIntegerRemedy : kNotFiniteRemedy));
}

/// Branch-free, so that it runs at the speed of memory: x * 0 is 0 unless x is infinite or NaN.
bool all_finite(std::span<const Complex> values) {
  double real_sum = 0;
  double imaginary_sum = 0;
#pragma omp simd reduction(+ : real_sum, imaginary_sum)
  for (std::size_t place = 0; place < values.size(); ++place) {
    real_sum += values[place].real() * 0.0;
    imaginary_sum += values[place].imag() * 0.0;
  }
  return real_sum + imaginary_sum == 0;
}

/// For native complex doubles, `bytes` may be `values` itself.
void decode_values(StoredType type, const std::byte* bytes, const SignalReader& reader, std::uint64_t first,
                   std::span<Complex> values) {
  if (static_cast<const void*>(bytes) != values.data()) {
    with_scalar(type, [&]<class Scalar>(Scalar /*scalar*/) {
      for (std::size_t place = 0; place < values.size(); ++place) {
        values[place] = load_complex<Scalar>(type, bytes + place * type.size);
      }
    });
  }
  if (all_finite(values)) return;
  const auto bad = std::ranges::find_if_not(values, is_finite);
  throw bad_value(reader, first + static_cast<std::uint64_t>(bad - values.begin()), *bad);
}

void decode_values(StoredType type, const std::byte* bytes, const SignalReader& reader, std::uint64_t first,
                   std::span<std::int64_t> values) {
  with_scalar(type, [&]<class Scalar>(Scalar /*scalar*/) {
    for (std::size_t place = 0; place < values.size(); ++place) {
      const std::byte* const stored = bytes + place * type.size;
      std::optional<std::int64_t> integer;
      if constexpr (std::is_integral_v<Scalar>) {
        const auto scalar = load<Scalar>(stored, type.swapped);
        if (std::in_range<std::int64_t>(scalar)) integer = static_cast<std::int64_t>(scalar);
      } else {
        integer = exact_integer(load_complex<Scalar>(type, stored));
      }
      if (!integer) throw bad_value(reader, first + place, load_complex<Scalar>(type, stored));
      values[place] = *integer;
    }
  });
}

}  // namespace

bool StoredType::is_supported() const {
  return with_scalar(*this, [](auto /*scalar*/) {});
}

std::optional<std::int64_t> exact_integer(Complex value) {
  const double real = value.real();
  if (value.imag() == 0 && std::abs(real) < 0x1p53 && real == std::trunc(real)) return static_cast<std::int64_t>(real);
  return std::nullopt;
}

template <class Value>
void StoredSignalReader::read_in_steps(std::uint64_t first, std::span<Value> values) {
  constexpr std::size_t step = std::size_t{1} << 17;  // what was fetched is still in the cache when it is checked
  const bool native = std::is_same_v<Value, Complex> && type_ == StoredType{};
  for (std::size_t done = 0; done < values.size(); done += step) {
    const std::span<Value> part = values.subspan(done, std::min(step, values.size() - done));
    if (!native) staged_.resize(part.size() * type_.size);
    const std::span<std::byte> stored = native ? std::as_writable_bytes(part) : std::span(staged_);
    fetch(first + done, stored);
    decode_values(type_, stored.data(), *this, first + done, part);
  }
}

void StoredSignalReader::read(std::uint64_t first, std::span<Complex> values) { read_in_steps(first, values); }

void StoredSignalReader::read(std::uint64_t first, std::span<std::int64_t> values) { read_in_steps(first, values); }

}  // namespace isotype::formats
