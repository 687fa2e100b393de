#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "survey/store/rows.hpp"

namespace isotype::survey {

/// What is computed and kept for each group.
struct SurveyOptions {
  bool matrices = false;
  bool characters = false;
  bool all_columns = false;
  bool verify = false;
  std::uint64_t field = 0;  ///< Q, or 0 without --field.

  bool operator==(const SurveyOptions&) const = default;
};

/// Of the units of work, those whose number is `index` modulo `count`.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  bool holds(std::uint64_t unit) const { return unit % count == index; }
  std::uint64_t units_among(std::uint64_t units) const { return units / count + (index < units % count ? 1 : 0); }
  bool operator==(const Shard&) const = default;
};

/// Which survey a file belongs to. It is the same in every part and shard, and in the finished file.
struct SurveyDefinition {
  std::string work;  ///< For people: "--orders 1..511" or "--groups list.txt".
  /// Of the groups, the contents of their files, their division into units, the options and the format version.
  std::uint64_t fingerprint = 0;
  SurveyOptions options;
  std::vector<std::uint64_t> field_modulus;  ///< With --field: its coefficients, lowest first.
  bool listed = false;                       ///< By --groups.
  std::uint64_t groups = 0;
  std::uint64_t units = 0;
  std::uint64_t largest_order = 0;  ///< A bound, which sets the width of the stored integers.

  bool has(SurveyColumn column) const;
  /// The work and the options, as they would be typed.
  std::string text() const;
};

/// How the rows were computed, summed over every run whose work was kept.
struct SurveyEffort {
  std::uint64_t ranks = 0;    ///< The most in one run.
  std::uint64_t threads = 0;  ///< The most in one run, over all of its ranks.
  std::uint64_t compute_microseconds = 0;

  void include(const SurveyEffort& other);
};

}  // namespace isotype::survey
