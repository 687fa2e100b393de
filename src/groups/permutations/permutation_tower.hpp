#pragma once

#include <memory>

#include "groups/pc/soluble_tower.hpp"
#include "groups/permutations/stabilizer_chain.hpp"

namespace isotype::groups {

/// An empty tower in the group of `whole`, on its ranks. It lists nothing, and refers to `whole`.
std::shared_ptr<SolubleTower> permutation_tower(const StabilizerChain& whole);

}  // namespace isotype::groups
