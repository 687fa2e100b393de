#pragma once

#include "irreps/exact/induced_module.hpp"

namespace isotype::representations {

/// Proves that the matrices of the user's generators, given one below the other, are a representation with the given
/// character. It needs that the first basis vector w has wh = lambda(h) w, and that the i-th is w t_c for c = basis[i].
///
/// The proof is that v -> w commutes with the generators, so that the matrices are a quotient of lambda^G. Cleared of
/// denominators, each of these equations says that some algebraic integer of bounded size is 0. It is tested modulo
/// every prime ideal above primes whose product exceeds that bound, so nothing is left to chance.
bool proves_irreducible(const arithmetic::CyclotomicMatrix& stacked, const AnalysedGroup& group, std::size_t character,
                        const InducedModule& induced, std::span<const std::uint32_t> basis);

}  // namespace isotype::representations
