#include "arithmetic/finite_fields/modular_polynomial.hpp"

#include <algorithm>
#include <stdexcept>

#include "arithmetic/flint.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {
namespace {

struct FlintCopy : FlintModularPolynomial {
  explicit FlintCopy(const ModularPolynomial& polynomial) : FlintModularPolynomial(polynomial.prime()) {
    for (std::size_t k = polynomial.coefficients().size(); k-- > 0;)
      nmod_poly_set_coeff_ui(*this, flint_size(k), polynomial.coefficients()[k]);
  }
};

ModularPolynomial from_flint(const nmod_poly_struct* polynomial) {
  return {polynomial->mod.n, {polynomial->coeffs, polynomial->coeffs + polynomial->length}};
}

template <class Operation>
ModularPolynomial combine(const ModularPolynomial& left, const ModularPolynomial& right, Operation operation) {
  FlintModularPolynomial result(left.prime());
  operation(result, FlintCopy(left), FlintCopy(right));
  return from_flint(result);
}

}  // namespace

ModularPolynomial::ModularPolynomial(std::uint64_t prime, std::vector<std::uint64_t> coefficients)
    : prime_(prime), coefficients_(std::move(coefficients)) {
  while (!coefficients_.empty() && coefficients_.back() == 0) coefficients_.pop_back();
}

ModularPolynomial ModularPolynomial::cyclotomic(std::uint64_t prime, std::uint64_t n) {
  FlintIntegerPolynomial exact;
  FlintModularPolynomial reduced(prime);
  fmpz_poly_cyclotomic(exact, n);
  fmpz_poly_get_nmod_poly(reduced, exact);
  return from_flint(reduced);
}

std::uint64_t ModularPolynomial::operator()(std::uint64_t point) const {
  std::uint64_t value = 0;
  for (std::size_t k = coefficients_.size(); k-- > 0;)
    value = add_mod(multiply_mod(value, point, prime_), coefficients_[k], prime_);
  return value;
}

std::vector<ModularRoot> ModularPolynomial::roots() const {
  if (degree() == 0) return {};
  FlintModularFactors factors;
  nmod_poly_roots(factors, FlintCopy(*this), 1);
  std::vector<ModularRoot> roots;
  for (slong i = 0; i < factors->num; ++i)
    roots.push_back(
        {(prime_ - nmod_poly_get_coeff_ui(factors->p + i, 0)) % prime_, static_cast<std::size_t>(factors->exp[i])});
  std::ranges::sort(roots, {}, &ModularRoot::value);
  return roots;
}

bool ModularPolynomial::is_irreducible() const {
  return degree() > 0 && nmod_poly_is_irreducible(FlintCopy(*this)) != 0;
}

// The factors whose degree divides d are those of x^(p^d) - x.
std::vector<ModularFactor> ModularPolynomial::factors(std::size_t largest_degree) const {
  std::vector<ModularFactor> found;
  if (degree() == 0) return found;
  const auto add_factors_of = [&](const ModularPolynomial& part, std::size_t least, std::size_t most) {
    FlintModularFactors all;
    nmod_poly_factor(all, FlintCopy(part));
    for (slong i = 0; i < all->num; ++i) {
      ModularFactor factor{from_flint(all->p + i), 0};
      if (factor.polynomial.degree() < least || factor.polynomial.degree() > most) continue;
      factor.multiplicity = nmod_poly_remove(FlintCopy(*this), all->p + i);
      found.push_back(std::move(factor));
    }
  };
  if (largest_degree >= degree() / 4) {
    add_factors_of(*this, 1, largest_degree);
  } else {
    ModularPolynomial power(prime_, {0, 1});
    for (std::size_t d = 1; d <= largest_degree; ++d) {
      power = power.power_modulo(prime_, *this);
      std::vector<std::uint64_t> difference = power.coefficients_;
      difference.resize(std::max<std::size_t>(difference.size(), 2));
      difference[1] = subtract_mod(difference[1], 1, prime_);
      const ModularPolynomial part = gcd(*this, {prime_, std::move(difference)});
      if (part.degree() >= d) add_factors_of(part, d, d);
    }
  }
  std::ranges::sort(found, {}, [](const ModularFactor& factor) {
    return std::pair(factor.polynomial.degree(), factor.polynomial.coefficients());
  });
  return found;
}

ModularPolynomial ModularPolynomial::squarefree_part() const {
  if (degree() == 0) return {prime_, {1}};
  FlintCopy polynomial(*this);
  FlintModularPolynomial repeated(prime_);
  nmod_poly_derivative(repeated, polynomial);
  nmod_poly_gcd(repeated, repeated, polynomial);
  nmod_poly_div(polynomial, polynomial, repeated);
  nmod_poly_make_monic(polynomial, polynomial);
  return from_flint(polynomial);
}

std::optional<ModularPolynomial> ModularPolynomial::divided_by(const ModularPolynomial& divisor) const {
  if (divisor.coefficients_.empty()) return std::nullopt;
  FlintModularPolynomial quotient(prime_);
  FlintModularPolynomial remainder(prime_);
  nmod_poly_divrem(quotient, remainder, FlintCopy(*this), FlintCopy(divisor));
  if (remainder->length != 0) return std::nullopt;
  return from_flint(quotient);
}

ModularPolynomial ModularPolynomial::power_modulo(std::uint64_t exponent, const ModularPolynomial& modulus) const {
  if (modulus.degree() == 0) throw std::invalid_argument("a power modulo a constant polynomial");
  const FlintCopy divisor(modulus);
  FlintCopy base(*this);
  FlintModularPolynomial result(prime_);
  nmod_poly_rem(base, base, divisor);
  nmod_poly_powmod_ui_binexp(result, base, exponent, divisor);
  return from_flint(result);
}

ModularPolynomial operator*(const ModularPolynomial& left, const ModularPolynomial& right) {
  return combine(left, right, nmod_poly_mul);
}

ModularPolynomial gcd(const ModularPolynomial& left, const ModularPolynomial& right) {
  return combine(left, right, nmod_poly_gcd);
}

ModularPolynomial compose(const ModularPolynomial& outer, const ModularPolynomial& inner) {
  return combine(outer, inner, nmod_poly_compose);
}

}  // namespace isotype::arithmetic
