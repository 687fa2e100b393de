#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "survey/store/unit.hpp"

namespace isotype::survey {

enum class UnitDepth : std::uint8_t {
  rows,     ///< The columns, and the arrays under /list. Other arrays come without their values.
  packed,   ///< Every array too, still compressed and so not checked.
  checked,  ///< Every array too, checked against its checksum.
};

/// One survey file, read unit by unit. Whatever does not add up throws DamagedFile.
class SurveyFile {
 public:
  /// Files that are held together may share the table in which they keep their patterns.
  explicit SurveyFile(const std::string& path, std::shared_ptr<Patterns> table = std::make_shared<Patterns>());

  const SurveyInfo& info() const { return info_; }
  /// In the order in which they are stored.
  const std::vector<UnitRecord>& records() const { return records_; }

  /// Reads the unit at a place in `records`, and checks it against its checksum. Its patterns are added to
  /// those that `unit` holds already.
  void read(std::size_t place, UnitDepth depth, SurveyUnit& unit);

  bool has_long_chunks() const { return has_long_chunks_; }
  /// Whether the unit is exactly one chunk of each column.
  bool is_one_chunk(std::size_t place) const;
  /// Appends that chunk as it is coded, and so not checked.
  void read_chunk(std::size_t place, std::size_t column, std::vector<std::byte>& bytes);
  /// Adds the file's patterns to these, for as long as each has the number there that it has here. True if all have.
  bool extend_numbering(Patterns& patterns) const;

  /// Gives up the descriptor and a few MiB of buffers until the next `read`. The index stays.
  void close() { datasets_.reset(); }

 private:
  using Datasets = SurveyDatasets<formats::PackedColumnReader>;

  Datasets& datasets();
  void read_records(const formats::Hdf5File& file);
  void read_patterns(const formats::Hdf5File& file);
  void read_chunks(std::size_t place, Datasets::Array& array, PackedArray& packed) const;
  /// "survey.h5, rows 2000 to 3999"
  std::string describe(std::size_t place) const;
  void require(bool holds, std::string_view otherwise) const;

  std::string path_;
  SurveyInfo info_;
  std::vector<UnitRecord> records_;
  std::vector<std::uint64_t> first_stored_rows_;
  std::vector<std::vector<std::uint64_t>> checksums_;  ///< Of each of its arrays, by unit.
  std::shared_ptr<Patterns> table_;
  std::vector<std::uint32_t> places_in_table_;  ///< By a pattern's number in the file.
  bool has_long_chunks_ = false;
  std::unique_ptr<Datasets> datasets_;
};

}  // namespace isotype::survey
