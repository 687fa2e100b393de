#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isotype::arithmetic {

/// GF(p^n) = GF(p)[z] / (modulus): its definition, and how its elements are stored.
///
/// A field of fewer than 2^63 elements is *small*. Its element c_0 + c_1 z + ... is stored as the one
/// integer c_0 + c_1 p + ... . An element of a larger field is stored as its n coefficients.
class FiniteField {
 public:
  /// GF(size) by its Conway polynomial where FLINT has it or n is 1 or prime, and otherwise by the first
  /// primitive polynomial in Conway's order. Throws InputError unless size is a prime power below 2^63.
  static FiniteField of_size(std::uint64_t size);

  /// Reads "256", "2^8" or "GF(2^8)", and checks it as `of_size` does.
  static FiniteField parse(std::string_view text);

  /// GF(p^degree) for a prime p, if it is small or FLINT has its Conway polynomial.
  static std::optional<FiniteField> standard(std::uint64_t p, std::size_t degree);

  /// The field that a stored result names. Throws InputError unless p is a prime and the modulus, lowest
  /// coefficient first, is monic and irreducible.
  static FiniteField from_modulus(std::uint64_t p, std::vector<std::uint64_t> modulus);

  /// As `from_modulus`, for a modulus that is irreducible by construction.
  FiniteField(std::uint64_t p, std::vector<std::uint64_t> modulus, bool is_conway);

  std::uint64_t characteristic() const { return characteristic_; }
  std::size_t degree() const { return modulus_.size() - 1; }
  /// Monic, lowest coefficient first. A prime field's is z minus its least primitive root.
  const std::vector<std::uint64_t>& modulus() const { return modulus_; }
  /// Whether z is known to be GAP's Z(p^n).
  bool is_conway() const { return is_conway_; }

  bool is_small() const { return size_ != 0; }
  /// The number of elements of a small field.
  std::uint64_t size() const { return size_; }
  /// The number of elements modulo m, for any field.
  std::uint64_t size_modulo(std::uint64_t m) const;
  /// "GF(7)", "GF(4)", "GF(2^1018)".
  std::string name() const { return name_of(characteristic_, degree()); }
  static std::string name_of(std::uint64_t p, std::size_t degree);

  /// How many integers store one element.
  std::size_t words() const { return is_small() ? 1 : degree(); }
  /// The same for GF(p^degree).
  static std::size_t words_of(std::uint64_t p, std::size_t degree);
  /// Writes the `degree()` coefficients of a stored element, lowest first.
  void decode(const std::uint64_t* element, std::span<std::uint64_t> coefficients) const;
  /// Stores the element that has at most `degree()` coefficients, each below p.
  void encode(std::span<const std::uint64_t> coefficients, std::uint64_t* element) const;

  /// The sum of two elements of a small field.
  std::uint64_t add(std::uint64_t a, std::uint64_t b) const;
  /// The element of a small field that a polynomial in z of any degree stands for. Its coefficients are
  /// below p, lowest first, and are overwritten.
  std::uint64_t reduce(std::span<std::uint64_t> polynomial) const;
  /// The product of two elements of a small field.
  std::uint64_t multiply(std::uint64_t a, std::uint64_t b) const;

  friend bool operator==(const FiniteField& a, const FiniteField& b) {
    return a.characteristic_ == b.characteristic_ && a.modulus_ == b.modulus_;
  }

 private:
  std::uint64_t characteristic_;
  std::vector<std::uint64_t> modulus_;
  std::uint64_t size_;  // 0 unless the field is small
  bool is_conway_;
};

}  // namespace isotype::arithmetic
