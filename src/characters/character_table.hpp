#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic.hpp"

namespace isotype::representations {

struct ConjugacyClass {
  std::uint64_t representative = 0;  ///< An element number.
  std::uint64_t size = 1;
  std::uint64_t element_order = 1;

  friend bool operator==(const ConjugacyClass&, const ConjugacyClass&) = default;
};

/// `images[c]` is the class of g^prime, for g in class c.
struct PowerMap {
  std::uint64_t prime = 0;
  std::vector<std::uint32_t> images;

  friend bool operator==(const PowerMap&, const PowerMap&) = default;
};

/// The exact character table of a finite group, whichever algorithm made it.
///
/// Rows are in the order of the irreducibles: the trivial character, then by rising degree.
/// Columns are sorted by `precedes`, so the identity's class is first.
struct CharacterTable {
  std::uint64_t order = 1;
  std::vector<ConjugacyClass> classes;
  std::vector<PowerMap> power_maps;     ///< One for each prime that divides the order, rising.
  std::vector<std::uint64_t> degrees;   ///< One for each character.
  std::vector<std::int8_t> indicators;  ///< Frobenius-Schur: +1, 0 or -1.

  /// The distinct values: no two are equal, so values are equal exactly when their places are.
  std::vector<arithmetic::Cyclotomic> numbers;
  /// Row by row, each value's place in `numbers`.
  std::vector<std::uint32_t> values;

  /// The number of classes, and of characters.
  std::size_t size() const { return classes.size(); }
  std::span<const std::uint32_t> row(std::size_t character) const {
    return {values.data() + character * size(), size()};
  }
  const arithmetic::Cyclotomic& value(std::size_t character, std::size_t column) const {
    return numbers[row(character)[column]];
  }
};

/// The order of the columns: by element order, then size, then representative.
bool precedes(const ConjugacyClass& left, const ConjugacyClass& right);

/// Refuses a table with this many classes if it cannot fit in memory, and names its size.
void require_table_memory(std::uint64_t classes, bool is_lower_bound = false);

/// The classes that make up the kernel of a character, rising.
std::vector<std::uint32_t> kernel_classes(const CharacterTable& table, std::size_t character);

/// The order of the kernel of a character.
std::uint64_t kernel_order(const CharacterTable& table, std::size_t character);

}  // namespace isotype::representations
