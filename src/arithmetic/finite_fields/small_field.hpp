#pragma once

#include <cstdint>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {

/// Quick arithmetic on the stored elements of a small FiniteField, whose z must be primitive.
class SmallField {
 public:
  /// Up to this size a field has logarithms.
  static constexpr std::uint64_t kLargestTabulated = std::uint64_t{1} << 17;

  explicit SmallField(FiniteField field);
  /// For a large prime whose primitive root is not needed.
  static SmallField modulo(std::uint64_t prime) { return SmallField(FiniteField(prime, {0, 1}, false)); }

  const FiniteField& definition() const { return field_; }
  std::uint64_t size() const { return field_.size(); }
  /// z
  std::uint64_t root() const { return is_prime_ ? negate(field_.modulus()[0]) : field_.characteristic(); }
  std::uint64_t logarithm(std::uint64_t a) const { return logarithms_[a]; }

  std::uint64_t add(std::uint64_t a, std::uint64_t b) const {
    return is_prime_ ? add_mod(a, b, size()) : field_.add(a, b);
  }
  std::uint64_t multiply(std::uint64_t a, std::uint64_t b) const {
    if (is_prime_) return multiply_mod(a, b, size());
    if (powers_.empty()) return field_.multiply(a, b);
    return a == 0 || b == 0 ? 0 : powers_[add_mod(logarithms_[a], logarithms_[b], size() - 1)];
  }
  std::uint64_t negate(std::uint64_t a) const { return multiply(a, field_.characteristic() - 1); }
  std::uint64_t power(std::uint64_t a, std::uint64_t exponent) const;
  std::uint64_t inverse(std::uint64_t a) const { return power(a, size() - 2); }

 private:
  FiniteField field_;
  bool is_prime_;
  std::vector<std::uint32_t> powers_;
  std::vector<std::uint32_t> logarithms_;
};

}  // namespace isotype::arithmetic
