#include "characters/tables/dixon_schneider.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <random>
#include <utility>

#include "arithmetic/finite_fields/modular_polynomial.hpp"
#include "arithmetic/integers.hpp"
#include "characters/tables/lifting.hpp"
#include "support/errors.hpp"
#include "support/run.hpp"

namespace isotype::representations {
namespace {

using Residues = std::vector<std::uint32_t>;

/// Below this many classes a product of a matrix and a vector is too short to share among threads.
constexpr std::size_t kClassesWorthThreads = 400;

/// GF(p) for p < 2^31, where several products fit one word before it is reduced.
class WordField {
 public:
  explicit WordField(std::uint64_t prime)
      : prime_(prime), reciprocal_(UINT64_MAX / prime), run_(UINT64_MAX / (prime * prime) - 1) {}

  std::uint64_t prime() const { return prime_; }

  /// Barrett's reduction.
  std::uint32_t reduce(std::uint64_t x) const {
    const auto quotient = static_cast<std::uint64_t>((static_cast<__uint128_t>(x) * reciprocal_) >> 64);
    const std::uint64_t rest = x - quotient * prime_;
    return static_cast<std::uint32_t>(rest >= prime_ ? rest - prime_ : rest);
  }
  std::uint32_t times(std::uint64_t x, std::uint64_t y) const { return reduce(x * y); }
  std::uint32_t inverse(std::uint64_t x) const {
    return static_cast<std::uint32_t>(arithmetic::inverse_mod(x, prime_));
  }
  /// x - a y - b z
  std::uint32_t recur(std::uint64_t x, std::uint64_t a, std::uint64_t y, std::uint64_t b, std::uint64_t z) const {
    return reduce(x + (prime_ - a) * y + (prime_ - b) * z);
  }
  std::uint32_t dot(const Residues& x, const Residues& y) const {
    std::uint64_t sum = 0;
    for (std::size_t first = 0; first < x.size(); first += run_) {
      const std::size_t last = first + std::min(run_, x.size() - first);
#pragma omp simd reduction(+ : sum)
      for (std::size_t index = first; index < last; ++index) sum += std::uint64_t{x[index]} * y[index];
      sum = reduce(sum);
    }
    return static_cast<std::uint32_t>(sum);
  }

 private:
  std::uint64_t prime_;
  std::uint64_t reciprocal_;
  std::size_t run_;
};

std::uint64_t choose_prime(const ListedClasses& classes) {
  if (const std::optional<std::uint64_t> prime = listing_prime(classes)) return *prime;
  fail<LimitError>("the exponent {} is too large: no prime below the limit 2^31 has its roots of unity",
                   classes.exponent());
}

/// The centre of GF(p)[G]. An element is given by its coefficient on each class.
class ClassAlgebra {
 public:
  ClassAlgebra(const ListedGroup& group, const ListedClasses& classes, const Run& run)
      : group_(group),
        classes_(classes),
        run_(run),
        inverse_class_(classes.inverse_map()),
        field_(choose_prime(classes)) {}

  /// Empty if the element does not generate the algebra, or a Lanczos vector is isotropic.
  std::optional<ModularRows> split(const Residues& element) const {
    const std::optional<Lanczos> basis = lanczos(multiplication_by(element));
    if (!basis) return std::nullopt;
    const std::vector<arithmetic::ModularRoot> eigenvalues = characteristic_polynomial(*basis).roots();
    if (eigenvalues.size() != size()) {
      fail<RunError>("the class algebra does not split: the multiplication is not that of a group");
    }
    ModularRows characters{field_.prime(), std::vector<std::vector<std::uint64_t>>(size())};
    Stage progress(run_, "characters", size());
    team().parallel(size(), 1, [&](std::size_t row, std::size_t /*end*/) {
      const Residues values = character(*basis, eigenvalues[row].value);
      characters.rows[row].assign(values.begin(), values.end());
      progress.advance();
    });
    return characters;
  }

  const WordField& field() const { return field_; }

 private:
  /// The orthogonal basis q_j = P_j(element), where P_(j+1) = (x - alpha_j) P_j - beta_j P_(j-1).
  struct Lanczos {
    Residues alpha;
    Residues beta;
    Residues inverse_norms;
    std::vector<Residues> coefficients;  ///< [class][j]
  };

  std::size_t size() const { return classes_.size(); }
  Run team() const { return run_.with_threads(size() < kClassesWorthThreads ? 1 : run_.threads); }

  /// The coefficient of z in wv is the sum over y of w(y^-1) v(zy): for each class, a pass over the support of w.
  std::vector<Residues> multiplication_by(const Residues& element) const {
    const auto weight = [&](Place y) { return element[inverse_class_[classes_.class_of(y)]]; };
    // A subtree and its weights, and the products of each thread.
    require_memory(static_cast<double>(group_.order() * sizeof(Place)) * (2 + run_.threads), "the class matrices");
    std::vector<bool> in_support(group_.order());
    for (Place y = 0; y < group_.order(); ++y) in_support[y] = weight(y) != 0;
    const std::vector<Place> subtree = group_.subtree(std::move(in_support));
    Residues weights(subtree.size());
    std::ranges::transform(subtree, weights.begin(), weight);

    std::vector<Residues> matrix(size(), Residues(size()));
    const int workers = size() * subtree.size() < 1'000'000 ? 1 : run_.threads;
    Stage progress(run_, "class matrices", size());
    run_.with_threads(workers).parallel(size(), 1 + size() / 64, [&](std::size_t begin, std::size_t end) {
      std::vector<Place> products(group_.order());
      std::vector<std::uint64_t> sums(size());
      for (std::size_t row = begin; row < end; ++row) {
        run_.check_stop();
        group_.left_products(group_.place(classes_[row].representative), subtree, products);
        for (std::size_t place = 0; place < subtree.size(); ++place)
          if (weights[place] != 0) sums[classes_.class_of(products[subtree[place]])] += weights[place];
        for (std::size_t column = 0; column < size(); ++column)
          matrix[row][column] = field_.reduce(std::exchange(sums[column], 0));
      }
      progress.advance(end - begin);
    });
    return matrix;
  }

  /// The vector whose dot product with y is the coefficient of 1 in xy.
  Residues dual(const Residues& x) const {
    Residues weights(size());
    for (std::size_t column = 0; column < size(); ++column) {
      weights[column] = field_.times(classes_[column].size, x[inverse_class_[column]]);
    }
    return weights;
  }

  std::optional<Lanczos> lanczos(const std::vector<Residues>& matrix) const {
    Lanczos basis{.alpha = {}, .beta = {}, .inverse_norms = {}, .coefficients = std::vector(size(), Residues(size()))};
    Residues previous(size());
    Residues current(size());
    Residues product(size());
    current[0] = 1;
    Stage progress(run_, "Lanczos vectors", size());
    for (std::size_t step = 0; step < size(); ++step) {
      const Residues weights = dual(current);
      const std::uint32_t norm = field_.dot(weights, current);
      if (norm == 0) return std::nullopt;
      multiply(matrix, current, product);
      basis.beta.push_back(step == 0 ? 0 : field_.times(norm, basis.inverse_norms.back()));
      basis.inverse_norms.push_back(field_.inverse(norm));
      basis.alpha.push_back(field_.times(field_.dot(weights, product), basis.inverse_norms.back()));
      for (std::size_t column = 0; column < size(); ++column) {
        basis.coefficients[column][step] = current[column];
        previous[column] =
            field_.recur(product[column], basis.alpha.back(), current[column], basis.beta.back(), previous[column]);
      }
      previous.swap(current);
      progress.advance();
    }
    return basis;
  }

  void multiply(const std::vector<Residues>& matrix, const Residues& vector, Residues& product) const {
    team().parallel(size(), 128, [&](std::size_t begin, std::size_t end) {
      for (std::size_t row = begin; row < end; ++row) product[row] = field_.dot(matrix[row], vector);
    });
  }

  arithmetic::ModularPolynomial characteristic_polynomial(const Lanczos& basis) const {
    std::vector<std::uint64_t> previous(size() + 1);
    std::vector<std::uint64_t> current(size() + 1);
    current[0] = 1;
    for (std::size_t step = 0; step < size(); ++step) {
      for (std::size_t power = 0; power <= step + 1; ++power) {
        previous[power] = field_.recur(power == 0 ? 0 : current[power - 1], basis.alpha[step], current[power],
                                       basis.beta[step], previous[power]);
      }
      previous.swap(current);
    }
    return {field_.prime(), std::move(current)};
  }

  /// The sum of P_j(eigenvalue) q_j / <q_j, q_j> has the coefficient chi(g^-1)/chi(1) at g, and the
  /// norm |G|/chi(1)^2.
  Residues character(const Lanczos& basis, std::uint64_t eigenvalue) const {
    Residues weights(size());
    std::uint64_t norm = 0;
    std::uint32_t previous = 0;
    std::uint32_t current = 1;
    for (std::size_t step = 0; step < size(); ++step) {
      weights[step] = field_.times(current, basis.inverse_norms[step]);
      norm += field_.times(current, weights[step]);
      previous = field_.recur(eigenvalue * current, basis.alpha[step], current, basis.beta[step], previous);
      std::swap(previous, current);
    }
    const std::uint32_t square = field_.times(group_.order(), field_.inverse(field_.reduce(norm)));
    const auto degree = static_cast<std::uint64_t>(std::lround(std::sqrt(square)));
    if (degree * degree != square) {
      fail<RunError>("a character has no integer degree: the multiplication is not that of a group");
    }
    Residues values(size());
    for (std::size_t column = 0; column < size(); ++column) {
      values[inverse_class_[column]] = field_.times(degree, field_.dot(basis.coefficients[column], weights));
    }
    return values;
  }

  const ListedGroup& group_;
  const ListedClasses& classes_;
  const Run& run_;
  std::vector<std::uint32_t> inverse_class_;
  WordField field_;
};

/// Schneider's saving: a class matrix costs as much as its class is large, and the small classes often suffice.
/// That is worth a failed attempt only where the passes over the group cost more than Lanczos' recurrence.
void keep_small_classes(Residues& element, const ListedClasses& classes, std::uint64_t order) {
  if (order < classes.size() * classes.size() / 16 || order * classes.size() < 100'000) return;
  std::vector<std::size_t> by_size(classes.size());
  std::iota(by_size.begin(), by_size.end(), 0);
  std::ranges::sort(by_size, {}, [&](std::size_t column) { return std::pair(classes[column].size, column); });
  std::uint64_t elements = 0;
  for (const std::size_t column : by_size) {
    elements += classes[column].size;
    if (elements > order / 32) element[column] = 0;
  }
}

}  // namespace

CharacterTable dixon_schneider(const ListedGroup& group, const ListedClasses& classes, const Run& run) {
  require_table_memory(classes.size());
  require_memory(static_cast<double>(4 * sizeof(std::uint32_t) * classes.size() * classes.size()),
                 fmt::format("the class matrices of {} classes", classes.size()));
  const ClassAlgebra algebra(group, classes, run);
  std::minstd_rand random;
  Residues element(classes.size());
  constexpr int kAttempts = 64;  // each but the first fails with probability below 1/10
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    std::ranges::generate(element, [&] { return algebra.field().reduce(random()); });
    if (attempt == 0) keep_small_classes(element, classes, group.order());
    if (std::optional<ModularRows> characters = algebra.split(element))
      return lifted_table(classes, std::move(*characters), run);
  }
  fail<RunError>("the class algebra has no generator: the multiplication is not that of a group");
}

}  // namespace isotype::representations
