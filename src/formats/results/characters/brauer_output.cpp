#include "formats/results/characters/brauer_output.hpp"

#include "formats/output_format.hpp"
#include "formats/results/characters/table_parts.hpp"
#include "formats/results/characters/table_text.hpp"
#include "formats/results/irreps/lists.hpp"

namespace isotype::formats {
namespace {

constexpr int kBrauerJsonVersion = 1;

struct BrauerText {
  void page(std::size_t width) const {
    text.print("Brauer characters modulo {}\n", table.prime);
    write_values_on_page(text, group, table.regular, 'Y', width);
    for (std::size_t k = 0; k < table.blocks.size(); ++k) {
      const representations::BrauerTable::Block& block = table.blocks[k];
      const auto name = [&](std::size_t column) { return fmt::format("Y.{}", block.brauer_characters[column] + 1); };
      text.print("\nblock {}, of defect {}", k + 1, block.defect);
      if (block.defect == 0) {
        text.print(": X.{} = {}\n", block.characters[0] + 1, name(0));
        continue;
      }
      std::vector<PageLine> lines{{"", name}};
      for (const std::uint32_t character : block.characters) {
        lines.push_back({fmt::format("X.{}", character + 1), [&, character](std::size_t column) {
                           const std::uint64_t number =
                               table.decomposition_number(character, block.brauer_characters[column]);
                           return number == 0 ? "." : std::to_string(number);
                         }});
      }
      write_page_lines(text, lines, block.brauer_characters.size(), width);
    }
  }

  void json() const {
    const std::vector<std::string> texts = number_texts(table.regular, true);
    const std::vector<std::size_t> blocks = blocks_of_rows();
    JsonWriter writer(text, "isotype-brauer-characters", kBrauerJsonVersion);
    writer.key("prime").value(table.prime);
    write_class_keys(writer, group, table.regular);
    writer.key("ordinary_classes").list(table.columns).key("characters").begin_list();
    for (std::size_t row = 0; row < size(); ++row) {
      writer.begin_object().key("degree").value(table.regular.degrees[row]).key("block").value(blocks[row]);
      writer.key("values").begin_list();
      for (const std::uint32_t place : table.regular.row(row)) writer.literal(texts[place]);
      writer.end().end();
    }
    writer.end().key("blocks").begin_list();
    for (const representations::BrauerTable::Block& block : table.blocks) {
      writer.begin_object().key("defect").value(block.defect).key("ordinary_characters").list(block.characters);
      writer.key("brauer_characters").list(block.brauer_characters).end();
    }
    writer.end().key("decomposition_matrix").literal("");
    write_decomposition_matrix();
    writer.close();
  }

  /// Before its values, each row has its column of the decomposition matrix.
  void csv() const {
    std::string headings = "block,defect";
    for (std::size_t character = 0; character < ordinary.size(); ++character)
      headings += fmt::format(",X.{}", character + 1);
    write_class_rows(text, table.regular, headings);
    const std::vector<std::string> texts = number_texts(table.regular, false);
    const std::vector<std::size_t> blocks = blocks_of_rows();
    for (std::size_t row = 0; row < size(); ++row) {
      text.print("Y.{},{},{}", row + 1, blocks[row] + 1, table.blocks[blocks[row]].defect);
      for (std::size_t character = 0; character < ordinary.size(); ++character)
        text.print(",{}", table.decomposition_number(character, row));
      for (const std::uint32_t place : table.regular.row(row)) text.print(",{}", texts[place]);
      text.write("\n");
    }
  }

  void gap() const {
    write_gap_table(text, group, ordinary);
    text.write("rows := ");
    write_list(text, size(), ",\n  ", [&](std::size_t row) {
      write_list(text, size(), ",",
                 [&](std::size_t column) { text.write(table.regular.value(row, column).to_string()); });
    });
    text.print(
        ";\nmaps := CharacterTableRegular(table, {0});\nSetIrr(maps, List(rows, row -> Character(maps, row)));\n"
        "if {0} < 2^20 then ComputedBrauerTables(table)[{0}] := maps; fi;\n"
        "return rec(group := group, generators := generators, table := table, brauerTable := maps,\n"
        "           decompositionMatrix := ",
        table.prime);
    write_decomposition_matrix();
    text.write(");\n");
  }

  void write_decomposition_matrix() const {
    write_list(text, ordinary.size(), ",\n  ", [&](std::size_t character) {
      write_list(text, size(), ",",
                 [&](std::size_t row) { text.write_integer(table.decomposition_number(character, row)); });
    });
  }

  std::vector<std::size_t> blocks_of_rows() const {
    std::vector<std::size_t> blocks(size());
    for (std::size_t k = 0; k < table.blocks.size(); ++k) {
      for (const std::uint32_t row : table.blocks[k].brauer_characters) blocks[row] = k;
    }
    return blocks;
  }

  std::size_t size() const { return table.regular.size(); }

  TextOutput& text;
  const groups::FiniteGroup& group;
  const representations::CharacterTable& ordinary;
  const representations::BrauerTable& table;
};

}  // namespace

void write_brauer_table(const groups::FiniteGroup& group, const representations::CharacterTable& ordinary,
                        const representations::BrauerTable& table, const Output& output, std::size_t page_width) {
  const std::string_view format = format_of(output, {"page", "summary", "json", "csv", "gap"});
  TextOutput text(output.path);
  const BrauerText writer{text, group, ordinary, table};
  if (format == "page") writer.page(page_width);
  if (format == "summary") write_table_summary(text, table.regular);
  if (format == "json") writer.json();
  if (format == "csv") writer.csv();
  if (format == "gap") writer.gap();
  text.finish();
}

}  // namespace isotype::formats
