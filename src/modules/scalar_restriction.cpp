#include "modules/scalar_restriction.hpp"

#include <algorithm>

#include "arithmetic/cyclotomic/number_field.hpp"
#include "arithmetic/integers.hpp"
#include "modules/splitting.hpp"
#include "support/errors.hpp"

namespace isotype::representations::decomposition {
namespace {

using arithmetic::CyclotomicPolynomial;

constexpr int kMaxPrimesTried = 8;

/// target += left (x) right, the Kronecker product.
void add_kronecker_product(CyclotomicMatrix& target, const CyclotomicMatrix& left, const CyclotomicMatrix& right) {
  for (std::size_t i = 0; i < target.rows(); ++i) {
    for (std::size_t j = 0; j < target.columns(); ++j) {
      target(i, j) += left(i / right.rows(), j / right.columns()) * right(i % right.rows(), j % right.columns());
    }
  }
}

double size_at(const CyclotomicPolynomial& polynomial, std::complex<double> point) {
  std::complex<double> value;
  for (std::size_t k = polynomial.size(); k-- > 0;) value = value * point + polynomial[k].to_complex();
  return std::abs(value);
}

/// Keeps the given runs of `degree` rows.
CyclotomicMatrix select_copies(const CyclotomicMatrix& rows, std::size_t degree, std::span<const std::size_t> copies) {
  CyclotomicMatrix kept;
  for (const std::size_t copy : copies) kept.append_rows(rows.row_range(copy * degree, degree));
  return kept;
}

}  // namespace

/// A map to a prime field that has a value for x, and projection() under it.
struct ScalarRestriction::Specialization {
  CyclotomicResidues residues;
  ModularMatrix projection;

  /// The copies of a component whose images are independent. Modulo a prime there may be too few, but never too many.
  std::vector<std::size_t> surviving_copies(const IsotypicComponent& component) const {
    ExactModule coefficients;
    for (const PolynomialMatrix& coefficient : component.subspace) coefficients.push_back(coefficient[0]);
    std::optional<ModularModule> rows = residues.reduce(coefficients);
    const auto field = arithmetic::reduce(component.field, residues);
    if (!rows || !field) return {};
    for (ModularMatrix& coefficient : *rows) coefficient = coefficient * projection;
    return independent_copies(*rows, component.degree, field->coefficients());
  }
};

ScalarRestriction::ScalarRestriction(const GivenRepresentation& given)
    : given_(given), root_(arithmetic::rightmost_root(given.field)), relation_(given.field) {
  for (const PolynomialMatrix& generator : given.generators) {
    for (const CyclotomicMatrix& coefficient : generator) adjoin_roots(coefficient.conductor());
  }
  const CyclotomicMatrix x = arithmetic::companion_matrix(relation_);
  for (const PolynomialMatrix& generator : given.generators) {
    CyclotomicMatrix& matrix = module_.emplace_back(generator[0].rows() * x.rows(), generator[0].rows() * x.rows());
    CyclotomicMatrix power = CyclotomicMatrix::identity(x.rows());
    for (const CyclotomicMatrix& coefficient : generator) {
      add_kronecker_product(matrix, coefficient, power);
      power = power * x;
    }
  }
}

void ScalarRestriction::adjoin_roots(std::uint64_t conductor) {
  if (conductor_ % conductor == 0) return;
  conductor_ = joint_root_order(conductor_, conductor);
  std::vector<CyclotomicPolynomial> factors = arithmetic::factor_over_cyclotomic_field(given_.field, conductor_);
  std::erase_if(factors,
                [&](const CyclotomicPolynomial& factor) { return !arithmetic::remainder(relation_, factor).empty(); });
  // Each of these gives a right result; rounding can only make x stand for another root than the one intended.
  relation_ = std::ranges::min(factors, {}, [&](const CyclotomicPolynomial& factor) { return size_at(factor, root_); });
}

ScalarRestriction::Specialization ScalarRestriction::specialize(CyclotomicResidues residues) const {
  const std::size_t size = given_.generators[0][0].rows();
  const std::size_t powers = module_[0].rows() / size;
  // By Chebotarev's theorem, at least one prime in relation_.size() - 1 has a root.
  for (;; residues = residues.next()) {
    const auto reduced = arithmetic::reduce(relation_, residues);
    const auto roots = reduced ? reduced->roots() : std::vector<arithmetic::ModularRoot>();
    if (roots.empty()) continue;
    ModularMatrix projection(size * powers, size, residues.prime);
    for (std::size_t row = 0; row < size * powers; ++row) {
      projection(row, row / powers) = arithmetic::power_mod(roots[0].value, row % powers, residues.prime);
    }
    return {residues, std::move(projection)};
  }
}

PolynomialMatrix ScalarRestriction::projection() const {
  const std::size_t size = given_.generators[0][0].rows();
  const std::size_t powers = module_[0].rows() / size;
  PolynomialMatrix result(relation_.size() - 1, CyclotomicMatrix(size * powers, size));
  CyclotomicPolynomial power{1};
  for (std::size_t j = 0; j < powers; ++j) {
    for (std::size_t i = 0; i < power.size(); ++i) {
      for (std::size_t a = 0; a < size; ++a) result[i](a * powers + j, a) = power[i];
    }
    power.insert(power.begin(), Cyclotomic());
    power = arithmetic::remainder(std::move(power), relation_);
  }
  return result;
}

std::vector<std::size_t> ScalarRestriction::multiplicities(const Constituents& constituents) {
  const std::size_t count = constituents.list().size();
  for (std::size_t k = 0; k < count; ++k) adjoin_roots(constituents.conductor(k));
  CyclotomicResidues residues =
      CyclotomicResidues::below(joint_root_order(constituents.residues().root_order, conductor_));
  for (int tried = 0; tried < kMaxPrimesTried; ++tried) {
    const Specialization map = specialize(residues);
    std::vector<std::size_t> found;
    while (found.size() < count) {
      const ModularComponent* component = constituents.component(found.size(), map.residues);
      if (component == nullptr) break;
      found.push_back((stack(component->copies) * map.projection).rank() / component->degree());
    }
    if (found.size() == count) return found;
    residues = map.residues.next();
  }
  fail("the matrices generate no finite group: their constituents differ from prime to prime");
}

void ScalarRestriction::project(std::vector<IsotypicComponent>& components,
                                std::span<const std::size_t> multiplicities) {
  for (const IsotypicComponent& component : components) adjoin_roots(conductor_of(component));
  const PolynomialMatrix exact = projection();
  Specialization map = specialize(CyclotomicResidues::below(conductor_));
  for (std::size_t k = 0; k < components.size(); ++k) {
    IsotypicComponent& component = components[k];
    std::vector<std::size_t> copies = map.surviving_copies(component);
    for (int tried = 1; copies.size() != multiplicities[k]; ++tried) {
      if (tried == kMaxPrimesTried) fail<RunError>("too few copies of a constituent were found; try another --seed");
      map = specialize(map.residues.next());
      copies = map.surviving_copies(component);
    }
    component.multiplicity = copies.size();
    for (PolynomialMatrix& coefficient : component.subspace) {
      const CyclotomicMatrix rows = select_copies(coefficient[0], component.degree, copies);
      coefficient.clear();
      for (const CyclotomicMatrix& part : exact) coefficient.push_back(rows * part);
    }
  }
}

}  // namespace isotype::representations::decomposition
