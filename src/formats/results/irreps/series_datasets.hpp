// The datasets under /series, by which a file of irreducibles records its group.
#pragma once

#include "formats/hdf5/hdf5.hpp"
#include "groups/pc/chief_series.hpp"

namespace isotype::formats {

void write_series_datasets(Hdf5File& file, const groups::ChiefSeries& series);

/// Checked like any user's presentation. The series has no maps.
groups::ChiefSeries read_series_datasets(const Hdf5File& file);

}  // namespace isotype::formats
