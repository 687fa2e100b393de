#pragma once

#include <string>
#include <vector>

#include "characters/character_table.hpp"

namespace isotype::formats {

/// The short names of a table's values on a page, in GAP's manner: "." for 0, integers as they are, and letters for the
/// rest. -A is the negative of A, /A its complex conjugate, and *A the other conjugate of a real quadratic A.
struct ValueNames {
  /// For each of the table's numbers.
  std::vector<std::string> names;
  /// For each letter: "A = E(8)+E(8)^3 = Sqrt(-2)".
  std::vector<std::string> legend;
};

ValueNames name_values(const representations::CharacterTable& table);

}  // namespace isotype::formats
