#include "rationality/null_vector.hpp"

#include <algorithm>
#include <random>

namespace isotype::rationality {
namespace {

constexpr double kNullEigenvalue = 1e-11;

/// Orthonormal rows.
Matrix eigenspace(Matrix matrix, Complex value) {
  for (std::size_t k = 0; k < matrix.rows(); ++k) matrix[k][k] -= value;
  const unitary::Eigensystem system = unitary::hermitian_eigensystem(matrix * matrix.adjoint());
  return system.rows.some_rows(0, std::ranges::count_if(system.values, [](double x) { return x < kNullEigenvalue; }));
}

/// The projector on it has the element's order as its denominator.
FieldVector least_eigenspace(const EmbeddedField& field, std::span<const Number> numbers,
                             std::span<const representations::ConjugacyClass> classes, EmbeddedModel model,
                             const Run& run) {
  const auto is_root = [](const Number& z) {
    return std::ranges::all_of(z, [](Complex image) { return std::abs(std::norm(image) - 1) < 1e-9; });
  };
  FieldVector best{{}, 1};
  for (const representations::ConjugacyClass& own : classes) {
    run.check_stop();
    const Matrix matrix = model(0, own.representative);
    for (const Number& z : numbers) {
      const std::size_t dimension = is_root(z) ? eigenspace(matrix, z[0]).rows() : 0;
      if (dimension == 0 || (!best.images.empty() && dimension >= best.images.front().rows())) continue;
      best = {{}, own.element_order};
      for (std::size_t t = 0; t < field.size(); ++t)
        best.images.push_back(eigenspace(model(t, own.representative), z[t]));
    }
  }
  return best;
}

}  // namespace

std::optional<FieldVector> find_null_vector(const EmbeddedField& field, const groups::FiniteGroup& group,
                                            std::span<const representations::ConjugacyClass> classes,
                                            EmbeddedModel model, const Run& run) {
  constexpr std::size_t kElements = 64;
  constexpr std::size_t kMostTerms = 8;
  constexpr std::size_t kWork = 400'000;
  std::vector<Number> numbers;
  for (const Number& period : field.periods()) {
    numbers.push_back(period);
    unitary::scale(-1, numbers.emplace_back(period));
  }
  const FieldVector space = least_eigenspace(field, numbers, classes, model, run);
  const std::size_t dimension = space.images.front().rows();
  if (dimension == 1) return space;

  std::minstd_rand random;
  std::vector<Images> condensed(kElements);
  for (Images& images : condensed) {
    const groups::Element g = (std::uint64_t{random()} << 31 | random()) % group.order();
    for (std::size_t t = 0; t < field.size(); ++t)
      images.push_back(space.images[t] * model(t, g) * space.images[t].adjoint());
  }
  for (std::size_t trial = 0; trial < kWork / dimension / dimension; ++trial) {
    run.check_stop();
    std::vector<std::pair<std::size_t, std::size_t>> terms(1 + trial % kMostTerms);
    for (auto& [element, number] : terms) {
      element = random() / 8 % kElements;
      number = random() / 8 % numbers.size();
    }
    FieldVector found{{}, space.denominator};
    for (std::size_t t = 0; t < field.size() && found.images.size() == t; ++t) {
      Matrix sum(dimension, dimension);
      for (const auto& [element, number] : terms)
        unitary::add_multiple(numbers[number][t], condensed[element][t].values(), sum.values());
      const auto [values, rows] = unitary::hermitian_eigensystem(sum * sum.adjoint());
      if (values[0] > kNullEigenvalue || values[1] < 1e3 * kNullEigenvalue) break;
      // With this length, its square is the adjugate of a matrix over the integers of the field.
      double length = 1;
      for (std::size_t k = 1; k < dimension; ++k)
        length *= std::sqrt(values[k]) * static_cast<double>(space.denominator);
      unitary::scale(length, found.images.emplace_back(rows.some_rows(0, 1) * space.images[t]).values());
    }
    if (found.images.size() == field.size()) return found;
  }
  return std::nullopt;
}

}  // namespace isotype::rationality
