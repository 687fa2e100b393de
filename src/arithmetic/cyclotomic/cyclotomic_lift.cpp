#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "arithmetic/flint.hpp"
#include "arithmetic/integers.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::arithmetic {
namespace {

using ImageFunction = std::function<std::optional<ModularMatrix>(const CyclotomicResidues&)>;

/// A fraction is believed only if it leaves this many bits of the modulus unused.
constexpr std::uint64_t kSpareBits = 10;
constexpr std::size_t kRoundGrowth = 8;

/// Row j holds the coefficients of the Lagrange polynomial that is 1 at point j and 0 at the others, where the points
/// are all the roots of `vanishing`.
ModularMatrix lagrange_basis(const ModularPolynomial& vanishing, const ModularVector& points) {
  const nmod_t modulus = flint_modulus(vanishing.prime());
  ModularMatrix basis(points.size(), points.size(), modulus.n);
  for (std::size_t j = 0; j < points.size(); ++j) {
    ModularVector quotient(points.size());
    std::uint64_t carry = 0;
    for (std::size_t k = points.size(); k-- > 0;)
      quotient[k] = carry = nmod_add(nmod_mul(carry, points[j], modulus), vanishing.coefficients()[k + 1], modulus);
    add_multiple(basis.row(j), quotient, n_invmod(ModularPolynomial(modulus.n, quotient)(points[j]), modulus.n),
                 modulus.n);
  }
  return basis;
}

/// The coefficients of a matrix in the power basis of Q(E(conductor)), modulo a product of primes.
class CoefficientResidues {
 public:
  CoefficientResidues(std::uint64_t conductor, std::span<const std::uint64_t> powers)
      : conductor_(conductor), powers_(powers) {}

  /// A prime is passed over if an image is missing or has another shape than the first.
  void add_prime(const CyclotomicResidues& residues, const ImageFunction& image) {
    ModularMatrix values;
    ModularVector points;
    for (const std::uint64_t power : powers_) {
      const CyclotomicResidues embedding = residues.galois(power);
      const std::optional<ModularMatrix> matrix = image(embedding);
      if (!matrix) return;
      if (points.empty() && modulus_ == 1) shape_ = {matrix->rows(), matrix->columns()};
      if (shape_ != std::pair(matrix->rows(), matrix->columns())) return;
      if (points.empty()) {
        constexpr double kBytesPerCoefficient = sizeof(Rational) + 4 * sizeof(std::uint64_t);
        require_memory(kBytesPerCoefficient * static_cast<double>(matrix->entries().size() * powers_.size()),
                       "the residues of an exact matrix");
        values = ModularMatrix(0, matrix->entries().size(), residues.prime);
      }
      values.append_rows(matrix->entries());
      points.push_back(embedding.root_of_order(conductor_));
    }
    if (values.columns() > 0)
      combine(values.transposed() * lagrange_basis(ModularPolynomial::cyclotomic(residues.prime, conductor_), points));
    modulus_ *= static_cast<std::int64_t>(residues.prime);
  }

  std::optional<CyclotomicMatrix> reconstruct() const {
    if (modulus_ == 1) return std::nullopt;
    const fmpq modulus = FlintRational::view(modulus_);
    FlintInteger bound;
    fmpz_fdiv_q_2exp(bound, &modulus.num, kSpareBits);
    fmpz_sqrt(bound, bound);
    CyclotomicMatrix matrix(shape_.first, shape_.second);
    for (std::size_t entry = 0; entry < matrix.entries().size(); ++entry) {
      std::vector<CyclotomicTerm> terms;
      for (std::size_t k = 0; k < powers_.size(); ++k) {
        const fmpq residue = FlintRational::view(residues_[entry * powers_.size() + k]);
        if (fmpz_is_zero(&residue.num) != 0) continue;
        int found = 0;
        terms.push_back({k, FlintRational::make([&](fmpq* value) {
                           found = fmpq_reconstruct_fmpz_2(value, &residue.num, &modulus.num, bound, bound);
                         })});
        if (found == 0) return std::nullopt;
      }
      matrix.entries()[entry] = Cyclotomic::from_terms(conductor_, std::move(terms));
    }
    return matrix;
  }

 private:
  /// Garner's step: r + m ((c - r)/m mod p) is r modulo m, and c modulo p.
  void combine(const ModularMatrix& coefficients) {
    const nmod_t prime = flint_modulus(coefficients.prime());
    const std::uint64_t inverse = n_invmod(modulus_.modulo(prime.n).value_or(1), prime.n);
    residues_.resize(coefficients.entries().size());
    for (std::size_t k = 0; k < residues_.size(); ++k) {
      const std::uint64_t gap = nmod_sub(coefficients.entries()[k], residues_[k].modulo(prime.n).value_or(0), prime);
      residues_[k].add_product(modulus_, static_cast<std::int64_t>(nmod_mul(gap, inverse, prime)));
    }
  }

  std::uint64_t conductor_;
  std::span<const std::uint64_t> powers_;
  std::pair<std::size_t, std::size_t> shape_;
  Rational modulus_ = 1;
  std::vector<Rational> residues_;  ///< by entry, then by power of the root
};

}  // namespace

CyclotomicResidues CyclotomicResidues::below(std::uint64_t root_order, std::uint64_t bound) {
  for (std::uint64_t multiple = (std::max<std::uint64_t>(bound, 2) - 2) / root_order; multiple > 0; --multiple) {
    const std::uint64_t prime = multiple * root_order + 1;
    if (is_prime(prime)) return {prime, root_order, residue_of_order(root_order, prime)};
  }
  fail<LimitError>("roots of unity of order {} are beyond the limit: too few word-size primes hold them", root_order);
}

CyclotomicResidues CyclotomicResidues::galois(std::uint64_t power) const {
  return {prime, root_order, power_mod(root, power, prime)};
}

std::uint64_t CyclotomicResidues::root_of_order(std::uint64_t order) const {
  if (root_order % order != 0) throw std::invalid_argument("a residue field lacks a root of unity");
  return power_mod(root, root_order / order, prime);
}

std::optional<std::uint64_t> CyclotomicResidues::reduce(const Cyclotomic& number) const {
  if (number.is_zero()) return 0;
  if (number.is_rational()) return number.terms().front().coefficient.modulo(prime);
  const nmod_t modulus = flint_modulus(prime);
  const std::uint64_t base = root_of_order(number.conductor());
  std::uint64_t sum = 0;
  std::uint64_t power = 1;
  std::uint64_t exponent = 0;
  for (const CyclotomicTerm& term : number.terms()) {
    const std::optional<std::uint64_t> coefficient = term.coefficient.modulo(prime);
    if (!coefficient) return std::nullopt;
    power = nmod_mul(power, nmod_pow_ui(base, term.exponent - exponent, modulus), modulus);
    exponent = term.exponent;
    sum = nmod_add(sum, nmod_mul(*coefficient, power, modulus), modulus);
  }
  return sum;
}

std::optional<ModularMatrix> CyclotomicResidues::reduce(const CyclotomicMatrix& matrix) const {
  const std::uint64_t conductor = matrix.conductor();
  const CyclotomicResidues restricted{prime, conductor, root_of_order(conductor)};
  ModularMatrix result(matrix.rows(), matrix.columns(), prime);
  for (std::size_t k = 0; k < matrix.entries().size(); ++k) {
    const std::optional<std::uint64_t> residue = restricted.reduce(matrix.entries()[k]);
    if (!residue) return std::nullopt;
    result.entries()[k] = *residue;
  }
  return result;
}

std::optional<ModularModule> CyclotomicResidues::reduce(std::span<const CyclotomicMatrix> matrices) const {
  ModularModule module;
  for (const CyclotomicMatrix& matrix : matrices) {
    std::optional<ModularMatrix> image = reduce(matrix);
    if (!image) return std::nullopt;
    module.push_back(std::move(*image));
  }
  return module;
}

std::optional<CyclotomicMatrix> lift_matrix(const LiftOptions& options, const ImageFunction& image,
                                            const std::function<bool(const CyclotomicMatrix&)>& accept) {
  if (euler_phi(options.conductor) > kMaxLiftedFieldDegree)
    fail<LimitError>("the field of E({}) has a degree beyond the limit of {}", options.conductor,
                     kMaxLiftedFieldDegree);
  const std::vector<std::uint64_t> powers = galois_powers(options.conductor, options.root_order);
  CyclotomicResidues residues = CyclotomicResidues::below(options.root_order);
  for (std::size_t budget = kRoundGrowth; budget <= options.max_primes; budget *= kRoundGrowth) {
    CoefficientResidues coefficients(options.conductor, powers);
    for (std::size_t used = 1, next_try = budget / kRoundGrowth; used <= budget; ++used, residues = residues.next()) {
      coefficients.add_prime(residues, image);
      if (used < std::min(next_try, budget)) continue;
      next_try += 1 + used / 4;
      std::optional<CyclotomicMatrix> candidate = coefficients.reconstruct();
      if (candidate && accept(*candidate)) return candidate;
    }
  }
  return std::nullopt;
}

}  // namespace isotype::arithmetic
