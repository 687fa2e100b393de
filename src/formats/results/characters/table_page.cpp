#include <fmt/ranges.h>

#include <algorithm>

#include "arithmetic/integers.hpp"
#include "characters/character_field.hpp"
#include "formats/results/characters/table_parts.hpp"
#include "formats/results/characters/table_text.hpp"
#include "formats/results/characters/value_names.hpp"

namespace isotype::formats {
namespace {

using representations::CharacterTable;

std::string exponent_of(std::uint64_t prime, std::uint64_t number) {
  int exponent = 0;
  for (; number % prime == 0; number /= prime) ++exponent;
  return exponent == 0 ? "." : std::to_string(exponent);
}

/// The centralizers' orders by their prime exponents, the classes, the power maps, and the characters.
std::vector<PageLine> table_lines(const CharacterTable& table, const std::vector<std::string>& classes,
                                  const ValueNames& values, char letter) {
  std::vector<PageLine> lines;
  for (const representations::PowerMap& map : table.power_maps) {
    lines.push_back({std::to_string(map.prime), [&](std::size_t column) {
                       return exponent_of(map.prime, table.order / table.classes[column].size);
                     }});
  }
  if (!lines.empty()) lines.emplace_back();
  lines.push_back({"", [&](std::size_t column) { return classes[column]; }});
  for (const representations::PowerMap& map : table.power_maps) {
    lines.push_back({fmt::format("{}P", map.prime), [&](std::size_t column) { return classes[map.images[column]]; }});
  }
  lines.emplace_back();
  const std::size_t digits = std::to_string(table.size()).size();
  for (std::size_t character = 0; character < table.size(); ++character) {
    lines.push_back({fmt::format("{}.{:<{}}", letter, character + 1, digits),
                     [&, row = table.row(character)](std::size_t column) { return values.names[row[column]]; }});
  }
  return lines;
}

void write_class_list(TextOutput& output, const groups::FiniteGroup& group, const CharacterTable& table,
                      const std::vector<std::string>& names) {
  std::size_t name_width = 5;
  for (const std::string& name : names) name_width = std::max(name_width, name.size());
  const std::size_t number_width = std::max<std::size_t>(7, std::to_string(table.order).size());
  const auto write_line = [&](const auto& name, const auto& size, const auto& number, const auto& element) {
    output.print("{:<{}}  {:>{}}  {:>{}}  {}\n", name, name_width, size, number_width, number, number_width, element);
  };
  output.write("\n");
  write_line("class", "size", "element", "representative");
  for (std::size_t column = 0; column < table.size(); ++column) {
    const representations::ConjugacyClass& found = table.classes[column];
    write_line(names[column], found.size, found.representative, group.element_name(found.representative));
  }
}

/// "2 (2 at infinity, 2 at 3)"
std::string index_text(const representations::SchurIndex& index) {
  std::vector<std::string> places;
  for (const auto& [prime, own] : index.local)
    places.push_back(fmt::format("{} at {}", own, prime == 0 ? "infinity" : std::to_string(prime)));
  return places.empty() ? "1" : fmt::format("{} ({})", index.global(), fmt::join(places, ", "));
}

void write_character_list(TextOutput& output, const CharacterTable& table, ShownIndices indices) {
  const std::vector<representations::CharacterField> fields = character_fields(table);
  const std::size_t number_width = std::max<std::size_t>(12, std::to_string(table.order).size());
  std::size_t field_width = 5;
  for (const representations::CharacterField& field : fields) field_width = std::max(field_width, field.name().size());
  const auto write_line = [&](const auto& name, const auto& indicator, const auto& kernel, const auto& field,
                              const auto& index) {
    output.print("{:<9}  {:>9}  {:>{}}  ", name, indicator, kernel, number_width);
    indices.empty() ? output.print("{}\n", field) : output.print("{:<{}}  {}\n", field, field_width, index);
  };
  output.write("\n");
  write_line("character", "indicator", "kernel order", "field", "Schur index (and the local ones above 1)");
  for (std::size_t character = 0; character < table.size(); ++character) {
    write_line(fmt::format("X.{}", character + 1), "-o+"[table.indicators[character] + 1],
               kernel_order(table, character), fields[character].name(),
               indices.empty() ? "" : index_text(indices[character]));
  }
}

}  // namespace

void write_page_lines(TextOutput& output, const std::vector<PageLine>& lines, std::size_t columns,
                      std::size_t page_width) {
  std::size_t label_width = 0;
  std::vector<std::size_t> widths(columns);
  for (const PageLine& line : lines) {
    label_width = std::max(label_width, line.label.size() + 1);
    for (std::size_t column = 0; line.cell && column < columns; ++column) {
      widths[column] = std::max(widths[column], line.cell(column).size() + 1);
    }
  }
  std::string text;
  for (std::size_t first = 0, end = 0; first < columns; first = end) {
    std::size_t used = label_width + widths[end++];
    while (end < columns && used + widths[end] <= page_width) used += widths[end++];
    output.write("\n");
    for (const PageLine& line : lines) {
      text = line.cell ? fmt::format("{:>{}} ", line.label, label_width - 1) : "";
      for (std::size_t column = first; line.cell && column < end; ++column) {
        const std::string cell = line.cell(column);
        text.append(widths[column] - cell.size(), ' ').append(cell);
      }
      output.write(text += '\n');
    }
  }
}

void write_values_on_page(TextOutput& output, const groups::FiniteGroup& group, const CharacterTable& table,
                          char letter, std::size_t width) {
  const std::vector<std::string> classes = class_names(table);
  const ValueNames values = name_values(table);
  write_table_summary(output, table);
  write_page_lines(output, table_lines(table, classes, values, letter), table.size(), width);
  if (!values.legend.empty()) output.write("\n");
  for (const std::string& line : values.legend) output.print("{}\n", line);
  write_class_list(output, group, table, classes);
}

void write_table_page(TextOutput& output, const groups::FiniteGroup& group, const CharacterTable& table,
                      ShownIndices indices, std::size_t width) {
  write_values_on_page(output, group, table, 'X', width);
  write_character_list(output, table, indices);
}

}  // namespace isotype::formats
