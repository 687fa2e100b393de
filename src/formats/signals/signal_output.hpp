#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "formats/file_lock.hpp"
#include "formats/signals/binary_file.hpp"
#include "formats/signals/hdf5_signal.hpp"
#include "formats/text/text_output.hpp"
#include "support/run.hpp"

namespace isotype::formats {

enum class SignalFormat : std::uint8_t { npy, hdf5, csv, tsv, text };

/// The one named, or else by the extension: none means text. Throws InputError on an unknown one.
SignalFormat signal_format_of(const Output& output);

inline bool is_binary(SignalFormat format) { return format == SignalFormat::npy || format == SignalFormat::hdf5; }

/// Writes ranges of an output's values, in any order. Each place is written once, by one of any number of writers.
struct SignalWriter {
  BinaryFile file;
  /// The bytes of the file that the values take.
  std::uint64_t offset;
  std::uint64_t size;
  SignalValues stored;
  std::uint64_t unsynced = 0;
  std::uint32_t checksum_share = 0;

  /// Joins a binary output that another process made, from its `SignalOutput::address`.
  static SignalWriter join(const std::string& address, const std::string& destination);

  /// For values of the stored type, or complex doubles, which are narrowed to it. A value that is not finite is a
  /// LimitError.
  template <class Value>
  void write(std::uint64_t first, std::span<const Value> values, int threads = 1);
};

/// A file of signals in the making. Nothing appears under its name before `commit`.
class SignalOutput {
 public:
  /// Until they are printed, the values of a text wait in `scratch_folder`, or in memory if it is empty.
  /// Runs that write to one HDF5 file take turns: this waits for its own, which lasts as long as it does.
  SignalOutput(const Output& output, const SignalContents& contents, const std::string& scratch_folder = "",
               const Run& run = {});

  SignalWriter& writer() { return writer_; }
  std::string address() const;
  /// Once every value is written, and every other writer has synced.
  void commit(std::uint32_t checksum);

 private:
  SignalWriter open(const SignalContents& contents, const std::string& scratch_folder, const Run& run);
  void take_turn(const std::filesystem::path& target, const Run& run);

  SignalPath path_;
  SignalFormat format_;
  SignalShape shape_;
  SignalValues values_;
  std::optional<AtomicFile> file_;
  std::optional<TextOutput> text_;
  std::optional<LockFile> turn_;
  std::optional<ReadLock> unchanging_;
  std::filesystem::file_time_type last_change_;
  SignalWriter writer_;
};

}  // namespace isotype::formats
