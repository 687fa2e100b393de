#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/hdf5/packed_column.hpp"
#include "survey/store/header.hpp"
#include "survey/store/unit.hpp"

namespace isotype::survey {

enum class UnitDepth : std::uint8_t {
  rows,     ///< The columns, and the arrays under /list. Other arrays come without their values.
  packed,   ///< Every array too, still compressed and so not checked.
  checked,  ///< Every array too, checked against its checksum.
};

/// One survey file, open for reading unit by unit. Whatever does not add up throws DamagedFile.
class SurveyFile {
 public:
  explicit SurveyFile(const std::string& path);

  const SurveyInfo& info() const { return info_; }
  /// In the order in which they are stored.
  const std::vector<UnitRecord>& records() const { return records_; }

  /// Reads the unit at a place in `records`, and checks it against its checksum. Its patterns are added to
  /// those that `unit` holds already.
  void read(std::size_t place, UnitDepth depth, SurveyUnit& unit);

  /// Reads every unit, only to check it.
  void check(UnitDepth depth);

 private:
  struct Column {
    SurveyColumnInfo info;
    formats::PackedColumnReader values;
  };
  struct Array {
    SurveyArrayLayout layout;
    formats::PackedColumnReader starts;
    formats::PackedColumnReader lengths;
    formats::PackedColumnReader values;
    std::vector<std::uint64_t> checksums;
  };

  void read_records();
  void read_patterns();
  formats::PackedColumnReader open_per_row(const std::string& name, const formats::PackedLayout& layout) const;
  void read_column(std::size_t place, Column& column, SurveyRows& rows);
  void read_chunks(std::size_t place, Array& array, PackedArray& packed);
  /// "survey.h5, rows 2000 to 3999"
  std::string describe(std::size_t place) const;
  void require(bool holds, std::string_view otherwise) const;

  formats::Hdf5File file_;
  SurveyInfo info_;
  std::vector<UnitRecord> records_;
  std::vector<std::uint64_t> first_stored_rows_;
  DegreePatterns patterns_;
  std::vector<Column> columns_;
  std::vector<Array> arrays_;
  std::vector<std::uint64_t> starts_;
};

}  // namespace isotype::survey
