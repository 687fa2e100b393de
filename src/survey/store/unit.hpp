#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "survey/store/layout.hpp"
#include "survey/store/packed_array.hpp"
#include "survey/store/rows.hpp"

namespace isotype::survey {

/// A row of /units.
struct UnitRecord {
  std::uint64_t number = 0;
  std::uint64_t first_row = 0;  ///< In the whole survey.
  std::uint64_t rows = 0;
  std::uint64_t digest = 0;    ///< Its share of `matrices_digest`.
  std::uint64_t checksum = 0;  ///< Made by the thread that computed the unit, and never again.
};

struct UnitRecordField {
  const char* path;
  std::uint64_t UnitRecord::*member;
};
inline constexpr std::array<UnitRecordField, 5> kUnitRecordFields{{
    {"units/number", &UnitRecord::number},
    {"units/first_row", &UnitRecord::first_row},
    {"units/rows", &UnitRecord::rows},
    {"units/digest", &UnitRecord::digest},
    {"units/checksum", &UnitRecord::checksum},
}};

/// The results for a run of consecutive groups: what is computed, sent, saved and merged as one.
struct SurveyUnit {
  UnitRecord record;
  SurveyRows rows;  ///< Its names and messages stay in `arrays`.
  std::array<PackedArray, kSurveyArrayCount> arrays;

  PackedArray& operator[](SurveyArray array) { return arrays.at(static_cast<std::size_t>(array)); }
  const PackedArray& operator[](SurveyArray array) const { return arrays.at(static_cast<std::size_t>(array)); }
};

/// Of the record's other fields, the columns, and each array's lengths and own checksum. It does not depend
/// on how the patterns are numbered.
std::uint64_t checksum_of(const SurveyUnit& unit);

/// For the way from one rank to another.
std::vector<std::uint64_t> to_words(const SurveyUnit& unit);
SurveyUnit unit_from_words(std::span<const std::uint64_t> words);

}  // namespace isotype::survey
