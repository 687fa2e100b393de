#include "arithmetic/cyclotomic/cyclotomic_text.hpp"

#include <algorithm>
#include <span>

#include "support/expression.hpp"
#include "support/words.hpp"

namespace isotype::arithmetic {
namespace {

constexpr std::int64_t kMaxWrittenRootOrder = 1'000'000;
constexpr std::size_t kMaxTermProducts = std::size_t{1} << 17;
constexpr std::size_t kMostDecimalPlaces = 12;
constexpr std::size_t kMaxDegree = 1'000;
constexpr std::size_t kMaxProductBits = std::size_t{1} << 22;  ///< over all terms of a product or power

void trim(CyclotomicPolynomial& polynomial) {
  while (!polynomial.empty() && polynomial.back().is_zero()) polynomial.pop_back();
}

/// The least multiple of `order` whose roots of unity hold all the numbers.
std::uint64_t check_root_order(std::span<const Cyclotomic> numbers, std::uint64_t order = 1) {
  for (const Cyclotomic& number : numbers) {
    order = common_root_order(order, number.conductor());
    if (order > kMaxWrittenRootOrder)
      fail<LimitError>("it needs E({}), beyond the limit of E({})", order, kMaxWrittenRootOrder);
  }
  return order;
}

std::size_t count_terms(const CyclotomicPolynomial& polynomial) {
  std::size_t count = 0;
  for (const Cyclotomic& coefficient : polynomial) count += coefficient.terms().size();
  return count;
}

CyclotomicPolynomial constant(Cyclotomic value) {
  if (value.is_zero()) return {};
  return {std::move(value)};
}

CyclotomicPolynomial polynomial_reciprocal(const CyclotomicPolynomial& divisor) {
  if (divisor.size() > 1) fail("only a constant may divide; write the number as a polynomial");
  return constant((divisor.empty() ? Cyclotomic() : divisor.front()).inverse());
}

CyclotomicPolynomial polynomial_product(const CyclotomicPolynomial& left, const CyclotomicPolynomial& right) {
  if (left.empty() || right.empty()) return {};
  if (left.size() + right.size() > kMaxDegree + 2) fail<LimitError>("its degree is beyond the limit of {}", kMaxDegree);
  check_root_order(right, check_root_order(left));
  if (count_terms(left) * count_terms(right) > kMaxTermProducts)
    fail<LimitError>("a product has more terms than the limit");
  CyclotomicPolynomial result(left.size() + right.size() - 1);
  for (std::size_t i = 0; i < left.size(); ++i)
    for (std::size_t j = 0; j < right.size() && !left[i].is_zero(); ++j) result[i + j] += left[i] * right[j];
  std::size_t bits = 0;
  for (const Cyclotomic& coefficient : result) bits += coefficient.bits() * coefficient.terms().size();
  if (bits > kMaxProductBits) fail<LimitError>("its size is beyond the limit of a million digits");
  return result;
}

CyclotomicPolynomial polynomial_power(CyclotomicPolynomial base, std::int64_t exponent) {
  if (exponent < 0) base = polynomial_reciprocal(base);
  CyclotomicPolynomial result = constant(1);
  for (std::int64_t rest = std::abs(exponent); rest > 0; rest /= 2) {
    if (rest % 2 == 1) result = polynomial_product(result, base);
    if (rest > 1) base = polynomial_product(base, base);
  }
  return result;
}

/// A sum whose terms are not yet added: adding them one by one would take quadratic time.
using Summands = std::vector<CyclotomicPolynomial>;

Summands lone_summand(CyclotomicPolynomial polynomial) {
  Summands summands;
  summands.push_back(std::move(polynomial));
  return summands;
}

/// Leaves the sum as the only summand.
CyclotomicPolynomial& added_up(Summands& summands) {
  if (summands.size() == 1) return summands.front();
  std::vector<std::vector<Cyclotomic>> by_degree;
  for (CyclotomicPolynomial& summand : summands) {
    by_degree.resize(std::max(by_degree.size(), summand.size()));
    for (std::size_t k = 0; k < summand.size(); ++k)
      if (!summand[k].is_zero()) by_degree[k].push_back(std::move(summand[k]));
  }
  summands.assign(1, {});
  for (const std::vector<Cyclotomic>& coefficients : by_degree) {
    check_root_order(coefficients);
    summands.front().push_back(Cyclotomic::sum(coefficients));
  }
  trim(summands.front());
  return summands.front();
}

class NumberParser : public ExpressionParser<NumberParser, Summands> {
 public:
  NumberParser(std::string_view text, std::string_view variable)
      : ExpressionParser(Scanner(text)), variable_(variable) {}

  CyclotomicPolynomial parse() {
    Summands summands = read();
    if (!in.at_end()) in.expected("+ - * / or ^");
    for (const Cyclotomic& coefficient : added_up(summands)) check_root_order({&coefficient, 1});
    return std::move(summands.front());
  }

 private:
  friend ExpressionParser;

  void keep(Summands& /*operand*/) {}
  void negate(Summands& operand) {
    for (Cyclotomic& coefficient : added_up(operand)) coefficient = -coefficient;
  }
  void add(Summands& left, Summands&& right) { left.push_back(std::move(added_up(right))); }
  void subtract(Summands& left, Summands&& right) {
    negate(right);
    add(left, std::move(right));
  }
  void multiply(Summands& left, Summands&& right) {
    CyclotomicPolynomial& product = added_up(left);
    product = polynomial_product(product, added_up(right));
  }
  void divide(Summands& left, Summands&& right) {
    multiply(left, lone_summand(polynomial_reciprocal(added_up(right))));
  }
  void raise(Summands& base) {
    CyclotomicPolynomial& power = added_up(base);
    power = polynomial_power(std::move(power), small_integer());
    if (in.at("^") || in.at("**")) in.expected("brackets around a power that is raised again");
  }
  bool factor_follows() const { return is_letter(in.peek()) || in.at("("); }

  static constexpr std::array kOperators{infix("+", 1, &NumberParser::add),
                                         infix("-", 1, &NumberParser::subtract),
                                         infix("\u2212", 1, &NumberParser::subtract),
                                         suffix("^", 4, &NumberParser::raise),
                                         suffix("**", 4, &NumberParser::raise),
                                         infix("*", 2, &NumberParser::multiply),
                                         infix("/", 2, &NumberParser::divide),
                                         prefix("+", 3, &NumberParser::keep),
                                         prefix("-", 3, &NumberParser::negate),
                                         prefix("\u2212", 3, &NumberParser::negate),
                                         adjacent(&NumberParser::factor_follows, 2, &NumberParser::multiply)};

  Summands atom() {
    if (!in.take("(")) return lone_summand(is_digit(in.peek()) ? constant(decimal()) : named());
    Summands inner = read();
    in.expect(")");
    return inner;
  }

  /// 0.375 is 3/8. But 0.333 and 0.7071 are more likely rounded than meant, so only what a binary floating-point
  /// number holds exactly, or two places, are taken at their word.
  Rational decimal() {
    const std::string_view written = in.skip(in.run([](char c) { return is_digit(c) || c == '.'; }).size());
    const std::size_t point = written.find('.');
    if (point == std::string_view::npos) return Rational::from_digits(written);
    const std::string places(written.substr(point + 1, written.find_last_not_of('0') - point));
    if (places.size() <= kMostDecimalPlaces && places.find('.') == std::string::npos) {
      const Rational scale = Rational::from_digits("1" + std::string(places.size(), '0'));
      Rational value = Rational::from_digits(std::string(written.substr(0, point)) + places) / scale;
      if (places.size() <= 2 || value.denominator().modulo(5) != 0U) return value;
    }
    fail("this decimal may be rounded; write it as a fraction, or with E(n) or Sqrt(n)");
  }

  CyclotomicPolynomial named() {
    const auto in_name = [](char c) { return c > 0 && c < 0x7F && (is_letter(c) || is_digit(c)); };
    const std::string_view name = in.skip(in.run(in_name).size());
    if (name.empty()) in.expected("a number, E(n) or a bracket");
    if (name == variable_) return {Cyclotomic(), Cyclotomic(1)};
    if (name == "Sqrt" || name == "sqrt" || name == "ER") return constant(Cyclotomic::square_root(small_integer()));
    if (name != "E")
      fail("{:.20} is unknown; use integers, fractions, E(n), Sqrt(n){}{}", name, variable_.empty() ? "" : ", ",
           variable_);
    if (in.at_any("+-")) fail("write a number such as 1E+3 without its exponent");
    const std::int64_t order = small_integer();
    if (order < 1 || order > kMaxWrittenRootOrder)
      fail<LimitError>("the n of E(n) must be from 1 to the limit of {}", kMaxWrittenRootOrder);
    return constant(Cyclotomic::root(static_cast<std::uint64_t>(order)));
  }

  std::int64_t small_integer() {
    const std::optional<Scanner::Integer> integer = in.take_integer();
    if (!integer) in.expected("an integer");
    const auto size =
        static_cast<std::int64_t>(Scanner(integer->digits).expect_number("such an integer", (1ULL << 60) - 1));
    return integer->negative ? -size : size;
  }

  std::string_view variable_;
};

}  // namespace

CyclotomicPolynomial parse_polynomial(std::string_view text, std::string_view variable) {
  return at_place([&] { return fmt::format("\"{}\" is not an exact number", excerpt(text)); },
                  [&] { return NumberParser(text, variable).parse(); });
}

Cyclotomic Cyclotomic::parse(std::string_view text) {
  CyclotomicPolynomial polynomial = parse_polynomial(text, "");
  return polynomial.empty() ? Cyclotomic() : std::move(polynomial.front());
}

std::string power_text(std::string_view base, std::uint64_t exponent) {
  if (exponent <= 1) return std::string(exponent == 0 ? "" : base);
  return fmt::format("{}^{}", base, exponent);
}

void append_summand(std::string& sum, const Cyclotomic& coefficient, std::string_view monomial) {
  const std::string root = coefficient.is_rational() ? "" : fmt::format("E({})", coefficient.conductor());
  for (const CyclotomicTerm& term : coefficient.terms()) {
    std::string factors = power_text(root, term.exponent);
    if (!factors.empty() && !monomial.empty()) factors += '*';
    factors += monomial;
    if (term.coefficient.sign() > 0 && !sum.empty()) sum += '+';
    if (factors.empty())
      sum += term.coefficient.to_string();
    else if (term.coefficient == -1)
      sum += '-';
    else if (term.coefficient != 1)
      sum += term.coefficient.to_string() + '*';
    sum += factors;
  }
}

std::string Cyclotomic::to_string() const {
  if (is_zero()) return "0";
  std::string text;
  append_summand(text, *this, "");
  return text;
}

std::string polynomial_text(const CyclotomicPolynomial& polynomial, std::string_view variable) {
  std::string text;
  for (std::size_t k = polynomial.size(); k-- > 0;) append_summand(text, polynomial[k], power_text(variable, k));
  return text.empty() ? "0" : text;
}

}  // namespace isotype::arithmetic
