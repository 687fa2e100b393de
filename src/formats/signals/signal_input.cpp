#include "formats/signals/signal_input.hpp"

#include <sys/stat.h>

#include <algorithm>

#include "formats/hdf5/hdf5.hpp"
#include "formats/signals/hdf5_signal.hpp"
#include "formats/signals/npy.hpp"
#include "formats/signals/text_signal.hpp"
#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::formats {
namespace {

/// For short values: the table, and its copy as it grows or is rearranged.
constexpr std::uint64_t kMemoryPerTextByte = 12;

bool is_regular_file(const std::string& path) {
  struct stat status {};
  return path != "-" && ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

bool starts_as_npy(const BinaryFile& file) {
  std::string start(std::min<std::uint64_t>(file.size(), kNpyMagic.size()), '\0');
  file.read_at(0, std::as_writable_bytes(std::span(start)));
  return start == kNpyMagic;
}

std::unique_ptr<SignalReader> read_whole(const std::string& path, const SignalRequest& request) {
  const std::string name = path == "-" ? "standard input" : path;
  std::string bytes = read_bytes(path);
  if (bytes.starts_with(kNpyMagic)) return parse_npy_signal(bytes, name, request);
  if (bytes.starts_with("PK\x03\x04")) {
    fail(
        "{} is a zip archive, like .npz and .xlsx files; save the signal with numpy.save, "
        "or as CSV",
        name);
  }
  require_memory(bytes.size() * kMemoryPerTextByte, "reading " + name);
  return parse_text_signal(decode_text(name, std::move(bytes)).text, name, request);
}

}  // namespace

std::unique_ptr<SignalReader> open_signal(const std::string& source, const SignalRequest& request) {
  const SignalPath path = SignalPath::parse(source);
  if (!path.dataset.empty()) return open_hdf5_signal(path, request);
  if (is_regular_file(path.file)) {
    BinaryFile file = BinaryFile::open_to_read(path.file);
    if (starts_as_npy(file)) return open_npy_signal(std::move(file), path.file, request);
    if (Hdf5File::is_hdf5(path.file)) return open_hdf5_signal(path, request);
  }
  return read_whole(path.file, request);
}

bool is_piped_signal(const std::string& source) { return !is_regular_file(SignalPath::parse(source).file); }

}  // namespace isotype::formats
