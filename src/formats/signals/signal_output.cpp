#include "formats/signals/signal_output.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <sstream>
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

std::filesystem::file_time_type time_of_change(const std::string& path) {
  std::error_code absent;
  return std::filesystem::last_write_time(path, absent);
}

/// One signal stands in a column, and a batch has a signal in each line. Every form reads back to the same bits.
template <class Value>
void print_signals(TextOutput& output, const BinaryFile& spool, const SignalShape& shape, SignalFormat format) {
  const char separator = format == SignalFormat::csv ? ',' : format == SignalFormat::tsv ? '\t' : ' ';
  const bool two_columns = !std::is_arithmetic_v<Value> && format != SignalFormat::text && shape.rows == 1;
  const std::uint64_t values_per_line = shape.rows == 1 ? 1 : shape.length;
  if (two_columns) output.print("re{}im\n", separator);
  std::vector<Value> values;
  for (std::uint64_t place = 0; place < shape.size();) {
    values.resize(std::min<std::uint64_t>(shape.size() - place, 1 << 16));
    spool.read_at(place * sizeof(Value), std::as_writable_bytes(std::span(values)));
    for (const Value value : values) {
      [[maybe_unused]] constexpr decltype(std::real(value)) kZero = 0;  // adding it turns -0 into 0
      if constexpr (std::is_integral_v<Value>) {
        output.print("{}", value);
      } else if constexpr (std::is_floating_point_v<Value>) {
        output.print("{}", value + kZero);
      } else if (two_columns) {
        output.print("{}{}{}", value.real() + kZero, separator, value.imag() + kZero);
      } else {
        output.print("{}{:+}j", value.real() + kZero, value.imag() + kZero);
      }
      output.write(++place % values_per_line == 0 ? "\n" : std::string_view(&separator, 1));
    }
  }
}

}  // namespace

SignalFormat signal_format_of(const Output& output) {
  if (!output.format.empty()) {
    constexpr std::array<std::string_view, 5> kNames{"npy", "hdf5", "csv", "tsv", "text"};
    const auto* const named = std::ranges::find(kNames, output.format);
    if (named == kNames.end())
      fail("signals are not written as {}; {}", excerpt(output.format), suggestion("", kNames));
    return static_cast<SignalFormat>(named - kNames.begin());
  }
  const SignalPath path = SignalPath::parse(output.path);
  if (!path.dataset.empty() || path.has_hdf5_extension()) return SignalFormat::hdf5;
  const std::string extension = path.extension();
  if (extension == ".npy") return SignalFormat::npy;
  if (extension == ".csv") return SignalFormat::csv;
  if (extension == ".tsv") return SignalFormat::tsv;
  if (extension.empty() || extension == ".txt" || extension == ".dat") return SignalFormat::text;
  constexpr std::array<std::string_view, 5> kKnown{".npy", ".h5", ".csv", ".tsv", ".txt"};
  fail("-o {}: signals are not written as {}; {}", output.path, extension, suggestion("", kKnown));
}

SignalWriter SignalWriter::join(const std::string& address, const std::string& destination) {
  std::istringstream words(address);
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
  int values = 0;
  words >> offset >> size >> values;
  return {BinaryFile::open_to_write(address.substr(static_cast<std::size_t>(words.tellg()) + 1), destination), offset,
          size, static_cast<SignalValues>(values)};
}

template <class Value>
void SignalWriter::write(std::uint64_t first, std::span<const Value> values, int threads) {
  if constexpr (std::is_same_v<Value, Complex>) {
    if (stored != SignalValues::complex) {
      return with_value_type(stored, [&]<class Stored>(Stored /*type*/) {
        std::vector<Stored> part;
        for (std::size_t done = 0; done < values.size(); done += part.size()) {
          part.resize(std::min(kValuesPerStep, values.size() - done));
          std::ranges::transform(values.subspan(done, part.size()), part.begin(), narrowed<Stored>);
          write<Stored>(first + done, part);
        }
      });
    }
  }
  std::mutex mutex;
  parallel_runs(values.size(), kValuesPerStep, threads, [&](std::size_t done, std::size_t end) {
    const std::span<const Value> part = values.subspan(done, end - done);
    if constexpr (!std::is_integral_v<Value>) {
      if (const std::size_t bad = count_finite(part); bad < part.size()) {
        fail<LimitError>(
            "value {} of the output is not finite: {}; scale the input down", first + done + bad,
            sizeof(std::real(Value{})) == sizeof(float) ? "floats overflow at 3.4e38" : "doubles overflow at 1.8e308");
      }
    }
    const std::uint64_t start = (first + done) * sizeof(Value);
    const std::uint32_t share = checksum_share_of(std::as_bytes(part), size - start - part.size_bytes());
    // The system takes a file's writes in turn, and a thread that waited there would spin.
    std::unique_lock lock(mutex);
    file.write_at(offset + start, std::as_bytes(part));
    checksum_share ^= share;
    // The disk works while the next values are computed. Spools, which start at byte 0, never need to reach it.
    unsynced += part.size_bytes();
    if (offset == 0 || unsynced < kSyncEvery) return;
    unsynced = 0;
    lock.unlock();
    file.start_sync();
  });
}

template void SignalWriter::write(std::uint64_t, std::span<const Complex>, int);
template void SignalWriter::write(std::uint64_t, std::span<const std::complex<float>>, int);
template void SignalWriter::write(std::uint64_t, std::span<const double>, int);
template void SignalWriter::write(std::uint64_t, std::span<const float>, int);
template void SignalWriter::write(std::uint64_t, std::span<const std::int64_t>, int);

SignalOutput::SignalOutput(const Output& output, const SignalContents& contents, const std::string& scratch_folder,
                           const Run& run)
    : path_(SignalPath::parse(output.path)),
      format_(signal_format_of(output)),
      shape_(contents.shape),
      values_(contents.values),
      writer_(open(contents, scratch_folder, run)) {}

void SignalOutput::take_turn(const std::filesystem::path& target, const Run& run) {
  LockFile& turn =
      turn_.emplace(target.parent_path() / fmt::format(".{:.200}.isotype-lock", target.filename().string()));
  const auto attempt = [&] {
    run.check_stop();
    return turn.try_take(path_.file);
  };
  if (!keep_trying(3, attempt)) {
    run.notice("waiting for another run that writes " + path_.file);
    keep_trying(HUGE_VAL, attempt);
  }
  unchanging_.emplace(path_.file);
  last_change_ = time_of_change(path_.file);
}

SignalWriter SignalOutput::open(const SignalContents& contents, const std::string& scratch_folder, const Run& run) {
  const std::uint64_t size = shape_.size() * with_value_type(values_, [](auto value) { return sizeof value; });
  if (!path_.dataset.empty() && format_ != SignalFormat::hdf5) fail("only HDF5 has datasets such as {}", path_.dataset);
  if (!is_binary(format_)) {
    text_.emplace(path_.file);
    return {BinaryFile::scratch(size <= kLargestSpoolInMemory ? "" : scratch_folder), 0, size, values_};
  }
  if (is_standard_output(path_.file)) fail("standard output takes only text; name a file");
  const std::string& temporary = file_.emplace(path_.file).temporary_path();
  if (format_ == SignalFormat::hdf5) take_turn(file_->path(), run);
  const std::uint64_t hdf5_offset = format_ == SignalFormat::hdf5 ? prepare_hdf5_signal(temporary, path_, contents) : 0;
  BinaryFile file = BinaryFile::open_to_write(temporary, path_.file);
  if (format_ == SignalFormat::hdf5) return {std::move(file), hdf5_offset, size, values_};
  const std::string header = npy_header(shape_, values_);
  file.write_at(0, std::as_bytes(std::span(header)));
  return {std::move(file), header.size(), size, values_};
}

std::string SignalOutput::address() const {
  return fmt::format("{} {} {} {}", writer_.offset, writer_.size, static_cast<int>(values_),
                     std::filesystem::absolute(file_.value().temporary_path()).string());
}

void SignalOutput::commit(std::uint32_t checksum) {
  if (text_) {
    with_value_type(values_,
                    [&]<class Value>(Value /*type*/) { print_signals<Value>(*text_, writer_.file, shape_, format_); });
    text_->finish();
  } else if (file_) {
    if (format_ == SignalFormat::hdf5) seal_hdf5_signal(file_->temporary_path(), path_, checksum);
    // Where locks do not work, this keeps what another has added meanwhile.
    if (!path_.dataset.empty() && time_of_change(path_.file) != last_change_) {
      fail<RunError>("{} was changed while this run wrote {}, and is left so; run again", path_.file, path_.dataset);
    }
    file_->commit();
  }
}

}  // namespace isotype::formats
