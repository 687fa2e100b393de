// Class functions in floating point.
#pragma once

#include <complex>

#include "characters/operations/virtual_character.hpp"

namespace isotype::representations {

/// table.numbers
std::vector<std::complex<double>> rounded_numbers(const CharacterTable& table);

/// The one that these values on the columns stand for. Throws InputError if none is near.
VirtualCharacter nearest_character(const CharacterTable& table, std::span<const std::complex<double>> values,
                                   const Run& run);

}  // namespace isotype::representations
