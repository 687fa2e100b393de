#include "formats/signals/signal_output.hpp"

#include <libdeflate.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <vector>

#include "formats/signals/npy.hpp"
#include "formats/text/text_output.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

using Complex = std::complex<double>;

constexpr std::uint64_t kLargestSpoolInMemory = std::uint64_t{1} << 20;
constexpr std::uint64_t kSyncEvery = std::uint64_t{32} << 20;

std::uint64_t value_bytes(const SignalContents& contents) {
  return contents.shape.size() * (contents.integers ? sizeof(std::int64_t) : sizeof(Complex));
}

/// One signal stands in a column, and a batch has a signal in each line. Every form reads back to the same bits.
struct TextForm {
  std::uint64_t values_per_line;
  char separator;
  bool two_columns;  // real and imaginary parts
};

void print_value(TextOutput& output, const TextForm& /*form*/, std::int64_t value) { output.print("{}", value); }

void print_value(TextOutput& output, const TextForm& form, Complex value) {
  const double real = value.real() + 0.0;  // turns -0 into 0
  const double imaginary = value.imag() + 0.0;
  if (form.two_columns) {
    output.print("{}{}{}", real, form.separator, imaginary);
  } else {
    output.print("{}{:+}j", real, imaginary);
  }
}

template <class Value>
void print_signals(TextOutput& output, const BinaryFile& spool, const SignalShape& shape, SignalFormat format) {
  const char separator = format == SignalFormat::csv ? ',' : format == SignalFormat::tsv ? '\t' : ' ';
  const bool two_columns = std::is_same_v<Value, Complex> && format != SignalFormat::text && shape.rows == 1;
  const TextForm form{shape.rows == 1 ? 1 : shape.length, separator, two_columns};
  if (two_columns) output.print("re{}im\n", separator);
  std::vector<Value> values;
  for (std::uint64_t place = 0; place < shape.size();) {
    values.resize(std::min<std::uint64_t>(shape.size() - place, 1 << 16));
    spool.read_at(place * sizeof(Value), std::as_writable_bytes(std::span(values)));
    for (const Value value : values) {
      print_value(output, form, value);
      output.write(++place % form.values_per_line == 0 ? "\n" : std::string_view(&separator, 1));
    }
  }
}

}  // namespace

SignalFormat signal_format_of(const std::string& destination) {
  const SignalPath path = SignalPath::parse(destination);
  if (!path.dataset.empty() || path.has_hdf5_extension()) return SignalFormat::hdf5;
  const std::string extension = path.extension();
  if (extension == ".npy") return SignalFormat::npy;
  if (extension == ".csv") return SignalFormat::csv;
  if (extension == ".tsv") return SignalFormat::tsv;
  if (extension.empty() || extension == ".txt" || extension == ".dat") return SignalFormat::text;
  constexpr std::array<std::string_view, 5> kKnown{".npy", ".h5", ".csv", ".tsv", ".txt"};
  fail("-o {}: signals are not written as {}; {}", destination, extension, suggestion("", kKnown));
}

SignalWriter SignalWriter::join(const std::string& address, const std::string& destination) {
  const std::size_t first = address.find(' ');
  const std::size_t second = address.find(' ', first + 1);
  return {BinaryFile::open_to_write(address.substr(second + 1), destination), std::stoull(address),
          std::stoull(address.substr(first))};
}

void SignalWriter::write_bytes(std::uint64_t first, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const auto part = bytes.first(std::min<std::uint64_t>(bytes.size(), kSyncEvery));
    file_.write_at(offset_ + first, part);
    first += part.size();
    bytes = bytes.subspan(part.size());
    // A CRC is linear: a range's share is its own CRC, moved past the bytes that follow it.
    checksum_ ^= crc32_combine(libdeflate_crc32(0, part.data(), part.size()), 0, static_cast<z_off_t>(size_ - first));
    // The disk works while the next values are computed. Spools, which start at byte 0, never need to reach it.
    unsynced_ += part.size();
    if (offset_ > 0 && unsynced_ >= kSyncEvery) {
      file_.start_sync();
      unsynced_ = 0;
    }
  }
}

SignalOutput::SignalOutput(std::string destination, const SignalContents& contents, const std::string& scratch_folder)
    : destination_(std::move(destination)),
      path_(SignalPath::parse(destination_)),
      format_(signal_format_of(destination_)),
      shape_(contents.shape),
      integers_(contents.integers),
      writer_(open(contents, scratch_folder)) {}

SignalWriter SignalOutput::open(const SignalContents& contents, const std::string& scratch_folder) {
  const std::uint64_t size = value_bytes(contents);
  if (!is_binary(format_)) {
    text_.emplace(destination_);
    const bool small = size <= kLargestSpoolInMemory || scratch_folder.empty();
    return {small ? BinaryFile::in_memory() : BinaryFile::scratch(scratch_folder), 0, size};
  }
  const std::string& temporary = file_.emplace(path_.file).temporary_path();
  const std::uint64_t hdf5_offset = format_ == SignalFormat::hdf5 ? prepare_hdf5_signal(temporary, path_, contents) : 0;
  BinaryFile file = BinaryFile::open_to_write(temporary, path_.file);
  if (format_ == SignalFormat::hdf5) return {std::move(file), hdf5_offset, size};
  const std::string header = npy_header(shape_, integers_);
  file.write_at(0, std::as_bytes(std::span(header)));
  return {std::move(file), header.size(), size};
}

std::string SignalOutput::address() const {
  return fmt::format("{} {} {}", writer_.offset_, writer_.size_,
                     std::filesystem::absolute(file_.value().temporary_path()).string());
}

void SignalOutput::commit(std::uint32_t checksum) {
  if (text_) {
    (integers_ ? print_signals<std::int64_t> : print_signals<Complex>)(*text_, writer_.file_, shape_, format_);
    text_->finish();
  } else if (file_) {
    if (format_ == SignalFormat::hdf5) seal_hdf5_signal(file_->temporary_path(), path_, checksum);
    file_->commit();
  }
}

}  // namespace isotype::formats
