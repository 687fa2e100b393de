#include "arithmetic/cyclotomic/cyclotomic.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>

#include "arithmetic/cyclotomic/cyclotomic_form.hpp"
#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "arithmetic/flint.hpp"
#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::arithmetic {
namespace {

constexpr std::uint64_t kMaxRootOrder = std::numeric_limits<std::int64_t>::max();
constexpr std::int64_t kMaxRadicand = 1'000'000;
constexpr std::uint64_t kMaxInvertedConductor = 2'000;

void append_terms(const Cyclotomic& number, std::uint64_t order, std::vector<CyclotomicTerm>& terms) {
  const std::uint64_t scale = order / number.conductor();
  for (const CyclotomicTerm& term : number.terms()) terms.push_back({term.exponent * scale, term.coefficient});
}

/// The positive root, from Gauss's sum of E(p)^(k^2), which is sqrt(p) or i sqrt(p).
Cyclotomic square_root_of_prime(std::uint64_t prime) {
  if (prime == 2) return Cyclotomic::root(8, 1) + Cyclotomic::root(8, 7);
  std::vector<CyclotomicTerm> terms(prime);
  for (std::uint64_t k = 0; k < prime; ++k) terms[k] = {k * k % prime, 1};
  return Cyclotomic::from_terms(prime, std::move(terms)) * Cyclotomic::root(4, prime % 4 == 1 ? 0 : 3);
}

}  // namespace

std::uint64_t common_root_order(std::uint64_t left, std::uint64_t right) {
  if (left == right) return left;
  const std::uint64_t factor = left / std::gcd(left, right);
  if (factor > kMaxRootOrder / right)
    fail<LimitError>("E({}) and E({}) need a root of unity of order beyond the limit of 2^63", left, right);
  return factor * right;
}

Cyclotomic::Cyclotomic(Rational value) {
  if (!value.is_zero()) terms_.push_back({0, std::move(value)});
}

Cyclotomic Cyclotomic::root(std::uint64_t order, std::uint64_t exponent) { return from_terms(order, {{exponent, 1}}); }

Cyclotomic Cyclotomic::from_terms(std::uint64_t order, std::vector<CyclotomicTerm> terms) {
  if (order == 0 || order > kMaxRootOrder)
    fail("E({}) is no root of unity: its order must be from 1 to 2^63 - 1", order);
  Cyclotomic number;
  number.conductor_ = bring_to_canonical_form(order, terms);
  if (terms.capacity() > 2 * terms.size()) terms.shrink_to_fit();
  number.terms_ = std::move(terms);
  return number;
}

Cyclotomic Cyclotomic::sum(std::span<const Cyclotomic> summands) {
  std::uint64_t order = 1;
  for (const Cyclotomic& summand : summands) order = common_root_order(order, summand.conductor_);
  std::vector<CyclotomicTerm> terms;
  for (const Cyclotomic& summand : summands) append_terms(summand, order, terms);
  return from_terms(order, std::move(terms));
}

Cyclotomic Cyclotomic::square_root(std::int64_t radicand) {
  if (radicand > kMaxRadicand || radicand < -kMaxRadicand)
    fail<LimitError>("Sqrt({}) is beyond the limit of {} for a radicand", radicand, kMaxRadicand);
  if (radicand == 0) return {};
  Cyclotomic result = root(4, radicand < 0 ? 1 : 0);
  std::int64_t rest = std::abs(radicand);
  for (std::int64_t prime = 2; rest > 1; ++prime) {
    for (; rest % (prime * prime) == 0; rest /= prime * prime) result = result.scaled(prime);
    if (rest % prime != 0) continue;
    result *= square_root_of_prime(static_cast<std::uint64_t>(prime));
    rest /= prime;
  }
  return result;
}

std::optional<Rational> Cyclotomic::to_rational() const {
  if (!is_rational()) return std::nullopt;
  return is_zero() ? Rational() : terms_.front().coefficient;
}

std::optional<std::int64_t> Cyclotomic::to_integer() const {
  if (!is_rational()) return std::nullopt;
  return is_zero() ? 0 : terms_.front().coefficient.to_integer();
}

std::complex<double> Cyclotomic::to_complex() const {
  std::complex<double> value;
  for (const CyclotomicTerm& term : terms_)
    value += term.coefficient.to_double() * root_of_unity(term.exponent, conductor_);
  return value;
}

std::size_t Cyclotomic::bits() const {
  std::size_t most = 0;
  for (const CyclotomicTerm& term : terms_) most = std::max(most, term.coefficient.bits());
  return most;
}

std::size_t Cyclotomic::hash() const {
  std::uint64_t state = conductor_;
  for (const CyclotomicTerm& term : terms_)
    for (const std::uint64_t word : {term.exponent, std::uint64_t{term.coefficient.hash()}}) {
      state = (state ^ word) * 0xff51afd7ed558ccdU;
      state ^= state >> 32U;
    }
  return state;
}

Cyclotomic Cyclotomic::galois(std::uint64_t power) const {
  if (is_rational()) return *this;
  power %= conductor_;
  if (std::gcd(power, conductor_) != 1)
    throw std::invalid_argument("a Galois power shares a factor with the conductor");
  std::vector<CyclotomicTerm> terms = terms_;
  for (CyclotomicTerm& term : terms) term.exponent = multiply_mod(term.exponent, power, conductor_);
  return from_terms(conductor_, std::move(terms));
}

Cyclotomic Cyclotomic::inverse() const {
  if (is_zero()) fail("division by zero");
  if (terms_.size() == 1) return from_terms(conductor_, {{conductor_ - terms_[0].exponent, 1 / terms_[0].coefficient}});
  if (conductor_ > kMaxInvertedConductor)
    fail<LimitError>("division by a sum of powers of E({}) is beyond the limit of E({})", conductor_,
                     kMaxInvertedConductor);
  FlintIntegerPolynomial cyclotomic;
  FlintRationalPolynomial modulus, value, divisor, inverse, unused;
  fmpz_poly_cyclotomic(cyclotomic, conductor_);
  fmpq_poly_set_fmpz_poly(modulus, cyclotomic);
  for (const CyclotomicTerm& term : terms_) {
    const fmpq coefficient = FlintRational::view(term.coefficient);
    fmpq_poly_set_coeff_fmpq(value, flint_size(term.exponent), &coefficient);
  }
  fmpq_poly_xgcd(divisor, inverse, unused, value, modulus);
  std::vector<CyclotomicTerm> terms;
  for (slong k = 0; k < fmpq_poly_length(inverse); ++k)
    terms.push_back({static_cast<std::uint64_t>(k),
                     FlintRational::make([&](fmpq* target) { fmpq_poly_get_coeff_fmpq(target, inverse, k); })});
  return from_terms(conductor_, std::move(terms));
}

Cyclotomic Cyclotomic::scaled(const Rational& factor) const {
  if (factor.is_zero()) return {};
  Cyclotomic result = *this;
  for (CyclotomicTerm& term : result.terms_) term.coefficient *= factor;
  // A negative factor reverses the order that breaks ties in shortening.
  return factor.sign() > 0 || terms_.size() < 2 ? result : from_terms(conductor_, std::move(result.terms_));
}

Cyclotomic operator+(const Cyclotomic& left, const Cyclotomic& right) {
  if (left.is_zero()) return right;
  if (right.is_zero()) return left;
  const std::uint64_t order = common_root_order(left.conductor_, right.conductor_);
  std::vector<CyclotomicTerm> terms;
  terms.reserve(left.terms_.size() + right.terms_.size());
  append_terms(left, order, terms);
  append_terms(right, order, terms);
  return Cyclotomic::from_terms(order, std::move(terms));
}

Cyclotomic operator*(const Cyclotomic& left, const Cyclotomic& right) {
  if (const auto factor = left.to_rational()) return right.scaled(*factor);
  if (const auto factor = right.to_rational()) return left.scaled(*factor);
  const std::uint64_t order = common_root_order(left.conductor_, right.conductor_);
  const std::size_t products = left.terms_.size() * right.terms_.size();
  if (products > 4 * kMaxCyclotomicTerms || std::min<std::uint64_t>(products, order) > kMaxCyclotomicTerms)
    fail<LimitError>("a product in the field of E({}) is beyond the limit on terms", order);
  const bool dense = products > order;  // then there is one term per exponent, else one per product
  std::vector<CyclotomicTerm> terms(dense ? order : products);
  const std::uint64_t left_scale = order / left.conductor_;
  const std::uint64_t right_scale = order / right.conductor_;
  std::size_t next = 0;
  for (const CyclotomicTerm& first : left.terms_)
    for (const CyclotomicTerm& second : right.terms_) {
      const std::uint64_t exponent = (first.exponent * left_scale + second.exponent * right_scale) % order;
      CyclotomicTerm& term = terms[dense ? exponent : next++];
      term.exponent = exponent;
      term.coefficient.add_product(first.coefficient, second.coefficient);
    }
  return Cyclotomic::from_terms(order, std::move(terms));
}

}  // namespace isotype::arithmetic
