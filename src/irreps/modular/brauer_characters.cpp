#include "irreps/modular/brauer_characters.hpp"

#include <numeric>

#include "arithmetic/finite_fields/root_polynomial.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::representations::modular {
namespace {

using arithmetic::FiniteField;

std::size_t degree_of_roots(std::uint64_t p, std::size_t n) {
  return n == 1 ? 1 : arithmetic::multiplicative_order(p % n, n);
}

bool is_rational(const RegularClasses::Cycle& cycle) {
  const std::size_t n = cycle.powers.size();
  for (std::size_t k = 2; k < n; ++k) {
    if (std::gcd(k, n) == 1 && cycle.powers[k] != cycle.powers[1]) return false;
  }
  return true;
}

[[noreturn]] void refuse_lift(std::uint64_t p, std::size_t degree) {
  fail<UnknownConwayPolynomial>(
      "the Brauer characters need the Conway polynomial of GF({}^{}), which is not known here", p, degree);
}

}  // namespace

PackedMatrix WordMatrices::operator()(const groups::Relators::Letters& word) const {
  if (word.empty()) return PackedMatrix::identity(dimension(letters_), letters_.front().prime());
  PackedMatrix product = letters_[word.back()];
  for (std::size_t k = word.size() - 1; k-- > 0;) product = letters_[word[k]] * product;
  return product;
}

EigenvalueLift::EigenvalueLift(const groups::FiniteGroup& group, const RegularClasses& classes,
                               FunctionRef<std::uint32_t(groups::Element)> column_of, const Run& run)
    : classes_(classes),
      words_(GroupWords::of_conjugates(group, classes.cycle_generators(), classes.prime, column_of, run)) {}

const EigenvalueLift::Roots& EigenvalueLift::roots(std::size_t n, std::size_t e) {
  if (const auto known = roots_.find({n, e}); known != roots_.end()) return known->second;
  const std::uint64_t p = classes_.prime;
  const std::size_t degree = std::lcm(degree_of_roots(p, n), e);
  const std::optional<FiniteField> field = FiniteField::standard(p, degree);
  const bool is_conway = field && field->is_conway();
  if (!is_conway && e > 1) refuse_lift(p, degree);
  const ModularPolynomial one(p, {1});
  const ModularPolynomial modulus(p, is_conway ? field->modulus() : root_polynomial(FiniteField::of_size(p), n));
  const ModularPolynomial w = is_conway ? root_of_unity(*field, n) : ModularPolynomial(p, {0, 1});
  const ModularPolynomial y = e == 1 ? one : root_of_unity(*field, FiniteField::standard(p, e).value().size() - 1);
  PackedMatrix products(0, degree, p);
  for (ModularPolynomial power = one; products.rows() < n * e; power = (power * w).power_modulo(1, modulus)) {
    ModularPolynomial product = power;
    for (std::size_t j = 0; j < e; ++j, product = (product * y).power_modulo(1, modulus)) {
      std::vector<std::uint64_t> coefficients = product.coefficients();
      coefficients.resize(degree);
      products.append_rows({coefficients, degree, p});
    }
  }
  return roots_[{n, e}] = {is_conway, std::move(products)};
}

// The matrix is diagonalizable, so each cyclic relation has simple roots. Those are closed under x -> x^(p^e).
std::vector<std::uint32_t> EigenvalueLift::count_roots(const PackedMatrix& matrix, std::size_t n,
                                                       const PackedMatrix& scalar, std::size_t e, const Run& run) {
  const PackedMatrix& products = roots(n, e).products;
  const std::uint64_t frobenius = arithmetic::power_mod(matrix.prime() % n, e, n);
  std::map<std::vector<std::uint64_t>, std::uint32_t> relations;
  for (std::vector<std::uint64_t>& relation : cyclic_relations(matrix, scalar, e, run))
    ++relations[std::move(relation)];
  std::vector<std::uint32_t> counts(n);
  std::vector<bool> is_met(n);
  for (std::size_t root = 0; root < n; ++root) {
    if (is_met[root]) continue;
    std::uint32_t count = 0;
    for (const auto& [relation, times] : relations) {
      PackedMatrix value(1, products.columns(), products.prime());
      value.add_row(products, relation.size() / e * root % n * e, products.prime() - 1);
      for (std::size_t k = 0; k < relation.size(); ++k)
        value.add_row(products, k / e * root % n * e + k % e, relation[k]);
      if (value.is_zero()) count += times;
    }
    for (std::size_t j = root; !is_met[j]; j = j * frobenius % n) {
      is_met[j] = true;
      counts[j] = count;
    }
  }
  return counts;
}

bool EigenvalueLift::is_conway() {
  return std::ranges::all_of(classes_.cycles, [&](const RegularClasses::Cycle& cycle) {
    return is_rational(cycle) || roots(cycle.powers.size(), 1).is_conway;
  });
}

Eigenvalues EigenvalueLift::eigenvalues(const SimpleModule& module, const Run& run) {
  const WordMatrices matrix_of(words_, module.generators(), run);
  Eigenvalues all;
  for (std::size_t c = 0; c < words_.words.size(); ++c) {
    const PackedMatrix matrix = matrix_of(words_.words[c]);
    all.push_back(count_roots(matrix, classes_.cycles[c].powers.size(), matrix, 1, run));
  }
  return all;
}

std::vector<BrauerCharacter> EigenvalueLift::characters(const SimpleModule& module, const Eigenvalues& all,
                                                        const Run& run) {
  const std::uint64_t p = classes_.prime;
  const std::size_t e = module.field_degree();
  Eigenvalues first = all;
  std::optional<WordMatrices> matrix_of;
  PackedMatrix scalar;
  for (std::size_t c = 0; c < words_.words.size(); ++c) {
    const RegularClasses::Cycle& cycle = classes_.cycles[c];
    const std::size_t n = cycle.powers.size();
    if (!is_rational(cycle) && !roots(n, 1).is_conway) refuse_lift(p, degree_of_roots(p, n));
    if (e == 1 || cycle.powers[p % n] == cycle.powers[1 % n]) {
      for (std::uint32_t& count : first[c]) count /= e;
      continue;
    }
    if (!matrix_of) {
      const std::optional<FiniteField> field = FiniteField::standard(p, e);
      if (!field || !field->is_small() || !field->is_conway()) refuse_lift(p, e);
      scalar = module.endomorphism({p, field->modulus()});
      matrix_of.emplace(words_, module.generators(), run);
    }
    first[c] = count_roots((*matrix_of)(words_.words[c]), n, scalar, e, run);
  }
  std::vector<BrauerCharacter> conjugates(e);
  for (const auto [c, exponent] : classes_.powers) {
    const std::size_t n = first[c].size();
    std::vector<arithmetic::CyclotomicTerm> terms;
    for (std::size_t j = 0; j < n; ++j) {
      if (first[c][j] != 0) terms.push_back({j * exponent % n, std::int64_t{first[c][j]}});
    }
    conjugates[0].push_back(arithmetic::Cyclotomic::from_terms(n, std::move(terms)));
  }
  for (std::size_t k = 1; k < e; ++k) {
    for (const auto [c, exponent] : classes_.powers) {
      const std::vector<std::uint32_t>& powers = classes_.cycles[c].powers;
      conjugates[k].push_back(conjugates[k - 1][powers[p % powers.size() * exponent % powers.size()]]);
    }
  }
  return conjugates;
}

}  // namespace isotype::representations::modular
