#pragma once

#include <cstdint>
#include <map>
#include <numeric>

#include "characters/character_table.hpp"

namespace isotype::representations {

/// The Schur indices of an irreducible character over the completions of the rationals.
struct SchurIndex {
  /// Those above 1, by their primes. 0 stands for the reals.
  std::map<std::uint64_t, std::uint64_t> local;

  /// Over the rationals.
  std::uint64_t global() const {
    std::uint64_t index = 1;
    for (const auto& [prime, own] : local) index = std::lcm(index, own);
    return index;
  }
};

/// The first of the necessary laws that the indices of a table's rows break: those of Frobenius and Schur, Brauer and
/// Speiser, Hasse, and Witt.
std::optional<std::string> find_broken_law(const CharacterTable& table, std::span<const SchurIndex> indices);

}  // namespace isotype::representations
