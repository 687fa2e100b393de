#pragma once

#include <vector>

#include "formats/text/text_input.hpp"
#include "monomial/products/bulk_multiplier.hpp"

namespace isotype::formats {

/// Two element numbers on each line, apart by spaces, a comma or a semicolon. Empty lines, comments after # or //, a
/// header, quotes, brackets and whole numbers written as reals are accepted. The left factor is first, unless the
/// header is "right,left". Throws InputError with the line.
std::vector<ElementPair> parse_pairs(const TextInput& input, std::uint64_t order);

/// The value of the word on each line that is neither empty nor a comment. Throws InputError with the line.
///
///   word   = factor { [ "*" ] factor }
///   factor = atom { "^" ( integer | atom ) }      an exponent of any size and sign, or a conjugate
///   atom   = generator | "#" element number | "1" | "id" | "(" word ")" | "[" word "," word { "," word } "]"
std::vector<groups::Element> evaluate_words(const TextInput& input, const representations::BulkMultiplier& multiplier);

}  // namespace isotype::formats
