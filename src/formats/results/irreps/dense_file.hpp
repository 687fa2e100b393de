// HDF5 files of the kind "dense-irreps": the exact irreducibles of any one finite group.
#pragma once

#include "formats/hdf5/hdf5.hpp"
#include "irreps/exact/dense_irreps.hpp"

namespace isotype::formats {

void write_irreps_file(const std::string& path, const groups::FiniteGroup& group,
                       const representations::DenseIrreps& irreps);

representations::DenseIrreps read_dense_irreps_file(const Hdf5File& file);

/// One line for each law that the stored matrices break, in the group that the file records.
std::vector<std::string> check_dense_irreps_file(const Hdf5File& file);

}  // namespace isotype::formats
