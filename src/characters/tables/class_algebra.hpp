#pragma once

#include <cstdint>
#include <vector>

#include "characters/classes/listed_classes.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The irreducible characters modulo a prime that is 1 modulo the exponent, in no special order.
struct ModularCharacters {
  /// Above twice the group's order and below 2^31. So a row begins with the true degree.
  std::uint64_t prime = 0;
  std::vector<std::vector<std::uint32_t>> rows;
};

/// The common eigenvectors of the class matrices modulo a prime (Dixon 1967; Schneider 1990).
///
/// Instead of splitting eigenspaces by one class matrix after another, it takes a seeded combination
/// of them all, whose eigenvalues are distinct. That matrix is self-adjoint for the trace form of the
/// group algebra, so Lanczos' recurrence gives its eigenvalues and eigenvectors.
/// With k classes the cost is at most k|G| look-ups and 2k^3 products.
ModularCharacters modular_characters(const ListedGroup& group, const ListedClasses& classes, const Run& run);

}  // namespace isotype::representations
