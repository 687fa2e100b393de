#pragma once

#include "irreps/exact/analysed_group.hpp"

namespace isotype::facts {

/// Whether an irreducible of a soluble group is induced from a linear character. It tries every linear character of a
/// subgroup that occurs in it, up to conjugacy: each is reached by normal steps of prime index. Any subgroup that
/// serves holds the centre, so the search starts from a central element, which may be the identity.
bool is_monomial_by_search(const representations::AnalysedGroup& group, std::size_t character, groups::Place central);

}  // namespace isotype::facts
