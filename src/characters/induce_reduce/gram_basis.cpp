#include "characters/induce_reduce/gram_basis.hpp"

#include <algorithm>
#include <cmath>

#include "support/errors.hpp"

namespace isotype::representations {
namespace {

constexpr double kLovasz = 0.99;
constexpr double kLargestCoefficient = 0.51;
constexpr int kMostRounds = 200;

double weighted_dot(const double* a, const double* b, const double* weights, std::size_t count) {
  double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(8)
  for (std::size_t k = 0; k < count; ++k) sum += a[k] * b[k] * weights[k];
  return sum;
}

}  // namespace

GramBasis::Slot GramBasis::append(std::span<const std::int64_t> products, std::int64_t norm) {
  if (free_.empty()) {
    free_.push_back(gram_.size());
    gram_.emplace_back();
    rows_.emplace_back();
    for (auto& row : gram_) row.resize(gram_.size());
    for (Row& row : rows_) row.mu.resize(gram_.size());
  }
  const Slot slot = free_.back();
  free_.pop_back();
  for (std::size_t place = 0; place < order_.size(); ++place)
    gram_[slot][order_[place]] = gram_[order_[place]][slot] = products[place];
  gram_[slot][slot] = norm;
  rows_[slot].known = 0;
  order_.push_back(slot);
  return slot;
}

void GramBasis::update_row(std::size_t place) {
  Row& row = rows_[order_[place]];
  for (std::size_t j = row.known; j < place; ++j) {
    const double along = weighted_dot(row.mu.data(), rows_[order_[j]].mu.data(), heights_.data(), j);
    row.mu[j] = (static_cast<double>(product(order_[place], order_[j])) - along) / heights_[j];
  }
  row.known = place;
}

void GramBasis::subtract_terms(Slot slot, Subtract subtract) {
  std::vector<std::uint64_t>& row = gram_[slot];
  std::uint64_t norm = row[slot];
  for (const auto& [other, factor] : terms_) {
    norm -= factor * (2 * row[other] - factor * gram_[other][other]);
    const std::uint64_t* source = gram_[other].data();
    for (std::size_t k = 0; k < row.size(); ++k) row[k] -= factor * source[k];
  }
  row[slot] = norm;
  for (const Slot other : order_) gram_[other][slot] = row[other];
  subtract(slot, terms_);
}

void GramBasis::size_reduce(std::size_t place, Subtract subtract) {
  Row& row = rows_[order_[place]];
  for (int round = 0; round < kMostRounds; ++round) {
    update_row(place);
    terms_.clear();
    for (std::size_t j = place; j-- > 0;) {
      if (std::abs(row.mu[j]) <= kLargestCoefficient) continue;
      const double factor = std::floor(row.mu[j] + 0.5);
      if (!(std::abs(factor) < 0x1p62)) break;
      const double* other = rows_[order_[j]].mu.data();
#pragma omp simd
      for (std::size_t i = 0; i < j; ++i) row.mu[i] -= factor * other[i];
      terms_.push_back({order_[j], static_cast<std::int64_t>(factor)});
    }
    if (terms_.empty()) return;
    subtract_terms(order_[place], subtract);
    row.known = 0;  // rounding errors would multiply if the coefficients were carried on
  }
  fail<RunError>("the reduction of a lattice of characters does not converge");
}

void GramBasis::forget_from(std::size_t place) {
  heights_.resize(std::min(place, heights_.size()));
  for (const Slot slot : std::span(order_).subspan(place)) rows_[slot].known = std::min(rows_[slot].known, place);
}

void GramBasis::remove(std::size_t place) {
  free_.push_back(order_[place]);
  order_.erase(order_.begin() + static_cast<std::ptrdiff_t>(place));
  forget_from(place);
}

bool GramBasis::reduce(Subtract subtract) {
  bool has_grown = false;
  for (std::size_t place = heights_.size(); place < order_.size(); place = heights_.size()) {
    size_reduce(place, subtract);
    const Slot slot = order_[place];
    if (product(slot, slot) < 0) fail<RunError>("a generalized character has a negative norm");
    if (product(slot, slot) == 0) {
      remove(place);
      continue;
    }
    has_grown = true;
    const double* mu = rows_[slot].mu.data();
    const double height = static_cast<double>(product(slot, slot)) - weighted_dot(mu, mu, heights_.data(), place);
    if (place == 0 || height >= (kLovasz - mu[place - 1] * mu[place - 1]) * heights_.back()) {
      heights_.push_back(height);
    } else {
      std::swap(order_[place - 1], order_[place]);
      forget_from(place - 1);
    }
  }
  return has_grown;
}

std::vector<GramBasis::Slot> GramBasis::take_units(Subtract subtract) {
  std::vector<Slot> units;
  for (std::size_t place = 0; place < order_.size();) {
    const Slot unit = order_[place];
    if (product(unit, unit) != 1) {
      ++place;
      continue;
    }
    for (const Slot other : order_) {
      if (other == unit || product(other, unit) == 0) continue;
      terms_.assign(1, {unit, product(other, unit)});
      subtract_terms(other, subtract);
    }
    units.push_back(unit);
    remove(place);
    forget_from(place = 0);
  }
  return units;
}

}  // namespace isotype::representations
