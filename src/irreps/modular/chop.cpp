#include "irreps/modular/chop.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "arithmetic/finite_fields/root_polynomial.hpp"

namespace isotype::representations::modular {
namespace {

/// Factors up to this degree are cheap to find, and seldom lacking.
std::size_t small_factor_degree(std::uint64_t p) { return p == 2 ? 6 : p == 3 ? 4 : 3; }
/// After so many elements have failed, all factors are tried, and the exceptional case too.
constexpr int kHopefulElements = 3;
constexpr std::size_t kRepeatedFactorsTried = 2;
/// So many lopsided splits in a row call for larger submodules.
constexpr int kLopsidedSplits = 3;

ModularPolynomial without(ModularPolynomial polynomial, const ModularFactor& factor) {
  for (std::size_t k = 0; k < factor.multiplicity; ++k) polynomial = polynomial.divided_by(factor.polynomial).value();
  return polynomial;
}

std::optional<PackedSubspace> proper_span(const Module& module, PackedMatrix seed, const Run& run) {
  PackedSubspace span(seed.columns(), seed.prime());
  spin(module, std::move(seed), span, run);
  return span.dimension() == 0 || span.is_whole() ? std::nullopt : std::optional(std::move(span));
}

PackedSubspace annihilator(const PackedSubspace& subspace) {
  const PackedMatrix kernel = subspace.basis().transposed().left_kernel();
  PackedSubspace span(kernel.columns(), kernel.prime());
  for (std::size_t k = 0; k < kernel.rows(); ++k) span.insert(kernel.row(k));
  return span;
}

/// The images of a random vector under the powers of a matrix, up to the first relation.
class CyclicSpace {
 public:
  CyclicSpace(const PackedMatrix& element, std::mt19937_64& random, const Run& run)
      : polynomial(element.prime(), {1}), powers_(0, element.rows(), element.prime()) {
    const std::uint64_t p = element.prime();
    PackedBasis basis(element.rows(), p);
    std::optional<PackedMatrix> relation;
    for (PackedMatrix vector = random_vector(element.rows(), p, random); !(relation = basis.offer(vector));
         vector = vector * element) {
      run.check_stop();
      powers_.append_rows(vector);
    }
    std::vector<std::uint64_t> coefficients = relation->entries();
    coefficients.resize(powers_.rows());
    for (std::uint64_t& coefficient : coefficients) coefficient = arithmetic::subtract_mod(0, coefficient, p);
    coefficients.push_back(1);
    polynomial = {p, std::move(coefficients)};
  }

  /// The vector times a proper divisor of the polynomial.
  PackedMatrix times(const ModularPolynomial& divisor) const {
    std::vector<std::uint64_t> combination = divisor.coefficients();
    combination.resize(powers_.columns());
    return PackedMatrix(combination, combination.size(), powers_.prime()) * powers_;
  }

  /// The least monic one that kills the vector.
  ModularPolynomial polynomial;

 private:
  PackedMatrix powers_;
};

}  // namespace

void enlarge(const Module& module, PackedSubspace& submodule, std::mt19937_64& random, const Run& run) {
  const std::size_t n = dimension(module);
  AlgebraElements elements(module, random());
  const PackedMatrix& element = elements.next();
  for (;;) {
    const CyclicSpace space(element, random, run);
    ModularPolynomial cofactor = space.polynomial;
    const std::size_t at_first = submodule.dimension();
    for (std::size_t taken = 0; const ModularFactor& factor : cofactor.factors()) {
      for (std::size_t k = 0; k < factor.multiplicity; ++k) {
        cofactor = cofactor.divided_by(factor.polynomial).value();
        if (!std::has_single_bit(++taken) && cofactor.degree() > 0) continue;
        const std::size_t before = submodule.dimension();
        spin(module, space.times(cofactor), submodule, run);
        if (submodule.is_whole()) return submodule.truncate(before);
        if (4 * submodule.dimension() >= n) return;
      }
    }
    if (submodule.dimension() == at_first) return;
  }
}

PackedMatrix null_vector(const PackedMatrix& element, const ModularPolynomial& characteristic,
                         const ModularFactor& factor, std::mt19937_64& random, const Run& run) {
  const ModularPolynomial cofactor = without(characteristic, factor);
  PackedMatrix vector(1, element.rows(), element.prime());
  while (vector.is_zero())
    vector = times_polynomial(random_vector(element.rows(), element.prime(), random), cofactor, element, run);
  for (;;) {
    PackedMatrix lower = times_polynomial(vector, factor.polynomial, element, run);
    if (lower.is_zero()) return vector;
    vector = std::move(lower);
  }
}

Verdict find_submodule(const Module& module, std::mt19937_64& random, const Run& run) {
  if (dimension(module) == 1) return {};
  AlgebraElements elements(module, random());
  Module dual;
  for (int failures = 0;; ++failures) {
    const PackedMatrix element = elements.next();
    const std::size_t reach = failures < kHopefulElements ? small_factor_degree(element.prime()) : SIZE_MAX;
    const auto simplest_factors = [&](const ModularPolynomial& polynomial) {
      std::vector<ModularFactor> factors = polynomial.factors(reach);
      std::ranges::stable_sort(factors, {}, &ModularFactor::multiplicity);
      if (factors.size() > kRepeatedFactorsTried) factors.erase(factors.begin() + kRepeatedFactorsTried, factors.end());
      return factors;
    };
    // One vector's polynomial is often the characteristic one, and else mostly serves to find a submodule.
    const CyclicSpace space(element, random, run);
    std::vector<ModularFactor> factors = simplest_factors(space.polynomial);
    const auto seed_of = [&](const ModularFactor& factor) {
      return space.times(space.polynomial.divided_by(factor.polynomial).value());
    };
    const bool is_cyclic = space.polynomial.degree() == element.rows();
    if (!is_cyclic && !factors.empty()) {
      if (auto found = proper_span(module, seed_of(factors.back()), run)) return {std::move(found)};
    }
    const ModularPolynomial characteristic = is_cyclic ? space.polynomial : characteristic_polynomial(element, run);
    if (!is_cyclic) factors = simplest_factors(characteristic);
    for (const ModularFactor& factor : factors) {
      const PackedMatrix seed = is_cyclic ? seed_of(factor) : null_vector(element, characteristic, factor, random, run);
      if (auto found = proper_span(module, seed, run)) return {std::move(found)};
      if (dual.empty()) dual = transposed(module);
      const PackedMatrix dual_seed = null_vector(element.transposed(), characteristic, factor, random, run);
      if (const auto found = proper_span(dual, dual_seed, run)) return {annihilator(*found)};
      if (factor.multiplicity == 1) return {std::nullopt, factor.polynomial.degree()};
      if (failures < kHopefulElements) continue;
      // If the factor is simple on each composition factor, this commutator lies in the algebra's radical.
      const PackedMatrix& other = elements.next();
      PackedMatrix commuted = seed * element * other;
      commuted.add_multiple(seed * other * element, element.prime() - 1);
      commuted = times_polynomial(commuted, without(characteristic, factor), element, run);
      if (auto found = proper_span(module, commuted, run)) return {std::move(found)};
    }
  }
}

void chop(Module module, const Run& run, FunctionRef<bool(SimpleModule)> found) {
  struct Piece {
    Module module;
    int lopsided_splits;
  };
  std::mt19937_64 random;
  std::vector<Piece> pieces;
  for (pieces.push_back({std::move(module), 0}); !pieces.empty();) {
    const auto largest = std::ranges::max_element(pieces, {}, [](const Piece& x) { return dimension(x.module); });
    const Piece piece = std::move(*largest);
    pieces.erase(largest);
    const std::size_t n = dimension(piece.module);
    Verdict verdict = find_submodule(piece.module, random, run);
    if (!verdict.submodule) {
      if (!found(SimpleModule(piece.module, verdict.factor_degree, run))) return;
      continue;
    }
    PackedSubspace& submodule = *verdict.submodule;
    if (piece.lopsided_splits >= kLopsidedSplits && 8 * submodule.dimension() < n)
      enlarge(piece.module, submodule, random, run);
    const int lopsided = 8 * submodule.dimension() < n ? piece.lopsided_splits + 1 : piece.lopsided_splits;
    pieces.push_back({submodule_action(piece.module, submodule), piece.lopsided_splits});
    pieces.push_back({quotient_action(piece.module, submodule), lopsided});
  }
}

// e divides the degree of every simple factor. A factor has that very degree just if the element acts on its kernel as
// an endomorphism does.
SimpleModule::SimpleModule(const Module& module, std::size_t multiple, const Run& run)
    : field_(module.front().prime(), {0, 1}), kernel_(PackedMatrix::identity(1, prime())) {
  if (modular::dimension(module) == 1) {
    generators_ = module;
    return;
  }
  multiple = std::gcd(multiple, modular::dimension(module));
  std::mt19937_64 random;
  for (AlgebraElements elements(module);;) {
    const PackedMatrix& element = elements.next();
    const ModularPolynomial characteristic = characteristic_polynomial(element, run);
    std::vector<ModularFactor> factors = characteristic.factors(multiple);
    std::erase_if(factors, [](const ModularFactor& factor) { return factor.multiplicity > 1; });
    for (const ModularFactor& factor : factors) multiple = std::gcd(multiple, factor.polynomial.degree());
    if (factors.empty() || factors.front().polynomial.degree() != multiple) continue;
    field_ = factors.front().polynomial;
    if (try_basis(module, null_vector(element, characteristic, factors.front(), random, run), element, run)) return;
  }
}

bool SimpleModule::try_basis(const Module& module, const PackedMatrix& seed, const PackedMatrix& element,
                             const Run& run) {
  const std::size_t n = seed.columns();
  PackedBasis basis(n, prime());
  PackedMatrix vectors = seed;
  basis.offer(seed);
  steps_.clear();
  generators_.assign(module.size(), PackedMatrix(0, n, prime()));
  for (std::uint32_t next = 0; next < n; ++next) {
    run.check_stop();
    for (std::uint32_t x = 0; x < module.size(); ++x) {
      const PackedMatrix image = vectors.row(next) * module[x];
      const std::optional<PackedMatrix> known = basis.offer(image);
      generators_[x].append_rows(known ? *known : PackedMatrix::unit_vector(n, vectors.rows(), prime()));
      if (known) continue;
      vectors.append_rows(image);
      steps_.push_back({next, x});
    }
  }
  PackedMatrix powers = seed;
  while (powers.rows() < field_degree()) powers.append_rows(powers.row(powers.rows() - 1) * element);
  kernel_ = basis.coordinates(std::move(powers));
  if (field_degree() == 1) return true;
  const PackedMatrix map = extended(kernel_.row(1));
  return std::ranges::all_of(generators_, [&](const PackedMatrix& g) { return g * map == map * g; });
}

PackedMatrix SimpleModule::extended(PackedMatrix image) const {
  for (const groups::Step step : steps_) image.append_rows(image.row(step.parent) * generators_[step.generator]);
  return image;
}

PackedMatrix SimpleModule::endomorphism(const ModularPolynomial& minimal) const {
  std::vector<std::uint64_t> root =
      least_root(arithmetic::FiniteField(prime(), field_.coefficients(), false), minimal).coefficients();
  root.resize(field_degree());
  return extended(PackedMatrix(root, root.size(), prime()) * kernel_);
}

}  // namespace isotype::representations::modular
