#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/atomic_file.hpp"
#include "survey/store/output.hpp"
#include "survey/store/unit.hpp"

namespace isotype::survey {

/// Streams units into a new part of an output, in the order given. It holds one chunk per column in memory.
class PartWriter {
 public:
  /// It numbers the patterns in `patterns`, which others may add to while it lives.
  PartWriter(const PartFolder& folder, bool long_chunks, Patterns& patterns);

  void append(const SurveyUnit& unit);
  /// Leaves room for the chunks of a long unit, if they fit here, and returns its first row. Its patterns must have
  /// their numbers in `patterns`.
  std::optional<std::uint64_t> reserve(const SurveyFile& file, std::size_t place);
  /// Fills that room, once all units are appended or reserved.
  void copy(SurveyFile& file, std::size_t place, std::uint64_t first_row);
  /// Only now does the part appear, and it never changes again. Returns its path.
  std::string commit(const SurveyEffort& effort);

 private:
  void write_patterns();

  SurveyInfo info_;
  formats::AtomicFile part_;
  SurveyDatasets<formats::PackedColumnWriter> datasets_;
  std::array<std::vector<std::uint64_t>, kSurveyArrayCount> checksums_;  ///< Of each of its arrays, by unit.
  bool long_chunks_;
  Patterns& patterns_;
  std::vector<UnitRecord> records_;
  std::vector<std::uint64_t> scratch_;
};

}  // namespace isotype::survey
