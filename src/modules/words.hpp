#pragma once

#include "modules/decomposition.hpp"
#include "modules/meataxe.hpp"

namespace isotype::representations::decomposition {

/// The word must not be empty.
ModularMatrix evaluate(const ModularModule& module, const GeneratorWord& word);

/// Of a length from 1 to `longest`.
GeneratorWord random_word(std::size_t generators, std::size_t longest, Random& random);

/// A number that stands for the value of character k on a word. If `continued`, the last call for k had this word
/// without its last letter.
using WordTrace = FunctionRef<std::uint64_t(std::size_t k, const GeneratorWord& word, bool continued)>;

/// The generators, and then words until no two of the characters agree on all of them: short words first, then random
/// ones. Irreducible characters of degree at most d differ on a fraction 1/(2 d^2) of the group or more.
/// Without `random`, there are none unless the short ones suffice.
std::vector<GeneratorWord> separating_words(std::size_t characters, std::size_t generators, WordTrace trace,
                                            Random* random, const Run& run);

}  // namespace isotype::representations::decomposition
