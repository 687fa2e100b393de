#include "irreps/finite_fields/central_idempotent.hpp"

#include "support/memory.hpp"

namespace isotype::representations {
namespace {

using arithmetic::FiniteField;
using arithmetic::multiply_mod;

/// For each exponent e, `factor` times the trace of w^-e to the base field: the sum of its conjugates, whose
/// coordinates cancel except for the first.
std::vector<std::uint64_t> inverse_root_traces(const arithmetic::RootField& field, std::uint64_t factor) {
  const FiniteField& base = field.base();
  const std::uint64_t m = field.root_order();
  const std::uint64_t q = base.size() % m;
  constexpr std::uint64_t kUnknown = ~std::uint64_t{0};
  std::vector<std::uint64_t> traces(m, kUnknown);
  for (std::uint64_t first = 0; first < m; ++first) {
    if (traces[first] != kUnknown) continue;
    std::uint64_t trace = 0;
    std::uint64_t exponent = first;
    for (std::size_t k = 0; k < field.degree(); ++k, exponent = multiply_mod(exponent, q, m)) {
      trace = base.add(trace, field.root((m - exponent) % m)[0]);
    }
    trace = base.multiply(trace, factor);
    for (; traces[exponent] == kUnknown; exponent = multiply_mod(exponent, q, m)) traces[exponent] = trace;
  }
  return traces;
}

/// Calls visit(g, exponent) for each diagonal entry of each F(g), by following one row through all normal forms.
template <class Entry, class Visit>
void visit_diagonal(const groups::PcRelations& chief, arithmetic::PackedMatrices<Entry> matrices, Entry row,
                    Visit visit) {
  const std::size_t n = chief.size();
  std::vector<std::uint64_t> digits(n);
  std::vector<Entry> prefixes(n, row);  // the row after the letters up to each
  for (groups::Element g = 0;;) {
    const Entry entry = n == 0 ? row : prefixes.back();
    if (matrices.column(entry) == row) visit(g, matrices.exponent(entry));
    if (++g == chief.order()) return;
    std::size_t place = n - 1;
    while (++digits[place] == chief.relative_order(place)) digits[place--] = 0;
    std::fill(prefixes.begin() + place, prefixes.end(), matrices.follow(prefixes[place], place));
  }
}

}  // namespace

std::vector<std::uint64_t> orbit_idempotent(const groups::PcRelations& chief, const MonomialTable& table,
                                            std::size_t irreducible, std::size_t orbit_length,
                                            const arithmetic::RootField& field) {
  require_memory(static_cast<double>(chief.order()) * sizeof(std::uint64_t), "an idempotent");
  const FiniteField& base = field.base();
  const std::uint64_t p = base.characteristic();
  const std::uint32_t degree = table.degree(irreducible);
  // The trace from `field` counts each member of the orbit this often. It divides the degree, so it is a unit.
  const std::uint64_t repeats = field.degree() / orbit_length;
  const std::uint64_t factor = multiply_mod(degree / repeats, arithmetic::inverse_mod(chief.order() % p, p), p);
  const std::vector<std::uint64_t> traces = inverse_root_traces(field, factor);
  const std::uint64_t root_step = table.root_order() / field.root_order();

  std::vector<std::uint64_t> idempotent(chief.order());
  table.visit([&]<class Entry>(arithmetic::PackedMatrices<Entry> matrices) {
    for (Entry row = 0; row < degree; ++row) {
      visit_diagonal(chief, matrices.from_row(table.first_row(irreducible)), row,
                     [&](groups::Element g, Entry exponent) {
                       idempotent[g] = base.add(idempotent[g], traces[exponent / root_step]);
                     });
    }
  });
  return idempotent;
}

}  // namespace isotype::representations
