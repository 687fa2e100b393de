// Representations over finite fields of any group, and the choice of method for them.
#pragma once

#include <isotype/irreps.hpp>

#include "characters/brauer/brauer_table.hpp"
#include "facts/facts.hpp"
#include "fourier/exact_convolution.hpp"

namespace isotype::facts {

/// By descent from the monomial ones if the group is supersolvable and q coprime to its order. Else by the MeatAxe.
representations::IrrepSet irreps_over(Facts& facts, std::uint64_t q, bool absolute, const IrrepChoice& choice,
                                      const Run& run);

/// The primitive central idempotent of GF(q)[G] that belongs to set[k], by element number. Throws InputError if the
/// set is absolute, or the characteristic divides the order.
std::vector<std::uint64_t> field_idempotent(Facts& facts, const representations::IrrepSet& set, std::size_t k,
                                            const Run& run);
/// The same for irreducible k of all.
std::vector<std::uint64_t> field_idempotent(Facts& facts, std::uint64_t q, std::size_t k, const Run& run);

/// Over the integers or a finite field. It must not outlast the group.
fourier::ExactConvolution exact_convolution_plan(Facts& facts, const Run& run);

/// Throws InputError unless p is a prime.
representations::BrauerTable brauer_table(Facts& facts, std::uint64_t p, const Run& run);

/// These return the first broken law, in words.
std::optional<std::string> find_broken_field_law(Facts& facts, const representations::IrrepSet& set, const Run& run);
std::optional<std::string> find_broken_brauer_law(Facts& facts, const representations::BrauerTable& table,
                                                  const Run& run);

}  // namespace isotype::facts
