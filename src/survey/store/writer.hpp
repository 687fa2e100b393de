#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/hdf5/packed_column.hpp"
#include "survey/store/header.hpp"
#include "survey/store/unit.hpp"

namespace isotype::survey {

/// Streams units into one survey file, in the order given. It holds one chunk per column in memory.
class SurveyWriter {
 public:
  /// Messages call the file `shown_as`.
  SurveyWriter(const std::string& path, const std::string& shown_as, const SurveyDefinition& definition, Shard shard);

  void append(const SurveyUnit& unit);
  /// Only after this is the file a survey.
  void finish(const SurveyEffort& effort);

 private:
  struct Column {
    SurveyColumnInfo info;
    formats::PackedColumnWriter values;
  };
  struct Array {
    SurveyArrayLayout layout;
    formats::PackedColumnWriter starts;
    formats::PackedColumnWriter lengths;
    formats::PackedColumnWriter values;
    std::vector<std::uint64_t> checksums;
  };

  void append_array(const PackedArray& packed, Array& array);
  void write_patterns();
  void write_records();

  formats::Hdf5File file_;
  SurveyInfo info_;
  std::vector<Column> columns_;
  std::vector<Array> arrays_;
  DegreePatterns patterns_;
  std::vector<UnitRecord> records_;
  std::vector<std::uint64_t> scratch_;
};

}  // namespace isotype::survey
