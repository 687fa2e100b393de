#include "arithmetic/cyclotomic/number_field.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/flint.hpp"
#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::arithmetic {
namespace {

constexpr std::size_t kMaxNormDegree = 512;

void clear_denominators(fmpz_poly_struct* target, const CyclotomicPolynomial& polynomial) {
  FlintRationalPolynomial rational;
  for (std::size_t k = 0; k < polynomial.size(); ++k) {
    const Rational coefficient = polynomial[k].to_rational().value_or(0);
    const fmpq view = FlintRational::view(coefficient);
    fmpq_poly_set_coeff_fmpq(rational, flint_size(k), &view);
  }
  fmpq_poly_get_numerator(target, rational);
}

CyclotomicPolynomial from_flint(const fmpz_poly_struct* polynomial) {
  CyclotomicPolynomial result;
  for (slong k = 0; k < fmpz_poly_length(polynomial); ++k) {
    result.emplace_back(
        FlintRational::make([&](fmpq* value) { fmpz_poly_get_coeff_fmpz(fmpq_numref(value), polynomial, k); }));
  }
  return result;
}

/// The part of the conductor at primes that may ramify in the polynomial's field. The rest cannot help to factor it.
std::uint64_t ramified_part(const CyclotomicPolynomial& polynomial, std::uint64_t conductor) {
  FlintIntegerPolynomial integral;
  FlintInteger discriminant;
  clear_denominators(integral, polynomial);
  fmpz_poly_discriminant(discriminant, integral);
  std::uint64_t part = 1;
  for (const std::uint64_t prime : prime_factors(conductor)) {
    if (fmpz_fdiv_ui(discriminant, prime) == 0) part *= prime;
  }
  return part;
}

/// The polynomial whose roots are all x + shift * z, for x a root of the one polynomial and z of the other.
void shifted_norm(fmpz_poly_struct* norm, const CyclotomicPolynomial& first, const CyclotomicPolynomial& second,
                  std::int64_t shift) {
  const CyclotomicMatrix x = companion_matrix(first);
  const CyclotomicMatrix z = companion_matrix(second).scaled(shift);
  const std::size_t size = x.rows() * z.rows();
  FlintRationalMatrix sum(flint_size(size), flint_size(size));
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      Rational entry;
      if (i % z.rows() == j % z.rows()) entry += x(i / z.rows(), j / z.rows()).to_rational().value_or(0);
      if (i / z.rows() == j / z.rows()) entry += z(i % z.rows(), j % z.rows()).to_rational().value_or(0);
      const fmpq view = FlintRational::view(entry);
      fmpq_set(fmpq_mat_entry(sum, flint_size(i), flint_size(j)), &view);
    }
  }
  FlintRationalPolynomial characteristic;
  fmpq_mat_charpoly(characteristic, sum);
  fmpq_poly_get_numerator(norm, characteristic);
}

/// gcd(polynomial(x), norm_factor(x + shift * E(conductor))).
CyclotomicPolynomial common_factor(const CyclotomicPolynomial& polynomial, const CyclotomicPolynomial& norm_factor,
                                   std::uint64_t conductor, std::uint64_t shift) {
  const auto image = [&](const CyclotomicResidues& residues) -> std::optional<ModularMatrix> {
    const auto left = reduce(polynomial, residues);
    const auto right = reduce(norm_factor, residues);
    if (!left || !right) return std::nullopt;
    const ModularPolynomial moved(residues.prime, {multiply_mod(shift, residues.root, residues.prime), 1});
    const ModularPolynomial common = gcd(*left, compose(*right, moved));
    ModularMatrix row(0, common.degree() + 1, residues.prime);
    row.append_rows(common.coefficients());
    return row;
  };
  const std::size_t degree = (norm_factor.size() - 1) / euler_phi(conductor);
  const auto divides = [&](const CyclotomicMatrix& row) {
    return row.columns() == degree + 1 && remainder(polynomial, {row.entries().begin(), row.entries().end()}).empty();
  };
  const auto row = lift_matrix({.conductor = conductor, .root_order = conductor}, image, divides);
  if (!row) fail<LimitError>("the field's polynomial has coefficients beyond the limit on their size");
  return {row->entries().begin(), row->entries().end()};
}

/// All roots, by the iteration of Weierstrass, Durand and Kerner.
std::vector<std::complex<double>> complex_roots(const CyclotomicPolynomial& monic) {
  constexpr int kIterations = 2000;
  std::vector<std::complex<double>> coefficients;
  for (const Cyclotomic& coefficient : monic) coefficients.push_back(coefficient.to_complex());
  std::vector<std::complex<double>> roots(monic.size() - 1);
  double radius = 0;
  for (std::size_t k = 0; k < roots.size(); ++k) {
    radius = std::max(radius, std::pow(std::abs(coefficients[k]), 1 / static_cast<double>(roots.size() - k)));
  }
  for (std::size_t k = 0; k < roots.size(); ++k)
    roots[k] = radius * std::pow(std::complex(0.4, 0.9), static_cast<int>(k + 1));
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    for (std::complex<double>& root : roots) {
      std::complex<double> step;
      for (std::size_t k = coefficients.size(); k-- > 0;) step = step * root + coefficients[k];
      for (const std::complex<double>& other : roots) {
        if (other != root) step /= root - other;
      }
      root -= step;
    }
  }
  return roots;
}

}  // namespace

CyclotomicPolynomial remainder(CyclotomicPolynomial dividend, const CyclotomicPolynomial& monic) {
  while (!dividend.empty() && (dividend.size() >= monic.size() || dividend.back().is_zero())) {
    const Cyclotomic leading = std::move(dividend.back());
    dividend.pop_back();
    if (leading.is_zero()) continue;
    for (std::size_t k = 0; k + 1 < monic.size(); ++k)
      dividend[dividend.size() + 1 - monic.size() + k] -= leading * monic[k];
  }
  return dividend;
}

CyclotomicMatrix companion_matrix(const CyclotomicPolynomial& monic) {
  const std::size_t degree = monic.size() - 1;
  CyclotomicMatrix matrix(degree, degree);
  for (std::size_t k = 0; k < degree; ++k) {
    if (k + 1 < degree) matrix(k, k + 1) = 1;
    matrix(degree - 1, k) = -monic[k];
  }
  return matrix;
}

std::optional<ModularPolynomial> reduce(const CyclotomicPolynomial& polynomial, const CyclotomicResidues& residues) {
  ModularVector coefficients;
  for (const Cyclotomic& coefficient : polynomial) {
    const std::optional<std::uint64_t> residue = residues.reduce(coefficient);
    if (!residue) return std::nullopt;
    coefficients.push_back(*residue);
  }
  return ModularPolynomial(residues.prime, std::move(coefficients));
}

bool is_irreducible_over_rationals(const CyclotomicPolynomial& polynomial) {
  if (polynomial.size() < 2) return false;
  FlintIntegerPolynomial integral;
  FlintIntegerFactors factors;
  clear_denominators(integral, polynomial);
  fmpz_poly_factor(factors, integral);
  return factors->num == 1 && factors->exp[0] == 1;
}

std::vector<CyclotomicPolynomial> factor_over_cyclotomic_field(const CyclotomicPolynomial& polynomial,
                                                               std::uint64_t conductor) {
  conductor = ramified_part(polynomial, conductor);
  if (conductor <= 2) return {polynomial};
  if ((polynomial.size() - 1) * euler_phi(conductor) > kMaxNormDegree) {
    fail<LimitError>("the field and E({}) together have a degree beyond the limit of {}", conductor, kMaxNormDegree);
  }
  FlintIntegerPolynomial cyclotomic;
  FlintIntegerPolynomial norm;
  fmpz_poly_cyclotomic(cyclotomic, conductor);
  std::int64_t shift = 0;
  do {
    shifted_norm(norm, polynomial, from_flint(cyclotomic), ++shift);
  } while (fmpz_poly_is_squarefree(norm) == 0);
  FlintIntegerFactors norm_factors;
  fmpz_poly_factor(norm_factors, norm);
  std::vector<CyclotomicPolynomial> factors;
  for (slong k = 0; k < norm_factors->num; ++k) {
    factors.push_back(common_factor(polynomial, from_flint(norm_factors->p + k), conductor, shift));
  }
  std::ranges::sort(factors);
  return factors;
}

std::complex<double> rightmost_root(const CyclotomicPolynomial& monic) {
  const std::vector<std::complex<double>> roots = complex_roots(monic);
  std::complex<double> best = roots.front();
  for (const std::complex<double> root : roots) {
    const bool tied = std::abs(root.real() - best.real()) <= 1e-9 * std::abs(root);
    if (tied ? root.imag() > best.imag() : root.real() > best.real()) best = root;
  }
  const auto cleaned = [&](double part) { return std::abs(part) < 1e-12 * std::abs(best) ? 0 : part; };
  return {cleaned(best.real()), cleaned(best.imag())};
}

std::optional<Cyclotomic> small_square_root(const Rational& radicand, std::int64_t bound) {
  const Rational denominator = radicand.denominator();
  for (std::int64_t factor = 1; factor <= bound; ++factor) {
    const std::int64_t kernel = radicand.sign() < 0 ? -factor : factor;
    const Rational square = radicand * denominator * denominator * kernel;
    const fmpq view = FlintRational::view(square);
    if (fmpz_is_square(&view.num) == 0) continue;
    const Rational root = FlintRational::make([&](fmpq* value) { fmpz_sqrt(fmpq_numref(value), &view.num); });
    return Cyclotomic::square_root(kernel).scaled(root / (denominator * factor));
  }
  return std::nullopt;
}

}  // namespace isotype::arithmetic
