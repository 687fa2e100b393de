#include "irreps/left_ideals.hpp"

#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::representations {

using arithmetic::Cyclotomic;
using arithmetic::CyclotomicMatrix;

CyclotomicMatrix minimal_left_ideal(const groups::FiniteGroup& group, const DenseIrrep& irrep, std::size_t column) {
  if (column >= irrep.degree) fail("there is no column {} in an irreducible of degree {}", column, irrep.degree);
  // Generous, since users get the entries as text too.
  constexpr double kBytesPerEntry = 3 * (sizeof(Cyclotomic) + sizeof(arithmetic::CyclotomicTerm));
  require_memory(kBytesPerEntry * static_cast<double>(group.order()) * static_cast<double>(irrep.degree),
                 "the basis of the left ideal");
  const std::vector<groups::Element> generators = group.generators();
  // Row g is that row of D(g), scaled.
  CyclotomicMatrix rows(group.order(), irrep.degree);
  rows(group.identity(), column) =
      arithmetic::Rational(static_cast<std::int64_t>(irrep.degree), static_cast<std::int64_t>(group.order()));
  std::vector<bool> reached(group.order());
  reached[group.identity()] = true;
  std::vector<groups::Element> elements{group.identity()};
  for (std::size_t next = 0; next < elements.size(); ++next) {
    for (std::size_t generator = 0; generator < generators.size(); ++generator) {
      const groups::Element product = group.multiply(elements[next], generators[generator]);
      if (reached[product]) continue;
      CyclotomicMatrix row = rows.row_range(elements[next], 1) * irrep.matrices[generator];
      for (std::size_t j = 0; j < irrep.degree; ++j) rows(product, j) = std::move(row(0, j));
      reached[product] = true;
      elements.push_back(product);
    }
  }
  CyclotomicMatrix basis(irrep.degree, group.order());
  for (const groups::Element g : elements) {
    const groups::Element inverse = group.inverse(g);
    for (std::size_t j = 0; j < irrep.degree; ++j) basis(j, inverse) = std::move(rows(g, j));
  }
  return basis;
}

}  // namespace isotype::representations
