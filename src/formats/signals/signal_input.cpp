#include "formats/signals/signal_input.hpp"

#include <algorithm>
#include <filesystem>

#include "formats/hdf5/hdf5.hpp"
#include "formats/signals/hdf5_signal.hpp"
#include "formats/signals/npy.hpp"
#include "formats/signals/text_signal.hpp"
#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

/// For short values: the table, and its copy as it grows or is rearranged.
constexpr double kMemoryPerTextByte = 12;

bool starts_as_npy(const BinaryFile& file) {
  std::string start(std::min<std::uint64_t>(file.size(), kNpyMagic.size()), '\0');
  file.read_at(0, std::as_writable_bytes(std::span(start)));
  return start == kNpyMagic;
}

SignalReader read_whole(const std::string& path, const SignalRequest& request) {
  const std::string name = path == "-" ? "standard input" : path;
  std::string bytes = read_bytes(path);
  if (bytes.starts_with(kNpyMagic)) return parse_npy_signal(bytes, name, request);
  if (bytes.starts_with("PK\x03\x04")) {
    fail("{} is a zip archive, like .npz and .xlsx files; save the signal with numpy.save, or as CSV", name);
  }
  require_memory(static_cast<double>(bytes.size()) * kMemoryPerTextByte, "reading " + name);
  return parse_text_signal(decode_text(name, std::move(bytes)).text, name, request);
}

bool describe_one_group(std::string a, std::string b) {
  if (std::error_code absent; std::filesystem::equivalent(a, b, absent)) return true;
  std::erase(a, ' ');
  std::erase(b, ' ');
  return a == b || a.empty() || b.empty();
}

}  // namespace

SignalReader open_signal(const std::string& source, const SignalRequest& request) {
  const SignalPath path = SignalPath::parse(source);
  if (!path.dataset.empty()) return open_hdf5_signal(path, request);
  if (!is_piped_signal(path.file)) {
    BinaryFile file = BinaryFile::open_to_read(path.file);
    if (starts_as_npy(file)) return open_npy_signal(std::move(file), path.file, request);
    if (Hdf5File::is_hdf5(path.file)) return open_hdf5_signal(path, request);
  }
  return read_whole(path.file, request);
}

bool is_piped_signal(const std::string& source) {
  std::error_code absent;
  return source == "-" || !std::filesystem::is_regular_file(SignalPath::parse(source).file, absent);
}

void check_purpose(const SignalReader& reader, const std::string& group, std::optional<std::uint64_t> fingerprint,
                   const Run& run) {
  for (const std::string& remark : reader.remarks) run.notice(remark);
  const auto& stored = reader.basis_fingerprint;
  if (fingerprint && stored && *stored != fingerprint_text(*fingerprint)) {
    fail(
        "{} is a spectrum in another basis: its fingerprint is {}, and that of the group {} is {}; give the GROUP "
        "that its attribute 'group' names, in the same presentation",
        reader.name, excerpt(*stored), group, fingerprint_text(*fingerprint));
  }
  if (stored && !fingerprint) {
    run.notice(fmt::format("{} is a spectrum, but is read as a signal; ifft gives its signal", reader.name));
  } else if (!stored && fingerprint && reader.group) {
    run.notice(fmt::format("{} is a signal, but is read as a spectrum; fft gives its spectrum", reader.name));
  } else if (!stored && reader.group && !describe_one_group(*reader.group, group)) {
    run.notice(fmt::format("{} is a signal on {}, but is read as one on {}, whose elements may be numbered otherwise",
                           reader.name, excerpt(*reader.group), excerpt(group)));
  }
}

void check_checksum(const SignalReader& reader, std::uint32_t found, const Run& run) {
  if (reader.checksum.value_or(found) == found) return;
  run.notice(reader.name + ": its values differ from their checksum; it was edited or damaged after it was written");
}

}  // namespace isotype::formats
