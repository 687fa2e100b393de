#include "rationality/realization.hpp"

#include <algorithm>
#include <deque>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "rationality/lattices/invariant_lattice.hpp"
#include "rationality/null_vector.hpp"

namespace isotype::rationality {
namespace {

/// It spans the kernel of the sum of the (D(h) - lambda(h)) (D(h) - lambda(h))^*.
Matrix eigenvector(const GaloisPair& pair, std::uint64_t unit, FunctionRef<Matrix(Element)> matrix_of) {
  Matrix sum;
  for (const auto& [h, exponent] : pair.generators()) {
    const Matrix matrix = matrix_of(h);
    if (sum.rows() == 0) sum = Matrix(matrix.rows(), matrix.rows());
    const std::uint64_t n = pair.root_order();
    const Complex factor = -std::conj(arithmetic::root_of_unity(exponent * unit % n, n));
    unitary::add_multiple(factor, matrix.values(), sum.values());
    unitary::add_multiple(std::conj(factor), matrix.adjoint().values(), sum.values());
  }
  return unitary::hermitian_eigensystem(sum).rows.some_rows(0, 1);
}

/// The sum of the images of E(n)^j w, for the first j at which it is not 0. The squared length of w must be a number
/// a with s(a) = |x_s|^2 a, as the sum of the |x_s|^-2 is.
Images descended(const Form& form, const EmbeddedField& field, const Images& eigenvectors, EmbeddedModel model,
                 const Run& run) {
  const std::uint64_t modulus = form.descent->modulus;
  std::vector<std::map<Element, Matrix>> images(field.size());
  for (std::uint64_t j = 0;; ++j) {
    Images sums(field.size(), Matrix(1, eigenvectors.front().columns()));
    for (std::size_t t = 0; t < field.size(); ++t) {
      run.check_stop();
      const std::uint64_t unit = field.unit(t);
      double length = 0;
      for (const auto& [s, x] : form.descent->numbers) {
        const auto [image, is_new] = images[t].try_emplace(form.pair.mover(s));
        if (is_new) image->second = eigenvectors[t] * model(t, image->first);
        const Complex root = arithmetic::root_of_unity(j * s % modulus * unit % modulus, modulus);
        unitary::add_multiple(root * x[unit], image->second.values(), sums[t].values());
        length += 1 / std::norm(x[unit]);
      }
      unitary::scale(std::sqrt(length), sums[t].values());
    }
    const auto is_zero = [](const Matrix& sum) { return unitary::squared_norm(sum.values()) < 1e-12; };
    if (!std::ranges::all_of(sums, is_zero)) return sums;
  }
}

/// The module that a vector over the field generates.
class Realization {
 public:
  Realization(const EmbeddedField& field, FieldVector start, std::span<const Element> generators, EmbeddedModel model,
              const Run& run)
      : field_(field), generators_(generators.size()), start_(std::move(start)), run_(run) {
    for (std::size_t t = 0; t < field.size(); ++t) {
      run.check_stop();
      for (std::size_t x = 0; x < generators.size(); ++x) generators_[x].push_back(model(t, generators[x]));
    }
  }

  std::optional<ExactMatrices> matrices(bool over_rationals) const {
    constexpr std::size_t kFewBits = 2;
    constexpr std::size_t kManyBits = 20;
    constexpr std::uint64_t kLargestDenominator = 1000;
    const std::size_t field_degree = field_.size() * (field_.is_real() ? 1 : 2);
    std::optional<ExactMatrices> found;
    if (!over_rationals || field_degree == 1) found = in_near_vectors(1, kFewBits);
    if (!found && degree() * field_degree <= kLargestLatticeRank) found = by_lattice(over_rationals);
    if (!found && !over_rationals) found = in_near_vectors(kLargestDenominator, kManyBits);
    return found;
  }

 private:
  /// In the basis of the first vectors of the orbit, which often span a lattice that the group keeps.
  std::optional<ExactMatrices> in_near_vectors(std::uint64_t largest_denominator, std::size_t most_bits) const {
    const Images basis = orbit_basis(true);
    if (basis.empty()) return std::nullopt;
    std::vector<Images> matrices = generators_;
    for (std::size_t t = 0; t < field_.size(); ++t) {
      const Matrix inverse = dual_basis(basis[t]).adjoint();
      for (Images& matrix : matrices) matrix[t] = basis[t] * matrix[t] * inverse;
    }
    const std::optional<std::uint64_t> denominator = field_.denominator(matrices, 1, largest_denominator);
    if (!denominator) return std::nullopt;
    ExactMatrices exact;
    for (const Images& matrix : matrices) {
      if (exact.emplace_back(field_.exact(matrix, *denominator)).bits() > most_bits) return std::nullopt;
    }
    return exact;
  }

  std::optional<ExactMatrices> by_lattice(bool over_rationals) const {
    constexpr std::uint64_t kLargestFactor = 1 << 16;
    const Images basis = orbit_basis(false);
    if (basis.empty()) return std::nullopt;
    std::vector<Images> products(generators_.size() + 1);
    for (std::size_t t = 0; t < field_.size(); ++t) {
      const Matrix adjoint = basis[t].adjoint();
      for (std::size_t x = 0; x < generators_.size(); ++x)
        products[x].push_back(basis[t] * generators_[x][t] * adjoint);
      products.back().push_back(basis[t] * adjoint);
    }
    // A descent by numbers that are no units adds to the denominator.
    const auto order = static_cast<double>(start_.denominator);
    const std::optional<std::uint64_t> factor = field_.denominator(products, order, kLargestFactor);
    if (!factor) return std::nullopt;
    for (Images& product : products) product = field_.cleaned(product, order * static_cast<double>(*factor));

    EmbeddedModule module{{}, std::vector<Images>(generators_.size())};
    for (std::size_t t = 0; t < field_.size(); ++t) {
      std::optional<Matrix> lower = cholesky(products.back()[t]);
      if (!lower) return std::nullopt;
      const Matrix inverse = lower_inverse(module.vectors.emplace_back(std::move(*lower)));
      for (std::size_t x = 0; x < generators_.size(); ++x)
        module.generators[x].push_back(times_adjoint(inverse, times_adjoint(inverse, products[x][t])));
    }
    return over_rationals ? integer_matrices(module, field_, run_) : small_matrices(module, field_, run_);
  }

  std::size_t degree() const { return start_.images.front().columns(); }

  Images times_generator(Images vector, std::size_t x) const {
    for (std::size_t t = 0; t < field_.size(); ++t) vector[t] = vector[t] * generators_[x][t];
    return vector;
  }

  /// Vectors of the orbit, breadth first. Unless near ones will do, each must be nearly as far from the span of the
  /// earlier ones as a random vector is, and a random walk goes on where the neighbours end. Empty on failure.
  Images orbit_basis(bool takes_near) const {
    constexpr double kLeastShare = 1e-9;
    constexpr double kPatience = 0.98;
    Images basis(field_.size(), Matrix(0, degree()));
    Images frame = basis;
    std::deque<Images> queue{start_.images};
    Images walker = start_.images;
    std::minstd_rand random;
    for (double demand = unitary::kWideMargin / 2; basis.front().rows() < degree(); queue.pop_front()) {
      run_.check_stop();
      if (queue.empty()) {
        if (takes_near || demand < kLeastShare) return {};
        for (int step = 0; step < 3; ++step) walker = times_generator(walker, random() / 8 % generators_.size());
        queue.push_back(walker);
        demand *= kPatience;
      }
      const Images& vector = queue.front();
      const auto missing = static_cast<double>(degree() - basis.front().rows()) / static_cast<double>(degree());
      bool is_far = true;
      for (std::size_t t = 0; t < field_.size() && is_far; ++t) {
        const double length = unitary::squared_norm(vector[t].values());
        double rest = length;
        for (std::size_t k = 0; k < frame[t].rows(); ++k)
          rest -= std::norm(unitary::inner_product(frame[t].row(k), vector[t].values()));
        is_far = rest > length * (takes_near ? kLeastShare : demand * missing);
      }
      if (!is_far) continue;
      demand = std::min(2 * demand, unitary::kWideMargin / 2);
      for (std::size_t t = 0; t < field_.size(); ++t) {
        unitary::extend_basis(frame[t], vector[t].values(), 0);
        basis[t].append(vector[t].values());
      }
      for (std::size_t x = 0; x < generators_.size(); ++x) queue.push_back(times_generator(vector, x));
    }
    return basis;
  }

  const EmbeddedField& field_;
  std::vector<Images> generators_;
  FieldVector start_;
  const Run& run_;
};

}  // namespace

std::optional<ExactMatrices> realize(const Form& form, const CharacterOrbit& orbit, std::span<const Element> generators,
                                     UnitaryModel model, bool over_rationals, const Run& run) {
  const EmbeddedField field(
      form.field, form.descent ? form.descent->modulus : std::lcm(form.field.conductor(), form.pair.root_order()));
  const auto embedded = [&](std::size_t t, Element g) { return model(orbit.conjugate(field.unit(t)), g); };
  FieldVector start{{}, form.pair.subgroup_order()};
  for (std::size_t t = 0; t < field.size(); ++t) {
    run.check_stop();
    start.images.push_back(eigenvector(form.pair, field.unit(t), [&](Element g) { return embedded(t, g); }));
  }
  if (form.descent) start.images = descended(form, field, start.images, embedded, run);
  return Realization(field, std::move(start), generators, embedded, run).matrices(over_rationals);
}

std::optional<ExactMatrices> realize_by_search(const AbelianField& over, const CharacterOrbit& orbit,
                                               const groups::FiniteGroup& group, const CharacterTable& table,
                                               UnitaryModel model, bool over_rationals, const Run& run) {
  const EmbeddedField field(over, over.conductor());
  const auto embedded = [&](std::size_t t, Element g) { return model(orbit.conjugate(field.unit(t)), g); };
  std::optional<FieldVector> start = find_null_vector(field, group, table.classes, embedded, run);
  if (!start) return std::nullopt;
  return Realization(field, std::move(*start), group.generators(), embedded, run).matrices(over_rationals);
}

}  // namespace isotype::rationality
