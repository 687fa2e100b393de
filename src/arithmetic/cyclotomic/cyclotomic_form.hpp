#pragma once

#include <cstdint>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic.hpp"

namespace isotype::arithmetic {

/// The most terms that a cyclotomic number may have at any step of a computation.
inline constexpr std::size_t kMaxCyclotomicTerms = std::size_t{1} << 24;

/// Rewrites a sum of terms over E(order) in the one form of Cyclotomic, and returns its conductor.
std::uint64_t bring_to_canonical_form(std::uint64_t order, std::vector<CyclotomicTerm>& terms);

}  // namespace isotype::arithmetic
