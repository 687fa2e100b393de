#pragma once

#include "groups/small_action.hpp"

namespace isotype::groups {

/// The finite Coxeter group of a type from 'A' to 'H' and of this rank, or for 'I' the group I2(number). Its generators
/// are the simple reflections in Bourbaki's order; in H the bond 5 joins the first two. It acts on the orbit of the
/// first fundamental weight, or of the last in E7, E8, H3 and H4.
PermutationGroupPtr coxeter_group(char type, std::uint64_t number, const Run& run);

}  // namespace isotype::groups
