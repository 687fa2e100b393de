// Clebsch-Gordan coefficients, by the rule in <isotype/clebsch_gordan.hpp>.
//
// A matrix X becomes an intertwiner by taking its mean with D(g)^-1 X R(g), for one g after another. For a random g
// that halves the squared distance from its projection to the intertwiners, however large the group.
#pragma once

#include <isotype/clebsch_gordan.hpp>

#include "facts/facts.hpp"

namespace isotype::representations {

ClebschGordan couple(facts::Facts& facts, std::size_t left, std::size_t right, bool over_reals, const Run& run);

}  // namespace isotype::representations
