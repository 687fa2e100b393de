#include "formats/results/irreps/monomial_text.hpp"

#include <numeric>

#include "formats/results/gap_group.hpp"
#include "formats/results/irreps/common.hpp"

namespace isotype::formats {
namespace {

using arithmetic::MonomialEntry;
using representations::MonomialTable;

constexpr int kMonomialJsonVersion = 1;

std::string root_text(std::uint64_t exponent, std::uint64_t root_order) {
  const std::uint64_t common = std::gcd(exponent, root_order);
  const std::uint64_t order = root_order / common;
  if (order <= 2) return order == 1 ? "1" : "-1";
  return exponent == common ? fmt::format("E({})", order) : fmt::format("E({})^{}", order, exponent / common);
}

/// One list of a matrix, in JSON's and GAP's notation.
template <class Field>
void write_list(TextOutput& output, const MonomialTable& table, std::size_t irreducible, std::size_t generator,
                Field MonomialEntry::*field) {
  const std::size_t first = table.first_row(irreducible);
  const std::size_t end = first + table.degree(irreducible);
  for (std::size_t row = first; row < end; ++row) {
    output.write(row == first ? "[" : ",");
    output.write_integer(table.entry(row, generator).*field);
  }
  output.write("]");
}

}  // namespace

void write_irreps_page(TextOutput& output, const groups::FiniteGroup& group, const MonomialTable& table) {
  write_summary(output, group.order(), table.degree_classes());
  const std::vector<std::string> names = group.generator_names();
  for (std::size_t k = 0; k < table.size(); ++k) {
    const std::size_t degree = table.degree(k);
    const std::size_t first = table.first_row(k);
    output.print("\nirreducible {}, degree {}\n", k, degree);
    if (degree <= kWidestOnPage) {
      write_matrices_on_page(output, names, degree, [&](std::size_t x, std::size_t row, std::size_t column) {
        const MonomialEntry entry = table.entry(first + row, x);
        return entry.column == column ? root_text(entry.exponent, table.root_order()) : ".";
      });
      continue;
    }
    for (std::size_t x = 0; x < names.size(); ++x) {
      output.print("  {}: columns ", names[x]);
      write_list(output, table, k, x, &MonomialEntry::column);
      output.print("\n  {:{}}  powers of E({}) ", "", names[x].size(), table.root_order());
      write_list(output, table, k, x, &MonomialEntry::exponent);
      output.write("\n");
    }
  }
}

void write_irreps_json(TextOutput& output, const groups::FiniteGroup& group, const MonomialTable& table) {
  JsonWriter json(output, "isotype-irreps", kMonomialJsonVersion);
  write_group_keys(json, group);
  json.key("root_order").value(table.root_order());
  json.key("irreps").begin_list();
  for (std::size_t k = 0; k < table.size(); ++k) {
    json.begin_object().key("degree").value(table.degree(k)).key("monomial").begin_list();
    for (std::size_t x = 0; x < table.width(); ++x) {
      json.begin_object().key("columns").literal("");
      write_list(output, table, k, x, &MonomialEntry::column);
      json.key("exponents").literal("");
      write_list(output, table, k, x, &MonomialEntry::exponent);
      json.end();
    }
    json.end().end();
  }
  json.close();
}

void write_irreps_gap(TextOutput& output, const groups::FiniteGroup& group, const MonomialTable& table) {
  write_gap_group(output, group, "M");
  output.print(R"(M := function(columns, exponents)
  local matrix, row;
  matrix := NullMat(Length(columns), Length(columns));
  for row in [1 .. Length(columns)] do matrix[row][columns[row] + 1] := E({})^exponents[row]; od;
  return matrix;
end;
return rec(group := group, generators := generators, irreps := [
)",
               table.root_order());
  for (std::size_t k = 0; k < table.size(); ++k) {
    output.write("[");
    for (std::size_t x = 0; x < table.width(); ++x) {
      output.write(x == 0 ? "M(" : ", M(");
      write_list(output, table, k, x, &MonomialEntry::column);
      output.write(",");
      write_list(output, table, k, x, &MonomialEntry::exponent);
      output.write(")");
    }
    output.write("],\n");
  }
  output.write("]);\n");
}

}  // namespace isotype::formats
