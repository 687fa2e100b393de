#include "formats/signals/signal_reader.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <mutex>
#include <type_traits>
#include <utility>

#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/threads.hpp"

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

template <class Value>
constexpr StoredType kNativeType{std::is_integral_v<Value>         ? Kind::signed_integer
                                 : std::is_floating_point_v<Value> ? Kind::real
                                                                   : Kind::complex,
                                 sizeof(Value)};

/// For values that are stored as they are, `bytes` may be `values` itself.
template <class Value>
void decode_values(const SignalReader& reader, const std::byte* bytes, std::uint64_t first, std::span<Value> values) {
  const StoredType type = reader.type;
  with_scalar(type, [&]<class Scalar>(Scalar /*scalar*/) {
    const auto stored = [&](std::size_t place) {
      return load_complex<double, Scalar>(type, bytes + place * type.size);
    };
    if (static_cast<const void*>(bytes) != values.data()) {
      for (std::size_t place = 0; place < values.size(); ++place) values[place] = narrowed<Value>(stored(place));
    }
    const std::size_t bad = count_finite<Value>(values);
    const bool drops_parts = type.kind == Kind::complex && (reader.must_be_real || std::is_floating_point_v<Value>);
    for (std::size_t place = 0; drops_parts && place < bad; ++place) {
      if (!is_finite(stored(place))) throw bad_value(reader, first + place, stored(place));
      if (stored(place).imag() == 0) continue;
      fail("{}, {}: it has the imaginary part {}, and --field real takes real numbers; {}", reader.name,
           reader.shape.describe(first + place), stored(place).imag(),
           reader.must_be_real ? "leave that option out" : "use --basis unitary");
    }
    if (bad == values.size()) return;
    if (!is_finite(stored(bad))) throw bad_value(reader, first + bad, stored(bad));
    fail<LimitError>(
        "{}, {}: it is beyond 3.4e38, where floats overflow; scale it down, or leave out --precision single",
        reader.name, reader.shape.describe(first + bad));
  });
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
void SignalReader::read(std::uint64_t first, std::span<Value> values, int threads) {
  const bool is_native = type == kNativeType<Value>;
  std::mutex mutex;
  parallel_runs(
      values.size(), 8 * kValuesPerStep, fetches_in_threads ? threads : 1, [&](std::size_t begin, std::size_t end) {
        Buffer<std::byte> staged(is_native ? 0 : std::min(kValuesPerStep, end - begin) * type.size);
        for (std::size_t done = begin; done < end; done += kValuesPerStep) {
          const std::span<Value> part = values.subspan(done, std::min(kValuesPerStep, end - done));
          const std::uint64_t place = first % shape.size() + done;
          const std::span<std::byte> stored =
              is_native ? std::as_writable_bytes(part) : staged.span().first(part.size() * type.size);
          fetch(place, stored);
          if (checksum && first < shape.size()) {
            const std::uint32_t share = checksum_share_of(stored, (shape.size() - place - part.size()) * type.size);
            const std::lock_guard lock(mutex);
            checksum_share ^= share;
          }
          decode_values(*this, stored.data(), place, part);
        }
      });
}

template void SignalReader::read(std::uint64_t, std::span<Complex>, int);
template void SignalReader::read(std::uint64_t, std::span<std::complex<float>>, int);
template void SignalReader::read(std::uint64_t, std::span<double>, int);
template void SignalReader::read(std::uint64_t, std::span<float>, int);
template void SignalReader::read(std::uint64_t, std::span<std::int64_t>, int);

}  // namespace isotype::formats
