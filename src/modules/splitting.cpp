#include "modules/splitting.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace isotype::representations::decomposition {
namespace {

/// Enough for numerators and denominators of about 4,000 digits.
constexpr std::size_t kMaxPrimes = 512;

/// Multiplies by y a vector of polynomials, stored as its coefficients one after the other.
void multiply_by_root(arithmetic::ModularVector& vector, std::span<const std::uint64_t> monic, std::uint64_t prime) {
  const std::size_t length = vector.size() / (monic.size() - 1);
  const arithmetic::ModularVector top(vector.end() - length, vector.end());
  vector.resize(vector.size() - length);
  vector.insert(vector.begin(), length, 0);
  for (std::size_t j = 0; j + 1 < monic.size(); ++j) {
    arithmetic::add_multiple(std::span(vector).subspan(j * length, length), top, (prime - monic[j]) % prime, prime);
  }
}

}  // namespace

CyclotomicMatrix lift_from_component(const Constituents& constituents, std::size_t constituent, std::uint64_t conductor,
                                     const ComponentImage& image,
                                     const std::function<bool(const CyclotomicMatrix&)>& accept) {
  const std::uint64_t root_order = joint_root_order(constituents.residues().root_order, conductor);
  const auto image_of_component = [&](const CyclotomicResidues& residues) {
    constituents.run().check_stop();
    const ModularComponent* component = constituents.component(constituent, residues);
    return component != nullptr ? image(*component, residues) : std::nullopt;
  };
  auto lifted = arithmetic::lift_matrix({conductor, root_order, kMaxPrimes}, image_of_component, accept);
  if (!lifted) {
    fail<LimitError>(
        "no basis was found within the limit of 4,000 digits: the entries are too large, or the matrices generate no "
        "finite group");
  }
  return std::move(*lifted);
}

bool intertwines(const CyclotomicMatrix& basis, const ExactModule& module, const ExactModule& irreducible) {
  const std::size_t degree = irreducible.front().rows();
  for (std::size_t g = 0; g < module.size(); ++g) {
    const CyclotomicMatrix image = basis * module[g];
    for (std::size_t first = 0; first < basis.rows(); first += degree) {
      if (image.row_range(first, degree) != irreducible[g] * basis.row_range(first, degree)) return false;
    }
  }
  return true;
}

ExactModule restrict_to(const CyclotomicMatrix& echelon_basis, const ExactModule& module) {
  const std::vector<std::size_t> pivots = echelon_basis.leading_columns();
  ExactModule action;
  for (const CyclotomicMatrix& generator : module) action.push_back(echelon_basis * generator.select_columns(pivots));
  return action;
}

IsotypicComponent with_plain_basis(IsotypicComponent constituent, const ExactModule& irreducible,
                                   CyclotomicMatrix basis) {
  constituent.field.clear();
  constituent.matrices.clear();
  for (const CyclotomicMatrix& matrix : irreducible) constituent.matrices.push_back({matrix});
  constituent.subspace.assign(1, {});
  constituent.subspace[0].push_back(std::move(basis));
  return constituent;
}

std::uint64_t conductor_of(const IsotypicComponent& constituent) {
  std::uint64_t order = 1;
  for (const Cyclotomic& coefficient : constituent.field) order = joint_root_order(order, coefficient.conductor());
  for (const auto* list : {&constituent.matrices, &constituent.subspace}) {
    for (const PolynomialMatrix& matrix : *list) {
      for (const CyclotomicMatrix& coefficient : matrix) order = joint_root_order(order, coefficient.conductor());
    }
  }
  return order;
}

std::vector<std::size_t> independent_copies(std::span<const ModularMatrix> rows, std::size_t degree,
                                            std::span<const std::uint64_t> field) {
  // Rows are independent for every root exactly if their multiples by 1, y, y^2, ... are independent over GF(p).
  const std::uint64_t prime = rows.front().prime();
  arithmetic::ModularSubspace span(rows.size() * rows.front().columns(), prime);
  std::vector<std::size_t> chosen;
  for (std::size_t copy = 0; copy * degree < rows.front().rows(); ++copy) {
    arithmetic::ModularSubspace larger = span;
    bool independent = true;
    for (std::size_t row = copy * degree; row < (copy + 1) * degree && independent; ++row) {
      arithmetic::ModularVector vector;
      for (const ModularMatrix& coefficient : rows)
        vector.insert(vector.end(), coefficient.row(row).begin(), coefficient.row(row).end());
      for (std::size_t power = 0; power < rows.size() && independent; ++power) {
        if (power > 0) multiply_by_root(vector, field, prime);
        independent = larger.insert(vector);
      }
    }
    if (!independent) continue;
    span = std::move(larger);
    chosen.push_back(copy);
  }
  return chosen;
}

}  // namespace isotype::representations::decomposition
