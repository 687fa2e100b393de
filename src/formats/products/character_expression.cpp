#include "formats/products/character_expression.hpp"

#include <utility>

#include "formats/text/text_input.hpp"
#include "support/expression.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

/// The steps of a part of an expression. One of integers alone belongs to whichever group it is combined with.
struct CharacterOperand {
  std::size_t first;
  std::size_t end;
  bool has_group;
};

class CharacterReader : public ExpressionParser<CharacterReader, CharacterOperand> {
 public:
  CharacterReader(std::string_view text, bool has_subgroup)
      : ExpressionParser(Scanner(text)), has_subgroup_(has_subgroup) {}

  CharacterExpression expression() {
    const std::string_view start = in.rest();
    read();
    return {std::string(trim(start.substr(0, start.size() - in.rest().size()))), std::exchange(steps_, {})};
  }

 private:
  friend ExpressionParser;
  using Kind = CharacterStep::Kind;
  using Operand = CharacterOperand;

  bool is_of_subgroup(const Operand& operand) const { return steps_[operand.end - 1].is_of_subgroup; }

  /// False if the operand belongs to the other group.
  bool settle(Operand& operand, bool of_subgroup) {
    if (std::exchange(operand.has_group, true)) return is_of_subgroup(operand) == of_subgroup;
    for (std::size_t k = operand.first; k < operand.end; ++k) steps_[k].is_of_subgroup = of_subgroup;
    return true;
  }

  Operand leaf(const CharacterStep& step) {
    steps_.push_back(step);
    return {steps_.size() - 1, steps_.size(), step.kind != Kind::integer};
  }

  void apply(Operand& operand, Kind kind, std::uint64_t number = 0) {
    const bool changes_group = kind == Kind::restriction || kind == Kind::induction;
    steps_.push_back({kind, number, is_of_subgroup(operand) != changes_group});
    operand.end = steps_.size();
  }

  template <Kind kKind>
  void combine(Operand& left, Operand&& right) {
    if (left.has_group ? !settle(right, is_of_subgroup(left))
                       : right.has_group && !settle(left, is_of_subgroup(right))) {
      in.refuse("a character of the group meets one of the subgroup; write res(...) or ind(...) around one of them");
    }
    apply(left, kKind);
  }
  void negate(Operand& operand) { apply(operand, Kind::negation); }
  void raise(Operand& base) { apply(base, Kind::power, in.expect_number("an exponent", INT64_MAX)); }
  bool factor_follows() const { return is_letter(in.peek()) || in.at("("); }

  static constexpr std::array kOperators{
      infix("+", 1, &CharacterReader::combine<Kind::sum>),
      infix("-", 1, &CharacterReader::combine<Kind::difference>),
      infix("*", 2, &CharacterReader::combine<Kind::product>),
      prefix("-", 3, &CharacterReader::negate),
      suffix("^", 4, &CharacterReader::raise),
      adjacent(&CharacterReader::factor_follows, 2, &CharacterReader::combine<Kind::product>)};

  Operand atom() {
    if (is_digit(in.peek())) return leaf({Kind::integer, in.expect_number("a multiplicity", INT64_MAX)});
    if (in.take("(")) return closed(read());
    if (!is_letter(in.peek())) in.expected("a character, such as X2, perm or sym(2, X3),");
    const std::string_view name = in.skip(in.run(is_letter).size());
    const auto is = [&](std::string_view word) { return same_letters(name, word); };
    if (!has_subgroup_ && (is("Y") || is("cosets") || is("res") || is("ind"))) {
      in.refuse(fmt::format("{} needs a subgroup; give its generators with --subgroup", name));
    }
    if (is("X") || is("Y")) {
      in.take(".");
      return leaf({Kind::row, in.expect_number("the number of a row", INT64_MAX), is("Y")});
    }
    if (is("perm")) return leaf({Kind::natural});
    if (is("reg")) return leaf({Kind::regular});
    if (is("cosets")) return moved(leaf({Kind::integer, 1}), Kind::induction);
    if (is("sym")) return call(Kind::symmetric_power);
    if (is("alt") || is("ext")) return call(Kind::exterior_power);
    if (is("conj")) return call(Kind::conjugate);
    if (is("res")) return call(Kind::restriction);
    if (is("ind")) return call(Kind::induction);
    constexpr auto kNames =
        std::to_array<std::string_view>({"X1", "Y1", "perm", "reg", "cosets", "sym", "alt", "conj", "res", "ind"});
    in.refuse(fmt::format("{} is no character and no operation; {}", excerpt(name), suggestion(name, kNames)));
  }

  Operand closed(Operand operand) {
    in.expect(")");
    return operand;
  }

  Operand call(Kind kind) {
    in.expect("(");
    std::uint64_t exponent = 0;
    if (kind == Kind::symmetric_power || kind == Kind::exterior_power) {
      exponent = in.expect_number("an exponent, as in sym(2, X3),", INT64_MAX);
      in.expect(",");
    }
    Operand operand = closed(read());
    if (kind == Kind::restriction || kind == Kind::induction) return moved(operand, kind);
    apply(operand, kind, exponent);
    return operand;
  }

  Operand moved(Operand operand, Kind kind) {
    if (!settle(operand, kind == Kind::induction)) {
      in.refuse(kind == Kind::induction ? "ind takes a character of the subgroup, whose rows are Y1, Y2, ..."
                                        : "res takes a character of the group, whose rows are X1, X2, ...");
    }
    apply(operand, kind);
    return operand;
  }

  bool has_subgroup_;
  std::vector<CharacterStep> steps_;
};

}  // namespace

std::vector<CharacterExpression> parse_character_expressions(std::string_view text, bool has_subgroup) {
  const auto read_all = [&] {
    CharacterReader reader(text, has_subgroup);
    std::vector expressions{reader.expression()};
    while (reader.in.take(",")) expressions.push_back(reader.expression());
    if (!reader.in.at_end()) reader.in.expected("an operator");
    return expressions;
  };
  return at_place([&] { return fmt::format("'{}'", excerpt(text)); }, read_all);
}

}  // namespace isotype::formats
