// HDF5 files of the kind "irreps": the monomial irreducibles of one supersolvable group.
#pragma once

#include "formats/hdf5/hdf5.hpp"
#include "groups/finite_group.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::formats {

/// The table is on the user's generators.
void write_irreps_file(const std::string& path, const groups::FiniteGroup& group,
                       const representations::MonomialTable& table);

representations::MonomialTable read_irreps_file(const Hdf5File& file);

/// One line for each law that the stored matrices break, in the group that the file records.
std::vector<std::string> check_irreps_file(const Hdf5File& file);

}  // namespace isotype::formats
