#pragma once

// The one place that includes FLINT for exact linear algebra; for .cpp files of this folder only.
// It builds with FLINT 2.9 and 3. FLINT aborts on a zero divisor or a wrong shape, so callers check first.

#include <cstddef>
#include <cstdint>

#include "arithmetic/rational.hpp"

// FLINT 2 defines `ulong` as a macro, so it comes after the standard headers, and FLINT 3 wants GMP first.
// clang-format off
#include <gmp.h>
#include <flint/flint.h>
#include <flint/ulong_extras.h>
#include <flint/fmpz.h>
#include <flint/fmpq.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_mat.h>
#include <flint/nmod.h>
#include <flint/nmod_vec.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
// clang-format on

namespace isotype::arithmetic {

static_assert(sizeof(mp_limb_t) == sizeof(std::uint64_t) && sizeof(fmpz) == sizeof(long), "a 64-bit FLINT is needed");

/// Owns one FLINT object, and converts to the pointer that FLINT's functions take.
template <class Struct, auto initialize, auto clear>
class FlintObject {
 public:
  template <class... Arguments>
  explicit FlintObject(Arguments... arguments) {
    initialize(&value_, arguments...);
  }
  FlintObject(const FlintObject&) = delete;
  FlintObject& operator=(const FlintObject&) = delete;
  FlintObject(FlintObject&&) = delete;
  FlintObject& operator=(FlintObject&&) = delete;
  ~FlintObject() { clear(&value_); }

  operator Struct*() { return &value_; }              // NOLINT(google-explicit-constructor)
  operator const Struct*() const { return &value_; }  // NOLINT(google-explicit-constructor)
  Struct* operator->() { return &value_; }
  const Struct* operator->() const { return &value_; }

 private:
  Struct value_{};
};

// FLINT's own versions of these are inline with internal linkage, which a template argument here must not have.
void initialize_flint_integer(fmpz* integer);
void clear_flint_integer(fmpz* integer);

using FlintInteger = FlintObject<fmpz, initialize_flint_integer, clear_flint_integer>;
using FlintIntegerPolynomial = FlintObject<fmpz_poly_struct, fmpz_poly_init, fmpz_poly_clear>;
using FlintIntegerFactors = FlintObject<fmpz_poly_factor_struct, fmpz_poly_factor_init, fmpz_poly_factor_clear>;
using FlintRationalPolynomial = FlintObject<fmpq_poly_struct, fmpq_poly_init, fmpq_poly_clear>;
using FlintRationalMatrix = FlintObject<fmpq_mat_struct, fmpq_mat_init, fmpq_mat_clear>;
using FlintModularMatrix = FlintObject<nmod_mat_struct, nmod_mat_init, nmod_mat_clear>;
using FlintModularPolynomial = FlintObject<nmod_poly_struct, nmod_poly_init, nmod_poly_clear>;
using FlintModularFactors = FlintObject<nmod_poly_factor_struct, nmod_poly_factor_init, nmod_poly_factor_clear>;

/// Passes between Rational and fmpq without copying big integers.
struct FlintRational {
  /// To be read only, and only while `number` lives.
  static fmpq view(const Rational& number) { return {number.numerator_, number.denominator_}; }

  /// Lets `change(fmpq*)` overwrite the number.
  template <class Change>
  static void update(Rational& number, Change change) {
    fmpq value = view(number);
    change(&value);
    number.numerator_ = value.num;
    number.denominator_ = value.den;
  }

  /// The number that `write(fmpq*)` stores.
  template <class Write>
  static Rational make(Write write) {
    Rational number;
    update(number, write);
    return number;
  }
};

inline slong flint_size(std::size_t size) { return static_cast<slong>(size); }

inline nmod_t flint_modulus(std::uint64_t modulus) {
  nmod_t result;
  nmod_init(&result, modulus);
  return result;
}

}  // namespace isotype::arithmetic
