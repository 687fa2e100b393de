#pragma once

#include <string>
#include <vector>

#include "formats/atomic_file.hpp"
#include "formats/hdf5/hdf5.hpp"
#include "groups/finite_group.hpp"
#include "irreps/finite_fields/field_irreps.hpp"

// Irreducibles over finite fields in HDF5. The manual's page on HDF5 has the layout.
namespace isotype::formats {

inline constexpr const char* kFieldIrrepsKind = "field-irreps";

/// The caller commits the file.
void write_field_irreps_file(const AtomicFile& target, const groups::FiniteGroup& group,
                             const representations::FieldIrreps& set);

/// Throws InputError for a file of another kind, or one whose parts do not fit together.
representations::FieldIrreps read_field_irreps_file(const Hdf5File& file);

/// One line for each law of field_laws.hpp that the stored matrices break.
std::vector<std::string> check_field_irreps_file(const Hdf5File& file);

}  // namespace isotype::formats
