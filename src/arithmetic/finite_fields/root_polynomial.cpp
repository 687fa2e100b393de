#include "arithmetic/finite_fields/root_polynomial.hpp"

#include <algorithm>
#include <bit>

#include "arithmetic/finite_fields/flint_field.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {
namespace {

using Stored = std::vector<std::uint64_t>;

/// Appends the leading coefficient 1.
Stored monic(const FiniteField& field, Stored lower) {
  const std::size_t top = lower.size();
  lower.resize(top + field.words());
  lower[top] = 1;
  return lower;
}

bool has_order(const FlintField& field, const FieldPolynomial& root, std::uint64_t m, const FieldPolynomial& modulus) {
  FieldPolynomial power(field);
  return root.degree() >= 0 && std::ranges::none_of(prime_divisors(m), [&](std::uint64_t prime) {
           fq_default_poly_set(power, root, field);
           power.raise(m / prime, modulus);
           return fq_default_poly_is_one(power, field) != 0;
         });
}

/// For an element that generates the extension that `modulus` defines.
Stored minimal_polynomial(const FlintField& field, const FieldPolynomial& element, const FieldPolynomial& modulus) {
  const auto degree = static_cast<std::size_t>(modulus.degree());
  FieldMatrix lower_powers(field, degree, degree);
  FieldMatrix top_power(field, degree, 1);
  FieldMatrix coefficients(field, degree, 1);
  FieldPolynomial power(field);
  fq_default_poly_one(power, field);
  for (std::size_t k = 0; k < degree; ++k) {
    lower_powers.load_column(k, power.stored(degree));
    power.multiply(element, modulus);
  }
  fq_default_poly_neg(power, power, field);
  top_power.load_column(0, power.stored(degree));
  fq_default_mat_solve(coefficients, lower_powers, top_power, field);
  return monic(field.definition(), coefficients.stored());
}

/// The field's generator z, as a constant polynomial.
Stored generator_of(const FiniteField& field) {
  if (field.degree() == 1) return {field.characteristic() - field.modulus()[0]};
  Stored z(field.words());
  field.encode(Stored{0, 1}, z.data());
  return z;
}

/// Builds any extension of the right degree, and finds the root there as a power of a random element.
Stored by_powering(const FlintField& field, std::uint64_t m, std::size_t degree, std::mt19937_64& random) {
  const FiniteField& definition = field.definition();
  FieldPolynomial modulus(field);
  do {
    modulus.load(monic(definition, random_elements(definition, degree, random)));
  } while (degree > 1 && fq_default_poly_is_irreducible(modulus, field) == 0);

  FieldPolynomial root(field, degree == 1 ? generator_of(definition) : random_elements(definition, degree, random));
  for (;; root.load(random_elements(definition, degree, random))) {
    root.raise_to_cofactor(m, degree, modulus);
    if (has_order(field, root, m, modulus)) return minimal_polynomial(field, root, modulus);
  }
}

/// A random polynomial whose coefficients are constant on the orbits of k -> qk mod m. It is its own q-th power
/// modulo X^m - 1, so its values at the m-th roots of unity lie in GF(q): Berlekamp's algebra, for free.
Stored random_period(const FiniteField& field, std::uint64_t m, std::mt19937_64& random) {
  const std::uint64_t q = field.size_modulo(m);
  const std::size_t words = field.words();
  Stored period(m * words);
  std::vector<bool> filled(m);
  for (std::uint64_t first = 0; first < m; ++first) {
    if (filled[first]) continue;
    const Stored value = random_elements(field, 1, random);
    for (std::uint64_t k = first; !filled[k]; k = multiply_mod(k, q, m)) {
      std::ranges::copy(value, &period[k * words]);
      filled[k] = true;
    }
  }
  return period;
}

/// Applies a map that is 0 on about half of GF(q): the trace to GF(2), or the quadratic character minus 1.
void vanish_on_half(const FlintField& field, FieldPolynomial& value, const FieldPolynomial& modulus) {
  if (field.definition().characteristic() != 2) {
    value.raise_to_cofactor(2, 1, modulus);
    FieldPolynomial one(field);  // FLINT 2.9's fq_default_poly_add_si shifts an int too far
    fq_default_poly_one(one, field);
    fq_default_poly_sub(value, value, one, field);
    return;
  }
  FieldPolynomial conjugate(field);
  fq_default_poly_set(conjugate, value, field);
  for (std::size_t k = 1; k < field.definition().degree(); ++k) {
    conjugate.multiply(conjugate, modulus);
    fq_default_poly_add(value, value, conjugate, field);
  }
}

void set_cyclotomic(const FlintField& field, FieldPolynomial& polynomial, std::uint64_t m) {
  FlintIntegerPolynomial integral;
  fmpz_poly_cyclotomic(integral, m);
  fq_default_poly_set_fmpz_poly(polynomial, integral, field);
}

/// Halves the cyclotomic polynomial until one irreducible factor is left (Berlekamp, Cantor and Zassenhaus).
Stored by_splitting(const FlintField& field, std::uint64_t m, std::size_t degree, std::mt19937_64& random) {
  FieldPolynomial factor(field);
  set_cyclotomic(field, factor, m);
  FieldPolynomial value(field);
  FieldPolynomial divisor(field);
  while (factor.degree() > flint_size(degree)) {
    fq_default_poly_rem(value, FieldPolynomial(field, random_period(field.definition(), m, random)), factor, field);
    vanish_on_half(field, value, factor);
    fq_default_poly_gcd(divisor, factor, value, field);
    if (divisor.degree() > 0) fq_default_poly_swap(factor, divisor, field);
  }
  return factor.stored(degree + 1);
}

/// Compares the two methods' costs, counted in coefficients that take part in a modular product.
bool splitting_is_cheaper(const FiniteField& field, std::uint64_t m, std::uint64_t degree) {
  using Cost = __uint128_t;
  constexpr std::uint64_t kProductsPerGcd = 20;
  const std::uint64_t roots = euler_phi(m);
  const Cost bits = Cost{field.degree()} * std::bit_width(field.characteristic());
  if (degree == 1) return false;
  return roots == degree || 4 * Cost{roots} * (bits + kProductsPerGcd) / degree < degree * (2 * bits + degree);
}

}  // namespace

Stored random_elements(const FiniteField& field, std::size_t count, std::mt19937_64& random) {
  const std::uint64_t bound = field.is_small() ? field.size() : field.characteristic();
  Stored elements(count * field.words());
  for (std::uint64_t& word : elements) word = random() % bound;
  return elements;
}

Stored root_polynomial(const FiniteField& field, std::uint64_t m) {
  const FlintField flint(field);
  const std::size_t degree = multiplicative_order(field.size_modulo(m), m);
  std::mt19937_64 random(m);
  return splitting_is_cheaper(field, m, degree) ? by_splitting(flint, m, degree, random)
                                                : by_powering(flint, m, degree, random);
}

ModularPolynomial root_of_unity(const FiniteField& field, std::uint64_t m) {
  const std::uint64_t p = field.characteristic();
  const FlintField prime_field(FiniteField(p, {0, 1}, false));
  FieldPolynomial root(prime_field, field.degree() == 1 ? generator_of(field) : Stored{0, 1});
  root.raise_to_cofactor(m, field.degree(), FieldPolynomial(prime_field, field.modulus()));
  return {p, root.stored(field.degree())};
}

ModularPolynomial least_root(const FiniteField& field, const ModularPolynomial& polynomial) {
  const FlintField flint(field);
  Stored embedded(polynomial.coefficients().size() * field.words());
  for (std::size_t k = 0; k <= polynomial.degree(); ++k) embedded[k * field.words()] = polynomial.coefficients()[k];
  FieldPolynomial linear(flint);
  fq_default_poly_factor_split_single(linear, FieldPolynomial(flint, embedded), flint);
  fq_default_poly_make_monic(linear, linear, flint);
  FieldPolynomial root(flint, linear.stored(1));
  fq_default_poly_neg(root, root, flint);
  std::vector<Stored> roots(polynomial.degree(), Stored(field.degree()));
  for (Stored& conjugate : roots) {
    field.decode(root.stored(1).data(), conjugate);
    root.raise(field.characteristic(), linear);
  }
  return {field.characteristic(), std::ranges::min(roots)};
}

}  // namespace isotype::arithmetic
