#include "rationality/lattices/invariant_lattice.hpp"

#include <algorithm>
#include <numbers>
#include <random>

#include "rationality/lattices/seysen.hpp"
#include "rationality/lattices/triangular_basis.hpp"

namespace isotype::rationality {
namespace {

/// A space over the field as a real one, whose dot product is the trace of the inner product.
class RealSpace {
 public:
  RealSpace(const EmbeddedField& field, std::size_t degree) : field_(field), degree_(degree) {}

  std::size_t field_degree() const { return field_.size() * parts(); }
  std::size_t dimension() const { return field_degree() * degree_; }

  Row vector(const Images& vectors, std::size_t row) const {
    Row result(dimension());
    for (std::size_t t = 0; t < field_.size(); ++t) {
      for (std::size_t k = 0; k < degree_; ++k) set(result, t, k, vectors[t][row][k] * scale());
    }
    return result;
  }
  void store(const Row& vector, Images& vectors, std::size_t row) const {
    for (std::size_t t = 0; t < field_.size(); ++t) {
      for (std::size_t k = 0; k < degree_; ++k) vectors[t][row][k] = at(vector, t, k) / scale();
    }
  }
  Row scaled(Row vector, const Number& factor) const {
    for (std::size_t t = 0; t < field_.size(); ++t) {
      for (std::size_t k = 0; k < degree_; ++k) set(vector, t, k, at(vector, t, k) * factor[t]);
    }
    return vector;
  }
  Rows matrix(const Images& images) const {
    Rows rows(dimension(), Row(dimension()));
    for (std::size_t t = 0, row = 0; t < field_.size(); ++t) {
      for (std::size_t i = 0; i < degree_ * parts(); ++i, ++row) {
        const Complex factor = i % parts() == 0 ? Complex(1) : Complex(0, 1);
        for (std::size_t k = 0; k < degree_; ++k) set(rows[row], t, k, factor * images[t][i / parts()][k]);
      }
    }
    return rows;
  }
  /// A real orthonormal basis of the line over the field that a vector spans.
  Rows line(const Row& vector) const {
    Rows rows;
    for (std::size_t k = 0; k < field_degree(); ++k) {
      Number factor(field_.size());
      factor[k / parts()] =
          (k % parts() == 0 ? Complex(1) : Complex(0, 1)) / std::sqrt(squared_length(vector, k / parts()));
      rows.push_back(scaled(vector, factor));
    }
    return rows;
  }
  /// The determinant of the lattice of its multiples rises with this. It is kept as exponent and fraction.
  std::pair<int, double> norm(const Row& vector) const {
    std::pair<int, double> product{0, 1};
    for (std::size_t t = 0; t < field_.size(); ++t) {
      int exponent = 0;
      product.second = std::frexp(product.second * squared_length(vector, t), &exponent);
      product.first += exponent;
    }
    return product;
  }

 private:
  std::size_t parts() const { return field_.is_real() ? 1 : 2; }
  double scale() const { return field_.is_real() ? 1 : std::numbers::sqrt2; }
  double squared_length(const Row& vector, std::size_t t) const {
    const auto part = std::span(vector).subspan(t * degree_ * parts(), degree_ * parts());
    return dot(part, part);
  }
  Complex at(const Row& vector, std::size_t t, std::size_t k) const {
    const std::size_t place = (t * degree_ + k) * parts();
    return {vector[place], field_.is_real() ? 0 : vector[place + 1]};
  }
  void set(Row& vector, std::size_t t, std::size_t k, Complex value) const {
    const std::size_t place = (t * degree_ + k) * parts();
    vector[place] = value.real();
    if (!field_.is_real()) vector[place + 1] = value.imag();
  }

  const EmbeddedField& field_;
  std::size_t degree_;
};

void project_away(const Rows& orthonormal, Row& vector, double share = 1) {
  for (const Row& unit : orthonormal) add_multiple(-share * dot(vector, unit), unit, vector);
}

/// Periods that are a basis over the rationals.
std::vector<Number> independent_periods(const EmbeddedField& field) {
  constexpr double kLeastShare = 1e-4;
  const RealSpace numbers(field, 1);
  const Row one = numbers.vector(Images(field.size(), Matrix::identity(1)), 0);
  std::vector<Number> found;
  Rows frame;
  for (const Number& period : field.periods()) {
    Row rest = numbers.scaled(one, period);
    project_away(frame, rest);
    const double length = std::sqrt(dot(rest, rest));
    if (length < kLeastShare) continue;
    for (double& entry : rest) entry /= length;
    frame.push_back(std::move(rest));
    found.push_back(period);
  }
  return found;
}

Matrix as_matrix(const Rows& rows) {
  Matrix matrix(rows.size(), rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) std::ranges::copy(rows[i], matrix[i]);
  return matrix;
}

/// A vector is held exactly, by its dot products with the vectors of the start. Those stay small, whatever the index
/// by which the lattice grows.
class InvariantLattice {
 public:
  InvariantLattice(const EmbeddedModule& module, const EmbeddedField& field, const Run& run)
      : space(field, module.vectors.front().rows()), field_(field), run_(run) {
    const std::vector<Number> scalars = independent_periods(field);
    for (std::size_t row = 0; row < module.vectors.front().rows(); ++row) {
      for (const Number& scalar : scalars) start_.push_back(space.scaled(space.vector(module.vectors, row), scalar));
    }
    for (const Images& generator : module.generators) generators.push_back(space.matrix(generator));
    const Matrix dual = dual_basis(as_matrix(start_));
    for (std::size_t i = 0; i < start_.size(); ++i) {
      basis_.push_back(exact(start_[i]));
      Row& row = dual_.emplace_back();
      for (const Complex entry : dual.row(i)) row.push_back(entry.real());
    }
  }

  Rows vectors() const {
    Rows rows;
    for (const Row& row : basis_) rows.push_back(times(row, dual_));
    return rows;
  }

  /// Exchanges members for images of random vectors, until many in a row lie in the lattice.
  bool close(bool under_scalars) {
    constexpr std::size_t kFew = 4;
    constexpr std::size_t kMany = 32;
    constexpr std::size_t kMostRounds = 20'000;
    // The errors of the triangular form grow as the determinant falls, so it is made afresh in time.
    constexpr double kMostShrinking = 1e-4;
    const std::size_t rank = basis_.size();
    const std::size_t operators = generators.size() + (under_scalars ? 1 : 0);
    std::minstd_rand random;
    for (std::size_t round = 0, tries = kFew; round < kMostRounds && is_sound_; ++round) {
      run_.check_stop();
      Rows rows = vectors();
      for (std::size_t k = 0; k < tries * operators; ++k) {
        Row sum(rank);
        for (const Row& row : std::span(rows).first(rank)) {
          if (random() / 8 % 2 == 0) add_multiple(random() / 8 % 2 == 0 ? 1 : -1, row, sum);
        }
        sum = k % operators < generators.size() ? times(sum, generators[k % operators])
                                                : space.scaled(sum, random_integer(random));
        rows.push_back(times(basis_.emplace_back(exact(sum)), dual_));
      }
      TriangularBasis triangular(std::move(rows), rank, basis_);
      triangular.reduce(0, run_);
      double shrinking = 1;
      for (std::size_t k = rank; k < basis_.size() && shrinking > kMostShrinking;) {
        const double factor = triangular.exchange(k, run_);
        shrinking *= factor;
        if (factor == 1) ++k;
      }
      basis_.resize(rank);
      if (shrinking == 1 && tries == kMany) return is_sound_;
      tries = shrinking == 1 ? kMany : kFew;
    }
    return false;
  }

  /// A basis over the field, whose multiples by its integers fill as much of the lattice as can be. Each vector is one
  /// of least norm modulo the earlier ones. A metric in which those are short brings their lattice to the front.
  Images field_basis() {
    constexpr double kShrinking = 1 - 1e-3;
    const std::size_t degree = basis_.size() / space.field_degree();
    Images chosen(field_.size(), Matrix(degree, degree));
    Rows frame;
    Rows rows = vectors();
    for (std::size_t k = 0; k < degree; ++k) {
      const std::size_t frozen = frame.size();
      Rows rests = rows;
      for (Row& rest : std::span(rests).subspan(frozen)) project_away(frame, rest);
      const auto is_less = [](const std::pair<int, double>& a, const std::pair<int, double>& b) {
        return std::ldexp(a.second, a.first - b.first) < b.second * (1 - kTieMargin);
      };
      const auto best = std::ranges::min_element(rests.begin() + frozen, rests.end(), is_less,
                                                 [&](const Row& rest) { return space.norm(rest); });
      space.store(rows[best - rests.begin()], chosen, k);
      if (k + 1 == degree) break;
      project_away(frame, *best);
      for (Row& unit : space.line(*best)) frame.push_back(std::move(unit));
      for (Row& row : rows) project_away(frame, row, kShrinking);
      TriangularBasis(std::move(rows), basis_.size(), basis_).reduce(frozen, run_);
      rows = vectors();
    }
    return chosen;
  }

  RealSpace space;
  std::vector<Rows> generators;

 private:
  Row exact(const Row& vector) {
    constexpr double kTolerance = 0.05;
    Row products;
    for (const Row& other : start_) {
      const double product = dot(vector, other);
      is_sound_ &= std::abs(product - products.emplace_back(std::round(product))) < kTolerance;
    }
    return products;
  }

  Number random_integer(std::minstd_rand& random) const {
    Number sum(field_.size());
    for (const Number& period : field_.periods()) {
      if (random() / 8 % 2 == 0) std::ranges::transform(sum, period, sum.begin(), std::plus());
    }
    return sum;
  }

  const EmbeddedField& field_;
  const Run& run_;
  Rows start_;
  Rows dual_;
  Rows basis_;
  bool is_sound_ = true;
};

std::optional<std::vector<arithmetic::CyclotomicMatrix>> in_basis(Images basis, std::vector<Images> generators,
                                                                  const EmbeddedField& field,
                                                                  std::uint64_t largest_denominator, const Run& run) {
  const Images dual = seysen_reduce(basis, field, run);
  for (Images& generator : generators) {
    for (std::size_t t = 0; t < field.size(); ++t) generator[t] = basis[t] * generator[t] * dual[t].adjoint();
  }
  const std::optional<std::uint64_t> denominator = field.denominator(generators, 1, largest_denominator);
  if (!denominator) return std::nullopt;
  std::vector<arithmetic::CyclotomicMatrix> matrices;
  matrices.reserve(generators.size());
  for (const Images& generator : generators) matrices.push_back(field.exact(generator, *denominator));
  return matrices;
}

}  // namespace

std::optional<std::vector<arithmetic::CyclotomicMatrix>> small_matrices(const EmbeddedModule& module,
                                                                        const EmbeddedField& field, const Run& run) {
  constexpr std::uint64_t kLargestDenominator = 2000;
  if (field.size() == 1 && field.is_real()) return integer_matrices(module, field, run);
  InvariantLattice lattice(module, field, run);
  if (!lattice.close(true)) return std::nullopt;
  return in_basis(lattice.field_basis(), module.generators, field, kLargestDenominator, run);
}

std::optional<std::vector<arithmetic::CyclotomicMatrix>> integer_matrices(const EmbeddedModule& module,
                                                                          const EmbeddedField& field, const Run& run) {
  InvariantLattice lattice(module, field, run);
  if (!lattice.close(false)) return std::nullopt;
  std::vector<Images> generators;
  for (const Rows& generator : lattice.generators) generators.push_back({as_matrix(generator)});
  return in_basis({as_matrix(lattice.vectors())}, std::move(generators), EmbeddedField({}, 1), 1, run);
}

}  // namespace isotype::rationality
