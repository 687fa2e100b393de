// From the irreducible characters modulo a prime to the exact table.
#pragma once

#include <optional>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "characters/classes/class_powers.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// All irreducible characters, in any order, modulo a prime below 2^60 that is 1 modulo the exponent and above twice
/// any degree. Which residue stands for which root of unity is of no account.
struct ModularRows {
  std::uint64_t prime = 0;
  std::vector<std::vector<std::uint64_t>> rows;
};

/// Dixon and Schneider's prime, if there is one below 2^31: the least that is 1 modulo the exponent and above 2000,
/// twice the order, and 8 times the square of the number of classes.
std::optional<std::uint64_t> listing_prime(const ClassPowers& classes);

/// The rows are sorted by their residues: by degree, then with the trivial character first, then by falling values.
CharacterTable lifted_table(const ClassPowers& classes, ModularRows characters, const Run& run);

/// The reduction that orders the rows for users: modulo the listing prime up to kLargestListedOrder, and else
/// CyclotomicResidues::below(exponent).
arithmetic::CyclotomicResidues table_residues(const ClassPowers& classes);

/// A lifted table with the rows in that order, however they were found. Throws RunError if it breaks a law.
CharacterTable finished_table(const ClassPowers& classes, ModularRows characters, const Run& run);

/// A table's rows under a reduction that has all its roots of unity.
std::vector<std::vector<std::uint64_t>> reduced_rows(const CharacterTable& table,
                                                     const arithmetic::CyclotomicResidues& residues);

}  // namespace isotype::representations
