#include "characters/induce_reduce/class_functions.hpp"

#include <algorithm>
#include <utility>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "arithmetic/finite_fields/product_sum.hpp"
#include "arithmetic/integers.hpp"
#include "arithmetic/signed_residues.hpp"

namespace isotype::representations {
namespace {

/// So many products of residues, and one more residue, fit in 128 bits.
constexpr std::size_t kTermsAtOnce = 255;

}  // namespace

using arithmetic::multiply_mod;

ClassFunctions::ClassFunctions(const ClassPowers& classes)
    : classes_(classes),
      prime_(arithmetic::CyclotomicResidues::below(classes.exponent()).prime),
      root_(arithmetic::residue_of_order(classes.exponent(), prime_)),
      inverses_(classes.inverse_map()) {
  const std::uint64_t share = arithmetic::inverse_mod(classes.order() % prime_, prime_);
  for (const ConjugacyClass& one : classes.all()) weights_.push_back(multiply_mod(one.size, share, prime_));
}

std::uint64_t ClassFunctions::root(std::uint64_t order) const {
  return arithmetic::power_mod(root_, classes_.exponent() / order, prime_);
}

std::uint64_t ClassFunctions::residue(std::int64_t number) const { return arithmetic::least_residue(number, prime_); }

std::int64_t ClassFunctions::integer(std::uint64_t residue) const { return arithmetic::balanced(residue, prime_); }

ClassFunction ClassFunctions::from_integers(std::span<const std::int64_t> values) const {
  ClassFunction f(values.size());
  std::ranges::transform(values, f.begin(), [&](std::int64_t value) { return residue(value); });
  return f;
}

ClassFunction ClassFunctions::dual(const ClassFunction& f) const {
  ClassFunction result(size());
  for (std::size_t column = 0; column < size(); ++column)
    result[column] = multiply_mod(weights_[column], f[inverses_[column]], prime_);
  return result;
}

std::uint64_t ClassFunctions::dot(std::span<const std::uint64_t> a, std::span<const std::uint64_t> b) const {
  __uint128_t sum = 0;
  for (std::size_t first = 0; first < a.size(); first += kTermsAtOnce) {
    const std::size_t end = std::min(a.size(), first + kTermsAtOnce);
#pragma GCC unroll 4
    for (std::size_t k = first; k < end; ++k) sum += static_cast<__uint128_t>(a[k]) * b[k];
    sum %= prime_;
  }
  return static_cast<std::uint64_t>(sum);
}

ClassFunction ClassFunctions::product(const ClassFunction& a, const ClassFunction& b) const {
  ClassFunction result(size());
  std::ranges::transform(a, b, result.begin(),
                         [&](std::uint64_t x, std::uint64_t y) { return multiply_mod(x, y, prime_); });
  return result;
}

ClassFunction ClassFunctions::scaled(ClassFunction f, std::uint64_t factor) const {
  for (std::uint64_t& value : f) value = multiply_mod(value, factor, prime_);
  return f;
}

ClassFunction ClassFunctions::adams(const ClassFunction& f, std::uint64_t exponent) const {
  ClassFunction result(size());
  for (std::size_t column = 0; column < size(); ++column) result[column] = f[classes_.power(column, exponent)];
  return result;
}

ClassFunction ClassFunctions::exterior_square(const ClassFunction& f) const {
  ClassFunction twice = adams(f, 2);
  for (std::size_t column = 0; column < size(); ++column) {
    twice[column] = arithmetic::subtract_mod(multiply_mod(f[column], f[column], prime_), twice[column], prime_);
  }
  return scaled(std::move(twice), (prime_ + 1) / 2);
}

void Combination::add(std::uint64_t factor, std::span<const std::uint64_t> vector) {
  if (factor == 0) return;
  if (terms_++ == kTermsAtOnce) {
    for (__uint128_t& sum : sums_) sum %= prime_;
    terms_ = 1;
  }
  __uint128_t* sums = sums_.data();
#pragma GCC unroll 4
  for (std::size_t k = 0; k < vector.size(); ++k) sums[k] += static_cast<__uint128_t>(factor) * vector[k];
}

std::vector<std::uint64_t> Combination::take() {
  std::vector<std::uint64_t> result(sums_.size());
  for (std::size_t k = 0; k < result.size(); ++k) {
    if (sums_[k] != 0) result[k] = static_cast<std::uint64_t>(std::exchange(sums_[k], 0) % prime_);
  }
  terms_ = 0;
  return result;
}

bool is_zero(std::span<const std::uint64_t> vector) {
  return std::ranges::all_of(vector, [](std::uint64_t value) { return value == 0; });
}

}  // namespace isotype::representations
