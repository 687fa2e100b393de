// The notation of presentations and permutations, whether typed, printed or typeset.
#pragma once

#include <string_view>

#include "formats/text/text_input.hpp"
#include "support/scanner.hpp"

namespace isotype::formats {

/// Drops comments and the title lines, and spells Unicode and LaTeX mathematics in ASCII:
/// "g₂·g₁⁻¹" and "g_{2} \cdot g_{1}^{-1}" become plain words. Lines keep their numbers.
TextInput plain_notation(const TextInput& input);

/// The name that is next, or nothing: letters, then perhaps a number and primes, as in a, g1, g_1, G.1, g[1] and a'.
std::string_view name_at(const Scanner& in);
inline std::string_view take_name(Scanner& in) { return in.skip(name_at(in).size()); }
inline bool take_name(Scanner& in, std::string_view name) { return name_at(in) == name && in.take(name); }

/// A name, a number, or else one character.
std::string_view take_token(Scanner& in);

/// Passes the "(G)" of "Id(G)", if it is next.
void skip_group_argument(Scanner& in);

}  // namespace isotype::formats
