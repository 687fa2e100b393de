#include "survey/store/survey_file.hpp"

#include <fmt/core.h>

#include "survey/store/hashing.hpp"

namespace isotype::survey {

using formats::DamagedFile;
using formats::PackedColumnReader;

SurveyFile::SurveyFile(const std::string& path) : file_(formats::Hdf5File::open(path)), info_(read_header(file_)) {
  read_records();
  read_patterns();
  const SurveyDefinition& definition = info_.definition;
  for (const SurveyColumnInfo& info : kSurveyColumns) {
    if (definition.has(info.column)) {
      columns_.push_back(
          {info, open_per_row("groups/" + std::string(info.name), column_layout(definition, info.column))});
    }
  }
  for (const SurveyArrayLayout& layout : array_layouts(definition)) {
    arrays_.push_back({layout, open_per_row(layout.path + "/start", kExtentLayout),
                       open_per_row(layout.path + "/length", kExtentLayout),
                       PackedColumnReader(file_, layout.path + "/values", layout.values),
                       file_.read<std::uint64_t>(layout.path + "/checksum")});
    require(arrays_.back().checksums.size() == records_.size(), "an array lacks a checksum for each unit");
  }
}

void SurveyFile::require(bool holds, std::string_view otherwise) const {
  if (!holds) fail<DamagedFile>("{}: {}", file_.place(), otherwise);
}

void SurveyFile::read_records() {
  for (const UnitRecordField& field : kUnitRecordFields) {
    const auto values = file_.read<std::uint64_t>(field.path);
    if (field.member == &UnitRecord::number) records_.resize(values.size());
    require(values.size() == records_.size(), "the datasets under /units differ in length");
    for (std::size_t place = 0; place < values.size(); ++place) {
      records_[place].*field.member = values[place];
    }
  }
  const SurveyDefinition& definition = info_.definition;
  std::uint64_t digest = 0;
  for (const UnitRecord& record : records_) {
    require(record.number < definition.units && info_.shard.holds(record.number) && record.rows > 0 &&
                record.rows <= definition.groups,
            "/units lists a unit that is not of this survey");
    first_stored_rows_.push_back(info_.rows);
    info_.rows += record.rows;
    digest += record.digest;
  }
  require(hash_digits(digest) == info_.matrices_digest, "matrices_digest is not the sum of /units/digest");
  info_.finished = records_.size() == info_.shard.units_among(definition.units);
}

void SurveyFile::read_patterns() {
  const auto offsets = file_.read<std::uint64_t>("patterns/offsets");
  const auto degrees = file_.read<std::uint64_t>("patterns/degree");
  const auto counts = file_.read<std::uint64_t>("patterns/count");
  require(!offsets.empty() && std::ranges::is_sorted(offsets) && offsets.back() == degrees.size() &&
              counts.size() == degrees.size(),
          "/patterns/offsets does not fit the patterns");
  std::vector<DegreeCount> terms;
  for (std::size_t pattern = 0; pattern + 1 < offsets.size(); ++pattern) {
    terms.clear();
    for (std::size_t term = offsets[pattern]; term < offsets[pattern + 1]; ++term) {
      terms.push_back({degrees[term], counts[term]});
    }
    require(patterns_.intern(terms) == pattern, "/patterns holds a pattern twice");
  }
}

PackedColumnReader SurveyFile::open_per_row(const std::string& name, const formats::PackedLayout& layout) const {
  PackedColumnReader column(file_, name, layout);
  if (column.size() != info_.rows) {
    fail<DamagedFile>("{}:/{} has {} rows, not {}", file_.place(), name, column.size(), info_.rows);
  }
  return column;
}

std::string SurveyFile::describe(std::size_t place) const {
  const std::uint64_t first = first_stored_rows_[place];
  return fmt::format("{}, rows {} to {}", file_.place(), first, first + records_[place].rows - 1);
}

void SurveyFile::read_column(std::size_t place, Column& column, SurveyRows& rows) {
  std::vector<std::uint64_t>& values = rows[column.info.column];
  column.values.read(first_stored_rows_[place], records_[place].rows, values);
  if (column.info.kind == ColumnKind::pattern) {
    if (std::ranges::max(values) >= patterns_.size()) {
      fail<DamagedFile>("{}: /groups/{} names no pattern", describe(place), column.info.name);
    }
    rows.patterns.adopt(patterns_, values);
  }
}

void SurveyFile::read_chunks(std::size_t place, Array& array, PackedArray& packed) {
  const std::size_t chunk_length = array.layout.values.chunk_length;
  array.starts.read(first_stored_rows_[place], records_[place].rows, starts_);
  std::uint64_t end = starts_.front() / chunk_length * chunk_length;
  for (std::size_t row = 0; row < starts_.size(); ++row) {
    if (starts_[row] != end || __builtin_add_overflow(end, packed.lengths[row], &end) || end > array.values.size()) {
      fail<DamagedFile>("{}: /{}/start does not fit the lengths", describe(place), array.layout.path);
    }
  }
  for (std::uint64_t chunk = starts_.front() / chunk_length; chunk * chunk_length < end; ++chunk) {
    array.values.read_chunk(chunk, packed.bytes);
    packed.chunk_ends.push_back(packed.bytes.size());
  }
}

void SurveyFile::read(std::size_t place, UnitDepth depth, SurveyUnit& unit) {
  unit.record = records_.at(place);
  for (Column& column : columns_) {
    read_column(place, column, unit.rows);
  }
  for (Array& array : arrays_) {
    PackedArray& packed = unit[array.layout.array];
    array.lengths.read(first_stored_rows_[place], unit.record.rows, packed.lengths);
    packed.checksum = array.checksums[place];
    packed.chunk_ends.clear();
    packed.bytes.clear();
  }
  if (checksum_of(unit) != unit.record.checksum) {
    throw DamagedFile(describe(place) + ": the values differ from their checksum");
  }
  for (Array& array : arrays_) {
    PackedArray& packed = unit[array.layout.array];
    const bool is_of_list = array.layout.array <= SurveyArray::file_hash;
    if (depth != UnitDepth::rows || is_of_list) read_chunks(place, array, packed);
    if (depth == UnitDepth::checked || is_of_list) {
      ArrayUnpacker(packed, array.layout.values, describe(place) + " of /" + array.layout.path).finish();
    }
  }
}

void SurveyFile::check(UnitDepth depth) {
  SurveyUnit unit;
  for (std::size_t place = 0; place < records_.size(); ++place) read(place, depth, unit);
}

}  // namespace isotype::survey
