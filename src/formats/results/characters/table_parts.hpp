// What the texts of ordinary tables and of Brauer tables share.
#pragma once

#include <functional>

#include "characters/character_table.hpp"
#include "formats/text/json_writer.hpp"
#include "groups/finite_group.hpp"

namespace isotype::formats {

/// Without cells it is an empty line.
struct PageLine {
  std::string label;
  std::function<std::string(std::size_t column)> cell;
};

/// In blocks of at most `page_width` characters a line.
void write_page_lines(TextOutput& output, const std::vector<PageLine>& lines, std::size_t columns,
                      std::size_t page_width);
/// The summary, the table with its rows named by this letter, and the list of classes.
void write_values_on_page(TextOutput& output, const groups::FiniteGroup& group,
                          const representations::CharacterTable& table, char letter, std::size_t width);

/// For each of the table's numbers, in JSON or in CSV.
std::vector<std::string> number_texts(const representations::CharacterTable& table, bool for_json);
/// The keys "order", "classes" and "power_maps".
void write_class_keys(JsonWriter& json, const groups::FiniteGroup& group, const representations::CharacterTable& table);
/// The rows of a CSV file that describe the classes. `headings` names the columns before theirs, with commas between.
void write_class_rows(TextOutput& output, const representations::CharacterTable& table, std::string_view headings);

/// Sets `group`, `generators` and `table`. After it the locals `rows` and `maps` are free.
void write_gap_table(TextOutput& output, const groups::FiniteGroup& group,
                     const representations::CharacterTable& table);

}  // namespace isotype::formats
