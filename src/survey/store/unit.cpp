#include "survey/store/unit.hpp"

#include <cstring>

#include "survey/store/hashing.hpp"

namespace isotype::survey {
namespace {

constexpr std::size_t words_for(std::size_t bytes) {
  return (bytes + sizeof(std::uint64_t) - 1) / sizeof(std::uint64_t);
}

/// A list goes as its length, then its bytes in whole words.
template <class T>
void put(std::span<const T> list, std::vector<std::uint64_t>& words) {
  words.push_back(list.size());
  if (!list.empty()) {
    const std::size_t at = words.size();
    words.resize(at + words_for(list.size_bytes()));
    std::memcpy(words.data() + at, list.data(), list.size_bytes());
  }
}

template <class T>
std::vector<T> take(std::span<const std::uint64_t>& words) {
  std::vector<T> list(words.front());
  const std::size_t bytes = list.size() * sizeof(T);
  if (!list.empty()) std::memcpy(static_cast<void*>(list.data()), words.data() + 1, bytes);
  words = words.subspan(1 + words_for(bytes));
  return list;
}

std::uint64_t take_word(std::span<const std::uint64_t>& words) {
  const std::uint64_t word = words.front();
  words = words.subspan(1);
  return word;
}

}  // namespace

std::uint64_t checksum_of(const SurveyUnit& unit) {
  const UnitRecord& record = unit.record;
  std::uint64_t checksum = hash_words(std::array{record.number, record.first_row, record.rows, record.digest});
  std::vector<std::uint64_t> pattern_hashes;
  for (const SurveyColumnInfo& info : kSurveyColumns) {
    std::span<const std::uint64_t> values = unit.rows[info.column];
    if (info.kind == ColumnKind::pattern) {
      pattern_hashes.resize(values.size());
      std::ranges::transform(values, pattern_hashes.begin(),
                             [&](std::uint64_t pattern) { return unit.rows.patterns.hash(pattern); });
      values = pattern_hashes;
    }
    checksum = values.empty() ? checksum : hash_words(values, checksum);
  }
  for (const PackedArray& array : unit.arrays) {
    checksum = array.lengths.empty() ? checksum : hash_words(array.lengths, checksum + array.checksum);
  }
  return checksum;
}

std::vector<std::uint64_t> to_words(const SurveyUnit& unit) {
  std::vector<std::uint64_t> words;
  put<UnitRecord>({&unit.record, 1}, words);
  for (const std::vector<std::uint64_t>& column : unit.rows.columns) {
    put<std::uint64_t>(column, words);
  }
  words.push_back(unit.rows.patterns.size());
  for (std::size_t pattern = 0; pattern < unit.rows.patterns.size(); ++pattern) {
    put(unit.rows.patterns[pattern], words);
  }
  for (const PackedArray& array : unit.arrays) {
    put<std::uint64_t>(array.lengths, words);
    put<std::uint64_t>(array.chunk_ends, words);
    put<std::byte>(array.bytes, words);
    words.push_back(array.checksum);
  }
  return words;
}

SurveyUnit unit_from_words(std::span<const std::uint64_t> words) {
  SurveyUnit unit;
  unit.record = take<UnitRecord>(words).at(0);
  for (std::vector<std::uint64_t>& column : unit.rows.columns) {
    column = take<std::uint64_t>(words);
  }
  for (std::uint64_t patterns = take_word(words); patterns > 0; --patterns) {
    unit.rows.patterns.intern(take<DegreeCount>(words));
  }
  for (PackedArray& array : unit.arrays) {
    array.lengths = take<std::uint64_t>(words);
    array.chunk_ends = take<std::uint64_t>(words);
    array.bytes = take<std::byte>(words);
    array.checksum = take_word(words);
  }
  return unit;
}

}  // namespace isotype::survey
