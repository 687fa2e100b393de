#pragma once

#include <string>
#include <vector>

#include "characters/character_table.hpp"
#include "characters/schur_index.hpp"
#include "formats/atomic_file.hpp"
#include "formats/hdf5/hdf5.hpp"

namespace isotype::formats {

/// Writes an HDF5 file of the kind "characters", and commits it. `group` is the GROUP as it was given.
void write_character_file(AtomicFile& target, const std::string& group, const representations::CharacterTable& table,
                          std::span<const representations::SchurIndex> indices);

/// The table as it is stored, unchecked. Throws InputError for a file of another kind.
representations::CharacterTable read_character_file(const Hdf5File& file);

/// One line for each fault: a broken law of the table, or a derived dataset that does not follow from it.
std::vector<std::string> check_character_file(const Hdf5File& file);

}  // namespace isotype::formats
