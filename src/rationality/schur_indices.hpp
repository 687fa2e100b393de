#pragma once

#include "characters/schur_index.hpp"
#include "rationality/character_orbits.hpp"
#include "rationality/listed_subgroups.hpp"

namespace isotype::rationality {

using representations::SchurIndex;

/// That of the first character of an orbit, and so of all. Multiplicities in rational representations settle most.
/// For the rest, each prime's part is that of a character of a quasi-elementary subgroup, by the theorem of Brauer and
/// Witt (Unger, "An algorithm for computing Schur indices of characters", 2019). Throws LimitError if all subgroups
/// that would serve are too large to list.
class SchurIndices {
 public:
  /// They must outlast it.
  explicit SchurIndices(ListedSubgroups& subgroups);

  SchurIndex of(const CharacterOrbit& orbit);

 private:
  std::uint64_t bound_by_cyclic_subgroups(std::size_t row) const;
  std::uint64_t bound_by_products(std::size_t row, std::uint64_t bound) const;
  void add_part(const CharacterOrbit& orbit, std::uint64_t prime, SchurIndex& index);
  std::uint32_t power_class(std::uint32_t column, std::uint64_t divisor) const;

  ListedSubgroups& subgroups_;
  const CharacterTable& table_;
  std::vector<double> real_parts_;
  /// Rows that were seen to have rational matrices.
  std::vector<std::uint32_t> rational_rows_;
};

}  // namespace isotype::rationality
