#include "support/words.hpp"

#include <algorithm>
#include <cctype>

#include "arithmetic/integers.hpp"
#include "formats/products/product_input.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

using groups::Element;

bool starts_with_digit(std::string_view text) { return !text.empty() && text.front() >= '0' && text.front() <= '9'; }

/// Recursive descent, which multiplies as it reads.
class WordReader {
 public:
  WordReader(const TextInput& input, const representations::BulkMultiplier& multiplier)
      : input_(input),
        multiplier_(multiplier),
        group_(multiplier.group()),
        names_(group_.generator_names()),
        generators_(group_.generators()) {}

  /// None for a line without a word. The line is a part of the input's text.
  std::optional<Element> evaluate(std::string_view line) {
    rest_ = line;
    if (at_end()) return std::nullopt;
    const Element value = word(0);
    if (!accept(";")) accept(",");
    if (!at_end()) refuse(fmt::format("the word should end before {}", excerpt(rest_)));
    return value;
  }

 private:
  Element word(std::size_t depth) {
    if (depth > kDeepestWord) refuse(fmt::format("brackets nest deeper than the limit of {}", kDeepestWord));
    Element value = factor(depth);
    while (accept("*") || accept("·") || !(at_end() || std::string_view(")],;").find(rest_.front()) != rest_.npos)) {
      value = multiplier_.multiply(value, factor(depth));
    }
    return value;
  }

  Element factor(std::size_t depth) {
    Element value = atom(depth);
    while (accept("^")) {
      if (const auto power = power_of(value)) {
        value = *power;
      } else {
        const Element by = atom(depth);
        value = multiplier_.multiply(group_.inverse(by), multiplier_.multiply(value, by));
      }
    }
    return value;
  }

  /// Reads an integer, bare or in brackets, if one follows. It is reduced modulo the order digit by digit.
  std::optional<Element> power_of(Element base) {
    const std::string_view start = rest_;
    const std::string_view closer = accept("(") ? ")" : accept("{") ? "}" : "";
    const bool is_negative = accept("-");
    if (!is_negative) accept("+");
    const std::string_view written = digits();
    if (written.empty() || !accept(closer)) {
      rest_ = start;
      return std::nullopt;
    }
    std::uint64_t exponent = 0;
    for (const char digit : written) {
      exponent = (arithmetic::multiply_mod(exponent, 10, group_.order()) + (digit - '0')) % group_.order();
    }
    return multiplier_.power(is_negative ? group_.inverse(base) : base, exponent);
  }

  Element atom(std::size_t depth) {
    if (at_end()) refuse("the word ends where a generator should follow");
    if (const auto named = generator()) return *named;
    if (accept("(")) {
      const Element value = word(depth + 1);
      expect(")");
      return value;
    }
    if (accept("[")) return commutator(depth + 1);
    if (accept("#")) return element_number();
    const std::string_view token = rest_.substr(0, std::max<std::size_t>(1, rest_.find_first_of(" \t*^()[],;")));
    if (token != "1" && token != "id") refuse_name(token);
    rest_.remove_prefix(token.size());
    return group_.identity();
  }

  /// Left-normed: [a, b, c] = [[a, b], c].
  Element commutator(std::size_t depth) {
    Element value = word(depth);
    expect(",");
    do {
      const Element other = word(depth);
      value =
          multiplier_.multiply(group_.inverse(multiplier_.multiply(other, value)), multiplier_.multiply(value, other));
    } while (accept(","));
    expect("]");
    return value;
  }

  /// The longest name that fits, so that "ab" is a*b unless a generator is called that.
  std::optional<Element> generator() {
    std::optional<Element> found;
    std::size_t length = 0;
    for (std::size_t k = 0; k < names_.size(); ++k) {
      const std::string& name = names_[k];
      if (name.size() <= length || !rest_.starts_with(name) || starts_with_digit(rest_.substr(name.size()))) continue;
      found = generators_[k];
      length = name.size();
    }
    rest_.remove_prefix(length);
    return found;
  }

  Element element_number() {
    const std::string_view written = digits();
    const auto number = parse_unsigned(written);
    if (!number || *number >= group_.order()) {
      refuse(fmt::format("{} is not an element number; those of this group are 0 to {}", excerpt(written),
                         group_.order() - 1));
    }
    return *number;
  }

  std::string_view digits() {
    skip_spaces();
    const std::string_view written = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(written.size());
    return written;
  }

  void skip_spaces() { rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t"))); }

  bool at_end() {
    skip_spaces();
    return rest_.empty() || rest_.starts_with("//") || (rest_.front() == '#' && !starts_with_digit(rest_.substr(1)));
  }

  bool accept(std::string_view symbol) {
    skip_spaces();
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(symbol.size());
    return true;
  }

  void expect(std::string_view symbol) {
    if (accept(symbol)) return;
    refuse(fmt::format("\"{}\" is missing {}", symbol, at_end() ? "at the end" : "before " + excerpt(rest_)));
  }

  [[noreturn]] void refuse_name(std::string_view token) const {
    const std::vector<std::string_view> names(names_.begin(), names_.end());
    const std::string remedy = starts_with_digit(token) ? "write an element number with #, as in #5"
                               : names.empty()          ? "this group has none"
                                                        : suggestion(token, names);
    refuse(fmt::format("{} is not a generator; {}", excerpt(token), remedy));
  }

  [[noreturn]] void refuse(std::string_view message) const {
    input_.fail(static_cast<std::size_t>(rest_.data() - input_.text.data()), message);
  }

  const TextInput& input_;
  const representations::BulkMultiplier& multiplier_;
  const groups::FiniteGroup& group_;
  std::vector<std::string> names_;
  std::vector<Element> generators_;
  std::string_view rest_;
};

}  // namespace

std::vector<Element> evaluate_words(const TextInput& input, const representations::BulkMultiplier& multiplier) {
  WordReader reader(input, multiplier);
  std::vector<Element> values;
  for (std::string_view rest = input.text; !rest.empty();) {
    if (const auto value = reader.evaluate(take_line(rest))) values.push_back(*value);
  }
  if (values.empty()) fail("{} is empty; give a word such as g1*g2^-1", input.name);
  return values;
}

}  // namespace isotype::formats
