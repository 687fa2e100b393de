#include "irreps/left_ideals.hpp"

#include "groups/listed/listing.hpp"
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
  const groups::Listing elements(group, group.generators());
  // At the place of g stands that row of D(g), scaled.
  CyclotomicMatrix rows(group.order(), irrep.degree);
  rows(0, column) =
      arithmetic::Rational(static_cast<std::int64_t>(irrep.degree), static_cast<std::int64_t>(group.order()));
  for (std::size_t place = 1; place < elements.size(); ++place) {
    const auto [parent, generator] = elements.steps[place];
    CyclotomicMatrix row = rows.row_range(parent, 1) * irrep.matrices[generator];
    for (std::size_t j = 0; j < irrep.degree; ++j) rows(place, j) = std::move(row(0, j));
  }
  CyclotomicMatrix basis(irrep.degree, group.order());
  for (std::size_t place = 0; place < elements.size(); ++place) {
    const groups::Element inverse = group.inverse(elements.members[place]);
    for (std::size_t j = 0; j < irrep.degree; ++j) basis(j, inverse) = std::move(rows(place, j));
  }
  return basis;
}

}  // namespace isotype::representations
