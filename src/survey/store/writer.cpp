#include "survey/store/writer.hpp"

#include <numeric>

#include "survey/store/hashing.hpp"

namespace isotype::survey {

PartWriter::PartWriter(const PartFolder& folder, bool long_chunks, Patterns& patterns)
    : part_(folder.new_part_path()),
      datasets_(formats::Hdf5File::create(part_.temporary_path(), folder.name), folder.definition, long_chunks),
      long_chunks_(long_chunks),
      patterns_(patterns) {
  info_.definition = folder.definition;
  info_.shard = folder.shard;
}

std::optional<std::uint64_t> PartWriter::reserve(const SurveyFile& file, std::size_t place) {
  const std::uint64_t first_row = datasets_.columns.front().size();
  if (!long_chunks_ || first_row % kLongUnitRows != 0 || !file.is_one_chunk(place)) return std::nullopt;
  for (formats::PackedColumnWriter& column : datasets_.columns) column.skip_chunk();
  records_.push_back(file.records()[place]);
  info_.may_be_timed_out |= file.info().may_be_timed_out;
  return first_row;
}

void PartWriter::copy(SurveyFile& file, std::size_t place, std::uint64_t first_row) {
  std::vector<std::byte> bytes;
  for (std::size_t k = 0; formats::PackedColumnWriter & column : datasets_.columns) {
    bytes.clear();
    file.read_chunk(place, k++, bytes);
    column.finish();
    column.put_chunk(first_row, bytes);
  }
}

void PartWriter::append(const SurveyUnit& unit) {
  for (const ColumnInfo& column : info_.definition.columns) {
    std::span<const std::uint64_t> values = unit.rows[column.place];
    if (column.is(ColumnType::pattern)) {
      scratch_.assign(values.begin(), values.end());
      patterns_.adopt(unit.rows.patterns, scratch_);
      values = scratch_;
    }
    datasets_.columns[column.place].append(values);
  }
  for (std::size_t k = 0; auto& [layout, starts, lengths, values] : datasets_.arrays) {
    const PackedArray& packed = unit[layout.array];
    scratch_.resize(packed.lengths.size());
    std::exclusive_scan(packed.lengths.begin(), packed.lengths.end(), scratch_.begin(), values.size());
    starts.append(scratch_);
    lengths.append(packed.lengths);
    for (std::size_t chunk = 0; chunk < packed.chunk_ends.size(); ++chunk) values.append_chunk(packed.chunk(chunk));
    checksums_.at(k++).push_back(packed.checksum);
  }
  records_.push_back(unit.record);
  info_.may_be_timed_out |=
      std::ranges::count(unit.rows[kStatus], static_cast<std::uint64_t>(GroupStatus::timed_out)) != 0;
}

void PartWriter::write_patterns() {
  std::vector<std::int64_t> offsets{0};
  std::vector<std::int64_t> values;
  std::vector<std::int64_t> counts;
  for (std::size_t pattern = 0; pattern < patterns_.size(); ++pattern) {
    for (const PatternTerm& term : patterns_[pattern]) {
      values.push_back(static_cast<std::int64_t>(term.value));
      counts.push_back(static_cast<std::int64_t>(term.count));
    }
    offsets.push_back(static_cast<std::int64_t>(values.size()));
  }
  datasets_.file.write("patterns/offsets", offsets);
  datasets_.file.write("patterns/degree", values);
  datasets_.file.write("patterns/count", counts);
}

std::string PartWriter::commit(const SurveyEffort& effort) {
  formats::Hdf5File& file = datasets_.file;
  for (formats::PackedColumnWriter& column : datasets_.columns) column.finish();
  for (std::size_t k = 0; auto& array : datasets_.arrays) {
    array.starts.finish();
    array.lengths.finish();
    file.write(array.layout.path + "/checksum", checksums_.at(k++));
  }
  write_patterns();
  scratch_.resize(records_.size());
  for (const auto& [path, member] : kUnitRecordFields) {
    std::ranges::transform(records_, scratch_.begin(), member);
    file.write(path, scratch_);
    if (member == &UnitRecord::digest)
      info_.matrices_digest = hash_digits(std::reduce(scratch_.begin(), scratch_.end()));
  }
  if (!info_.definition.keep.empty()) {
    std::ranges::transform(records_, scratch_.begin(), &UnitRecord::groups);
    file.write(kUnitGroupsPath, scratch_);
    info_.groups_seen = std::reduce(scratch_.begin(), scratch_.end());
  }
  info_.effort = effort;
  write_header(file, info_);
  file.close();
  part_.commit();
  return part_.path();
}

}  // namespace isotype::survey
