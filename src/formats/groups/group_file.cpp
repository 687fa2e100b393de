#include "formats/groups/group_file.hpp"

#include <algorithm>
#include <utility>

#include "formats/groups/notation.hpp"
#include "formats/groups/pc_rules.hpp"
#include "formats/groups/permutation_text.hpp"
#include "formats/groups/table_text.hpp"
#include "formats/groups/transcript.hpp"
#include "groups/listed/table_group.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::formats {
namespace {

/// The longest presentation with 62 generators and words in normal form takes about 300 KiB.
constexpr std::size_t kLargestPresentation = std::size_t{4} << 20;

/// Calls `make`, and puts the file's name in front of its refusal.
template <class Make>
groups::GroupPtr naming_file(const std::string& name, Make make) {
  try {
    return make();
  } catch (const LimitError& error) {
    fail<LimitError>("{}: {}", name, error.what());
  } catch (const InputError& error) {
    fail("{}: {}", name, error.what());
  }
}

groups::GroupPtr group_of_rules(PcRules& rules) {
  std::vector<std::uint64_t> relative_orders(rules.names.size());
  std::vector<groups::WrittenRelation> relations;
  for (PcRule& rule : rules.rules) {
    if (rule.low == rule.top) relative_orders[rule.top] = rule.relative_order;
    relations.push_back({rule.low, rule.top, std::move(rule.value)});
  }
  return std::make_shared<groups::PcGroup>(groups::PcPresentation(relative_orders, relations, rules.names),
                                           rules.names);
}

groups::GroupPtr read_presentation(const TextInput& given) {
  if (given.text.size() > kLargestPresentation) {
    fail<LimitError>("{} is too large: the limit for a presentation is {}", given.name,
                     format_bytes(kLargestPresentation));
  }
  const TextInput input = plain_notation(given);
  WrittenPresentation written = read_written_presentation(input);
  const std::optional<std::uint64_t> stated_order = written.stated_order;
  PcRules rules = solve_for_rules(std::move(written), input);
  groups::GroupPtr group = naming_file(input.name, [&] { return group_of_rules(rules); });
  for (const StatedRelation& relation : rules.repeated) {
    if (group->evaluate(relation.relator) != group->identity()) {
      input.fail(relation.offset,
                 "the presentation is not consistent: another relation gives this power or conjugate another value");
    }
  }
  if (stated_order && *stated_order != group->order()) {
    fail("{}: the heading states the order {}, but the relations give {}", input.name, *stated_order, group->order());
  }
  return group;
}

groups::GroupPtr read_permutations(TextInput input) {
  const std::string name = input.name;
  WrittenPermutations written = parse_permutations(std::move(input));
  return naming_file(
      name, [&] { return std::make_shared<groups::PermutationGroup>(std::move(written.images), written.first_point); });
}

groups::GroupPtr read_table(const TextInput& input, const CellGrid& grid) {
  WrittenTable table = table_in_grid(grid, input);
  return naming_file(input.name, [&] {
    return std::make_shared<groups::TableGroup>(table.order, std::move(table.products), std::move(table.names));
  });
}

/// Lists of numbers are the rows of a table if they are nested and square, and else permutations.
groups::GroupPtr read_lists(TextInput input) {
  const ListShape shape = list_shape(input.text);
  if (shape == ListShape::none || !lists_may_be_rows(input.text)) return read_permutations(std::move(input));
  const CellGrid grid = read_cell_grid(input);
  const bool nested = shape == ListShape::nested;
  if (grid.rows.empty()) return read_permutations(std::move(input));  // a spreadsheet put each list in quotes
  if (grid.rows.size() == 1 || !has_numbers_only(grid)) return read_table(input, grid);
  const bool latin_rows = is_latin(grid, Lines::rows);
  const bool latin_columns = is_latin(grid, Lines::columns);
  if (nested && (!latin_rows || latin_columns)) return read_table(input, grid);
  if (!nested && !(latin_rows && latin_columns)) return read_permutations(std::move(input));
  fail(
      "{0} holds {1} lists of {1} numbers, which may be the rows of a multiplication table{2} or the images of "
      "permutations; give the GROUP as table:FILE or permutations:FILE to say which",
      input.name, grid.rows.size(), nested ? " with a fault in a column," : "");
}

enum class Content : std::uint8_t { nothing, relations, cycles, lists, cells };

/// What a token, with the scanner just past it, shows the text to be, if anything.
std::optional<Content> shown_by(const NotationToken& token, const NotationToken& previous, NotationScanner scanner) {
  if (token.text == "GrpPC" || token.text == "FreeGroup" || token.text == "PolycyclicGroup" ||
      (token.is('^') && (previous.is_name() || previous.is_any_of(")]")))) {
    return Content::relations;
  }
  if (token.text == "PermutationGroup") return Content::cycles;
  if (!token.is_any_of("([")) return std::nullopt;
  scanner.skip_line_ends();
  if (token.is('[')) {
    if (previous.is('(') && scanner.peek().is(']')) return Content::cycles;  // GAP's trivial group, Group([ ])
    return scanner.peek().is_number() || scanner.peek().is_any_of("[-'") ? std::optional(Content::lists) : std::nullopt;
  }
  // The 4 of Sym(4), or the 2 of a title's SL(2,3), is no point.
  const bool follows_name = previous.is_name() && previous.offset + previous.text.size() == token.offset;
  const bool opens_cycle = !follows_name && (scanner.peek().is_number() || scanner.peek().is(')'));
  return opens_cycle ? std::optional(Content::cycles) : std::nullopt;
}

/// Cells may be named r^2 or (1,2), so rows that repeat each other decide first. Else the first formula does.
Content classify(const TextInput& input) {
  const ListShape shape = list_shape(input.text);
  if (shape == ListShape::none && resembles_table(input)) return Content::cells;
  constexpr std::size_t kSample = std::size_t{1} << 20;
  const TextInput plain = plain_notation({input.name, input.text.substr(0, kSample)});
  NotationToken previous;
  for (NotationScanner scanner(plain); !scanner.peek().is_end();) {
    const NotationToken token = scanner.take();
    if (const std::optional<Content> content = shown_by(token, previous, scanner)) return *content;
    previous = token;
  }
  if (plain.text.find('=') != std::string::npos) return Content::relations;
  const bool empty = plain.text.find_first_not_of(",; \t\n") == std::string::npos && input.text.size() <= kSample;
  return empty ? Content::nothing : Content::cells;
}

}  // namespace

groups::GroupPtr parse_group_file(TextInput input, std::optional<GroupFileKind> kind) {
  input = without_session(std::move(input));
  if (kind == GroupFileKind::presentation) return read_presentation(input);
  if (kind == GroupFileKind::permutations) return read_permutations(std::move(input));
  switch (kind ? Content::cells : classify(input)) {
    case Content::relations:
      return read_presentation(input);
    case Content::cycles:
      return read_permutations(std::move(input));
    case Content::lists:
      return read_lists(std::move(input));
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
