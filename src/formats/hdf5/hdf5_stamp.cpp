#include "formats/hdf5/hdf5_stamp.hpp"

#include <fmt/core.h>
#include <libdeflate.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <fstream>

#include "support/version.hpp"

namespace isotype::formats {
namespace {

std::string quoted_for_shell(const std::string& word) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char character : word) {
    quoted += character == '\'' ? std::string("'\\''") : std::string(1, character);
  }
  return quoted + "'";
}

std::string command_line() {
  std::ifstream words("/proc/self/cmdline");
  std::string line;
  for (std::string word; std::getline(words, word, '\0');) {
    line += line.empty() ? word.substr(word.rfind('/') + 1) : " " + quoted_for_shell(word);
  }
  return line;
}

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  gmtime_r(&now, &parts);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &parts)};
}

std::uint32_t crc_of(const Hdf5Dataset& dataset) {
  const Hdf5Type type = dataset.type();
  std::uint32_t crc = 0;
  if (type.number_class == Hdf5Class::text) {
    for (const std::string& text : dataset.read_strings()) {
      crc = libdeflate_crc32(crc, text.c_str(), text.size() + 1);
    }
    return crc;
  }
  constexpr std::size_t kWidest = sizeof(std::complex<double>);
  if (type.number_class == Hdf5Class::other || type.bytes > kWidest) {
    fail<DamagedFile>("{} holds neither numbers nor strings", dataset.place());
  }
  const std::uint64_t step = std::min<std::uint64_t>(dataset.size(), 1U << 16U);
  std::vector<std::byte> bytes(step * kWidest);
  for (std::uint64_t first = 0; first < dataset.size(); first += step) {
    const std::uint64_t count = std::min(step, dataset.size() - first);
    dataset.read_as(type, first, count, bytes.data());
    crc = libdeflate_crc32(crc, bytes.data(), count * type.bytes);
  }
  return crc;
}

}  // namespace

void write_stamp(Hdf5File& file, const std::string& kind, std::uint64_t format_version) {
  file.set_text("kind", kind);
  file.set_integer("format_version", format_version);
  file.set_text("isotype_version", std::string(version()));
  file.set_text("command", command_line());
  file.set_text("created", utc_now());
}

std::string kind_of(const Hdf5File& file) {
  return file.has_attribute("isotype_version") && file.has_attribute("kind") ? file.text("kind") : "";
}

Hdf5Stamp require_stamp(const Hdf5File& file, const std::string& kind, std::uint64_t newest_version) {
  if (const std::string found = kind_of(file); found != kind) {
    fail("{} is not isotype's {} file: {}", file.place(), kind,
         found.empty() ? "another program wrote it" : "its kind is '" + found + "'");
  }
  Hdf5Stamp stamp{kind, file.integer("format_version"), file.text("isotype_version"), file.text("command"),
                  file.text("created")};
  if (stamp.format_version > newest_version) {
    fail("{} has format version {}, and this isotype reads up to {}; use isotype {} or later", file.place(),
         stamp.format_version, newest_version, stamp.isotype_version);
  }
  return stamp;
}

void seal(Hdf5File& file) {
  for (const std::string& name : file.dataset_names()) {
    Hdf5Dataset dataset = file.dataset(name);
    dataset.set_integer("crc32", crc_of(dataset));
  }
}

std::vector<std::string> broken_seals(const Hdf5File& file) {
  std::vector<std::string> faults;
  for (const std::string& name : file.dataset_names()) {
    try {
      const Hdf5Dataset dataset = file.dataset(name);
      if (dataset.has_attribute("crc32") && crc_of(dataset) != dataset.integer("crc32")) {
        faults.push_back(dataset.place() + ": its values differ from their checksum");
      }
    } catch (const DamagedFile& damage) {
      faults.emplace_back(damage.what());
    }
  }
  return faults;
}

}  // namespace isotype::formats
