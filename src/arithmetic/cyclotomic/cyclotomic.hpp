#pragma once

#include <compare>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "arithmetic/rational.hpp"

namespace isotype::arithmetic {

/// coefficient * E(n)^exponent, for an n that the context gives.
struct CyclotomicTerm {
  std::uint64_t exponent = 0;
  Rational coefficient;

  bool operator==(const CyclotomicTerm&) const = default;
  std::strong_ordering operator<=>(const CyclotomicTerm&) const = default;
};

/// An exact element of a cyclotomic field: a sum of terms c*E(n)^k with c rational and E(n) = exp(2 pi i/n).
///
/// Every number has one form, so equal numbers compare, hash and print equally. In it n is the conductor, and the
/// terms are those of the Zumbroich basis (Breuer, "Integral bases for subfields of cyclotomic fields", 1997),
/// shortened by a fixed greedy rule: a root of unity is one term, and 1+E(1019) is two.
///
/// An operation whose result or working form would be out of reach (a conductor from 2^63, or more than 2^24 terms)
/// throws InputError. Objects share nothing, so threads may use them freely.
class Cyclotomic {
 public:
  Cyclotomic() = default;
  Cyclotomic(Rational value);                                      // NOLINT(google-explicit-constructor)
  Cyclotomic(std::int64_t value) : Cyclotomic(Rational(value)) {}  // NOLINT(google-explicit-constructor)

  /// E(order)^exponent.
  static Cyclotomic root(std::uint64_t order, std::uint64_t exponent = 1);
  /// The sum of terms over E(order), in any order, with repeats and any exponents. O(t log t) for t terms in the
  /// Zumbroich basis, whatever the order.
  static Cyclotomic from_terms(std::uint64_t order, std::vector<CyclotomicTerm> terms);
  /// The sum of many numbers, brought to its form once.
  static Cyclotomic sum(std::span<const Cyclotomic> summands);
  /// The root that is positive, or i times a positive number, as a Gauss sum. |radicand| is at most 10^6.
  static Cyclotomic square_root(std::int64_t radicand);
  /// Reads GAP's notation: integers, E(n), Sqrt(n), + - * / ^ and brackets. Throws InputError.
  static Cyclotomic parse(std::string_view text);

  /// The least n with this number in Q(E(n)); 1 for a rational.
  std::uint64_t conductor() const { return conductor_; }
  /// Over E(conductor()), by rising exponent, with no zero coefficient.
  std::span<const CyclotomicTerm> terms() const { return terms_; }

  bool is_zero() const { return terms_.empty(); }
  bool is_rational() const { return conductor_ == 1; }
  std::optional<Rational> to_rational() const;
  /// Empty unless the number is an integer that fits.
  std::optional<std::int64_t> to_integer() const;
  std::complex<double> to_complex() const;
  /// Such as "-1/2*E(5)^2+3*E(5)^3".
  std::string to_string() const;
  /// The bits of the largest numerator or denominator.
  std::size_t bits() const;
  std::size_t hash() const;

  /// The image under E(n) -> E(n)^power. The power must be coprime to the conductor.
  Cyclotomic galois(std::uint64_t power) const;
  Cyclotomic conjugate() const { return galois(conductor_ - 1); }
  /// Throws InputError for 0.
  Cyclotomic inverse() const;

  Cyclotomic operator-() const { return scaled(-1); }
  Cyclotomic scaled(const Rational& factor) const;
  friend Cyclotomic operator+(const Cyclotomic& left, const Cyclotomic& right);
  friend Cyclotomic operator*(const Cyclotomic& left, const Cyclotomic& right);
  friend Cyclotomic operator-(const Cyclotomic& left, const Cyclotomic& right) { return left + -right; }
  friend Cyclotomic operator/(const Cyclotomic& left, const Cyclotomic& right) { return left * right.inverse(); }
  Cyclotomic& operator+=(const Cyclotomic& other) { return *this = *this + other; }
  Cyclotomic& operator-=(const Cyclotomic& other) { return *this = *this - other; }
  Cyclotomic& operator*=(const Cyclotomic& other) { return *this = *this * other; }

  bool operator==(const Cyclotomic&) const = default;
  /// A fixed total order for sorting: by conductor, then by terms. It is not the order of the real numbers.
  std::strong_ordering operator<=>(const Cyclotomic&) const = default;

 private:
  std::uint64_t conductor_ = 1;
  std::vector<CyclotomicTerm> terms_;
};

/// The least common multiple of two orders of roots of unity. Throws InputError from 2^63.
std::uint64_t common_root_order(std::uint64_t left, std::uint64_t right);

}  // namespace isotype::arithmetic

template <>
struct std::hash<isotype::arithmetic::Cyclotomic> {
  std::size_t operator()(const isotype::arithmetic::Cyclotomic& number) const { return number.hash(); }
};
