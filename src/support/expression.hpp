// The one precedence loop. A grammar is a table of operators and a function that reads an atom:
//
//   struct Sums : ExpressionParser<Sums, int> {
//     using ExpressionParser::ExpressionParser;
//     int atom();                                     // a number, or a call; read() reads what is in its brackets
//     void add(int& left, int&& right);
//     void negate(int& operand);
//     static constexpr std::array kOperators{infix("+", 1, &Sums::add), prefix("-", 2, &Sums::negate)};
//   };
#pragma once

#include <array>
#include <string_view>

#include "support/scanner.hpp"

namespace isotype {

/// How deep brackets and prefix operators may nest, in any text.
inline constexpr int kDeepestNesting = 200;

template <class Grammar, class Value>
class ExpressionParser {
 public:
  explicit ExpressionParser(const Scanner& scanner) : in(scanner) {}

  /// The longest expression from here on whose operators have at least this level. The caller checks what follows.
  Value read(int level = 0) {
    if (depth_++ > kDeepestNesting) {
      in.refuse_limit(fmt::format("the brackets are nested too deeply, beyond the limit of {}", kDeepestNesting));
    }
    Value value = climb(level);
    --depth_;
    return value;
  }

  Scanner in;

 protected:
  /// A higher level binds more tightly. A symbol in letters is a keyword. Of the rows that fit, the first counts, so
  /// "**" must stand before "*". A line may break on either side of a symbol.
  struct Operator {
    std::string_view symbol;
    int level = 0;
    void (Grammar::*before)(Value&) = nullptr;
    void (Grammar::*between)(Value&, Value&&) = nullptr;
    void (Grammar::*after)(Value&) = nullptr;
    bool (Grammar::*operand_follows)() const = nullptr;
  };

  static constexpr Operator prefix(std::string_view symbol, int level, void (Grammar::*apply)(Value&)) {
    return {.symbol = symbol, .level = level, .before = apply};
  }
  /// Groups from the left.
  static constexpr Operator infix(std::string_view symbol, int level, void (Grammar::*apply)(Value&, Value&&)) {
    return {.symbol = symbol, .level = level, .between = apply};
  }
  /// `apply` itself reads what follows the symbol, such as an exponent.
  static constexpr Operator suffix(std::string_view symbol, int level, void (Grammar::*apply)(Value&)) {
    return {.symbol = symbol, .level = level, .after = apply};
  }
  /// The product that has no sign, as in "2x". It stands last in the table.
  static constexpr Operator adjacent(bool (Grammar::*operand_follows)() const, int level,
                                     void (Grammar::*apply)(Value&, Value&&)) {
    return {.symbol = {}, .level = level, .between = apply, .operand_follows = operand_follows};
  }

 private:
  Grammar& grammar() { return static_cast<Grammar&>(*this); }

  static bool is_next(const Scanner& scanner, std::string_view symbol) {
    return symbol.front() >= 'a' && symbol.front() <= 'z' ? scanner.at_keyword(symbol) : scanner.at(symbol);
  }

  Value operand() {
    for (const Operator& row : Grammar::kOperators) {
      if (row.before == nullptr || !is_next(in, row.symbol)) continue;
      in.skip(row.symbol.size());
      Value value = read(row.level);
      (grammar().*row.before)(value);
      return value;
    }
    return grammar().atom();
  }

  /// The operator after an operand, if it has at least this level.
  const Operator* take_operator(int level) {
    Scanner ahead = in;
    ahead.skip_line_ends();
    for (const Operator& row : Grammar::kOperators) {
      if (row.symbol.empty()) return row.level >= level && (grammar().*row.operand_follows)() ? &row : nullptr;
      if (row.before != nullptr || !is_next(ahead, row.symbol)) continue;
      if (row.level < level) return nullptr;
      ahead.skip(row.symbol.size());
      ahead.skip_line_ends();
      in = ahead;
      return &row;
    }
    return nullptr;
  }

  Value climb(int level) {
    Value value = operand();
    while (const Operator* row = take_operator(level)) {
      if (row->after != nullptr) {
        (grammar().*row->after)(value);
      } else {
        (grammar().*row->between)(value, climb(row->level + 1));
      }
    }
    return value;
  }

  int depth_ = 0;
};

}  // namespace isotype
