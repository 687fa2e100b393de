#include "support/words.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"
#include "formats/products/product_input.hpp"
#include "support/expression.hpp"

namespace isotype::formats {
namespace {

using groups::Element;

/// Multiplies as it reads.
class WordReader : public ExpressionParser<WordReader, Element> {
 public:
  explicit WordReader(const representations::BulkMultiplier& multiplier)
      : ExpressionParser(Scanner("")),
        multiplier_(multiplier),
        group_(multiplier.group()),
        names_(group_.generator_names()),
        generators_(group_.generators()) {}

  /// None for a line without a word.
  std::optional<Element> evaluate(std::string_view line) {
    in = Scanner(line);
    if (at_end()) return std::nullopt;
    const Element value = read();
    if (!in.take(";")) in.take(",");
    if (!at_end()) in.expected("the end of the word");
    return value;
  }

 private:
  friend ExpressionParser;

  bool at_end() const {
    if (!in.at("#")) return in.at_end() || in.at("//");
    return (in.rest().size() == 1 || !is_digit(in.rest()[1])) && leading_error_value(in.rest()).empty();
  }

  bool factor_follows() const { return !at_end() && !in.at_any(")],;"); }

  void multiply(Element& left, Element&& right) { left = multiplier_.multiply(left, right); }

  /// An exponent is reduced modulo the order digit by digit.
  void raise(Element& base) {
    const std::optional<Scanner::Integer> integer = in.take_integer();
    if (!integer) {
      const Element by = atom();
      base = multiplier_.multiply(group_.inverse(by), multiplier_.multiply(base, by));
      return;
    }
    const std::uint64_t order = group_.order();
    std::uint64_t exponent = 0;
    for (const char digit : integer->digits) {
      exponent = (arithmetic::multiply_mod(exponent, 10, order) + (digit - '0')) % order;
    }
    base = multiplier_.power(integer->negative ? group_.inverse(base) : base, exponent);
  }

  static constexpr std::array kOperators{infix("*", 1, &WordReader::multiply), suffix("^", 2, &WordReader::raise),
                                         infix("·", 1, &WordReader::multiply),
                                         adjacent(&WordReader::factor_follows, 1, &WordReader::multiply)};

  Element atom() {
    if (at_end()) in.expected("a generator");
    if (const auto named = generator()) return *named;
    if (in.take("(")) {
      const Element value = read();
      in.expect(")");
      return value;
    }
    if (in.take("[")) return commutator();
    if (in.at("#")) return element_number();
    const std::string_view token = in.skip(std::max<std::size_t>(1, in.rest().find_first_of(" \t*^()[],;")));
    if (token == "1" || token == "id") return group_.identity();
    const std::vector<std::string_view> names(names_.begin(), names_.end());
    fail("{} is not a generator; {}", excerpt(token),
         is_digit(token.front()) ? "write an element number with #, as in #5"
         : names.empty()         ? "this group has none"
                                 : suggestion(token, names));
  }

  /// Left-normed: [a, b, c] = [[a, b], c].
  Element commutator() {
    Element value = read();
    in.expect(",");
    do {
      const Element other = read();
      value =
          multiplier_.multiply(group_.inverse(multiplier_.multiply(other, value)), multiplier_.multiply(value, other));
    } while (in.take(","));
    in.expect("]");
    return value;
  }

  /// The longest name that fits, so that "ab" is a*b unless a generator is called that.
  std::optional<Element> generator() {
    const std::string_view rest = in.rest();
    std::optional<Element> found;
    std::size_t length = 0;
    for (std::size_t k = 0; k < names_.size(); ++k) {
      const std::size_t size = names_[k].size();
      if (size <= length || size > rest.size() || rest[size - 1] != names_[k].back()) continue;
      if (!rest.starts_with(names_[k]) || (size < rest.size() && is_digit(rest[size]))) continue;
      found = generators_[k];
      length = size;
    }
    in.skip(length);
    return found;
  }

  Element element_number() {
    std::string_view written = leading_error_value(in.rest());
    if (written.empty() && in.take("#")) written = in.take_digits();
    const auto number = parse_unsigned(written);
    if (!number || *number >= group_.order()) {
      fail("{} is not an element number; those of this group are 0 to {}", excerpt(written), group_.order() - 1);
    }
    return *number;
  }

  const representations::BulkMultiplier& multiplier_;
  const groups::FiniteGroup& group_;
  std::vector<std::string> names_;
  std::vector<Element> generators_;
};

}  // namespace

std::vector<Element> evaluate_words(const TextInput& input, const representations::BulkMultiplier& multiplier) {
  WordReader reader(multiplier);
  std::vector<Element> values;
  for (std::string_view rest = input.text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    const auto value =
        at_place([&] { return input.place(input.offset_of(line)); }, [&] { return reader.evaluate(line); });
    if (value) values.push_back(*value);
  }
  if (values.empty()) fail("{} is empty; give a word such as g1*g2^-1", input.name);
  return values;
}

}  // namespace isotype::formats
