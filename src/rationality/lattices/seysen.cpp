#include "rationality/lattices/seysen.hpp"

#include <cmath>

#include "rationality/lattices/triangular_basis.hpp"

namespace isotype::rationality {
namespace {

/// A basis with its inner products, and the squared length of each row under all embeddings together.
struct Side {
  explicit Side(Images& of) : rows(of), lengths(of.front().rows()) {
    for (const Matrix& image : rows) gram.push_back(times_adjoint(image, image));
    for (std::size_t i = 0; i < lengths.size(); ++i) measure(i);
  }

  void measure(std::size_t i) {
    lengths[i] = 0;
    for (const Matrix& image : gram) lengths[i] += image[i][i].real();
  }

  void add(std::size_t embedding, std::size_t to, std::size_t from, Complex factor) {
    Matrix& products = gram[embedding];
    for (std::size_t k = 0; k < lengths.size(); ++k) {
      rows[embedding][to][k] += factor * rows[embedding][from][k];
      products[to][k] += factor * products[from][k];
    }
    products[to][to] += std::conj(factor) * products[to][from];
    for (std::size_t k = 0; k < lengths.size(); ++k) products[k][to] = std::conj(products[to][k]);
  }

  Images& rows;
  Images gram;
  std::vector<double> lengths;
};

/// The best step for row i. It lowers the sum over the rows of the products of their two squared lengths.
bool improve(std::size_t i, Side& primal, Side& dual, const EmbeddedField& field) {
  constexpr double kLeastGain = 1e-6;
  double best = kLeastGain * primal.lengths[i] * dual.lengths[i];
  std::size_t partner = i;
  Number factor;
  Number slopes(field.size());
  std::vector<double> weights(field.size());
  for (std::size_t j = 0; j < primal.lengths.size(); ++j) {
    if (j == i) continue;
    for (std::size_t t = 0; t < field.size(); ++t) {
      slopes[t] = dual.lengths[i] * primal.gram[t][i][j] - primal.lengths[j] * dual.gram[t][i][j];
      weights[t] = dual.lengths[i] * primal.gram[t][j][j].real() + primal.lengths[j] * dual.gram[t][i][i].real();
    }
    for (const Number& period : field.periods()) {
      double linear = 0;
      double square = 0;
      for (std::size_t t = 0; t < field.size(); ++t) {
        linear += period[t].real() * slopes[t].real() + period[t].imag() * slopes[t].imag();
        square += std::norm(period[t]) * weights[t];
      }
      if (2 * std::abs(linear) <= square) continue;
      const double times = -std::round(linear / square * (1 - kTieMargin));
      const double gain = -times * (2 * linear + times * square);
      if (gain <= best * (1 + kTieMargin)) continue;
      std::tie(best, partner, factor) = std::tuple(gain, j, period);
      for (Complex& image : factor) image *= times;
    }
  }
  if (partner == i) return false;
  for (std::size_t t = 0; t < field.size(); ++t) {
    primal.add(t, i, partner, factor[t]);
    dual.add(t, partner, i, -std::conj(factor[t]));
  }
  primal.measure(i);
  dual.measure(partner);
  return true;
}

}  // namespace

Images seysen_reduce(Images& basis, const EmbeddedField& field, const Run& run) {
  const auto dual_of_all = [&] {
    Images images;
    for (const Matrix& image : basis) images.push_back(dual_basis(image));
    return images;
  };
  Images dual_rows = dual_of_all();
  Side primal(basis);
  Side dual(dual_rows);
  for (bool changed = true; std::exchange(changed, false);) {
    run.check_stop();
    for (std::size_t i = 0; i < primal.lengths.size(); ++i) changed |= improve(i, primal, dual, field);
  }
  return dual_of_all();
}

}  // namespace isotype::rationality
