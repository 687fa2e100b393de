#include "catalog/data_file.hpp"

#include <unistd.h>

#include <charconv>

#include "catalog/compression.hpp"
#include "catalog/library_records.hpp"
#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "support/scanner.hpp"

namespace isotype::catalog {

DataFile::DataFile(std::string name) : path(std::move(name)) {
  constexpr std::size_t kLargestDataFile = std::size_t{64} << 20;
  if (access(path.c_str(), F_OK) == 0) {
    text_ = formats::read_bytes(path, kLargestDataFile);
  } else {
    require(Inflater().unpack_gzip(formats::read_bytes(path + ".gz", kLargestDataFile), kLargestDataFile, text_));
  }
}

void DataFile::compact() {
  char* kept = text_.data();
  for (std::string_view rest = text_; !rest.empty();) {
    const std::string_view line = formats::take_line(rest);
    for (const char next : line.substr(0, line.find('#'))) {
      *kept = next;
      kept += next > ' ' && next != '\\' ? 1 : 0;
    }
  }
  text_.resize(kept - text_.data());
}

std::string_view DataFile::after(std::string_view key, std::string_view within) const {
  const std::size_t place = within.find(key);
  require(place != formats::kNowhere);
  return within.substr(place + key.size());
}

std::vector<std::string_view> DataFile::list(std::string_view text) const {
  return at_place([&] { return path; }, [&] { return list_members(text, true); });
}

const std::vector<std::string_view>& DataFile::list_after(const std::string& key) {
  if (const auto known = lists_.find(key); known != lists_.end()) return known->second;
  std::vector<std::string_view> members = list(after(key));
  std::erase(members, "");
  return lists_[key] = std::move(members);
}

std::string_view DataFile::member(const std::vector<std::string_view>& list, std::uint64_t place) const {
  require(place < list.size());
  return list[place];
}

std::uint64_t DataFile::number(std::string_view text) const {
  text = formats::trim(text);
  std::uint64_t value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  require(value != 0);
  return value;
}

void DataFile::require(bool holds) const {
  if (!holds) fail("{} is damaged, or of an unknown release; install its package again", path);
}

}  // namespace isotype::catalog
