#include "survey/store/writer.hpp"

#include <numeric>

#include "survey/store/hashing.hpp"

namespace isotype::survey {

using formats::PackedColumnWriter;

SurveyWriter::SurveyWriter(const std::string& path, const std::string& shown_as, const SurveyDefinition& definition,
                           Shard shard)
    : file_(formats::Hdf5File::create(path, shown_as)) {
  info_.definition = definition;
  info_.shard = shard;
  for (const SurveyColumnInfo& info : kSurveyColumns) {
    if (definition.has(info.column)) {
      columns_.push_back({info, PackedColumnWriter(file_, "groups/" + std::string(info.name),
                                                   column_layout(definition, info.column))});
    }
  }
  for (const SurveyArrayLayout& layout : array_layouts(definition)) {
    arrays_.push_back({layout,
                       PackedColumnWriter(file_, layout.path + "/start", kExtentLayout),
                       PackedColumnWriter(file_, layout.path + "/length", kExtentLayout),
                       PackedColumnWriter(file_, layout.path + "/values", layout.values),
                       {}});
  }
}

void SurveyWriter::append(const SurveyUnit& unit) {
  for (Column& column : columns_) {
    std::span<const std::uint64_t> values = unit.rows[column.info.column];
    if (column.info.kind == ColumnKind::pattern) {
      scratch_.assign(values.begin(), values.end());
      patterns_.adopt(unit.rows.patterns, scratch_);
      values = scratch_;
    }
    column.values.append(values);
  }
  for (Array& array : arrays_) {
    append_array(unit[array.layout.array], array);
  }
  records_.push_back(unit.record);
}

void SurveyWriter::append_array(const PackedArray& packed, Array& array) {
  scratch_.resize(packed.lengths.size());
  std::exclusive_scan(packed.lengths.begin(), packed.lengths.end(), scratch_.begin(), array.values.size());
  array.starts.append(scratch_);
  array.lengths.append(packed.lengths);
  for (std::size_t chunk = 0; chunk < packed.chunk_ends.size(); ++chunk) {
    array.values.append_chunk(packed.chunk(chunk));
  }
  array.checksums.push_back(packed.checksum);
}

void SurveyWriter::write_patterns() {
  std::vector<std::int64_t> offsets{0};
  std::vector<std::int64_t> degrees;
  std::vector<std::int64_t> counts;
  for (std::size_t pattern = 0; pattern < patterns_.size(); ++pattern) {
    for (const DegreeCount& term : patterns_[pattern]) {
      degrees.push_back(static_cast<std::int64_t>(term.degree));
      counts.push_back(static_cast<std::int64_t>(term.count));
    }
    offsets.push_back(static_cast<std::int64_t>(degrees.size()));
  }
  file_.write("patterns/offsets", offsets);
  file_.write("patterns/degree", degrees);
  file_.write("patterns/count", counts);
}

void SurveyWriter::write_records() {
  scratch_.resize(records_.size());
  for (const UnitRecordField& field : kUnitRecordFields) {
    std::ranges::transform(records_, scratch_.begin(), field.member);
    file_.write(field.path, scratch_);
  }
}

void SurveyWriter::finish(const SurveyEffort& effort) {
  for (Column& column : columns_) {
    column.values.finish();
  }
  for (Array& array : arrays_) {
    array.starts.finish();
    array.lengths.finish();
    file_.write(array.layout.path + "/checksum", array.checksums);
  }
  write_patterns();
  write_records();
  std::uint64_t digest = 0;
  for (const UnitRecord& record : records_) {
    digest += record.digest;
  }
  info_.matrices_digest = hash_digits(digest);
  info_.effort = effort;
  write_header(file_, info_);
  file_.close();
}

}  // namespace isotype::survey
