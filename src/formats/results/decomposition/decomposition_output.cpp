#include "formats/results/decomposition/decomposition_output.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "formats/text/json_writer.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

using representations::Decomposition;
using representations::IsotypicComponent;
using Entries = std::vector<std::string>;

constexpr int kFormatVersion = 1;
/// Every reader of JSON keeps an integer of so many digits exact.
constexpr std::size_t kMaxBareDigits = 15;
constexpr std::size_t kMaxPageWidth = 240;
constexpr std::string_view kTooWide = "  too wide for a page; --format json has it\n";

void add_coefficient(Entries& entries, const arithmetic::CyclotomicMatrix& coefficient, const std::string& monomial) {
  entries.resize(coefficient.entries().size());
  for (std::size_t k = 0; k < entries.size(); ++k)
    arithmetic::append_summand(entries[k], coefficient.entries()[k], monomial);
}

Entries with_zeros(Entries entries) {
  std::ranges::replace(entries, "", "0");
  return entries;
}

void write_numbers(JsonWriter& json, std::span<const std::string> numbers) {
  json.begin_list();
  for (const std::string& number : numbers) {
    const bool bare = number.size() <= kMaxBareDigits && number.find_first_not_of("-0123456789") == std::string::npos;
    bare ? json.literal(number) : json.value(number);
  }
  json.end();
}

void write_rows(JsonWriter& json, std::span<const std::string> entries, std::size_t columns) {
  for (std::size_t first = 0; first < entries.size(); first += columns)
    write_numbers(json, entries.subspan(first, columns));
}

void write_matrix(JsonWriter& json, std::span<const std::string> entries, std::size_t columns) {
  write_rows(json.begin_list(), entries, columns);
  json.end();
}

/// Right-aligned columns. Returns false, and prints nothing, if a line would be longer than `widest`.
bool print_table(TextOutput& output, const Entries& cells, std::size_t columns, std::size_t widest) {
  std::vector<std::size_t> widths(columns);
  for (std::size_t k = 0; k < cells.size(); ++k)
    widths[k % columns] = std::max(widths[k % columns], cells[k].size() + 2);
  std::size_t total = 0;
  for (const std::size_t width : widths) total += width;
  if (total > widest) return false;
  for (std::size_t k = 0; k < cells.size(); ++k)
    output.print("{:>{}}{}", cells[k], widths[k % columns], (k + 1) % columns == 0 ? "\n" : "");
  return true;
}

void print_matrix(TextOutput& output, std::string_view title, Entries entries, std::size_t columns) {
  output.print("{}\n", title);
  std::ranges::replace(entries, "0", ".");
  if (!print_table(output, entries, columns, kMaxPageWidth)) output.write(kTooWide);
}

std::string word_text(const representations::GeneratorWord& word) {
  std::string text;
  for (auto run = word.begin(); run != word.end();) {
    const auto end = std::find_if(run, word.end(), [&](std::uint32_t letter) { return letter != *run; });
    text += (text.empty() ? "" : "*") + arithmetic::power_text(fmt::format("g{}", *run + 1), end - run);
    run = end;
  }
  return text;
}

void print_characters(const Decomposition& decomposition, TextOutput& output) {
  const std::size_t generators = decomposition.constituents.front().traces.size() - decomposition.words.size();
  Entries cells{"", "degree", "multiplicity"};
  for (std::size_t g = 1; g <= generators; ++g) cells.push_back(fmt::format("g{}", g));
  for (std::size_t w = 1; w <= decomposition.words.size(); ++w) cells.push_back(fmt::format("w{}", w));
  const std::size_t columns = cells.size();
  for (std::size_t k = 0; k < decomposition.constituents.size(); ++k) {
    const IsotypicComponent& constituent = decomposition.constituents[k];
    cells.insert(cells.end(),
                 {std::to_string(k), std::to_string(constituent.degree), std::to_string(constituent.multiplicity)});
    for (std::string& trace : DecompositionText::traces(constituent)) cells.push_back(std::move(trace));
  }
  output.write("\nConstituents, with their traces\n");
  print_table(output, cells, columns, std::string::npos);
  for (std::size_t w = 0; w < decomposition.words.size(); ++w)
    output.print("  w{} = {}\n", w + 1, word_text(decomposition.words[w]));
  if (decomposition.rows.empty()) return;
  output.write("  in `isotype characters`:");
  for (std::size_t k = 0; k < decomposition.rows.size(); ++k) {
    std::vector<std::uint32_t> rows = decomposition.constituents[k].characters;
    if (rows.empty()) rows.push_back(static_cast<std::uint32_t>(decomposition.rows[k]));
    for (std::uint32_t& row : rows) ++row;
    output.print("{} {} is X.{}", k == 0 ? "" : ",", k, fmt::join(rows, "+X."));
  }
  output.write("\n");
}

}  // namespace

std::string DecompositionText::relation(const Decomposition& decomposition) const {
  return decomposition.relation.empty() ? "" : arithmetic::polynomial_text(decomposition.relation, x_);
}

std::string DecompositionText::field(const IsotypicComponent& constituent) const {
  return constituent.field.empty() ? "" : arithmetic::polynomial_text(constituent.field, y_);
}

Entries DecompositionText::traces(const IsotypicComponent& constituent) {
  Entries texts;
  for (const arithmetic::Cyclotomic& trace : constituent.traces) texts.push_back(trace.to_string());
  return texts;
}

Entries DecompositionText::matrix(const IsotypicComponent& constituent, std::size_t generator) const {
  const representations::PolynomialMatrix& polynomial = constituent.matrices.at(generator);
  Entries entries;
  for (std::size_t j = 0; j < polynomial.size(); ++j)
    add_coefficient(entries, polynomial[j], arithmetic::power_text(y_, j));
  return with_zeros(std::move(entries));
}

Entries DecompositionText::subspace(const IsotypicComponent& constituent) const {
  Entries entries;
  for (std::size_t j = 0; j < constituent.subspace.size(); ++j) {
    for (std::size_t i = 0; i < constituent.subspace[j].size(); ++i) {
      add_coefficient(entries, constituent.subspace[j][i],
                      arithmetic::power_text(x_, i) + (i > 0 && j > 0 ? "*" : "") + arithmetic::power_text(y_, j));
    }
  }
  return with_zeros(std::move(entries));
}

Entries DecompositionText::basis(const Decomposition& decomposition) const {
  Entries entries;
  for (const IsotypicComponent& constituent : decomposition.constituents) {
    for (std::string& entry : subspace(constituent)) entries.push_back(std::move(entry));
  }
  return entries;
}

void write_decomposition_summary(const Decomposition& decomposition, TextOutput& output) {
  output.print("degree {} constituents", decomposition.degree);
  for (const IsotypicComponent& constituent : decomposition.constituents)
    output.print(" {}x{}", constituent.degree, constituent.multiplicity);
  output.write("\n");
}

void write_decomposition_page(const Decomposition& decomposition, const DecompositionText& text, TextOutput& output) {
  output.print("A representation of degree {}\n", decomposition.degree);
  if (!decomposition.relation.empty()) {
    output.print("{} is the root of {} near {:.6g}{:+.6g}i\n", text.x(), text.relation(decomposition),
                 decomposition.root.real(), decomposition.root.imag());
  }
  print_characters(decomposition, output);
  const bool plain = has_plain_basis(decomposition);
  for (std::size_t k = 0; k < decomposition.constituents.size(); ++k) {
    const IsotypicComponent& constituent = decomposition.constituents[k];
    if (constituent.subspace.empty() || (plain && constituent.degree == 1)) continue;
    output.print("\nConstituent {}", k);
    if (!constituent.field.empty()) output.print(", where {} is any root of {}", text.y(), text.field(constituent));
    output.write("\n");
    for (std::size_t g = 0; g < constituent.matrices.size(); ++g)
      print_matrix(output, fmt::format("g{}", g + 1), text.matrix(constituent, g), constituent.degree);
    if (!plain) print_matrix(output, "its subspace", text.subspace(constituent), decomposition.degree);
  }
  if (!plain) return;
  constexpr std::string_view kTitle = "\nA basis B, by rows: each B g B^-1 is block diagonal";
  if (decomposition.degree > kMaxPageWidth) return output.print("{}\n{}", kTitle, kTooWide);
  print_matrix(output, kTitle, text.basis(decomposition), decomposition.degree);
}

void write_decomposition_json(const Decomposition& decomposition, const DecompositionText& text, TextOutput& output) {
  JsonWriter json(output, "isotype-decomposition", kFormatVersion);
  json.key("degree").value(decomposition.degree);
  if (!decomposition.relation.empty()) {
    json.key("field").value(text.relation(decomposition));
    // Rounded, so that the last bits of a floating-point iteration do not show.
    json.key("root").begin_list();
    json.literal(fmt::format("{:.10g}", decomposition.root.real()))
        .literal(fmt::format("{:.10g}", decomposition.root.imag()))
        .end();
  }
  json.key("words").begin_list();
  for (const representations::GeneratorWord& word : decomposition.words) json.list(word);
  json.end().key("constituents").begin_list();
  const bool plain = has_plain_basis(decomposition);
  for (std::size_t k = 0; k < decomposition.constituents.size(); ++k) {
    const IsotypicComponent& constituent = decomposition.constituents[k];
    json.begin_object().key("degree").value(constituent.degree).key("multiplicity").value(constituent.multiplicity);
    write_numbers(json.key("traces"), DecompositionText::traces(constituent));
    if (!constituent.field.empty()) json.key("field").value(text.field(constituent));
    if (!constituent.subspace.empty()) {
      json.key("dense").begin_list();
      for (std::size_t g = 0; g < constituent.matrices.size(); ++g)
        write_matrix(json, text.matrix(constituent, g), constituent.degree);
      json.end();
      if (!plain) write_matrix(json.key("subspace"), text.subspace(constituent), decomposition.degree);
    }
    if (!constituent.characters.empty()) json.key("characters").list(constituent.characters);
    if (!decomposition.rows.empty()) json.key("index").value(decomposition.rows[k]);
    json.end();
  }
  json.end();
  if (plain) {
    json.key("basis").begin_list();
    for (const IsotypicComponent& constituent : decomposition.constituents)
      write_rows(json, text.subspace(constituent), decomposition.degree);
    json.end();
  }
  json.close();
}

void write_decomposition_gap(const Decomposition& decomposition, const DecompositionText& text, TextOutput& output) {
  const auto has_root = [](const IsotypicComponent& constituent) { return !constituent.field.empty(); };
  if (!decomposition.relation.empty() || std::ranges::any_of(decomposition.constituents, has_root)) {
    fail("GAP's output is for cyclotomic numbers, and this result lies in another field; use {}--format json",
         decomposition.relation.empty() ? "--basis least-field or " : "");
  }
  const auto write_gap_rows = [&](std::span<const std::string> entries, std::size_t columns) {
    for (std::size_t first = 0; first < entries.size(); first += columns)
      output.print("\n [{}],", fmt::join(entries.subspan(first, columns), ","));
  };
  const auto write_field = [&](std::string_view name, auto write_item) {
    output.print(",\n{} := [", name);
    for (const IsotypicComponent& constituent : decomposition.constituents) write_item(constituent);
    output.write("]");
  };
  output.write("return rec(words := [");
  for (representations::GeneratorWord word : decomposition.words) {
    for (std::uint32_t& letter : word) ++letter;
    output.print("[{}],", fmt::join(word, ","));
  }
  output.write("]");
  write_field("degrees", [&](const auto& one) { output.print("{},", one.degree); });
  write_field("multiplicities", [&](const auto& one) { output.print("{},", one.multiplicity); });
  write_field("traces", [&](const auto& one) { write_gap_rows(DecompositionText::traces(one), one.traces.size()); });
  if (has_plain_basis(decomposition)) {
    write_field("constituents", [&](const IsotypicComponent& constituent) {
      output.write("\n[");
      for (std::size_t g = 0; g < constituent.matrices.size(); ++g) {
        output.write("[");
        write_gap_rows(text.matrix(constituent, g), constituent.degree);
        output.write("],");
      }
      output.write("],");
    });
    write_field("basis", [&](const auto& one) { write_gap_rows(text.subspace(one), decomposition.degree); });
  }
  output.write(");\n");
}

}  // namespace isotype::formats
