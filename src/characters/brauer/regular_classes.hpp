#pragma once

#include "characters/character_table.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The columns of the classes whose elements have an order that the prime does not divide.
std::vector<std::uint32_t> regular_columns(const CharacterTable& table, std::uint64_t prime);

/// Whether the prime divides the degree as often as the order. The character then stays irreducible modulo the prime.
bool has_defect_zero(const CharacterTable& table, std::size_t character, std::uint64_t prime);

/// Those classes, as powers of few elements, whose eigenvalues thus give a whole Brauer character.
struct RegularClasses {
  struct Cycle {
    groups::Element generator;
    /// The places in `columns` of its powers, from the identity on.
    std::vector<std::uint32_t> powers;
  };
  struct Power {
    std::uint32_t cycle;
    std::uint32_t exponent;
  };

  RegularClasses(const groups::FiniteGroup& group, const CharacterTable& table, std::uint64_t characteristic,
                 FunctionRef<std::uint32_t(groups::Element)> column_of, const Run& run);

  std::vector<groups::Element> cycle_generators() const;

  std::uint64_t prime;
  std::vector<std::uint32_t> columns;
  std::vector<Cycle> cycles;
  /// For each of `columns`.
  std::vector<Power> powers;
};

}  // namespace isotype::representations
