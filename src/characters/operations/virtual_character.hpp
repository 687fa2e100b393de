// The ring of a table's characters. Each operation evaluates its operands modulo primes that split the table's field,
// and takes the inner products with the k irreducibles there, in O(k^2). No multiplicity exceeds the result's weight,
// which is bounded beforehand, so one or two primes give them exactly.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "characters/character_table.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The cost of a symmetric or exterior power grows with the square of its exponent.
inline constexpr std::uint64_t kHighestSymmetrization = 1000;

/// An integer combination of the rows of a table, which must outlast it. Its weight, the sum of |multiplicity| *
/// degree, is below 2^63: whatever could pass that throws LimitError.
class VirtualCharacter {
 public:
  VirtualCharacter(const CharacterTable& table, std::vector<std::int64_t> multiplicities);
  static VirtualCharacter multiple_of_row(const CharacterTable& table, std::size_t row, std::int64_t times = 1);

  const CharacterTable& table() const { return *table_; }
  const std::vector<std::int64_t>& multiplicities() const { return multiplicities_; }
  std::uint64_t weight() const { return weight_; }
  std::int64_t degree() const;
  arithmetic::Cyclotomic value(std::size_t column) const;

 private:
  const CharacterTable* table_;
  std::vector<std::int64_t> multiplicities_;
  std::uint64_t weight_ = 0;
};

/// The values must be those of a character, on the table's columns.
VirtualCharacter character_with_values(const CharacterTable& table, std::span<const arithmetic::Cyclotomic> values,
                                       const Run& run);

/// Two operands are of one table. `sign` is 1 or -1.
VirtualCharacter signed_sum(const VirtualCharacter& left, int sign, const VirtualCharacter& right);
std::int64_t inner_product(const VirtualCharacter& left, const VirtualCharacter& right);
VirtualCharacter tensor_product(const VirtualCharacter& left, const VirtualCharacter& right, const Run& run);
VirtualCharacter complex_conjugate(const VirtualCharacter& character, const Run& run);

/// The n-th symmetric power for the sign 1, and the exterior one for -1.
VirtualCharacter symmetrization(const VirtualCharacter& character, std::uint64_t n, int sign, const Run& run);

/// `fusion` has, for each column of the subgroup's table, the column of the whole group's that holds its class.
VirtualCharacter restriction(const VirtualCharacter& character, const CharacterTable& subgroup,
                             std::span<const std::uint32_t> fusion, const Run& run);
VirtualCharacter induction(const VirtualCharacter& character, const CharacterTable& whole,
                           std::span<const std::uint32_t> fusion, const Run& run);

}  // namespace isotype::representations
