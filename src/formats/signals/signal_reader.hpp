#pragma once

#include <isotype/signals.hpp>

#include <functional>
#include <optional>

#include "formats/signals/signal.hpp"

namespace isotype::formats {

/// What the reader of a signal file expects.
struct SignalRequest {
  std::uint64_t length = 0;  ///< the group's order
  bool integers = false;     ///< the values will be read as integers
  SignalText text = {};
  std::uint64_t cache_bytes = std::uint64_t{256} << 20;  ///< for the chunks of an HDF5 dataset, if one chunk fits
  /// For a text whose lines are named.
  std::function<std::string(std::uint64_t element)> element_name = {};
};

/// How a file stores one value.
struct StoredType {
  enum class Kind { signed_integer, unsigned_integer, real, complex };
  Kind kind = Kind::complex;
  std::size_t size = 16;  ///< in bytes, of both parts together
  bool swapped = false;   ///< its bytes are in the order opposite to this machine's

  bool is_supported() const;
  bool operator==(const StoredType&) const = default;
};

/// An open signal file, read in ranges of places by one thread at a time. A format fills in the fields.
struct SignalReader {
  std::string name;
  SignalShape shape;
  StoredType type;
  /// The stored bytes of the values from place `first` on.
  std::function<void(std::uint64_t first, std::span<std::byte> bytes)> fetch = {};
  /// Whether a short range costs little wherever it lies: not so for compressed chunks or Fortran order.
  bool seeks_cheaply = true;
  bool fetches_in_threads = false;
  /// Whether an imaginary part is refused even where the values are read as complex ones.
  bool must_be_real = false;
  /// The memory that it keeps or needs for a read, beyond a small constant.
  std::uint64_t bytes = 0;
  /// What the user should know of how the file was understood.
  std::vector<std::string> remarks = {};

  // Of an HDF5 dataset, and what one of ours says of itself.
  SignalPath path = {};
  std::optional<std::string> group = {};
  std::optional<std::string> basis = {};
  std::optional<std::string> basis_fingerprint = {};
  std::optional<std::uint32_t> checksum = {};

  /// Of the values read so far, if there is a checksum.
  std::uint32_t checksum_share = 0;

  /// For complex or real doubles or floats, or exactly for 64-bit integers if the request said so. A value that is not
  /// finite, or no such integer, is an InputError. Beyond the end the file repeats, as one signal does beside a batch.
  template <class Value>
  void read(std::uint64_t first, std::span<Value> values, int threads = 1);
};

inline constexpr std::string_view kNotFiniteRemedy = "is not finite; replace it with a number";
inline constexpr std::string_view kNotIntegerRemedy =
    "is not an exact 64-bit integer; --exact and --field take integers, and floating-point ones only below 2^53";

}  // namespace isotype::formats
