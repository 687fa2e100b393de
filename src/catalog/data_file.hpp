#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace isotype::catalog {

/// A file of a GAP package that assigns lists to names. Whatever is not as expected throws InputError, with the remedy.
class DataFile {
 public:
  /// Reads `name`, or else `name`.gz.
  explicit DataFile(std::string name);
  DataFile(std::string name, std::string text) : path(std::move(name)), text_(std::move(text)) {}

  /// Drops comments, white space and the breaks within long numbers. For a file without strings, before any search.
  void compact();
  std::string_view text() const { return text_; }

  /// What follows the first `key`.
  std::string_view after(std::string_view key) const { return after(key, text_); }
  std::string_view after(std::string_view key, std::string_view within) const;
  /// The members of the list that `text` starts with. A hole is empty.
  std::vector<std::string_view> list(std::string_view text) const;
  /// Without its holes, and kept for the next call.
  const std::vector<std::string_view>& list_after(const std::string& key);
  std::string_view member(const std::vector<std::string_view>& list, std::uint64_t place) const;
  /// The positive number that `text` starts with.
  std::uint64_t number(std::string_view text) const;

  void require(bool holds) const;

  const std::string path;

 private:
  std::string text_;
  std::map<std::string, std::vector<std::string_view>> lists_;
};

}  // namespace isotype::catalog
