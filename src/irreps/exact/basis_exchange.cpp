#include "irreps/exact/basis_exchange.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::representations {
namespace {

using Complex = std::complex<double>;

/// Costs that differ by less count as equal, so that rounding decides nothing.
constexpr double kTolerance = 1e-6;
constexpr double kLeastPivot = 1e-10;
/// The steps for which a vector that has left the basis may not return.
constexpr std::size_t kTabuSteps = 10;
/// Bounds the time of one search.
constexpr double kMostUpdatedEntries = 1e8;

/// Without the care for infinities that makes operator* slow.
Complex times(Complex x, Complex y) {
  return {x.real() * y.real() - x.imag() * y.imag(), x.real() * y.imag() + x.imag() * y.real()};
}

double squared(Complex x) { return x.real() * x.real() + x.imag() * x.imag(); }

class ComplexRows {
 public:
  ComplexRows(std::size_t rows, std::size_t columns) : columns_(columns), entries_(rows * columns) {}

  std::size_t rows() const { return entries_.size() / columns_; }
  std::size_t columns() const { return columns_; }
  std::span<Complex> operator[](std::size_t row) { return {&entries_[row * columns_], columns_}; }
  std::span<const Complex> operator[](std::size_t row) const { return {&entries_[row * columns_], columns_}; }

 private:
  std::size_t columns_;
  std::vector<Complex> entries_;
};

void subtract(std::span<Complex> target, Complex factor, std::span<const Complex> source) {
  if (squared(factor) == 0) return;
  for (std::size_t place = 0; place < target.size(); ++place) target[place] -= times(factor, source[place]);
}

/// The coordinates W of all orbit vectors in one embedding, and Y = W W* W. The rows of Y at the basis are W* W.
/// An exchange at a pivot multiplies W by T = 1 - e u, for the unit column e and a row u.
class Tableau {
 public:
  /// From the inner products of all orbit vectors with the basis.
  Tableau(ComplexRows inner_products, std::span<const std::uint32_t> basis)
      : w_(std::move(inner_products)), y_(w_.rows(), w_.columns()), lengths_(w_.rows()) {
    for (std::size_t place = 0; place < basis.size(); ++place) pivot(w_, place, change(basis[place], place));
    ComplexRows gram(basis.size(), basis.size());
    for (std::size_t row = 0; row < w_.rows(); ++row)
      for (std::size_t place = 0; place < basis.size(); ++place)
        subtract(gram[place], std::conj(w_[row][place]), w_[row]);
    for (std::size_t row = 0; row < w_.rows(); ++row)
      for (std::size_t place = 0; place < basis.size(); ++place) subtract(y_[row], w_[row][place], gram[place]);
    measure();
  }

  double pivot_squared(std::size_t coset, std::size_t place) const { return squared(w_[coset][place]); }
  /// The sum of the squares of all coordinates.
  double size() const { return size_; }

  /// What `size` would be if `coset` took the place of `leaving`.
  double size_after(std::size_t coset, std::size_t place, std::size_t leaving) const {
    const Complex pivot = w_[coset][place];
    const double column = y_[leaving][place].real();
    const double crossed = times(std::conj(pivot), y_[coset][place] - column).real();
    return size_ + (column * (lengths_[coset] - 2 * pivot.real() + 1) - 2 * crossed) / squared(pivot);
  }

  // Y' = W T T* (W* W) T, and T T* = 1 - e u - (u* - |u|^2 e) e*.
  void exchange(std::size_t coset, std::size_t place, std::size_t leaving) {
    const std::vector<Complex> u = change(coset, place);
    const std::vector<Complex> gram_row(y_[leaving].begin(), y_[leaving].end());
    std::vector<Complex> u_gram(u.size());
    double length = 0;
    for (std::size_t column = 0; column < u.size(); ++column) {
      u_gram[column] = (y_[coset][column] - gram_row[column]) / w_[coset][place];
      length += squared(u[column]);
    }
    for (std::size_t row = 0; row < w_.rows(); ++row) {
      Complex along = -length * w_[row][place];
      for (std::size_t column = 0; column < u.size(); ++column) along += times(w_[row][column], std::conj(u[column]));
      subtract(y_[row], w_[row][place], u_gram);
      subtract(y_[row], along, gram_row);
    }
    pivot(y_, place, u);
    pivot(w_, place, u);
    measure();
  }

 private:
  std::vector<Complex> change(std::size_t coset, std::size_t place) const {
    std::vector<Complex> u(w_[coset].begin(), w_[coset].end());
    u[place] -= 1;
    const Complex inverse = 1.0 / w_[coset][place];
    for (Complex& entry : u) entry = times(entry, inverse);
    return u;
  }

  static void pivot(ComplexRows& rows, std::size_t place, std::span<const Complex> u) {
    for (std::size_t row = 0; row < rows.rows(); ++row) subtract(rows[row], rows[row][place], u);
  }

  void measure() {
    size_ = 0;
    for (std::size_t row = 0; row < w_.rows(); ++row) {
      lengths_[row] = 0;
      for (const Complex entry : w_[row]) lengths_[row] += squared(entry);
      size_ += lengths_[row];
    }
  }

  ComplexRows w_;
  ComplexRows y_;
  std::vector<double> lengths_;
  double size_ = 0;
};

/// One power of E(e) for each embedding of the field of chi and lambda, up to complex conjugation.
std::vector<std::uint64_t> embeddings(const AnalysedGroup& group, std::size_t character, const InducedModule& induced,
                                      std::uint64_t conductor) {
  const auto effect = [&](std::uint64_t power) {
    std::vector<std::uint32_t> key = group.classes.power_map(power);
    for (std::uint32_t& column : key) column = group.table.row(character)[column];
    key.push_back(static_cast<std::uint32_t>(power % induced.character_order()));
    return key;
  };
  std::set<std::vector<std::uint32_t>> seen;
  std::vector<std::uint64_t> powers;
  for (const std::uint64_t power : arithmetic::galois_powers(conductor, group.exponent())) {
    if (!seen.insert(effect(power)).second) continue;
    seen.insert(effect(group.exponent() - power % group.exponent()));
    powers.push_back(power);
  }
  return powers;
}

/// The inner product of w t_a and w t_b is f(t_a t_b^-1), where f(x) is the sum over h of lambda(h^-1) chi(hx).
std::vector<Tableau> tableaux(const AnalysedGroup& group, std::size_t character, const InducedModule& induced,
                              std::span<const std::uint64_t> powers, std::span<const std::uint32_t> basis) {
  std::vector<InducedModule::Image> quotients;
  for (const std::uint32_t coset : basis) {
    const std::vector<Place> products = group.listed.left_products(induced.representative(coset));
    for (std::size_t row = 0; row < induced.dimension(); ++row)
      quotients.push_back(
          induced.image_of(group.listed.inverse(products[group.listed.inverse(induced.representative(row))])));
  }
  const std::uint64_t order = induced.character_order();
  const std::uint64_t unit = group.exponent() / order;
  std::vector<Tableau> result;
  for (const std::uint64_t power : powers) {
    group.run.check_stop();
    std::vector<Complex> roots(order);
    for (std::uint64_t k = 0; k < order; ++k) roots[k] = arithmetic::root_of_unity(k * power, order);
    std::vector<Complex> values;
    for (const std::uint32_t column : group.classes.power_map(power))
      values.push_back(group.table.value(character, column).to_complex());
    std::vector<Complex> on_cosets(induced.dimension());
    for (Place x = 0; x < group.listed.order(); ++x) {
      const InducedModule::Image image = induced.image_of(x);
      on_cosets[image.coset] += times(std::conj(roots[image.exponent / unit]), values[group.classes.class_of(x)]);
    }
    ComplexRows inner_products(induced.dimension(), basis.size());
    for (std::size_t place = 0; place < quotients.size(); ++place) {
      inner_products[place % induced.dimension()][place / induced.dimension()] =
          times(roots[quotients[place].exponent / unit], on_cosets[quotients[place].coset]);
    }
    result.emplace_back(std::move(inner_products), basis);
  }
  return result;
}

class TabuSearch {
 public:
  TabuSearch(std::vector<Tableau> tableaux, std::vector<std::uint32_t> basis, std::size_t cosets, ExchangeEffort effort)
      : effort_(effort), tableaux_(std::move(tableaux)), basis_(std::move(basis)), free_from_(cosets) {
    for (const std::uint32_t coset : basis_) free_from_[coset] = SIZE_MAX;
  }

  std::vector<std::uint32_t> best_basis(std::size_t most_steps, const Run& run) {
    std::vector<std::uint32_t> best = basis_;
    double least_cost = 1;
    double cost = 1;
    for (std::size_t step = 0, last_gain = 0; step < std::min(most_steps, last_gain + effort_.patience); ++step) {
      run.check_stop();
      const Move move = best_move(step);
      if (move.place == 0) break;
      for (Tableau& tableau : tableaux_) tableau.exchange(move.coset, move.place, basis_[move.place]);
      free_from_[std::exchange(basis_[move.place], move.coset)] = step + kTabuSteps;
      free_from_[move.coset] = SIZE_MAX;
      cost *= move.factor;
      if (cost >= least_cost * (1 - kTolerance)) continue;
      least_cost = cost;
      best = basis_;
      last_gain = step;
    }
    return best;
  }

 private:
  struct Move {
    std::uint32_t coset = 0;
    std::size_t place = 0;
    double factor = HUGE_VAL;
  };

  Move best_move(std::size_t step) const {
    double size = 0;
    for (const Tableau& tableau : tableaux_) size += tableau.size();
    Move best;
    for (std::uint32_t coset = 0; coset < free_from_.size(); ++coset) {
      for (std::size_t place = 1; place < basis_.size() && free_from_[coset] <= step; ++place) {
        if (tableaux_.front().pivot_squared(coset, place) < kLeastPivot) continue;
        double norm = 1;
        double size_after = 0;
        for (const Tableau& tableau : tableaux_) {
          norm *= tableau.pivot_squared(coset, place);
          size_after += tableau.size_after(coset, place, basis_[place]);
        }
        double factor = norm;
        for (int power = 0; power < effort_.size_power; ++power) factor *= size_after / size;
        if (factor < best.factor * (1 - kTolerance)) best = {coset, place, factor};
      }
    }
    return best;
  }

  ExchangeEffort effort_;
  std::vector<Tableau> tableaux_;
  std::vector<std::uint32_t> basis_;
  std::vector<std::size_t> free_from_;  ///< the first step at which each coset may enter
};

}  // namespace

std::vector<std::uint32_t> exchanged_basis(std::vector<std::uint32_t> cosets, const AnalysedGroup& group,
                                           std::size_t character, const InducedModule& induced, std::uint64_t conductor,
                                           ExchangeEffort effort) {
  const std::vector<std::uint64_t> powers = embeddings(group, character, induced, conductor);
  const auto most_steps = static_cast<std::size_t>(
      kMostUpdatedEntries / static_cast<double>(powers.size() * induced.dimension() * cosets.size()));
  if (most_steps < cosets.size()) return cosets;
  require_memory(static_cast<double>(3 * sizeof(Complex) * powers.size() * induced.dimension() * cosets.size()),
                 "the search for a basis with small entries");
  TabuSearch search(tableaux(group, character, induced, powers, cosets), cosets, induced.dimension(), effort);
  return search.best_basis(most_steps, group.run);
}

}  // namespace isotype::representations
