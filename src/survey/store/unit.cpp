#include "survey/store/unit.hpp"

#include <cstring>
#include <utility>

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
  const std::size_t at = words.size();
  words.resize(at + words_for(list.size_bytes()));
  if (!list.empty()) std::memcpy(words.data() + at, list.data(), list.size_bytes());
}

std::uint64_t take_word(std::span<const std::uint64_t>& words) { return std::exchange(words, words.subspan(1))[0]; }

template <class T>
std::vector<T> take(std::span<const std::uint64_t>& words) {
  std::vector<T> list(take_word(words));
  if (!list.empty()) std::memcpy(static_cast<void*>(list.data()), words.data(), list.size() * sizeof(T));
  words = words.subspan(words_for(list.size() * sizeof(T)));
  return list;
}

}  // namespace

std::string SurveyRows::group(std::size_t row) const {
  return names.empty() ? std::to_string(columns[kOrder][row]) + "." + std::to_string(columns[kId][row]) : names[row];
}

UnitCounts UnitCounts::of(const SurveyUnit& unit) {
  UnitCounts counts{1, unit.record.groups, unit.record.rows};
  for (std::size_t row = 0; row < unit.rows.size(); ++row) {
    const GroupStatus status = unit.rows.status(row);
    if (status != GroupStatus::ok)
      counts += {0, 0, 0, 1, is_failure(status), is_failure(status) && status != GroupStatus::bad_input};
  }
  return counts;
}

UnitCounts& UnitCounts::operator+=(const UnitCounts& other) {
  return *this = {units + other.units,   groups + other.groups,     rows + other.rows,
                  not_ok + other.not_ok, failures + other.failures, cut_short + other.cut_short};
}

std::uint64_t checksum_of(const SurveyDefinition& definition, const SurveyUnit& unit) {
  const UnitRecord& record = unit.record;
  std::uint64_t checksum = hash_words(std::array{record.number, record.first_row, record.rows, record.digest});
  if (!definition.keep.empty()) checksum = hash_words(std::array{record.groups}, checksum);
  std::vector<std::uint64_t> hashes;
  for (const ColumnInfo& column : definition.columns) {
    std::span<const std::uint64_t> values = unit.rows[column.place];
    if (column.is(ColumnType::pattern)) {
      hashes.resize(values.size());
      std::ranges::transform(values, hashes.begin(), [&](std::uint64_t k) { return unit.rows.patterns.hash(k); });
      values = hashes;
    }
    checksum = hash_words(values, checksum);
  }
  for (const PackedArray& array : unit.arrays) {
    checksum = array.lengths.empty() ? checksum : hash_words(array.lengths, checksum + array.checksum);
  }
  return checksum;
}

void unpack_list(const SurveyDefinition& definition, SurveyUnit& unit) {
  for (const SurveyArrayLayout& layout : array_layouts(definition)) {
    if (layout.array > SurveyArray::message) break;
    std::vector<std::string>& texts = layout.array == SurveyArray::name ? unit.rows.names : unit.rows.messages;
    ArrayUnpacker unpacker(unit[layout.array], layout.values, layout.path);
    texts.resize(unit.rows.size());
    for (std::size_t row = 0; row < texts.size(); ++row) texts[row] = as_text(unpacker.row(row));
  }
}

void append_patterns(const Patterns& patterns, std::size_t first, std::vector<std::uint64_t>& words) {
  words.push_back(patterns.size() - first);
  for (std::size_t k = first; k < patterns.size(); ++k) put(patterns[k], words);
}

void take_patterns(std::span<const std::uint64_t>& words, Patterns& patterns) {
  for (std::uint64_t left = take_word(words); left > 0; --left) patterns.number(take<PatternTerm>(words));
}

std::vector<std::uint64_t> to_words(const SurveyUnit& unit) {
  std::vector<std::uint64_t> words;
  put<UnitRecord>({&unit.record, 1}, words);
  words.push_back(unit.rows.columns.size());
  for (const std::vector<std::uint64_t>& column : unit.rows.columns) put<std::uint64_t>(column, words);
  append_patterns(unit.rows.patterns, 0, words);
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
  unit.rows.columns.resize(take_word(words));
  for (std::vector<std::uint64_t>& column : unit.rows.columns) column = take<std::uint64_t>(words);
  take_patterns(words, unit.rows.patterns);
  for (PackedArray& array : unit.arrays) {
    array = {take<std::uint64_t>(words), take<std::uint64_t>(words), take<std::byte>(words), take_word(words)};
  }
  return unit;
}

}  // namespace isotype::survey
