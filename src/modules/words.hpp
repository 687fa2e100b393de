#pragma once

#include "modules/decomposition.hpp"
#include "modules/meataxe.hpp"

namespace isotype::representations::decomposition {

/// The word must not be empty.
ModularMatrix evaluate(const ModularModule& module, const GeneratorWord& word);

/// Of a length from 1 to `longest`.
GeneratorWord random_word(std::size_t generators, std::size_t longest, Random& random);

/// The generators, and then words until no two components have the same traces on all of them: short words first, then
/// random ones. Irreducible characters of degree at most d differ on a fraction 1/(2 d^2) of the group or more.
std::vector<GeneratorWord> separating_words(std::span<const ModularComponent> components, Random& random,
                                            const Run& run);

}  // namespace isotype::representations::decomposition
