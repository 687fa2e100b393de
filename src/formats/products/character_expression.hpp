#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace isotype::formats {

/// One step of an expression in postfix order.
struct CharacterStep {
  enum class Kind : std::uint8_t {
    // These take no operand,
    row,
    integer,
    natural,
    regular,
    // these one,
    negation,
    power,
    symmetric_power,
    exterior_power,
    conjugate,
    restriction,
    induction,
    // and these two.
    sum,
    difference,
    product,
  };
  Kind kind;
  /// A row from 1, a multiple of the trivial character, or an exponent.
  std::uint64_t number = 0;
  /// Whether the step's result is a character of the subgroup.
  bool is_of_subgroup = false;

  std::size_t operands() const { return kind >= Kind::sum ? 2 : kind >= Kind::negation ? 1 : 0; }
};

struct CharacterExpression {
  std::string text;
  std::vector<CharacterStep> steps;
};

/// Reads expressions with commas between them, before any table is known. Throws InputError.
///
///   sum     = product { ( "+" | "-" ) product }
///   product = factor { [ "*" ] factor }
///   factor  = "-" factor | atom { "^" integer }
///   atom    = ( "X" | "Y" ) [ "." ] integer | integer | "perm" | "reg" | "cosets" | "(" sum ")"
///           | ( "sym" | "alt" | "ext" ) "(" integer "," sum ")" | ( "conj" | "res" | "ind" ) "(" sum ")"
std::vector<CharacterExpression> parse_character_expressions(std::string_view text, bool has_subgroup);

}  // namespace isotype::formats
