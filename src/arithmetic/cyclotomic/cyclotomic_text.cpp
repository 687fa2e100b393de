#include "arithmetic/cyclotomic/cyclotomic_text.hpp"

#include <algorithm>
#include <cctype>

#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::arithmetic {
namespace {

constexpr int kMaxNesting = 64;
constexpr std::int64_t kMaxWrittenRootOrder = 1'000'000;
constexpr std::size_t kMaxTermProducts = std::size_t{1} << 17;
constexpr std::size_t kMaxDegree = 1'000;
constexpr std::size_t kMaxProductBits = std::size_t{1} << 22;  ///< over all terms of a product or power

void trim(CyclotomicPolynomial& polynomial) {
  while (!polynomial.empty() && polynomial.back().is_zero()) polynomial.pop_back();
}

/// The least multiple of `order` whose roots of unity hold all the numbers.
std::uint64_t check_root_order(const std::vector<Cyclotomic>& numbers, std::uint64_t order = 1) {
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

/// Recursive descent over
///     sum = product {("+" | "-") product},   product = factor {["*" | "/"] factor},
///     factor = {"+" | "-"} atom ["^" exponent],   atom = digits | name ["(" integer ")"] | "(" sum ")".
class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, std::string_view variable) : text_(text), variable_(variable) {}

  CyclotomicPolynomial parse() {
    try {
      CyclotomicPolynomial result = sum(0);
      if (peek() == '.') fail("write a fraction in place of a decimal");
      if (place_ < text_.size()) fail("expected + - * / or ^");
      return result;
    } catch (const InputError& error) {
      fail("\"{}\" is not an exact number: {} (at character {})", excerpt(text_), error.what(), place_ + 1);
    }
  }

 private:
  unsigned char peek() {
    while (place_ < text_.size() && std::isspace(static_cast<unsigned char>(text_[place_])) != 0) ++place_;
    return place_ < text_.size() ? static_cast<unsigned char>(text_[place_]) : 0;
  }

  bool take(std::string_view symbol) {
    peek();
    if (!text_.substr(place_).starts_with(symbol)) return false;
    place_ += symbol.size();
    return true;
  }

  bool take_minus() { return take("-") || take("\u2212"); }

  void expect(std::string_view symbol) {
    if (!take(symbol)) fail("expected {}", symbol);
  }

  template <class Test>
  std::string_view take_while(Test test) {
    peek();
    const std::size_t start = place_;
    while (place_ < text_.size() && test(static_cast<unsigned char>(text_[place_]))) ++place_;
    return text_.substr(start, place_ - start);
  }

  Rational digits() {
    if (std::isdigit(peek()) == 0) fail("expected an integer");
    return Rational::from_digits(take_while([](unsigned char c) { return std::isdigit(c) != 0; }));
  }

  /// A signed integer below 10^18, in brackets or not.
  std::int64_t small_integer() {
    const bool bracketed = take("(");
    const bool negative = take_minus();
    const Rational magnitude = digits();
    if (magnitude.bits() > 60) fail<LimitError>("this integer is beyond the limit of 10^18");
    if (bracketed) expect(")");
    return (negative ? -1 : 1) * magnitude.to_integer().value_or(0);
  }

  CyclotomicPolynomial sum(int depth) {
    if (depth > kMaxNesting) fail<LimitError>("brackets nest deeper than the limit of {}", kMaxNesting);
    std::vector<std::vector<Cyclotomic>> by_degree;
    for (bool negative = false, more = true; more; negative = take_minus(), more = negative || take("+")) {
      CyclotomicPolynomial summand = product(depth);
      by_degree.resize(std::max(by_degree.size(), summand.size()));
      for (std::size_t k = 0; k < summand.size(); ++k)
        if (!summand[k].is_zero()) by_degree[k].push_back(negative ? -summand[k] : std::move(summand[k]));
    }
    CyclotomicPolynomial result;
    for (const std::vector<Cyclotomic>& summands : by_degree) {
      check_root_order(summands);
      result.push_back(Cyclotomic::sum(summands));
    }
    trim(result);
    return result;
  }

  CyclotomicPolynomial product(int depth) {
    CyclotomicPolynomial result = factor(depth);
    while (true) {
      if (take("/"))
        result = multiply(result, reciprocal(factor(depth)));
      else if (take("*") || std::isalpha(peek()) != 0 || peek() == '(')
        result = multiply(result, factor(depth));
      else
        return result;
    }
  }

  CyclotomicPolynomial factor(int depth) {
    bool negative = false;
    while (true) {
      if (take_minus())
        negative = !negative;
      else if (!take("+"))
        break;
    }
    CyclotomicPolynomial result = atom(depth);
    if (take("^") || take("**")) result = power(std::move(result), small_integer());
    return negative ? multiply(result, constant(-1)) : result;
  }

  CyclotomicPolynomial atom(int depth) {
    if (std::isdigit(peek()) != 0) return constant(digits());
    if (take("(")) {
      CyclotomicPolynomial inner = sum(depth + 1);
      expect(")");
      return inner;
    }
    const std::string_view name = take_while([](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
    if (name.empty()) fail("expected a number, E(n) or a bracket");
    if (name == variable_) return {Cyclotomic(), Cyclotomic(1)};
    if (name == "Sqrt" || name == "sqrt" || name == "ER") return constant(Cyclotomic::square_root(small_integer()));
    if (name != "E")
      fail("{:.20} is unknown; use integers, fractions, E(n), Sqrt(n){}{}", name, variable_.empty() ? "" : ", ",
           variable_);
    const std::int64_t order = small_integer();
    if (order < 1 || order > kMaxWrittenRootOrder)
      fail<LimitError>("the n of E(n) must be from 1 to the limit of {}", kMaxWrittenRootOrder);
    return constant(Cyclotomic::root(static_cast<std::uint64_t>(order)));
  }

  static CyclotomicPolynomial reciprocal(const CyclotomicPolynomial& divisor) {
    if (divisor.size() > 1) fail("only a constant may divide; write the number as a polynomial");
    return constant((divisor.empty() ? Cyclotomic() : divisor.front()).inverse());
  }

  static CyclotomicPolynomial multiply(const CyclotomicPolynomial& left, const CyclotomicPolynomial& right) {
    if (left.empty() || right.empty()) return {};
    if (left.size() + right.size() > kMaxDegree + 2)
      fail<LimitError>("its degree is beyond the limit of {}", kMaxDegree);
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

  static CyclotomicPolynomial power(CyclotomicPolynomial base, std::int64_t exponent) {
    if (exponent < 0) base = reciprocal(base);
    CyclotomicPolynomial result = constant(1);
    for (std::int64_t rest = std::abs(exponent); rest > 0; rest /= 2) {
      if (rest % 2 == 1) result = multiply(result, base);
      if (rest > 1) base = multiply(base, base);
    }
    return result;
  }

  std::string_view text_;
  std::string_view variable_;
  std::size_t place_ = 0;
};

}  // namespace

CyclotomicPolynomial parse_polynomial(std::string_view text, std::string_view variable) {
  return ExpressionParser(text, variable).parse();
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
