#include "formats/groups/group_file.hpp"

#include <utility>

#include "formats/groups/matrix_text.hpp"
#include "formats/groups/notation.hpp"
#include "formats/groups/permutation_text.hpp"
#include "formats/groups/presentation_text.hpp"
#include "formats/groups/signed_permutations.hpp"
#include "formats/groups/table_text.hpp"
#include "formats/groups/transcript.hpp"
#include "groups/listed/table_group.hpp"
#include "groups/permutations/permutation_group.hpp"

namespace isotype::formats {
namespace {

groups::GroupPtr read_permutations(TextInput input, const Run& run) {
  if (groups::GroupPtr group = parse_signed_permutations(input)) return group;
  const std::string name = input.name;
  WrittenPermutations written = parse_permutations(std::move(input), run);
  return at_place(
      [&] { return std::string_view(name); },
      [&] {
        auto group = std::make_shared<groups::PermutationGroup>(std::move(written.images), written.first_point);
        if (written.stated_order && *written.stated_order != group->order()) {
          fail("it states the order {}, but the permutations give {}", *written.stated_order, group->order());
        }
        return group;
      });
}

groups::GroupPtr read_table(const TextInput& input, CellGrid grid) {
  WrittenTable table = table_in_grid(std::move(grid), input);
  return at_place([&] { return input.name; },
                  [&] {
                    return std::make_shared<groups::TableGroup>(table.order, std::move(table.products),
                                                                std::move(table.names));
                  });
}

/// Lists of numbers are the rows of a table if they are nested and square, and else permutations.
groups::GroupPtr read_lists(TextInput input, const Run& run) {
  if (groups::GroupPtr group = parse_signed_permutations(input)) return group;
  const ListShape shape = list_shape(input.text);
  if (shape == ListShape::none || !lists_may_be_rows(input.text)) return read_permutations(std::move(input), run);
  CellGrid grid = read_cell_grid(input);
  const bool nested = shape == ListShape::nested;
  if (grid.rows.empty()) return read_permutations(std::move(input), run);  // a spreadsheet put each list in quotes
  if (grid.rows.size() == 1 || !has_numbers_only(grid)) return read_table(input, std::move(grid));
  const bool latin_rows = is_latin(grid, Lines::rows);
  const bool latin_columns = is_latin(grid, Lines::columns);
  if (nested && (!latin_rows || latin_columns)) return read_table(input, std::move(grid));
  if (!nested && !(latin_rows && latin_columns)) return read_permutations(std::move(input), run);
  fail(
      "{0} holds {1} lists of {1} numbers, which may be the rows of a multiplication table{2} or the images of "
      "permutations; give the GROUP as table:FILE or permutations:FILE to say which",
      input.name, grid.rows.size(), nested ? " with a fault in a column," : "");
}

enum class Content : std::uint8_t { nothing, relations, cycles, lists, cells };

/// What a token, with the scanner just past it, shows the text to be, if anything.
std::optional<Content> shown_by(std::string_view token, std::string_view previous, Scanner in) {
  const bool after_name = is_letter(previous.front());
  if (token == "GrpPC" || token == "FreeGroup" || token == "PolycyclicGroup" ||
      (token == "^" && (after_name || previous == ")" || previous == "]"))) {
    return Content::relations;
  }
  if (token == "PermutationGroup") return Content::cycles;
  if (token != "(" && token != "[") return std::nullopt;
  in.skip_line_ends();
  if (token == "[") {
    if (previous == "(" && in.at("]")) return Content::cycles;  // GAP's trivial group, Group([ ])
    return is_digit(in.peek()) || in.at_any("[-'") ? std::optional(Content::lists) : std::nullopt;
  }
  const bool names_points =
      previous == "Sym" || previous == "Alt" || previous == "SymmetricGroup" || previous == "AlternatingGroup";
  // The 4 of Sym(4), or the 2 of a title's SL(2,3), is no point.
  const bool opens_cycle = !(after_name && previous.end() == token.begin()) && (is_digit(in.peek()) || in.at(")"));
  return opens_cycle || (names_points && in.at("[")) ? std::optional(Content::cycles) : std::nullopt;
}

/// Cells may be named r^2 or (1,2), so rows that repeat each other decide first. Else the first formula does.
Content classify(const TextInput& input) {
  const ListShape shape = list_shape(input.text);
  if (shape == ListShape::none && resembles_table(input)) return Content::cells;
  constexpr std::size_t kSample = std::size_t{1} << 20;
  const TextInput plain = plain_notation({input.name, input.text.substr(0, kSample)});
  std::string_view previous = "\n";
  for (Scanner in(plain.text, plain.name); !in.at_end();) {
    const std::string_view token = take_token(in);
    if (const std::optional<Content> content = shown_by(token, previous, in)) return *content;
    previous = token;
  }
  if (plain.text.find('=') != kNowhere || plain.text.find('|', plain.text.find('<')) != kNowhere)
    return Content::relations;
  const bool empty = plain.text.find_first_not_of(",; \t\n") == std::string::npos && input.text.size() <= kSample;
  return empty ? Content::nothing : Content::cells;
}

}  // namespace

groups::GroupPtr parse_group_file(TextInput input, std::optional<GroupFileKind> kind, const Run& run) {
  input = without_session(std::move(input));
  if (kind == GroupFileKind::presentation || kind == GroupFileKind::pc)
    return parse_presentation(input, kind == GroupFileKind::pc, run);
  if (kind == GroupFileKind::permutations) return read_permutations(std::move(input), run);
  if (std::optional<GeneratorDocument> document = kind ? std::nullopt : find_generator_document(input)) {
    if (!document->permutations.empty()) return read_permutations({input.name, std::move(document->permutations)}, run);
    return at_place([&] { return input.name; }, [&] { return group_of_matrices(*document, run); });
  }
  switch (kind ? Content::cells : classify(input)) {
    case Content::relations:
      return parse_presentation(input, false, run);
    case Content::cycles:
      return read_permutations(std::move(input), run);
    case Content::lists:
      return read_lists(std::move(input), run);
    case Content::cells:
      return read_table(input, read_cell_grid(input));
    case Content::nothing:
      break;
  }
  fail(
      "{} holds no group: it is empty, or has only comments and titles. Give a pc-presentation, permutations or a "
      "multiplication table",
      input.name);
}

}  // namespace isotype::formats
