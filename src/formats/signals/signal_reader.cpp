#include "formats/signals/signal_reader.hpp"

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

/// Of doubles, or of long doubles, which hold every stored value exactly.
template <class Real, class Scalar>
std::complex<Real> load_complex(StoredType type, const std::byte* bytes) {
  using Plain = std::conditional_t<std::is_same_v<Scalar, Half>, double, Scalar>;
  const auto part = [&](std::size_t offset) {
    return static_cast<Real>(static_cast<Plain>(load<Scalar>(bytes + offset, type.swapped)));
  };
  return {part(0), type.kind == Kind::complex ? part(sizeof(Scalar)) : 0};
}

InputError bad_value(const SignalReader& reader, std::uint64_t place, Complex value) {
  const std::string text =
      value.imag() == 0 ? fmt::format("{}", value.real()) : fmt::format("{}{:+}i", value.real(), value.imag());
  return InputError(fmt::format("{}, {}: {} {}", reader.name, reader.shape.describe(place), text,
                                is_finite(value) ? kNotIntegerRemedy : kNotFiniteRemedy));
}

/// For native complex doubles, `bytes` may be `values` itself.
void decode_values(const SignalReader& reader, const std::byte* bytes, std::uint64_t first, std::span<Complex> values) {
  const StoredType type = reader.type;
  if (static_cast<const void*>(bytes) != values.data()) {
    with_scalar(type, [&]<class Scalar>(Scalar /*scalar*/) {
      for (std::size_t place = 0; place < values.size(); ++place) {
        values[place] = load_complex<double, Scalar>(type, bytes + place * type.size);
      }
    });
  }
  if (const std::size_t bad = count_finite(values); bad < values.size())
    throw bad_value(reader, first + bad, values[bad]);
}

void decode_values(const SignalReader& reader, const std::byte* bytes, std::uint64_t first, std::span<double> values) {
  std::vector<Complex> wide(values.size());
  decode_values(reader, bytes, first, wide);
  for (std::size_t place = 0; place < values.size(); ++place) {
    if (wide[place].imag() != 0) {
      fail("{}, {}: it has the imaginary part {}, and --field real takes real numbers; use --basis unitary",
           reader.name, reader.shape.describe(first + place), wide[place].imag());
    }
    values[place] = wide[place].real();
  }
}

template <class Scalar>
std::optional<std::int64_t> load_integer(StoredType type, const std::byte* bytes) {
  if constexpr (std::is_integral_v<Scalar>) {
    if (const auto scalar = load<Scalar>(bytes, type.swapped); std::in_range<std::int64_t>(scalar)) return scalar;
  } else {
    // From 2^53 on a value may have been rounded.
    using Real = std::conditional_t<std::is_same_v<Scalar, long double>, long double, double>;
    const std::complex<Real> value = load_complex<Real, Scalar>(type, bytes);
    const Real real = value.real();
    if (value.imag() == 0 && std::abs(real) < 0x1p53 && real == std::trunc(real))
      return static_cast<std::int64_t>(real);
  }
  return std::nullopt;
}

void decode_values(const SignalReader& reader, const std::byte* bytes, std::uint64_t first,
                   std::span<std::int64_t> values) {
  const StoredType type = reader.type;
  with_scalar(type, [&]<class Scalar>(Scalar /*scalar*/) {
    for (std::size_t place = 0; place < values.size(); ++place, bytes += type.size) {
      const std::optional<std::int64_t> integer = load_integer<Scalar>(type, bytes);
      if (!integer) throw bad_value(reader, first + place, load_complex<double, Scalar>(type, bytes));
      values[place] = *integer;
    }
  });
}

}  // namespace

bool StoredType::is_supported() const {
  return with_scalar(*this, [](auto /*scalar*/) {});
}

template <class Value>
void SignalReader::read(std::uint64_t first, std::span<Value> values) {
  const bool native = std::is_same_v<Value, Complex> && type == StoredType{};
  for (std::size_t done = 0; done < values.size(); done += kValuesPerStep) {
    const std::span<Value> part = values.subspan(done, std::min(kValuesPerStep, values.size() - done));
    const std::uint64_t place = first % shape.size() + done;
    if (!native) staged.resize(part.size() * type.size);
    const std::span<std::byte> stored = native ? std::as_writable_bytes(part) : std::span(staged);
    fetch(place, stored);
    if (checksum && first < shape.size()) {
      checksum_share ^= checksum_share_of(stored, (shape.size() - place - part.size()) * type.size);
    }
    decode_values(*this, stored.data(), place, part);
  }
}

template void SignalReader::read(std::uint64_t, std::span<Complex>);
template void SignalReader::read(std::uint64_t, std::span<double>);
template void SignalReader::read(std::uint64_t, std::span<std::int64_t>);

}  // namespace isotype::formats
