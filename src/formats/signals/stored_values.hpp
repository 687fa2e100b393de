#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "formats/signals/signal.hpp"

namespace isotype::formats {

/// How a binary file stores one value.
struct StoredType {
  enum class Kind { signed_integer, unsigned_integer, real, complex };
  Kind kind = Kind::complex;
  std::size_t size = 16;  ///< in bytes, of both parts together
  bool swapped = false;   ///< its bytes are in the order opposite to this machine's

  bool is_supported() const;
  bool operator==(const StoredType&) const = default;
};

/// Reads a binary file of any stored type, and converts and checks its values.
class StoredSignalReader : public SignalReader {
 public:
  StoredSignalReader(std::string name, SignalShape shape, StoredType type)
      : SignalReader(std::move(name), std::move(shape)), type_(type) {}

  void read(std::uint64_t first, std::span<std::complex<double>> values) final;
  void read(std::uint64_t first, std::span<std::int64_t> values) final;

 protected:
  StoredType type() const { return type_; }
  /// The stored bytes of the values from place `first` on.
  virtual void fetch(std::uint64_t first, std::span<std::byte> bytes) = 0;

 private:
  template <class Value>
  void read_in_steps(std::uint64_t first, std::span<Value> values);

  StoredType type_;
  std::vector<std::byte> staged_;
};

inline bool is_finite(std::complex<double> value) { return std::isfinite(value.real()) && std::isfinite(value.imag()); }

/// The integer that a floating-point value stands for. From 2^53 on it may have been rounded, and stands for none.
std::optional<std::int64_t> exact_integer(std::complex<double> value);

inline constexpr std::string_view kNotFiniteRemedy = "is not finite; replace it with a number";
inline constexpr std::string_view kNotIntegerRemedy =
    "is not an exact 64-bit integer; --exact and --field take integers, and floating-point ones only below 2^53";

}  // namespace isotype::formats
