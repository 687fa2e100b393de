// Signals and spectra in HDF5 datasets.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "formats/signals/signal.hpp"

namespace isotype::formats {

inline constexpr std::uint64_t kSignalFormatVersion = 1;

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

/// Without a dataset's name it reads /data, or else the file's only dataset.
std::unique_ptr<SignalReader> open_hdf5_signal(const SignalPath& path, const SignalRequest& request);

/// What makes a spectrum's blocks meaningful.
struct SpectrumBasis {
  std::span<const std::uint32_t> degrees;
  std::string fingerprint;
};

/// What a file of signals is to hold.
struct SignalContents {
  SignalShape shape;
  bool integers = false;  ///< 64-bit integers, and else complex doubles
  std::string group;      ///< as the user named it
  std::optional<SpectrumBasis> basis;
};

/// Writes to `temporary` all but the values, and returns the byte at which those belong.
/// If `path` names a dataset in a file that exists, the file's other contents are carried over.
std::uint64_t prepare_hdf5_signal(const std::string& temporary, const SignalPath& path, const SignalContents& contents);

/// Records the CRC-32 of the values, which `isotype verify` checks.
void seal_hdf5_signal(const std::string& temporary, const SignalPath& path, std::uint32_t crc);

}  // namespace isotype::formats
