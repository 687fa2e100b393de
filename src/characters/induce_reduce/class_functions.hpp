#pragma once

#include "characters/classes/class_powers.hpp"

namespace isotype::representations {

/// A class function by its values modulo a prime, column by column.
using ClassFunction = std::vector<std::uint64_t>;

/// The class functions of a group modulo the largest prime below 2^60 that is 1 modulo the exponent. Inner products of
/// generalized characters are integers, and so are known from their residues while they stay below 2^58.
class ClassFunctions {
 public:
  /// The classes must outlast this.
  explicit ClassFunctions(const ClassPowers& classes);

  const ClassPowers& classes() const { return classes_; }
  std::size_t size() const { return classes_.size(); }
  std::uint64_t prime() const { return prime_; }
  /// The residue that stands for E(order), for an order that divides the exponent.
  std::uint64_t root(std::uint64_t order) const;

  std::uint64_t residue(std::int64_t number) const;
  /// The integer of least size with this residue.
  std::int64_t integer(std::uint64_t residue) const;
  ClassFunction from_integers(std::span<const std::int64_t> values) const;

  /// The values whose dot product with any g is the inner product of f and g.
  ClassFunction dual(const ClassFunction& f) const;
  std::uint64_t dot(std::span<const std::uint64_t> a, std::span<const std::uint64_t> b) const;

  ClassFunction product(const ClassFunction& a, const ClassFunction& b) const;
  ClassFunction scaled(ClassFunction f, std::uint64_t factor) const;
  /// g -> f(g^exponent), which takes generalized characters to generalized characters.
  ClassFunction adams(const ClassFunction& f, std::uint64_t exponent) const;
  ClassFunction exterior_square(const ClassFunction& f) const;

 private:
  const ClassPowers& classes_;
  std::uint64_t prime_;
  std::uint64_t root_;
  /// A class's share of the group.
  ClassFunction weights_;
  std::vector<std::uint32_t> inverses_;
};

/// A linear combination of vectors modulo a prime below 2^60, which is reduced once in 255 terms.
class Combination {
 public:
  Combination(std::size_t size, std::uint64_t prime) : sums_(size), prime_(prime) {}

  /// The vector may be shorter.
  void add(std::uint64_t factor, std::span<const std::uint64_t> vector);
  /// Starts again from zero.
  std::vector<std::uint64_t> take();

 private:
  std::vector<__uint128_t> sums_;
  std::uint64_t prime_;
  unsigned terms_ = 0;
};

bool is_zero(std::span<const std::uint64_t> vector);

}  // namespace isotype::representations
