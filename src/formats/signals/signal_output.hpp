#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "formats/signals/binary_file.hpp"
#include "formats/signals/hdf5_signal.hpp"
#include "formats/text/text_output.hpp"

namespace isotype::formats {

enum class SignalFormat : std::uint8_t { npy, hdf5, text, csv, tsv };

/// By the extension. An empty name, `-` and a name without extension mean text. Throws InputError on an unknown one.
SignalFormat signal_format_of(const std::string& destination);

inline bool is_binary(SignalFormat format) { return format == SignalFormat::npy || format == SignalFormat::hdf5; }

/// Writes ranges of an output's values, in any order. Each place is written once, by one of any number of writers.
class SignalWriter {
 public:
  /// Joins a binary output that another process made, from its `SignalOutput::address`.
  static SignalWriter join(const std::string& address, const std::string& destination);

  template <class Value>
  void write(std::uint64_t first, std::span<Value> values) {
    write_bytes(first * sizeof(Value), std::as_bytes(values));
  }
  /// Waits for the disk.
  void sync() const { file_.sync(); }
  /// The CRC-32 of all the values is the exclusive or of the writers' shares.
  std::uint32_t checksum_share() const { return checksum_; }

 private:
  friend class SignalOutput;
  SignalWriter(BinaryFile file, std::uint64_t offset, std::uint64_t size)
      : file_(std::move(file)), offset_(offset), size_(size) {}
  void write_bytes(std::uint64_t first, std::span<const std::byte> bytes);

  BinaryFile file_;
  std::uint64_t offset_;
  std::uint64_t size_;
  std::uint64_t unsynced_ = 0;
  std::uint32_t checksum_ = 0;
};

/// A file of signals in the making. Nothing appears under its name before `commit`.
class SignalOutput {
 public:
  /// Until they are printed, the values of a text wait in `scratch_folder`, or in memory if it is empty.
  SignalOutput(std::string destination, const SignalContents& contents, const std::string& scratch_folder);

  SignalWriter& writer() { return writer_; }
  std::string address() const;
  /// Once every value is written, and every other writer has synced.
  void commit(std::uint32_t checksum);

 private:
  SignalWriter open(const SignalContents& contents, const std::string& scratch_folder);

  std::string destination_;
  SignalPath path_;
  SignalFormat format_;
  SignalShape shape_;
  bool integers_;
  std::optional<AtomicFile> file_;
  std::optional<TextOutput> text_;
  SignalWriter writer_;
};

}  // namespace isotype::formats
