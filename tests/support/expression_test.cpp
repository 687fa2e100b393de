#include "support/expression.hpp"

#include <gtest/gtest.h>

#include <string>

namespace isotype {
namespace {

/// Writes an expression again, with brackets around each operation.
struct Brackets : ExpressionParser<Brackets, std::string> {
  using ExpressionParser::ExpressionParser;

  std::string atom() {
    if (!in.take("(")) return std::to_string(in.expect_number("a digit", 9));
    std::string inner = read();
    in.expect(")");
    return inner;
  }
  template <char kSign>
  void join(std::string& left, std::string&& right) {
    left = "(" + left + kSign + right + ")";
  }
  void negate(std::string& operand) { operand = "(-" + operand + ")"; }
  void raise(std::string& base) { join<'^'>(base, atom()); }
  bool operand_follows() const { return is_digit(in.peek()) || in.at("("); }

  static constexpr std::array kOperators{
      infix("or", 1, &Brackets::join<'|'>), infix("-", 2, &Brackets::join<'-'>),
      suffix("**", 5, &Brackets::raise),    infix("*", 3, &Brackets::join<'*'>),
      prefix("-", 4, &Brackets::negate),    adjacent(&Brackets::operand_follows, 3, &Brackets::join<'*'>)};
};

/// The expression and what is left after it, or the refusal.
std::string outcome(const std::string& text, std::string_view file = {}) {
  try {
    Brackets parser{Scanner(text, file)};
    const std::string value = parser.read();
    return value + std::string(parser.in.rest());
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Expressions, OperatorsBindByLevelAndGroupFromTheLeft) {
  EXPECT_EQ(outcome("1 - 2 - 3*4 5"), "((1-2)-((3*4)*5))");
  EXPECT_EQ(outcome("-1**2 * -(3 OR 4)"), "((-(1^2))*(-(3|4)))");
  EXPECT_EQ(outcome("1 or 2 order"), "(1|2)order");
}

TEST(Expressions, ALineOfAFileGoesOnOnlyAtAnOperator) {
  EXPECT_EQ(outcome("1 *\n2\n\n- 3\n4", "f"), "((1*2)-3)\n4");
  EXPECT_EQ(outcome("1\n2"), "(1*2)");
}

TEST(Expressions, OnlyBracketsAndPrefixesCountAsDepth) {
  std::string deep = "1";
  for (int depth = 0; depth < kDeepestNesting; ++depth) deep.insert(0, "1-1*(").append(")");
  EXPECT_TRUE(outcome(deep).starts_with("(1-(1*(1-"));
  EXPECT_NE(outcome("(" + deep + ")").find("limit of 200"), std::string::npos);
  EXPECT_THROW(Brackets(Scanner(std::string(100'000, '-'))).read(), LimitError);
}

TEST(Scanner, RefusalsNameThePlace) {
  EXPECT_EQ(outcome("1 * x + 2"), "expected a digit at 'x + 2'");
  EXPECT_EQ(outcome("1 *\n(2\n3)", "f"), "f line 2: expected ')' at the end of the line");
  EXPECT_EQ(outcome("1 *\n2 *\n\n", "f"), "f line 2: expected a digit at the end");
  EXPECT_EQ(outcome("1 *\n10", "f"), "f line 2: 10 is too large: the limit for a digit is 9");
}

}  // namespace
}  // namespace isotype
