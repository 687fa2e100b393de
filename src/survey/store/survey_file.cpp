#include "survey/store/survey_file.hpp"

#include "survey/store/hashing.hpp"

namespace isotype::survey {

using formats::DamagedFile;

SurveyFile::SurveyFile(const std::string& path, std::shared_ptr<Patterns> table)
    : path_(path), table_(std::move(table)) {
  formats::Hdf5File file = formats::Hdf5File::open(path);
  info_ = read_header(file);
  read_records(file);
  read_patterns(file);
  has_long_chunks_ = formats::stored_chunk_length(file.dataset("groups/order")) == kLongUnitRows;
  datasets_ = std::make_unique<Datasets>(std::move(file), info_.definition, has_long_chunks_);
  const auto require_rows = [&](const formats::PackedColumnReader& column, const std::string& name) {
    if (column.size() != info_.rows)
      fail<DamagedFile>("{}:/{} has {} rows, not {}", path, name, column.size(), info_.rows);
  };
  for (const ColumnInfo& column : info_.definition.columns) {
    require_rows(datasets_->columns[column.place], "groups/" + column.name);
  }
  for (const Datasets::Array& array : datasets_->arrays) {
    require_rows(array.starts, array.layout.path + "/start");
    require_rows(array.lengths, array.layout.path + "/length");
    checksums_.push_back(datasets_->file.read<std::uint64_t>(array.layout.path + "/checksum"));
    require(checksums_.back().size() == records_.size(), "an array lacks a checksum for each unit");
  }
}

void SurveyFile::require(bool holds, std::string_view otherwise) const {
  if (!holds) fail<DamagedFile>("{}: {}", path_, otherwise);
}

void SurveyFile::read_records(const formats::Hdf5File& file) {
  const SurveyDefinition& definition = info_.definition;
  const auto read_field = [&](const char* path, std::uint64_t UnitRecord::*member) {
    const auto values = file.read<std::uint64_t>(path);
    if (member == &UnitRecord::number) records_.resize(values.size());
    require(values.size() == records_.size(), "the datasets under /units differ in length");
    for (std::size_t place = 0; place < values.size(); ++place) records_[place].*member = values[place];
  };
  for (const auto& [path, member] : kUnitRecordFields) read_field(path, member);
  if (!definition.keep.empty()) read_field(kUnitGroupsPath, &UnitRecord::groups);
  std::uint64_t digest = 0;
  std::uint64_t groups = 0;
  for (UnitRecord& record : records_) {
    if (definition.keep.empty()) record.groups = record.rows;
    require(record.number < definition.units && holds_unit(info_.shard, record.number) && record.groups > 0 &&
                record.groups <= definition.groups && record.rows <= record.groups,
            "/units lists a unit that is not of this survey");
    groups += record.groups;
    first_stored_rows_.push_back(info_.rows);
    info_.rows += record.rows;
    digest += record.digest;
  }
  require(hash_digits(digest) == info_.matrices_digest, "matrices_digest is not the sum of /units/digest");
  require(definition.keep.empty() || groups == info_.groups_seen, "groups_seen is not the sum of /units/groups");
  info_.groups_seen = groups;
  info_.units = records_.size();
}

void SurveyFile::read_patterns(const formats::Hdf5File& file) {
  const auto offsets = file.read<std::uint64_t>("patterns/offsets");
  const auto values = file.read<std::uint64_t>("patterns/degree");
  const auto counts = file.read<std::uint64_t>("patterns/count");
  require(!offsets.empty() && std::ranges::is_sorted(offsets) && offsets.back() == values.size() &&
              counts.size() == values.size(),
          "/patterns/offsets does not fit the patterns");
  Pattern terms;
  for (std::size_t pattern = 0; pattern + 1 < offsets.size(); ++pattern) {
    terms.clear();
    for (std::size_t k = offsets[pattern]; k < offsets[pattern + 1]; ++k) terms.push_back({values[k], counts[k]});
    places_in_table_.push_back(table_->number(terms));
  }
  std::vector<bool> is_met(table_->size());
  for (const std::uint32_t place : places_in_table_) {
    require(!is_met[place] && (place == 0 || is_met[0]), "/patterns holds a pattern twice");
    is_met[place] = true;
  }
}

bool SurveyFile::extend_numbering(Patterns& patterns) const {
  for (std::size_t k = 0; k < places_in_table_.size(); ++k) {
    if (patterns.number((*table_)[places_in_table_[k]]) != k) return false;
  }
  return true;
}

SurveyFile::Datasets& SurveyFile::datasets() {
  if (!datasets_)
    datasets_ = std::make_unique<Datasets>(formats::Hdf5File::open(path_), info_.definition, has_long_chunks_);
  return *datasets_;
}

bool SurveyFile::is_one_chunk(std::size_t place) const {
  return has_long_chunks_ && checksums_.empty() && records_[place].rows == kLongUnitRows &&
         first_stored_rows_[place] % kLongUnitRows == 0;
}

void SurveyFile::read_chunk(std::size_t place, std::size_t column, std::vector<std::byte>& bytes) {
  datasets().columns[column].read_chunk(first_stored_rows_[place] / kLongUnitRows, bytes);
}

std::string SurveyFile::describe(std::size_t place) const {
  const std::uint64_t first = first_stored_rows_[place];
  return fmt::format("{}, rows {} to {}", path_, first, first + records_[place].rows - 1);
}

void SurveyFile::read_chunks(std::size_t place, Datasets::Array& array, PackedArray& packed) const {
  const std::size_t chunk_length = array.layout.values.chunk_length;
  std::vector<std::uint64_t> starts;
  array.starts.read(first_stored_rows_[place], records_[place].rows, starts);
  if (starts.empty()) return;
  std::uint64_t end = starts.front() / chunk_length * chunk_length;
  for (std::size_t row = 0; row < starts.size(); ++row) {
    if (starts[row] != end || __builtin_add_overflow(end, packed.lengths[row], &end) || end > array.values.size()) {
      fail<DamagedFile>("{}: /{}/start does not fit the lengths", describe(place), array.layout.path);
    }
  }
  for (std::uint64_t chunk = starts.front() / chunk_length; chunk * chunk_length < end; ++chunk) {
    array.values.read_chunk(chunk, packed.bytes);
    packed.chunk_ends.push_back(packed.bytes.size());
  }
}

void SurveyFile::read(std::size_t place, UnitDepth depth, SurveyUnit& unit) {
  const SurveyDefinition& definition = info_.definition;
  unit.record = records_.at(place);
  unit.rows.columns.resize(definition.columns.size());
  for (const ColumnInfo& column : definition.columns) {
    std::vector<std::uint64_t>& values = unit.rows[column.place];
    datasets().columns[column.place].read(first_stored_rows_[place], unit.record.rows, values);
    if (!column.is(ColumnType::pattern)) continue;
    for (std::uint64_t& number : values) {
      if (number >= places_in_table_.size())
        fail<DamagedFile>("{}: /groups/{} names no pattern", describe(place), column.name);
      number = places_in_table_[number];
    }
    unit.rows.patterns.adopt(*table_, values);
  }
  for (std::size_t k = 0; Datasets::Array & array : datasets_->arrays) {
    PackedArray& packed = unit[array.layout.array];
    array.lengths.read(first_stored_rows_[place], unit.record.rows, packed.lengths);
    packed.checksum = checksums_[k++][place];
    packed.chunk_ends.clear();
    packed.bytes.clear();
  }
  if (checksum_of(definition, unit) != unit.record.checksum) {
    throw DamagedFile(describe(place) + ": the values differ from their checksum");
  }
  for (Datasets::Array& array : datasets_->arrays) {
    PackedArray& packed = unit[array.layout.array];
    const bool is_of_list = array.layout.array <= SurveyArray::file_hash;
    if (depth != UnitDepth::rows || is_of_list) read_chunks(place, array, packed);
    if (depth == UnitDepth::checked || is_of_list) {
      ArrayUnpacker(packed, array.layout.values, describe(place) + " of /" + array.layout.path).finish();
    }
  }
}

}  // namespace isotype::survey
