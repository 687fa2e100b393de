#include "modules/meataxe.hpp"

#include <algorithm>
#include <numeric>

#include "support/errors.hpp"

namespace isotype::representations::decomposition {
namespace {

using arithmetic::ModularPolynomial;
using arithmetic::ModularRoot;
using arithmetic::ModularSubspace;
using arithmetic::ModularVector;

/// A random element has an eigenvalue on a given split constituent with probability 1/2 or more.
constexpr int kMaxFruitlessElements = 24;
/// Beyond this multiplicity, one elimination is cheaper than a Krylov sequence for each copy.
constexpr std::size_t kMaxKrylovSequences = 8;

/// Elements of the enveloping algebra, each made from the two before it, so that their words grow exponentially.
class RandomAlgebraElements {
 public:
  RandomAlgebraElements(const ModularModule& module, Random& random)
      : module_(module), random_(random), older_(combination()), newer_(combination()) {
    next();
  }

  const ModularMatrix& next() {
    ModularMatrix product = combination() * older_ * newer_;
    product.add_multiple(combination(), 1);
    older_ = std::exchange(newer_, std::move(product));
    return newer_;
  }

 private:
  ModularMatrix combination() {
    const ModularMatrix& first = module_.front();
    ModularMatrix sum(first.rows(), first.rows(), first.prime());
    for (const ModularMatrix& generator : module_) sum.add_multiple(generator, random_() % first.prime());
    return sum.minus_scalar(random_() % first.prime());
  }

  const ModularModule& module_;
  Random& random_;
  ModularMatrix older_;
  ModularMatrix newer_;
};

/// The eigenspaces of one matrix. With m its squarefree characteristic polynomial and v random, v m(A)/(A - root) is
/// an eigenvector if A is diagonalizable; so the vectors v A^k serve all roots, at O(n^2) each.
class Eigenspaces {
 public:
  Eigenspaces(const ModularMatrix& matrix, const ModularPolynomial& characteristic, Random& random)
      : matrix_(matrix), minimal_(characteristic.squarefree_part()), random_(random) {}

  /// Empty unless the eigenspace is as large as the root's multiplicity.
  std::optional<ModularMatrix> of(ModularRoot root) {
    const ModularMatrix shifted = matrix_.minus_scalar(root.value);
    const ModularMatrix space = root.multiplicity > kMaxKrylovSequences ? shifted.left_kernel() : projections(root);
    if (space.rank() != root.multiplicity || (space * shifted).rank() != 0) return std::nullopt;
    return space;
  }

 private:
  ModularMatrix projections(ModularRoot root) {
    const std::uint64_t prime = matrix_.prime();
    const ModularPolynomial cofactor =
        minimal_.divided_by({prime, {(prime - root.value) % prime, 1}}).value_or(minimal_);
    while (sequences_.size() < root.multiplicity) sequences_.push_back(krylov_sequence());
    ModularMatrix space(0, matrix_.rows(), prime);
    for (std::size_t k = 0; k < root.multiplicity; ++k) space.append_rows(cofactor.coefficients() * sequences_[k]);
    return space;
  }

  ModularMatrix krylov_sequence() {
    ModularVector start(matrix_.rows());
    for (std::uint64_t& entry : start) entry = random_() % matrix_.prime();
    ModularMatrix sequence(0, matrix_.rows(), matrix_.prime());
    sequence.append_rows(start);
    while (sequence.rows() < minimal_.degree()) sequence.append_rows(sequence.row(sequence.rows() - 1) * matrix_);
    return sequence;
  }

  const ModularMatrix& matrix_;
  ModularPolynomial minimal_;
  Random& random_;
  std::vector<ModularMatrix> sequences_;
};

/// The submodule that a vector generates. Each basis vector after the first is an earlier one times a generator.
struct Spin {
  struct Step {
    std::size_t source;
    std::size_t generator;
  };

  Spin(const ModularModule& module, std::span<const std::uint64_t> seed)
      : basis(0, seed.size(), module.front().prime()) {
    ModularSubspace span(seed.size(), basis.prime());
    span.insert(seed);
    basis.append_rows(seed);
    for (std::size_t source = 0; source < basis.rows(); ++source) {
      for (std::size_t generator = 0; generator < module.size() && basis.rows() < seed.size(); ++generator) {
        const ModularVector image = basis.row(source) * module[generator];
        if (!span.insert(image)) continue;
        basis.append_rows(image);
        steps.push_back({source, generator});
      }
    }
    pivots = span.pivots();
  }

  /// The same steps from another vector.
  ModularMatrix repeat(const ModularModule& module, std::span<const std::uint64_t> seed) const {
    ModularMatrix rows(0, seed.size(), basis.prime());
    rows.append_rows(seed);
    for (const Step step : steps) rows.append_rows(rows.row(step.source) * module[step.generator]);
    return rows;
  }

  ModularMatrix basis;
  std::vector<Step> steps;
  std::vector<std::size_t> pivots;
};

/// A submodule, on the basis that is the identity matrix in the pivot columns.
struct Submodule {
  ModularMatrix basis;
  std::vector<std::size_t> pivots;

  ModularMatrix restriction(const ModularMatrix& matrix) const { return basis * matrix.select_columns(pivots); }
};

/// Norton's test, on a module that is generated by an eigenvector for a simple eigenvalue of `element`. Were the module
/// semisimple, that vector would lie in one irreducible summand; so failing the test disproves semisimplicity.
void require_irreducible(const ModularModule& module, const ModularMatrix& element, std::uint64_t eigenvalue) {
  ModularModule dual;
  for (const ModularMatrix& generator : module) dual.push_back(generator.transposed());
  const ModularMatrix eigenvector = element.transposed().minus_scalar(eigenvalue).left_kernel();
  if (Spin(dual, eigenvector.row(0)).basis.rows() < element.rows()) {
    fail(
        "the matrices generate no finite group: their algebra is not semisimple, since an invariant subspace has no "
        "invariant complement");
  }
}

bool is_simple_root(const ModularPolynomial& polynomial, std::uint64_t value) {
  const std::uint64_t prime = polynomial.prime();
  const auto cofactor = polynomial.divided_by({prime, {(prime - value) % prime, 1}});
  return cofactor && (*cofactor)(value) != 0;
}

class Splitter {
 public:
  Splitter(const ModularModule& module, Random& random, const Run& run)
      : module_(module), random_(random), stage_(run, "finding the constituents", module.front().rows()) {}

  std::optional<std::vector<ModularComponent>> run() {
    RandomAlgebraElements elements(module_, random_);
    for (int fruitless = 0; dimension_found_ < module_.front().rows();) {
      const std::size_t before = dimension_found_;
      harvest(elements.next());
      fruitless = dimension_found_ > before ? 0 : fruitless + 1;
      if (fruitless == kMaxFruitlessElements) return std::nullopt;
    }
    return std::move(components_);
  }

 private:
  /// Tries each eigenvalue that the element has on no constituent found so far.
  void harvest(const ModularMatrix& element) {
    const ModularPolynomial characteristic = element.characteristic_polynomial();
    ModularPolynomial known(element.prime(), {1});
    for (const Submodule& found : first_copies_) known = known * found.restriction(element).characteristic_polynomial();
    Eigenspaces eigenspaces(element, characteristic, random_);
    for (const ModularRoot root : characteristic.roots()) {
      if (known(root.value) == 0) continue;
      const std::optional<ModularMatrix> eigenspace = eigenspaces.of(root);
      if (!eigenspace) continue;
      if (const auto own = add_component(element, root.value, *eigenspace)) known = known * *own;
    }
  }

  /// Succeeds if the eigenvectors generate copies of one irreducible, in which the eigenvalue is simple. Then returns
  /// the element's characteristic polynomial on it.
  std::optional<ModularPolynomial> add_component(const ModularMatrix& element, std::uint64_t eigenvalue,
                                                 const ModularMatrix& eigenspace) {
    const Spin spin(module_, eigenspace.row(0));
    const std::optional<ModularMatrix> normalizer = spin.basis.select_columns(spin.pivots).inverse();
    if (!normalizer) return std::nullopt;
    Submodule first{*normalizer * spin.basis, spin.pivots};
    const ModularMatrix restricted = first.restriction(element);
    ModularPolynomial own = restricted.characteristic_polynomial();
    if (!is_simple_root(own, eigenvalue)) return std::nullopt;

    ModularComponent component{{}, {first.basis}};
    for (const ModularMatrix& generator : module_) component.irreducible.push_back(first.restriction(generator));
    require_irreducible(component.irreducible, restricted, eigenvalue);
    for (std::size_t k = 1; k < eigenspace.rows(); ++k) {
      const ModularMatrix& copy = component.copies.emplace_back(*normalizer * spin.repeat(module_, eigenspace.row(k)));
      for (std::size_t g = 0; g < module_.size(); ++g) {
        if (copy * module_[g] != component.irreducible[g] * copy) return std::nullopt;
      }
    }
    dimension_found_ += component.degree() * component.copies.size();
    stage_.advance(component.degree() * component.copies.size());
    components_.push_back(std::move(component));
    first_copies_.push_back(std::move(first));
    return own;
  }

  const ModularModule& module_;
  Random& random_;
  Stage stage_;
  std::vector<ModularComponent> components_;
  std::vector<Submodule> first_copies_;
  std::size_t dimension_found_ = 0;
};

/// The given columns of whichever copy is not 0 there.
ModularMatrix nonzero_part(const ModularComponent& component, std::size_t first_column) {
  std::vector<std::size_t> columns(component.degree());
  std::iota(columns.begin(), columns.end(), first_column);
  const ModularMatrix part = component.copies[0].select_columns(columns);
  return part.rank() > 0 ? part : component.copies[1].select_columns(columns);
}

}  // namespace

std::optional<ModularModule> reduce(const ExactModule& module, const CyclotomicResidues& residues) {
  ModularModule reduced;
  for (const CyclotomicMatrix& generator : module) {
    std::optional<ModularMatrix> matrix = residues.reduce(generator);
    if (!matrix) return std::nullopt;
    reduced.push_back(std::move(*matrix));
  }
  return reduced;
}

std::optional<std::vector<ModularComponent>> split_module(const ModularModule& module, Random& random, const Run& run) {
  return Splitter(module, random, run).run();
}

std::optional<ModularMatrix> find_isomorphism(const ModularModule& from, const ModularModule& to, Random& random) {
  // Isomorphic modules have a direct sum with one component, and its irreducible maps onto both summands.
  const std::size_t degree = from.front().rows();
  ModularModule sum;
  for (std::size_t g = 0; g < from.size(); ++g) {
    ModularMatrix& matrix = sum.emplace_back(2 * degree, 2 * degree, from[g].prime());
    for (std::size_t i = 0; i < degree; ++i) {
      std::ranges::copy(from[g].row(i), matrix.row(i).begin());
      std::ranges::copy(to[g].row(i), matrix.row(degree + i).subspan(degree).begin());
    }
  }
  const auto components = split_module(sum, random);
  if (!components || components->size() != 1 || components->front().degree() != degree) return std::nullopt;
  const std::optional<ModularMatrix> back = nonzero_part(components->front(), 0).inverse();
  if (!back) return std::nullopt;
  return *back * nonzero_part(components->front(), degree);
}

ModularMatrix stack(std::span<const ModularMatrix> matrices) {
  ModularMatrix rows(0, matrices.front().columns(), matrices.front().prime());
  for (const ModularMatrix& matrix : matrices) rows.append_rows(matrix.entries());
  return rows;
}

}  // namespace isotype::representations::decomposition
