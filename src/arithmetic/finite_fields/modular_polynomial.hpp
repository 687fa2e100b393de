#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace isotype::arithmetic {

struct ModularRoot {
  std::uint64_t value;
  std::size_t multiplicity;
};

struct ModularFactor;

/// A polynomial over GF(p), for a prime p below 2^63.
class ModularPolynomial {
 public:
  /// Residues from the constant up.
  ModularPolynomial(std::uint64_t prime, std::vector<std::uint64_t> coefficients);
  /// The n-th cyclotomic polynomial, n >= 1.
  static ModularPolynomial cyclotomic(std::uint64_t prime, std::uint64_t n);

  std::uint64_t prime() const { return prime_; }
  /// With no zero at the end.
  const std::vector<std::uint64_t>& coefficients() const { return coefficients_; }
  /// 0 for the zero polynomial too.
  std::size_t degree() const { return coefficients_.empty() ? 0 : coefficients_.size() - 1; }
  bool is_one() const { return coefficients_.size() == 1 && coefficients_[0] == 1; }
  std::uint64_t operator()(std::uint64_t point) const;

  /// The roots in GF(p), rising. A constant has none.
  std::vector<ModularRoot> roots() const;
  bool is_irreducible() const;
  /// The monic irreducible factors up to this degree: by degree, then by their coefficients from the constant up.
  std::vector<ModularFactor> factors(std::size_t largest_degree = SIZE_MAX) const;
  /// The monic product of the distinct irreducible factors. The degree must be below p.
  ModularPolynomial squarefree_part() const;
  /// Empty unless the divisor divides this polynomial.
  std::optional<ModularPolynomial> divided_by(const ModularPolynomial& divisor) const;
  /// The modulus must not be constant.
  ModularPolynomial power_modulo(std::uint64_t exponent, const ModularPolynomial& modulus) const;

  friend ModularPolynomial operator*(const ModularPolynomial& left, const ModularPolynomial& right);
  /// Monic, unless both are 0.
  friend ModularPolynomial gcd(const ModularPolynomial& left, const ModularPolynomial& right);
  /// outer(inner(x)).
  friend ModularPolynomial compose(const ModularPolynomial& outer, const ModularPolynomial& inner);
  bool operator==(const ModularPolynomial&) const = default;

 private:
  std::uint64_t prime_;
  std::vector<std::uint64_t> coefficients_;
};

struct ModularFactor {
  ModularPolynomial polynomial;
  std::size_t multiplicity;
};

}  // namespace isotype::arithmetic
