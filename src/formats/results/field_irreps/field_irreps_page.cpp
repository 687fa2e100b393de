#include <algorithm>
#include <map>

#include "formats/results/field_irreps/field_irreps_text.hpp"
#include "formats/results/irreps/common.hpp"

namespace isotype::formats {
namespace {

using arithmetic::FiniteField;
using representations::FieldIrrep;
using representations::FieldIrreps;

/// Over a prime field entries are short, so a page holds wider matrices than usual.
constexpr std::size_t kWidestMatrix = 48;

/// "z^2+2z+1"
std::string polynomial_text(std::span<const std::uint64_t> coefficients) {
  std::string text;
  for (std::size_t k = coefficients.size(); k-- > 0;) {
    if (coefficients[k] == 0) continue;
    if (!text.empty()) text += '+';
    if (coefficients[k] != 1 || k == 0) text += std::to_string(coefficients[k]);
    if (k > 0) text += k == 1 ? "z" : fmt::format("z^{}", k);
  }
  return text;
}

std::string definition_of(const FiniteField& field) {
  if (field.degree() == 1) return fmt::format("{}: the integers modulo {}", field.name(), field.characteristic());
  return fmt::format("{}: polynomials in z over GF({}) modulo {}{}", field.name(), field.characteristic(),
                     polynomial_text(field.modulus()), field.is_conway() ? ", the Conway polynomial" : "");
}

std::string character_field_of(const FieldIrreps& set, const FieldIrrep& irrep) {
  return FiniteField::name_of(set.fields.front().characteristic(),
                              set.fields.front().degree() * irrep.character_field_degree);
}

/// "GF(2)[G] = GF(2) + GF(4) + 2 x M3(GF(2))"
void write_wedderburn(TextOutput& output, const FieldIrreps& set) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> counts;
  for (const FieldIrrep& irrep : set.irreps) ++counts[{irrep.absolute_degree, irrep.character_field_degree}];
  output.print("{}[G] =", set.fields.front().name());
  std::string_view separator = " ";
  for (const auto& [block, members] : counts) {
    const auto [size, field_degree] = block;
    const std::size_t count = set.absolute ? members / field_degree : members;
    const std::string field = character_field_of(set, {.character_field_degree = field_degree});
    output.print("{}{}{}", std::exchange(separator, " + "), count == 1 ? "" : fmt::format("{} x ", count),
                 size == 1 ? field : fmt::format("M{}({})", size, field));
  }
  output.write("\n");
}

void write_matrices(TextOutput& output, const FieldIrreps& set, std::size_t k, std::span<const std::string> names) {
  const FiniteField& field = set.field_of(k);
  const std::size_t degree = set.irreps[k].degree;
  if (degree > (field.degree() == 1 ? kWidestMatrix : kWidestOnPage)) {
    output.write("  too wide for a page; use --format json or gap, or -o FILE.h5\n");
    return;
  }
  std::vector<std::uint64_t> coefficients(field.degree());
  write_matrices_on_page(output, names, degree, [&](std::size_t generator, std::size_t row, std::size_t column) {
    field.decode(&set.matrix(k, generator)[(row * degree + column) * field.words()], coefficients);
    const std::string text = polynomial_text(coefficients);
    return text.empty() ? "." : text;
  });
}

}  // namespace

void write_field_irreps_summary(TextOutput& output, const FieldIrreps& set) {
  output.print("order {} irreps {} degrees {}\n", set.group_order, set.irreps.size(), set.degree_pattern());
}

void write_field_irreps_page(TextOutput& output, const groups::FiniteGroup& group, const FieldIrreps& set) {
  write_field_irreps_summary(output, set);
  write_wedderburn(output, set);
  const std::vector<std::string> names = group.generator_names();
  std::vector<bool> defined(set.fields.size());
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    const FieldIrrep& irrep = set.irreps[k];
    // Two fields of one size may differ in their modulus unless it is standard, as that of a small field is.
    if (!defined[irrep.field] || !set.field_of(k).is_small())
      output.print("{}{}\n", k == 0 ? "" : "\n", definition_of(set.field_of(k)));
    defined[irrep.field] = true;
    output.print("\nirreducible {}: degree {}", k, irrep.degree);
    if (set.absolute) {
      output.print(", over {}\n", set.field_of(k).name());
    } else if (irrep.character_field_degree == 1) {
      output.write(", absolutely irreducible\n");
    } else {
      output.print(", {} conjugates of degree {} over {}\n", irrep.character_field_degree, irrep.absolute_degree,
                   character_field_of(set, irrep));
    }
    write_matrices(output, set, k, names);
  }
}

}  // namespace isotype::formats
