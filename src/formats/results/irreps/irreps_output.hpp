#pragma once

#include <isotype/output.hpp>

#include "formats/hdf5/hdf5.hpp"
#include "formats/text/text_output.hpp"
#include "groups/finite_group.hpp"
#include "irreps/irrep_set.hpp"

namespace isotype::formats {

/// Irreducibles on the user's generators, as a page, summary, json, gap or hdf5.
void write_irreps(const groups::FiniteGroup& group, const representations::IrrepSet& set, const Output& output);

/// The matrices as they are stored, unchecked. Throws InputError for a file of another kind.
representations::IrrepSet read_irreps_file(const Hdf5File& file);

/// Whether the file, which holds `set`, was written for this group on these generators.
bool is_file_of(const Hdf5File& file, const representations::IrrepSet& set, const groups::FiniteGroup& group);

/// One line for each law that the stored matrices break.
std::vector<std::string> check_irreps_file(const Hdf5File& file);

/// The text formats. Each streams one irreducible at a time.
void write_irreps_summary(TextOutput& output, const groups::FiniteGroup& group, const representations::IrrepSet& set);
void write_irreps_page(TextOutput& output, const groups::FiniteGroup& group, const representations::IrrepSet& set);
void write_irreps_json(TextOutput& output, const groups::FiniteGroup& group, const representations::IrrepSet& set);
void write_irreps_gap(TextOutput& output, const groups::FiniteGroup& group, const representations::IrrepSet& set);

}  // namespace isotype::formats
