// The root attributes of a survey file.
#pragma once

#include <cstdint>
#include <string>

#include "formats/hdf5/hdf5_stamp.hpp"
#include "survey/store/definition.hpp"

namespace isotype::survey {

struct SurveyInfo {
  SurveyDefinition definition;
  formats::Hdf5Stamp stamp;
  Shard shard;
  SurveyEffort effort;
  bool finished = true;         ///< False for the saved parts of a sweep that has not ended.
  std::uint64_t rows = 0;       ///< Fewer than `definition.groups` in a shard, or while unfinished.
  std::string matrices_digest;  ///< Of those rows.
};

/// The stamp is this process's. `finished` and `rows` follow from the datasets, and are not written.
void write_header(formats::Hdf5File& file, const SurveyInfo& info);

/// All but `finished` and `rows`.
SurveyInfo read_header(const formats::Hdf5File& file);

}  // namespace isotype::survey
