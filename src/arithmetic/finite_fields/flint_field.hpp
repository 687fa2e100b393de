#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "arithmetic/flint.hpp"

#include <flint/fq_default.h>
#include <flint/fq_default_mat.h>
#include <flint/fq_default_poly.h>
#include <flint/fq_default_poly_factor.h>

// Owners of FLINT's finite-field objects, for the .cpp files of this folder only. Each converts to the pointer
// that FLINT's functions take. None may outlive its FlintField.
namespace isotype::arithmetic {

class Pinned {
 public:
  Pinned() = default;
  Pinned(const Pinned&) = delete;
  Pinned(Pinned&&) = delete;
  Pinned& operator=(const Pinned&) = delete;
  Pinned& operator=(Pinned&&) = delete;

 protected:
  ~Pinned() = default;
};

/// A finite field in polynomial arithmetic: never FLINT's tables of Zech logarithms. Threads may share it.
class FlintField : Pinned {
 public:
  explicit FlintField(FiniteField definition);
  ~FlintField() { fq_default_ctx_clear(&context_); }
  operator const fq_default_ctx_struct*() const { return &context_; }

  const FiniteField& definition() const { return definition_; }
  /// Conversions from and to the stored form of FiniteField.
  void load(fq_default_struct* element, const std::uint64_t* stored) const;
  void store(const fq_default_struct* element, std::uint64_t* stored) const;

 private:
  FiniteField definition_;
  fq_default_ctx_struct context_{};
};

class FieldScalar : Pinned {
 public:
  explicit FieldScalar(const FlintField& field) : field_(field) { fq_default_init(&value_, field); }
  ~FieldScalar() { fq_default_clear(&value_, field_); }
  operator fq_default_struct*() { return &value_; }

 private:
  const FlintField& field_;
  fq_default_struct value_{};
};

class FieldPolynomial : Pinned {
 public:
  /// From stored coefficients, lowest first.
  explicit FieldPolynomial(const FlintField& field, std::span<const std::uint64_t> stored = {});
  ~FieldPolynomial() { fq_default_poly_clear(&value_, field_); }
  operator fq_default_poly_struct*() { return &value_; }
  operator const fq_default_poly_struct*() const { return &value_; }

  /// -1 for the zero polynomial.
  slong degree() const { return fq_default_poly_degree(&value_, field_); }
  void load(std::span<const std::uint64_t> stored);
  /// Fills all of `stored`, with zeros above the degree.
  void store(std::span<std::uint64_t> stored) const;
  /// The first `length` coefficients.
  std::vector<std::uint64_t> stored(std::size_t length) const;

  void multiply(const FieldPolynomial& factor, const FieldPolynomial& modulus);
  void raise(std::uint64_t exponent, const FieldPolynomial& modulus);
  /// Raises to the power (q^extension_degree - 1) / divisor, where the field has q elements.
  void raise_to_cofactor(std::uint64_t divisor, std::size_t extension_degree, const FieldPolynomial& modulus);

 private:
  void raise_to_integer(const FlintInteger& exponent, const FieldPolynomial& modulus);

  const FlintField& field_;
  fq_default_poly_struct value_{};
};

class FieldMatrix : Pinned {
 public:
  /// The zero matrix.
  FieldMatrix(const FlintField& field, std::size_t rows, std::size_t columns);
  ~FieldMatrix() { fq_default_mat_clear(&value_, field_); }
  operator fq_default_mat_struct*() { return &value_; }
  operator const fq_default_mat_struct*() const { return &value_; }

  /// From stored entries, row by row.
  void load(std::span<const std::uint64_t> stored);
  void load_column(std::size_t column, std::span<const std::uint64_t> stored);
  std::vector<std::uint64_t> stored() const;

 private:
  const FlintField& field_;
  std::size_t rows_;
  std::size_t columns_;
  fq_default_mat_struct value_{};
};

}  // namespace isotype::arithmetic
