// What a survey is, and the root attributes in which its files say so.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/hdf5/hdf5_stamp.hpp"
#include "survey/columns/columns.hpp"

namespace isotype::survey {

inline constexpr std::string_view kSurveyKind = "survey";

/// Units have at most kMostShortUnitRows groups, but in long runs of cheap ones. There a *long unit* fills one chunk of
/// each column, so that the rank which computes it also codes it, and a merge only copies.
inline constexpr std::uint64_t kMostShortUnitRows = 4000;
inline constexpr std::uint64_t kLongUnitRows = std::uint64_t{1} << 17;

/// A shard has the units of work whose number is its index modulo the count.
inline bool holds_unit(Shard shard, std::uint64_t unit) { return unit % shard.count == shard.index; }

/// Which survey a file belongs to. It is the same in every part and shard, and in the finished file.
struct SurveyDefinition {
  std::string work;  ///< For people: "--orders 1..511" or "--groups list.txt".
  /// Of the groups, the contents of their files, their division into units, the options and the columns.
  std::uint64_t fingerprint = 0;
  SurveyOptions options;
  /// Those that the options imply, and then the added ones.
  std::vector<ColumnInfo> columns;
  std::vector<std::uint64_t> field_modulus;  ///< With --field: its coefficients, lowest first.
  std::string keep;                          ///< The condition of --keep, or empty.
  bool listed = false;                       ///< By --groups.
  std::uint64_t groups = 0;
  std::uint64_t units = 0;
  std::uint64_t largest_order = 0;  ///< A bound, which sets the width of the stored integers.

  /// Whether the finished file has chunks for long units.
  bool has_long_chunks() const {
    return keep.empty() && groups >= 64 * kLongUnitRows && groups > units * kMostShortUnitRows;
  }
  /// Null if the survey has no such column.
  const ColumnInfo* find(std::string_view name) const;
  /// The work and the options, as they would be typed.
  std::string text() const;
};

/// How the rows were computed, over every run whose work was kept.
struct SurveyEffort {
  std::uint64_t ranks = 0;    ///< The most in one run.
  std::uint64_t threads = 0;  ///< The most in one run, over all of its ranks.
  std::uint64_t compute_microseconds = 0;
};

struct SurveyInfo {
  SurveyDefinition definition;
  formats::Hdf5Stamp stamp;
  Shard shard;
  SurveyEffort effort;
  std::string matrices_digest;  ///< Of the rows that it holds.
  // These follow from the datasets.
  std::uint64_t units = 0;
  std::uint64_t groups_seen = 0;  ///< Fewer than `definition.groups` in a shard, or while unfinished.
  std::uint64_t rows = 0;         ///< Fewer again with --keep.
  /// Whether a row may have the status timed-out.
  bool may_be_timed_out = false;

  /// False for the saved parts of a sweep that has not ended.
  bool finished() const {
    return units == definition.units / shard.count + (shard.index < definition.units % shard.count ? 1 : 0);
  }
};

/// The stamp is this process's.
void write_header(formats::Hdf5File& file, const SurveyInfo& info);
SurveyInfo read_header(const formats::Hdf5File& file);

}  // namespace isotype::survey
