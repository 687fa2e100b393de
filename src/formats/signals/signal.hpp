#pragma once

#include <complex>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isotype::formats {

/// `rows` signals of `length` values each. A place counts values from 0, signal after signal.
struct SignalShape {
  std::vector<std::uint64_t> dimensions;  ///< as the file has them: (length), (rows, length) or (length, 1)
  std::uint64_t rows = 0;
  std::uint64_t length = 0;

  /// Throws InputError, with both lengths, unless `dimensions` hold signals of `length` values.
  static SignalShape fit(std::vector<std::uint64_t> dimensions, std::uint64_t length, std::string_view name);

  std::uint64_t size() const { return rows * length; }
  /// "element 5", or "signal 2, element 5".
  std::string describe(std::uint64_t place) const;
};

enum class DecimalMark { detect, point, comma };

/// What the lines and columns of a text signal stand for.
enum class TextLayout {
  detect,
  rows,     ///< each line is a signal
  columns,  ///< each column is a signal
  complex,  ///< two columns: real and imaginary parts
  indexed,  ///< the first column numbers the lines, and the others are as detected
};

/// What the reader of a signal file expects.
struct SignalRequest {
  std::uint64_t length = 0;  ///< the group's order
  bool integers = false;     ///< the values will be read as integers
  DecimalMark decimal_mark = DecimalMark::detect;
  TextLayout layout = TextLayout::detect;
  std::uint64_t cache_bytes = std::uint64_t{256} << 20;  ///< for the chunks of an HDF5 dataset, if one chunk fits
};

/// An open signal file, read in ranges of places by one thread at a time.
/// A value that is not finite, or not the integer that was asked for, is an InputError with its place.
class SignalReader {
 public:
  SignalReader(std::string name, SignalShape shape) : name_(std::move(name)), shape_(std::move(shape)) {}
  SignalReader(const SignalReader&) = delete;
  SignalReader& operator=(const SignalReader&) = delete;
  virtual ~SignalReader() = default;

  const std::string& name() const { return name_; }
  const SignalShape& shape() const { return shape_; }

  virtual void read(std::uint64_t first, std::span<std::complex<double>> values) = 0;
  /// Exact. Needs `SignalRequest::integers`.
  virtual void read(std::uint64_t first, std::span<std::int64_t> values) = 0;

  /// Whether a short range costs little wherever it lies: not so for compressed chunks or Fortran order.
  virtual bool seeks_cheaply() const { return true; }
  /// The memory that the reader keeps or needs for a read, beyond a small constant.
  virtual std::uint64_t bytes() const { return 0; }
  /// The fingerprint of a spectrum's basis, where the file has one.
  virtual std::optional<std::string> basis_fingerprint() const { return std::nullopt; }

 private:
  std::string name_;
  SignalShape shape_;
};

}  // namespace isotype::formats
