#pragma once

#include <string>
#include <vector>

#include "characters/character_table.hpp"
#include "characters/schur_index.hpp"
#include "formats/text/text_output.hpp"
#include "groups/finite_group.hpp"

namespace isotype::formats {

/// One for each character, or none if they are not to be shown.
using ShownIndices = std::span<const representations::SchurIndex>;

/// GAP's names: the element order, and letters that count the classes of that order. "1a", "2a", "2b", ..., "2aa".
std::vector<std::string> class_names(const representations::CharacterTable& table);

/// Counts from 0 as "a", ..., "z", "aa", "ab", ..., from this first letter.
std::string letters_for(std::size_t place, char first);

/// The line "order 128 classes 17 degrees 1^8 2^2 4^7"
void write_table_summary(TextOutput& output, const representations::CharacterTable& table);
/// The same, and then a line "schur_indices 1^4 2^1".
void write_table_summary(TextOutput& output, const representations::CharacterTable& table, ShownIndices indices);

/// The table much as GAP's Display shows it, in blocks of at most `width` characters a line.
void write_table_page(TextOutput& output, const groups::FiniteGroup& group,
                      const representations::CharacterTable& table, ShownIndices indices, std::size_t width);

/// A class of a permutation group also has its representative in cycles.
void write_table_json(TextOutput& output, const groups::FiniteGroup& group,
                      const representations::CharacterTable& table, ShownIndices indices);

/// A column for each class. The rows that describe the classes come before those of the characters.
void write_table_csv(TextOutput& output, const representations::CharacterTable& table, ShownIndices indices);

/// For ReadAsFunction: returns rec(group, generators, table), where GAP takes the table as the group's own.
void write_table_gap(TextOutput& output, const groups::FiniteGroup& group, const representations::CharacterTable& table,
                     ShownIndices indices);

}  // namespace isotype::formats
