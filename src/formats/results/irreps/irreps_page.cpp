#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "formats/results/group_output.hpp"
#include "formats/results/irreps/field_text.hpp"
#include "formats/results/irreps/irreps_output.hpp"
#include "formats/results/irreps/lists.hpp"
#include "formats/results/irreps/numeric_text.hpp"
#include "formats/text/matrix_page.hpp"

namespace isotype::formats {
namespace {

using arithmetic::Cyclotomic;
using arithmetic::FiniteField;
using arithmetic::MonomialEntry;
using representations::DenseIrreps;
using representations::FieldIrrep;
using representations::FieldIrreps;
using representations::MonomialTable;
using Names = std::span<const std::string>;

/// The widest matrix that is laid out as a square. Over a prime field entries are short, so a page holds more.
constexpr std::size_t kWidestOnPage = 16;
constexpr std::size_t kWidestOverPrimeField = 48;

std::string root_text(std::uint64_t exponent, std::uint64_t root_order) {
  const std::uint64_t common = std::gcd(exponent, root_order);
  const std::uint64_t order = root_order / common;
  if (order <= 2) return order == 1 ? "1" : "-1";
  return exponent == common ? fmt::format("E({})", order) : fmt::format("E({})^{}", order, exponent / common);
}

void write_on_page(TextOutput& output, const MonomialTable& table, std::size_t k, Names names) {
  const std::size_t degree = table.degree(k);
  const std::size_t first = table.first_row(k);
  if (degree <= kWidestOnPage) {
    return write_matrices_on_page(output, names, degree, [&](std::size_t x, std::size_t row, std::size_t column) {
      const MonomialEntry entry = table.entry(first + row, x);
      return entry.column == column ? root_text(entry.exponent, table.root_order()) : ".";
    });
  }
  for (std::size_t x = 0; x < names.size(); ++x) {
    output.print("  {}: columns ", names[x]);
    write_list(output, table, k, x, &MonomialEntry::column);
    output.print("\n  {:{}}  powers of E({}) ", "", names[x].size(), table.root_order());
    write_list(output, table, k, x, &MonomialEntry::exponent);
    output.write("\n");
  }
}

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

void write_on_page(TextOutput& output, const DenseIrreps& irreps, std::size_t k, Names names) {
  const representations::DenseIrrep& irrep = irreps.irreps[k];
  PageEntries entries;
  write_matrices_on_page(output, names, irrep.degree, [&](std::size_t x, std::size_t row, std::size_t column) {
    return entries.text(irrep.matrices[x](row, column));
  });
  output.write(entries.legend());
}

void write_on_page(TextOutput& output, const representations::NumericIrreps& irreps, std::size_t k, Names names) {
  write_numeric_on_page(output, irreps, k, names);
}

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
  const bool has_radical = set.group_order % set.fields.front().characteristic() == 0;
  output.print("{}[G]{} =", set.fields.front().name(), has_radical ? " / radical" : "");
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

/// Two fields of one size may differ in their modulus unless it is standard, as that of a small field is.
bool needs_definition(const FieldIrreps& set, std::size_t k) {
  const auto in_same_field = [&](const FieldIrrep& earlier) { return earlier.field == set.irreps[k].field; };
  return !set.field_of(k).is_small() || std::none_of(set.irreps.rend() - k, set.irreps.rend(), in_same_field);
}

}  // namespace

void write_field_irrep_on_page(TextOutput& output, const FieldIrreps& set, std::size_t k, std::string_view heading,
                               Names names) {
  const FieldIrrep& irrep = set.irreps[k];
  const FiniteField& field = set.field_of(k);
  if (needs_definition(set, k)) output.print("{}{}\n", k == 0 ? "" : "\n", definition_of(field));
  output.print("\n{}: degree {}", heading, irrep.degree);
  if (set.absolute) {
    output.print(", over {}\n", field.name());
  } else if (irrep.character_field_degree == 1) {
    output.write(", absolutely irreducible\n");
  } else {
    output.print(", {} conjugates of degree {} over {}\n", irrep.character_field_degree, irrep.absolute_degree,
                 character_field_of(set, irrep));
  }
  const std::size_t degree = irrep.degree;
  if (degree > (field.degree() == 1 ? kWidestOverPrimeField : kWidestOnPage)) {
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

void write_irreps_summary(TextOutput& output, const groups::FiniteGroup& group, const representations::IrrepSet& set) {
  const bool are_classes =
      set.is_full() && set.as<FieldIrreps>() == nullptr && set.basis() != Basis::real && set.basis() != Basis::rational;
  write_summary(output, group.order(), are_classes ? "classes" : "irreps", set.degree_classes());
}

void write_irreps_page(TextOutput& output, const groups::FiniteGroup& group, const representations::IrrepSet& set) {
  write_irreps_summary(output, group, set);
  const auto* over_field = set.as<FieldIrreps>();
  if (over_field != nullptr && set.is_full()) write_wedderburn(output, *over_field);
  const std::vector<std::string> names = group.generator_names();
  for (std::size_t k = 0; k < set.size(); ++k) {
    set.visit([&]<class Matrices>(const Matrices& matrices) {
      if constexpr (std::is_same_v<Matrices, FieldIrreps>) {
        write_field_irrep_on_page(output, matrices, k, fmt::format("irreducible {}", set.name(k).index), names);
      } else {
        output.print("\n{}\n", heading_of(set, k));
        write_on_page(output, matrices, k, names);
      }
    });
  }
}

}  // namespace isotype::formats
