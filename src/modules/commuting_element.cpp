// An isotypic component W is S (x) K^m, and its commuting algebra acts on the second factor. Let C be an element of it
// whose polynomial f of degree m is irreducible. Then W is a vector space of dimension deg S over L = K[y]/f, with y
// acting as C, and the group acts L-linearly: that is S over L. With h(t) = f(t)/(t - y), the map w -> w h(C) embeds it
// in W (x) L as the eigenspace of y (Lemma 2.5). The powers of a second element carry that copy to the others.

#include <algorithm>

#include "arithmetic/cyclotomic/number_field.hpp"
#include "modules/splitting.hpp"
#include "support/errors.hpp"

namespace isotype::representations::decomposition {
namespace {

using arithmetic::CyclotomicPolynomial;

constexpr std::size_t kMaxAttempts = 40;
/// The subspace has multiplicity^2 * degree * n coefficients, and they grow with the multiplicity.
constexpr std::size_t kMaxMultiplicity = 16;
/// Sqrt(n) takes up to 2n terms, so beyond this a quadratic field is shorter as a polynomial.
constexpr std::int64_t kMaxRadicand = 100;

/// The average over the group of the conjugates of a matrix X on W, as a matrix on the copies: its partial trace.
/// `coordinates` expresses the copies in the echelon basis of W, in which X is given.
ModularMatrix average_on_copies(const ModularMatrix& x, const ModularMatrix& coordinates, const ModularMatrix& inverse,
                                std::size_t degree) {
  const ModularMatrix adapted = coordinates * x * inverse;
  const std::uint64_t prime = x.prime();
  ModularMatrix average(x.rows() / degree, x.rows() / degree, prime);
  for (std::size_t i = 0; i < x.rows(); ++i) {
    for (std::size_t j = i % degree; j < x.rows(); j += degree) {
      average(i / degree, j / degree) = (average(i / degree, j / degree) + adapted(i, j)) % prime;
    }
  }
  return average;
}

class ComponentSplitter {
 public:
  ComponentSplitter(const Constituents& constituents, std::size_t constituent)
      : constituents_(constituents),
        constituent_(constituent),
        wanted_(constituents.list()[constituent]),
        size_(wanted_.degree * wanted_.multiplicity) {
    const auto echelon_basis = [](const ModularComponent& component, const CyclotomicResidues&) {
      ModularMatrix basis = stack(component.copies);
      basis.echelonize();
      return basis;
    };
    basis_ = lift(echelon_basis, [&](const CyclotomicMatrix& basis) {
      action_ = restrict_to(basis, constituents.module());
      return intertwines(basis, constituents.module(), action_);
    });
    pivots_ = basis_.leading_columns();
  }

  /// The matrices that are averaged have `entries` small entries; few keep the field's polynomial small.
  std::optional<IsotypicComponent> attempt(std::size_t entries, Random& random) const {
    const CyclotomicMatrix seed = sparse_matrix(entries, random);
    const CyclotomicMatrix element = commuting_element(seed);
    IsotypicComponent result = wanted_;
    result.field = polynomial_of(seed, element);
    if (!is_irreducible(result.field)) return std::nullopt;
    const std::vector<CyclotomicMatrix> multiples = basis_over_extension(element, random);
    if (!find_matrices(multiples, result)) return std::nullopt;
    find_subspace(multiples, commuting_element(sparse_matrix(4 * entries, random)), result);
    if (!has_independent_copies(result)) return std::nullopt;
    return result;
  }

 private:
  CyclotomicMatrix lift(const ComponentImage& image, const std::function<bool(const CyclotomicMatrix&)>& accept) const {
    return lift_from_component(constituents_, constituent_, constituents_.conductor(constituent_), image, accept);
  }

  CyclotomicMatrix sparse_matrix(std::size_t entries, Random& random) const {
    CyclotomicMatrix matrix(size_, size_);
    for (std::size_t k = 0; k < entries; ++k) {
      const std::size_t place = random() % (size_ * size_);
      matrix.entries()[place] += random() % 2 == 0 ? 1 : -1;
    }
    return matrix;
  }

  /// Lifts finish(average on the copies, coordinates of the copies, their inverse).
  template <class Finish>
  CyclotomicMatrix lift_average(const CyclotomicMatrix& seed, Finish finish,
                                const std::function<bool(const CyclotomicMatrix&)>& accept) const {
    return lift(
        [&](const ModularComponent& component, const CyclotomicResidues& residues) -> std::optional<ModularMatrix> {
          const ModularMatrix coordinates = stack(component.copies).select_columns(pivots_);
          const std::optional<ModularMatrix> inverse = coordinates.inverse();
          const std::optional<ModularMatrix> x = residues.reduce(seed);
          if (!inverse || !x) return std::nullopt;
          return finish(average_on_copies(*x, coordinates, *inverse, wanted_.degree), coordinates, *inverse);
        },
        accept);
  }

  CyclotomicMatrix commuting_element(const CyclotomicMatrix& seed) const {
    const std::size_t degree = wanted_.degree;
    const auto on_component = [&](const ModularMatrix& average, const ModularMatrix& coordinates,
                                  const ModularMatrix& inverse) {
      ModularMatrix adapted(size_, size_, average.prime());
      for (std::size_t i = 0; i < size_; ++i) {
        for (std::size_t j = i % degree; j < size_; j += degree) adapted(i, j) = average(i / degree, j / degree);
      }
      return inverse * (adapted * coordinates);
    };
    return lift_average(seed, on_component,
                        [&](const CyclotomicMatrix& element) { return intertwines(element, action_, action_); });
  }

  /// The characteristic polynomial of the element on the copies.
  CyclotomicPolynomial polynomial_of(const CyclotomicMatrix& seed, const CyclotomicMatrix& element) const {
    const auto coefficients = [](const ModularMatrix& average, const ModularMatrix&, const ModularMatrix&) {
      ModularMatrix row(0, average.rows() + 1, average.prime());
      row.append_rows(average.characteristic_polynomial().coefficients());
      return row;
    };
    const CyclotomicMatrix row = lift_average(seed, coefficients, [&](const CyclotomicMatrix& polynomial) {
      const CyclotomicMatrix zero(size_, size_);
      CyclotomicMatrix value = zero;
      for (std::size_t k = polynomial.columns(); k-- > 0;) {
        value = value * element + CyclotomicMatrix::identity(size_).scaled(polynomial(0, k));
      }
      return value == zero;
    });
    return {row.entries().begin(), row.entries().end()};
  }

  /// True only with a proof. A polynomial with the symmetric Galois group is irreducible modulo 1 prime in `degree`.
  bool is_irreducible(const CyclotomicPolynomial& polynomial) const {
    CyclotomicResidues residues = CyclotomicResidues::below(constituents_.conductor(constituent_));
    for (std::size_t tried = 0; tried < 8 * polynomial.size(); ++tried, residues = residues.next()) {
      const auto reduced = arithmetic::reduce(polynomial, residues);
      if (reduced && reduced->is_irreducible()) return true;
    }
    return false;
  }

  /// The matrices V, V C, V C^2, ..., V C^(m-1), where the rows of V are likely to be a basis of W over L.
  std::vector<CyclotomicMatrix> basis_over_extension(const CyclotomicMatrix& element, Random& random) const {
    std::vector<CyclotomicMatrix> multiples{CyclotomicMatrix(wanted_.degree, size_)};
    const ModularMatrix reduced = constituents_.residues().reduce(element).value_or(ModularMatrix(size_, size_, 2));
    arithmetic::ModularSubspace span(size_, reduced.prime());
    const std::size_t start = random() % size_;
    for (std::size_t k = 0, found = 0; k < size_ && found < wanted_.degree; ++k) {
      arithmetic::ModularVector vector(size_);
      vector[(start + k) % size_] = 1;
      if (!span.insert(vector)) continue;
      for (std::size_t power = 1; power < wanted_.multiplicity; ++power) span.insert(vector = vector * reduced);
      multiples[0](found++, (start + k) % size_) = 1;
    }
    while (multiples.size() < wanted_.multiplicity) multiples.push_back(multiples.back() * element);
    return multiples;
  }

  /// Solves V M = sum of D_j V C^j for the coefficients D_j of each generator.
  bool find_matrices(const std::vector<CyclotomicMatrix>& multiples, IsotypicComponent& result) const {
    CyclotomicMatrix all;
    for (const CyclotomicMatrix& multiple : multiples) all.append_rows(multiple);
    const std::optional<CyclotomicMatrix> inverse = all.inverse();
    if (!inverse) return false;
    for (const CyclotomicMatrix& generator : action_) {
      const CyclotomicMatrix columns = (multiples[0] * generator * *inverse).transposed();
      PolynomialMatrix& matrix = result.matrices.emplace_back();
      for (std::size_t j = 0; j < multiples.size(); ++j)
        matrix.push_back(columns.row_range(j * wanted_.degree, wanted_.degree).transposed());
    }
    return true;
  }

  /// The coefficient of y^j in h(C) is the sum of f_(j+1+i) C^i.
  void find_subspace(const std::vector<CyclotomicMatrix>& multiples, const CyclotomicMatrix& mover,
                     IsotypicComponent& result) const {
    for (std::size_t j = 0; j < multiples.size(); ++j) {
      CyclotomicMatrix copy(wanted_.degree, size_);
      for (std::size_t i = 0; i + j < multiples.size(); ++i) copy = copy + multiples[i].scaled(result.field[j + 1 + i]);
      CyclotomicMatrix copies = copy;
      while (copies.rows() < size_) copies.append_rows(copy = copy * mover);
      result.subspace.push_back({copies * basis_});
    }
  }

  bool has_independent_copies(const IsotypicComponent& result) const {
    ExactModule coefficients;
    for (const PolynomialMatrix& coefficient : result.subspace)
      coefficients.push_back(coefficient[0].select_columns(pivots_));
    const auto rows = constituents_.residues().reduce(coefficients);
    const auto field = arithmetic::reduce(result.field, constituents_.residues());
    return rows && field &&
           independent_copies(*rows, result.degree, field->coefficients()).size() == result.multiplicity;
  }

  const Constituents& constituents_;
  std::size_t constituent_;
  const IsotypicComponent& wanted_;
  std::size_t size_;
  CyclotomicMatrix basis_;  ///< of W, in reduced echelon form
  std::vector<std::size_t> pivots_;
  ExactModule action_;  ///< on that basis
};

/// Puts a root in place of y, where the field is quadratic with a small rational discriminant.
IsotypicComponent plain_if_cyclotomic(IsotypicComponent constituent) {
  const CyclotomicPolynomial& field = constituent.field;
  if (field.size() != 3) return constituent;
  const auto discriminant = (field[1] * field[1] - field[0].scaled(4)).to_rational();
  const auto radical = discriminant ? arithmetic::small_square_root(*discriminant, kMaxRadicand) : std::nullopt;
  if (!radical) return constituent;
  const Cyclotomic root = (*radical - field[1]).scaled({1, 2});
  ExactModule irreducible;
  for (const PolynomialMatrix& matrix : constituent.matrices) irreducible.push_back(matrix[0] + matrix[1].scaled(root));
  CyclotomicMatrix basis = constituent.subspace[0][0] + constituent.subspace[1][0].scaled(root);
  return with_plain_basis(std::move(constituent), irreducible, std::move(basis));
}

}  // namespace

IsotypicComponent split_by_commuting_element(const Constituents& constituents, std::size_t constituent,
                                             Random& random) {
  const IsotypicComponent& wanted = constituents.list()[constituent];
  if (wanted.multiplicity > kMaxMultiplicity) {
    fail<LimitError>(
        "a constituent of degree {} needs a field of degree {}, beyond the limit of {}; --multiplicities does without "
        "it",
        wanted.degree, wanted.multiplicity, kMaxMultiplicity);
  }
  const ComponentSplitter splitter(constituents, constituent);
  for (std::size_t attempt = 1; attempt <= kMaxAttempts; ++attempt) {
    if (auto result = splitter.attempt(attempt * attempt * wanted.multiplicity, random))
      return plain_if_cyclotomic(std::move(*result));
  }
  fail<RunError>("no splitting element was found in {} attempts; try another --seed", kMaxAttempts);
}

}  // namespace isotype::representations::decomposition
