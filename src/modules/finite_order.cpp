#include "modules/finite_order.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"

namespace isotype::representations::decomposition {
namespace {

using arithmetic::ModularPolynomial;
using arithmetic::ModularVector;

/// An eigenvalue of a larger order would need a field beyond every limit.
constexpr std::uint64_t kMaxEigenvalueOrder = std::uint64_t{1} << 24;

struct PrimePower {
  std::uint64_t prime;
  std::uint64_t power;
};

/// For each prime, its highest power q for which E(q) has at most the given degree over Q(E(conductor)).
std::vector<PrimePower> possible_orders(std::size_t degree, std::uint64_t conductor) {
  std::vector<std::uint64_t> primes = arithmetic::prime_divisors(conductor);
  for (std::uint64_t n = 2; n <= degree + 1; ++n) {
    if (conductor % n != 0 && arithmetic::is_prime(n)) primes.push_back(n);
  }
  std::vector<PrimePower> powers;
  for (const std::uint64_t prime : primes) {
    std::uint64_t power = prime;
    while (conductor % (power * prime) == 0) power *= prime;
    for (std::uint64_t needed = conductor % prime == 0 ? prime : prime * (prime - 1); needed <= degree;
         needed *= prime) {
      power *= prime;
    }
    powers.push_back({prime, power});
  }
  return powers;
}

/// Appends the order of a residue class, by halving the list of prime powers. False if it does not divide their
/// product.
bool find_order(ModularPolynomial element, const ModularPolynomial& modulus, std::span<const PrimePower> bound,
                std::vector<std::uint64_t>& order) {
  if (element.is_one()) return true;
  if (bound.size() == 1) {
    std::uint64_t power = 1;
    for (; power < bound[0].power && !element.is_one(); power *= bound[0].prime) {
      element = element.power_modulo(bound[0].prime, modulus);
    }
    order.push_back(power);
    return element.is_one();
  }
  const auto find_part = [&](std::span<const PrimePower> kept, std::span<const PrimePower> removed) {
    ModularPolynomial part = element;
    for (const PrimePower factor : removed) part = part.power_modulo(factor.power, modulus);
    return find_order(std::move(part), modulus, kept, order);
  };
  const auto low = bound.first(bound.size() / 2);
  const auto high = bound.subspan(bound.size() / 2);
  return find_part(low, high) && find_part(high, low);
}

bool annihilates_random_vector(const ModularPolynomial& polynomial, const ModularMatrix& matrix, Random& random) {
  ModularVector start(matrix.rows());
  for (std::uint64_t& entry : start) entry = random() % matrix.prime();
  ModularVector value(matrix.rows());
  for (std::size_t k = polynomial.degree() + 1; k-- > 0;) {
    value = value * matrix;
    arithmetic::add_multiple(value, start, polynomial.coefficients()[k], matrix.prime());
  }
  return std::ranges::all_of(value, [](std::uint64_t entry) { return entry == 0; });
}

/// The sum of the primitive n-th roots of unity.
std::int64_t moebius(std::uint64_t n) {
  const std::vector<std::uint64_t> primes = arithmetic::prime_factors(n);
  if (std::ranges::adjacent_find(primes) != primes.end()) return 0;
  return primes.size() % 2 == 0 ? 1 : -1;
}

/// The sum of the roots, if the polynomial is a product of cyclotomic polynomials.
std::optional<std::int64_t> rational_root_sum(ModularPolynomial polynomial) {
  std::int64_t sum = 0;
  // n < 6 phi(n) holds below 2 * 10^8.
  for (std::uint64_t n = 1; n < 6 * polynomial.degree(); ++n) {
    if (arithmetic::euler_phi(n) > polynomial.degree()) continue;
    const ModularPolynomial factor = ModularPolynomial::cyclotomic(polynomial.prime(), n);
    while (std::optional<ModularPolynomial> quotient = polynomial.divided_by(factor)) {
      polynomial = std::move(*quotient);
      sum += moebius(n);
    }
  }
  return polynomial.degree() == 0 ? std::optional(sum) : std::nullopt;
}

}  // namespace

std::optional<std::vector<std::uint64_t>> factored_order(const ModularMatrix& matrix, std::uint64_t conductor,
                                                         Random& random) {
  const ModularPolynomial minimal = matrix.characteristic_polynomial().squarefree_part();
  const ModularPolynomial x = ModularPolynomial(matrix.prime(), {0, 1}).power_modulo(1, minimal);
  std::vector<std::uint64_t> order;
  if (!annihilates_random_vector(minimal, matrix, random) ||
      !find_order(x, minimal, possible_orders(minimal.degree(), conductor), order)) {
    return std::nullopt;
  }
  return order;
}

std::vector<UnityEigenvalue> unity_roots(const ModularPolynomial& polynomial, const CyclotomicResidues& residues) {
  const std::vector<std::uint64_t> primes = arithmetic::prime_factors(residues.root_order);
  std::vector<UnityEigenvalue> found;
  for (const auto [value, multiplicity] : polynomial.roots()) {
    std::uint64_t order = residues.root_order;
    if (arithmetic::power_mod(value, order, residues.prime) != 1) continue;
    for (const std::uint64_t prime : primes) {
      if (arithmetic::power_mod(value, order / prime, residues.prime) == 1) order /= prime;
    }
    if (order > kMaxEigenvalueOrder) continue;
    const std::uint64_t root = residues.root_of_order(order);
    std::uint64_t exponent = 0;
    for (std::uint64_t power = 1; power != value; power = arithmetic::multiply_mod(power, root, residues.prime))
      ++exponent;
    found.push_back({order, exponent, multiplicity});
  }
  std::ranges::sort(found);
  return found;
}

std::uint64_t residue_of(const UnityEigenvalue& eigenvalue, const CyclotomicResidues& residues) {
  return arithmetic::power_mod(residues.root_of_order(eigenvalue.order), eigenvalue.exponent, residues.prime);
}

std::optional<Cyclotomic> lift_trace(const ModularMatrix& matrix, const CyclotomicResidues& residues) {
  ModularPolynomial rest = matrix.characteristic_polynomial();
  const std::vector<UnityEigenvalue> eigenvalues = unity_roots(rest, residues);
  // Roots of one order are added first: they often sum to a rational, which keeps the conductor small.
  std::vector<Cyclotomic> sums;
  std::vector<arithmetic::CyclotomicTerm> terms;
  for (const UnityEigenvalue& eigenvalue : eigenvalues) {
    const ModularPolynomial factor(residues.prime, {residues.prime - residue_of(eigenvalue, residues), 1});
    for (std::size_t k = 0; k < eigenvalue.multiplicity; ++k) rest = rest.divided_by(factor).value_or(rest);
    terms.push_back({eigenvalue.exponent, static_cast<std::int64_t>(eigenvalue.multiplicity)});
    if (&eigenvalue == &eigenvalues.back() || (&eigenvalue + 1)->order != eigenvalue.order) {
      sums.push_back(Cyclotomic::from_terms(eigenvalue.order, std::exchange(terms, {})));
    }
  }
  const std::optional<std::int64_t> rational_part = rational_root_sum(std::move(rest));
  if (!rational_part) return std::nullopt;
  sums.emplace_back(*rational_part);
  return Cyclotomic::sum(sums);
}

}  // namespace isotype::representations::decomposition
