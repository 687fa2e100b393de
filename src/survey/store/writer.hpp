#pragma once

#include <string>
#include <vector>

#include "formats/atomic_file.hpp"
#include "survey/store/output.hpp"
#include "survey/store/unit.hpp"

namespace isotype::survey {

/// Streams units into a new part of an output, in the order given. It holds one chunk per column in memory.
class PartWriter {
 public:
  explicit PartWriter(const SurveyOutput& output);

  void append(const SurveyUnit& unit);
  /// Only now does the part appear, and it never changes again. Returns its path.
  std::string commit(const SurveyEffort& effort);

 private:
  void write_patterns();

  SurveyInfo info_;
  formats::AtomicFile part_;
  SurveyDatasets<formats::PackedColumnWriter> datasets_;
  std::array<std::vector<std::uint64_t>, kSurveyArrayCount> checksums_;  ///< Of each of its arrays, by unit.
  Patterns patterns_;
  std::vector<UnitRecord> records_;
  std::vector<std::uint64_t> scratch_;
};

}  // namespace isotype::survey
