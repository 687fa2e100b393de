#include "characters/schur_index.hpp"

#include <fmt/format.h>

#include "characters/character_field.hpp"

namespace isotype::representations {

std::optional<std::string> find_broken_law(const CharacterTable& table, std::span<const SchurIndex> indices) {
  const std::vector<CharacterField> fields = character_fields(table);
  for (std::size_t row = 0; row < indices.size(); ++row) {
    const auto broken = [&](std::string_view law) { return fmt::format("the Schur index of X.{} {}", row + 1, law); };
    const auto& local = indices[row].local;
    if (table.degrees[row] % indices[row].global() != 0) return broken("does not divide the degree");
    if (local.contains(0) != (table.indicators[row] == -1)) return broken("over the reals does not fit the indicator");
    if (table.indicators[row] != 0 && indices[row].global() > 2) return broken("is above 2 for a real character");
    if (fields[row].degree == 1 && local.size() % 2 != 0) return broken("breaks Hasse's sum of the invariants");
    for (const auto& [prime, index] : local) {
      const bool fits = prime <= 2 ? index == 2 : (prime - 1) % index == 0;
      if (!fits || (prime != 0 && table.order / table.degrees[row] % prime != 0))
        return broken(fmt::format("is not possible at {}", prime));
    }
  }
  return std::nullopt;
}

}  // namespace isotype::representations
