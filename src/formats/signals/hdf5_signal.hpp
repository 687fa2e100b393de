// Signals and spectra in HDF5 datasets.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "formats/signals/signal_reader.hpp"

namespace isotype::formats {

inline constexpr std::uint64_t kSignalFormatVersion = 1;

/// Without a dataset's name it reads /data, or else the file's only dataset.
SignalReader open_hdf5_signal(const SignalPath& path, const SignalRequest& request);

struct SpectrumLayout {
  std::string_view basis = {};
  std::uint64_t fingerprint = 0;
  /// Empty for a signal.
  std::span<const std::uint32_t> degrees = {};
  /// Empty if the blocks are square.
  std::span<const std::uint64_t> offsets = {};
};

/// What a file of signals is to hold.
struct SignalContents {
  SignalShape shape;
  SignalValues values = SignalValues::complex;
  std::string group = {};  ///< as the user named it
  SpectrumLayout spectrum = {};
  /// The datasets that it is made from, which it may not replace.
  std::vector<SignalPath> inputs = {};
};

std::string fingerprint_text(std::uint64_t fingerprint);

/// Writes to `temporary` all but the values, and returns the byte at which those belong.
/// If `path` names a dataset in a file that exists, the file's other contents are carried over.
std::uint64_t prepare_hdf5_signal(const std::string& temporary, const SignalPath& path, const SignalContents& contents);

/// Records the CRC-32 of the values.
void seal_hdf5_signal(const std::string& temporary, const SignalPath& path, std::uint32_t crc);

}  // namespace isotype::formats
