#pragma once

// Pasting and cutting (Babai and Ronyai 1990, sections 5 and 6). The modules here are sums of copies of one
// irreducible module of dimension k, so the group algebra acts on them as the k x k matrices.

#include "irreps/exact/residue_module.hpp"

namespace isotype::representations {

/// Multiplicities, with repeats, whose sum is the least that is 1 modulo the degree. None if they cannot reach it.
std::vector<std::size_t> pasting_summands(std::span<const std::size_t> multiplicities, std::size_t degree);

/// The direct sum of the summands holds kl + 1 copies of the irreducible module. The algorithm findfree finds a free
/// submodule, which takes kl of them; the quotient is returned. Every choice that it makes is rational, so the results
/// modulo different primes are images of one exact module. Empty for a prime at which a rank drops.
/// Its cost is cubic in the dimension k(kl + 1).
std::optional<ModularModule> cut_free_submodule(std::span<const ModularModule* const> summands, std::size_t degree,
                                                const Run& run);

}  // namespace isotype::representations
