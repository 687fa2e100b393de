#pragma once

#include "facts/facts.hpp"

namespace isotype::facts {

/// Whether every irreducible is induced from a linear character of a subgroup. Either answer is proved.
///
/// An irreducible that lies over a linear character of a normal subgroup is monomial just if its Clifford correspondent
/// is (Dade and Loukaki, "Linear limits of irreducible characters", 2004). So the test descends to stabilizers in a
/// pc-presentation, and lists only the sections where that ends. Throws LimitError for one beyond kLargestDenseOrder.
bool is_m_group(Facts& facts, const Run& run);

}  // namespace isotype::facts
