#include "formats/results/irreps/dense_text.hpp"

#include <unordered_map>

#include "formats/results/gap_group.hpp"
#include "formats/results/irreps/common.hpp"

namespace isotype::formats {
namespace {

using arithmetic::Cyclotomic;
using arithmetic::CyclotomicMatrix;
using representations::DenseIrrep;
using representations::DenseIrreps;

constexpr int kJsonVersion = 1;

/// Longer entries go under a page's matrices, and leave a short name in their place.
constexpr std::size_t kLongestInPlace = 14;

/// The texts of one irreducible's entries on a page.
class PageEntries {
 public:
  std::string text(const Cyclotomic& entry) {
    if (entry.is_zero()) return ".";
    if (std::string plain = entry.to_string(); plain.size() <= kLongestInPlace) return plain;
    const Cyclotomic negated = -entry;
    if (const auto found = names_.find(negated); found != names_.end()) return "-" + found->second;
    const auto [found, is_new] = names_.try_emplace(entry, fmt::format("z{}", names_.size() + 1));
    if (is_new) legend_ += fmt::format("  {} = {}\n", found->second, entry.to_string());
    return found->second;
  }

  const std::string& legend() const { return legend_; }

 private:
  std::unordered_map<Cyclotomic, std::string> names_;
  std::string legend_;
};

/// Readers of JSON hold an integer exactly only up to 2^53.
void write_entry(JsonWriter& json, const Cyclotomic& entry) {
  const std::optional<std::int64_t> integer = entry.to_integer();
  if (integer && entry.bits() <= 53) {
    json.value(*integer);
  } else {
    json.value(entry.to_string());
  }
}

void write_gap_matrix(TextOutput& output, const CyclotomicMatrix& matrix) {
  for (std::size_t row = 0; row < matrix.rows(); ++row) {
    output.write(row == 0 ? "[" : "],\n ");
    for (std::size_t column = 0; column < matrix.columns(); ++column) {
      output.write(column == 0 ? "[" : ",");
      output.write(matrix(row, column).to_string());
    }
  }
  output.write("]]");
}

}  // namespace

void write_irreps_page(TextOutput& output, const groups::FiniteGroup& group, const DenseIrreps& irreps) {
  write_summary(output, group.order(), irreps.degree_classes());
  const std::vector<std::string> names = group.generator_names();
  for (std::size_t k = 0; k < irreps.irreps.size(); ++k) {
    const DenseIrrep& irrep = irreps.irreps[k];
    output.print("\nirreducible {}, degree {}\n", k, irrep.degree);
    PageEntries entries;
    write_matrices_on_page(output, names, irrep.degree, [&](std::size_t x, std::size_t row, std::size_t column) {
      return entries.text(irrep.matrices[x](row, column));
    });
    output.write(entries.legend());
  }
}

void write_irreps_json(TextOutput& output, const groups::FiniteGroup& group, const DenseIrreps& irreps) {
  JsonWriter json(output, "isotype-irreps", kJsonVersion);
  write_group_keys(json, group);
  json.key("root_order").value(irreps.root_order);
  json.key("irreps").begin_list();
  for (const DenseIrrep& irrep : irreps.irreps) {
    json.begin_object().key("degree").value(irrep.degree).key("dense").begin_list();
    for (const CyclotomicMatrix& matrix : irrep.matrices) {
      json.begin_list();
      for (std::size_t row = 0; row < irrep.degree; ++row) {
        json.begin_list();
        for (std::size_t column = 0; column < irrep.degree; ++column) write_entry(json, matrix(row, column));
        json.end();
      }
      json.end();
    }
    json.end().end();
  }
  json.close();
}

void write_irreps_gap(TextOutput& output, const groups::FiniteGroup& group, const DenseIrreps& irreps) {
  write_gap_group(output, group);
  output.write("return rec(group := group, generators := generators, irreps := [\n");
  for (const DenseIrrep& irrep : irreps.irreps) {
    output.write("[");
    for (const CyclotomicMatrix& matrix : irrep.matrices) {
      if (&matrix != irrep.matrices.data()) output.write(",\n");
      write_gap_matrix(output, matrix);
    }
    output.write("],\n");
  }
  output.write("]);\n");
}

}  // namespace isotype::formats
