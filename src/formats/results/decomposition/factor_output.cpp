#include "formats/output_format.hpp"
#include "formats/results/decomposition/factor_files.hpp"
#include "formats/results/irreps/field_text.hpp"
#include "formats/results/irreps/lists.hpp"

namespace isotype::formats {
namespace {

constexpr int kFactorsJsonVersion = 1;

struct FactorText {
  void summary() const {
    text.print("degree {} constituents", degree());
    for (std::size_t k = 0; k < multiplicities.size(); ++k)
      text.print(" {}x{}", factors.irreps[k].degree, multiplicities[k]);
    text.write("\n");
  }

  void page() const {
    text.print("A representation of degree {} over {}, by its composition factors\n\n", degree(),
               factors.fields[0].name());
    text.write("factor  degree  multiplicity  absolute degree\n");
    for (std::size_t k = 0; k < multiplicities.size(); ++k) {
      text.print("{:>6}  {:>6}  {:>12}  {:>15}\n", k, factors.irreps[k].degree, multiplicities[k],
                 factors.irreps[k].absolute_degree);
    }
    if (!with_matrices) return;
    std::vector<std::string> names;
    while (names.size() < factors.generator_count) names.push_back(fmt::format("g{}", names.size() + 1));
    text.write("\n");
    for (std::size_t k = 0; k < multiplicities.size(); ++k)
      write_field_irrep_on_page(text, factors, k, fmt::format("factor {}", k), names);
  }

  void json() const {
    JsonWriter writer(text, "isotype-composition-factors", kFactorsJsonVersion);
    writer.key("degree").value(degree());
    write_field_key(writer, factors.fields[0]);
    writer.key("constituents").begin_list();
    for (std::size_t k = 0; k < multiplicities.size(); ++k) {
      writer.begin_object().key("degree").value(factors.irreps[k].degree).key("multiplicity").value(multiplicities[k]);
      if (with_matrices) write_field_irrep_keys(writer, factors, k);
      writer.end();
    }
    writer.close();
  }

  void gap() const {
    text.print("local {};\n", kGapFieldLocals);
    write_gap_field_irreps(text, factors);
    text.write("return rec(field := fields[1].field, constituents := irreps, multiplicities := ");
    write_list(text, multiplicities.size(), ",", [&](std::size_t k) { text.write_integer(multiplicities[k]); });
    text.write(");\n");
  }

  std::size_t degree() const {
    std::size_t sum = 0;
    for (std::size_t k = 0; k < multiplicities.size(); ++k) sum += multiplicities[k] * factors.irreps[k].degree;
    return sum;
  }

  TextOutput& text;
  const representations::FieldIrreps& factors;
  std::span<const std::size_t> multiplicities;
  bool with_matrices;
};

}  // namespace

void write_composition_factors(const representations::FieldIrreps& factors, std::span<const std::size_t> multiplicities,
                               bool with_matrices, const Output& output) {
  const std::string_view format = format_of(output, {"page", "json", "summary", "gap"});
  TextOutput text(output.path);
  const FactorText writer{text, factors, multiplicities, with_matrices};
  if (format == "page") writer.page();
  if (format == "json") writer.json();
  if (format == "summary") writer.summary();
  if (format == "gap") writer.gap();
  text.finish();
}

}  // namespace isotype::formats
