// From unitary matrices in floating point to exact ones. A vector over the field has inner products with its images
// that lie in the field and have a small denominator. They are rounded, and all else follows from them alone.
#pragma once

#include "rationality/form_search.hpp"

namespace isotype::rationality {

/// The unitary matrix of an element, in the irreducible of some row.
using UnitaryModel = FunctionRef<Matrix(std::uint32_t row, Element g)>;
using ExactMatrices = std::vector<arithmetic::CyclotomicMatrix>;

/// The matrices of the generators in the orbit's first irreducible, over the form's field. `over_rationals` gives the
/// same space with integer matrices instead. Nothing if the lattice is too large or the rounding is in doubt.
std::optional<ExactMatrices> realize(const Form& form, const CharacterOrbit& orbit, std::span<const Element> generators,
                                     UnitaryModel model, bool over_rationals, const Run& run);

/// The same without a form, over a field that splits the character. It also gives nothing if its search fails.
std::optional<ExactMatrices> realize_by_search(const AbelianField& over, const CharacterOrbit& orbit,
                                               const groups::FiniteGroup& group, const CharacterTable& table,
                                               UnitaryModel model, bool over_rationals, const Run& run);

}  // namespace isotype::rationality
