// Numbers and matrices over an abelian field, by their images in floating point under its embeddings.
#pragma once

#include <optional>

#include "arithmetic/cyclotomic/abelian_field.hpp"
#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"
#include "rationality/lattices/fixed_algebra.hpp"

namespace isotype::rationality {

/// One image for each of AbelianField::embeddings.
using Number = std::vector<Complex>;
using Images = std::vector<Matrix>;

class EmbeddedField {
 public:
  /// The modulus is a multiple of the conductor.
  EmbeddedField(const arithmetic::AbelianField& field, std::uint64_t modulus);

  std::size_t size() const { return units_.size(); }
  std::uint64_t unit(std::size_t embedding) const { return units_[embedding]; }
  bool is_real() const { return is_real_; }
  /// The sums of the orbits of roots of unity that are not 0. They span the ring of integers (Leopoldt 1959).
  std::span<const Number> periods() const { return periods_; }

  /// The least multiplier up to a bound that gives every entry integer traces with the periods, to within rounding.
  std::optional<std::uint64_t> denominator(std::span<const Images> matrices, double scale, std::uint64_t bound) const;
  /// For such a multiplier: the matrix times it, by a formula in those traces, so without the rounding.
  Images cleaned(const Images& matrix, double multiplier) const;
  /// And the matrix itself.
  arithmetic::CyclotomicMatrix exact(const Images& matrix, std::uint64_t multiplier) const;

 private:
  void find_traces(const Images& matrix, std::size_t entry, std::vector<double>& traces) const;

  std::uint64_t conductor_;
  bool is_real_;
  arithmetic::Units units_;
  std::vector<Number> periods_;
  /// The exponents in each period, and how many automorphisms over the field fix each of its roots.
  std::vector<std::vector<std::uint64_t>> orbits_;
  std::vector<std::int64_t> stabilizers_;
};

}  // namespace isotype::rationality
