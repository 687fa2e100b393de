#include "survey/verify/row_laws.hpp"

#include <bit>
#include <numeric>

namespace isotype::survey {
namespace {

__extension__ using Wide = unsigned __int128;
using Terms = std::span<const PatternTerm>;

bool divides(std::uint64_t divisor, std::uint64_t number) { return divisor != 0 && number % divisor == 0; }

/// The sum of the values' powers.
Wide moment(Terms pattern, int power) {
  Wide sum = 0;
  for (const auto& [value, count] : pattern) sum += Wide{count} * (power > 0 ? value : 1) * (power > 1 ? value : 1);
  return sum;
}

bool fits_type(ColumnType type, std::uint64_t value, const Patterns& patterns) {
  if (type == ColumnType::status) return value < kStatusNames.size();
  if (type != ColumnType::pattern) return type == ColumnType::integer || value <= 1;
  const Terms terms = patterns[value];
  return std::ranges::adjacent_find(terms, std::greater_equal(), &PatternTerm::value) == terms.end() &&
         std::ranges::find(terms, 0, &PatternTerm::count) == terms.end();
}

/// A row whose status is ok.
struct Row {
  std::uint64_t order, classes, field;
  bool supersolvable;
  Terms degrees;
  const Patterns& patterns;
  /// The values in the law's further columns.
  std::uint64_t a, b, c;

  bool is_abelian() const { return classes == order; }
  std::uint64_t linear() const { return degrees[0].count; }
  /// Whether the pattern starts with 1, and has only divisors of the order.
  bool rises_by_divisors(std::uint64_t pattern) const {
    const Terms terms = patterns[pattern];
    return !terms.empty() && terms[0].value == 1 &&
           std::ranges::all_of(terms, [&](PatternTerm term) { return divides(term.value, order); });
  }
};

bool has_product(Terms pattern, std::uint64_t product) {
  for (const auto& [value, count] : pattern) {
    for (std::uint64_t k = 0; k < count; ++k, product /= value) {
      if (value < 2 || product < value || product % value != 0) return false;
    }
  }
  return product == 1;
}

/// Frobenius: each divisor n of the order divides the number of solutions of g^n = 1.
bool has_frobenius_counts(Terms orders) {
  return std::ranges::all_of(orders, [&](PatternTerm n) {
    Wide solutions = 0;
    for (const auto& [value, count] : orders) solutions += divides(value, n.value) ? count : 0;
    return solutions % n.value == 0;
  });
}

struct RowLaw {
  std::array<std::string_view, 3> columns;  ///< Beyond the basic ones. It holds of the surveys that have them.
  bool (*holds)(const Row&);
  std::string_view otherwise;
};

// clang-format off
constexpr auto kRowLaws = std::to_array<RowLaw>({
    {{}, [](const Row& r) { return !r.degrees.empty() && r.degrees[0].value == 1; }, "the degrees do not rise from 1"},
    {{}, [](const Row& r) { return moment(r.degrees, 0) == r.classes; },
     "the number of irreducibles is not the number of classes"},
    {{}, [](const Row& r) { return moment(r.degrees, 2) == r.order; },
     "the squares of the degrees do not sum to the order"},
    {{}, [](const Row& r) { return divides(r.degrees[0].count, r.order); },
     "the number of linear characters does not divide the order"},
    {{}, [](const Row& r) { return std::ranges::all_of(r.degrees, [&](auto d) { return divides(d.value, r.order); }); },
     "a degree does not divide the order"},
    {{"exponent"}, [](const Row& r) { return divides(r.a, r.order); }, "the exponent does not divide the order"},
    {{"centre"}, [](const Row& r) { return divides(r.a, r.order) && r.a <= r.classes; },
     "the centre does not fit the group"},
    {{"conductor", "exponent"}, [](const Row& r) { return divides(r.a, r.b); },
     "the conductor does not divide the exponent"},
    {{"orthogonal", "symplectic"},
     [](const Row& r) { return r.a + r.b <= r.classes && (r.classes - r.a - r.b) % 2 == 0; },
     "the characters that are not real do not pair up"},
    {{"rational", "orthogonal", "symplectic"}, [](const Row& r) { return r.a != 0 && r.a <= r.b + r.c; },
     "the rational characters are not among the real ones"},
    {{"conductor", "rational"}, [](const Row& r) { return (r.a == 1) == (r.b == r.classes); },
     "the conductor contradicts the rational characters"},
    {{"faithful", "faithful_degree"}, [](const Row& r) { return r.a <= r.classes && (r.a == 0) == (r.b == 0); },
     "the faithful characters contradict their least degree"},
    {{"field_degrees"}, [](const Row& r) { return std::gcd(r.field, r.order) == 1; },
     "the characteristic divides the order"},
    // An irreducible over the field is the sum of one Galois orbit of absolute ones.
    {{"field_degrees"},
     [](const Row& r) { return moment(r.patterns[r.a], 1) == moment(r.degrees, 1) && r.patterns[r.a][0].value == 1; },
     "the degrees over the field do not have the sum of the complex degrees"},
    // Feit and Thompson: a group that is not soluble has an even order, and then 4 divides it.
    {{"soluble"}, [](const Row& r) { return r.a == 1 || (!r.supersolvable && r.order % 4 == 0); },
     "the group must be soluble"},
    {{"nilpotent"}, [](const Row& r) { return r.a == 1 ? r.supersolvable : !r.is_abelian(); },
     "nilpotent does not lie between abelian and supersolvable"},
    {{"monomial"}, [](const Row& r) { return r.a == 1 ? r.linear() > 1 || r.order == 1 : !r.supersolvable; },
     "a supersolvable group is monomial, and a perfect one is not"},
    {{"monomial", "soluble"}, [](const Row& r) { return r.a <= r.b; }, "a monomial group is soluble"},
    // Taketa
    {{"monomial", "derived_length"}, [](const Row& r) { return r.a == 0 || r.b <= r.degrees.size(); },
     "the derived length of a monomial group exceeds its number of degrees"},
    {{"derived_length"}, [](const Row& r) { return r.a < 64 && (r.a == 1) == (r.is_abelian() && r.order > 1); },
     "the derived length is 1 just for the abelian groups"},
    {{"derived_length", "soluble"}, [](const Row& r) { return (r.a > 0) == (r.b == 1 && r.order > 1); },
     "the derived length contradicts solubility"},
    {{"nilpotency_class"}, [](const Row& r) { return r.a < 64 && (r.a == 1) == (r.is_abelian() && r.order > 1); },
     "the nilpotency class is 1 just for the abelian groups"},
    {{"nilpotency_class", "nilpotent"}, [](const Row& r) { return (r.a > 0) == (r.b == 1 && r.order > 1); },
     "the nilpotency class contradicts nilpotency"},
    {{"nilpotency_class", "derived_length"}, [](const Row& r) { return r.a == 0 || std::bit_width(r.a) >= r.b; },
     "the derived length is too great for the nilpotency class"},
    {{"abelianisation"}, [](const Row& r) { return has_product(r.patterns[r.a], r.linear()); },
     "the order of the abelianisation is not the number of linear characters"},
    {{"class_sizes"},
     [](const Row& r) {
       return r.rises_by_divisors(r.a) && moment(r.patterns[r.a], 0) == r.classes &&
              moment(r.patterns[r.a], 1) == r.order;
     },
     "the class sizes break the class equation"},
    {{"class_sizes", "centre"}, [](const Row& r) { return r.patterns[r.a][0].count == r.b; },
     "the classes of size 1 are not the centre"},
    {{"element_orders"},
     [](const Row& r) {
       return r.rises_by_divisors(r.a) && moment(r.patterns[r.a], 0) == r.order && has_frobenius_counts(r.patterns[r.a]);
     },
     "the element orders are not those of a group of this order"},
    {{"rational_classes"}, [](const Row& r) { return r.degrees.size() <= r.a && r.a <= r.classes; },
     "the Galois orbits do not fit the degrees"},
    {{"rational_classes", "rational"}, [](const Row& r) { return r.b <= r.a && 2 * r.a <= r.classes + r.b; },
     "the Galois orbits contradict the rational characters"},
    // Burnside: just the characters that are not linear have a zero.
    {{"zeros"},
     [](const Row& r) { return r.classes - r.linear() <= r.a && r.a <= Wide{r.classes - r.linear()} * (r.classes - 1); },
     "the zeros do not fit the characters that are not linear"},
    {{"kernels"}, [](const Row& r) { return (r.order > 1 ? 2U : 1U) <= r.a && r.a <= r.classes; },
     "the kernels do not fit the characters"},
    {{"kernels", "rational_classes"}, [](const Row& r) { return r.a <= r.b; },
     "Galois conjugate characters have different kernels"},
    {{"codegrees"},
     [](const Row& r) {
       return r.rises_by_divisors(r.a) && r.patterns[r.a][0].count == 1 && moment(r.patterns[r.a], 0) == r.classes;
     },
     "the codegrees do not fit the characters"},
    {{"schur_indices"},
     [](const Row& r) {
       return r.rises_by_divisors(r.a) && moment(r.patterns[r.a], 0) == r.classes && r.patterns[r.a][0].count >= r.linear();
     },
     "the Schur indices do not fit the characters"},
    {{"schur_indices", "symplectic"}, [](const Row& r) { return r.patterns[r.a][0].count + r.b <= r.classes; },
     "a character with the indicator -1 has the Schur index 1"},
    {{"minimal_degree"},
     [](const Row& r) {
       return r.a < moment(r.degrees, 1) && (r.degrees.size() > 1 ? r.a >= r.degrees[1].value : r.a > 0 || r.order == 1);
     },
     "the minimal degree does not fit the degrees"},
    {{"minimal_degree", "faithful_degree"}, [](const Row& r) { return r.b == 0 || r.a <= r.b; },
     "the minimal degree exceeds that of a faithful irreducible"},
});
// clang-format on

}  // namespace

std::optional<BrokenRow> find_broken_row(const SurveyDefinition& definition, const SurveyRows& rows) {
  std::vector<std::size_t> distinct;  // most rows repeat the one before, but for the id
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const auto differs = [&](const auto& column) { return &column != &rows[kId] && column[row] != column[row - 1]; };
    if (row == 0 || std::ranges::any_of(rows.columns, differs)) distinct.push_back(row);
  }
  for (const ColumnInfo& column : definition.columns) {
    for (const std::size_t row : distinct) {
      const std::uint64_t value = rows[column.place][row];
      if (!fits_type(column.type, value, rows.patterns))
        return {{row, "its " + column.name + " is no value of that column"}};
      if (value != 0 && column.place >= kClasses && column.name != kDegreeColumn &&
          rows.status(row) != GroupStatus::ok) {
        return {{row, "a row that is not ok has " + column.name}};
      }
    }
  }
  for (const RowLaw& law : kRowLaws) {
    std::array<const ColumnInfo*, 3> further{};
    std::ranges::transform(law.columns, further.begin(),
                           [&](std::string_view name) { return definition.find(name.empty() ? "order" : name); });
    if (std::ranges::count(further, nullptr) > 0) continue;
    for (const std::size_t row : distinct) {
      const auto cell = [&](std::size_t k) { return rows[further.at(k)->place][row]; };
      const Row values{rows[kOrder][row],
                       rows[kClasses][row],
                       definition.options.field,
                       rows[kSupersolvable][row] != 0,
                       rows.patterns[rows[kDegrees][row]],
                       rows.patterns,
                       cell(0),
                       cell(1),
                       cell(2)};
      if (rows.status(row) == GroupStatus::ok && !law.holds(values)) return {{row, std::string(law.otherwise)}};
    }
  }
  return std::nullopt;
}

}  // namespace isotype::survey
