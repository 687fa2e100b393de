#include "arithmetic/finite_fields/flint_field.hpp"

#include <algorithm>
#include <utility>

namespace isotype::arithmetic {

FlintField::FlintField(FiniteField definition) : definition_(std::move(definition)) {
  FlintModularPolynomial modulus(definition_.characteristic());
  for (std::size_t k = 0; k <= definition_.degree(); ++k) {
    nmod_poly_set_coeff_ui(modulus, flint_size(k), definition_.modulus()[k]);
  }
  fq_default_ctx_init_modulus_nmod_type(&context_, modulus, "z",
                                        definition_.degree() == 1 ? FQ_DEFAULT_NMOD : FQ_DEFAULT_FQ_NMOD);
}

void FlintField::load(fq_default_struct* element, const std::uint64_t* stored) const {
  const std::size_t degree = definition_.degree();
  if (degree == 1) {
    element->nmod = *stored;
    return;
  }
  nmod_poly_struct* polynomial = &element->fq_nmod[0];
  nmod_poly_fit_length(polynomial, flint_size(degree));
  definition_.decode(stored, {polynomial->coeffs, degree});
  polynomial->length = flint_size(degree);
  _nmod_poly_normalise(polynomial);
}

void FlintField::store(const fq_default_struct* element, std::uint64_t* stored) const {
  if (definition_.degree() == 1) {
    *stored = element->nmod;
    return;
  }
  const nmod_poly_struct& polynomial = element->fq_nmod[0];
  definition_.encode({polynomial.coeffs, static_cast<std::size_t>(polynomial.length)}, stored);
}

FieldPolynomial::FieldPolynomial(const FlintField& field, std::span<const std::uint64_t> stored) : field_(field) {
  fq_default_poly_init(&value_, field);
  load(stored);
}

void FieldPolynomial::load(std::span<const std::uint64_t> stored) {
  const std::size_t words = field_.definition().words();
  FieldScalar coefficient(field_);
  fq_default_poly_zero(&value_, field_);
  for (std::size_t k = stored.size() / words; k-- > 0;) {
    field_.load(coefficient, &stored[k * words]);
    if (fq_default_is_zero(coefficient, field_) == 0) {
      fq_default_poly_set_coeff(&value_, flint_size(k), coefficient, field_);
    }
  }
}

void FieldPolynomial::store(std::span<std::uint64_t> stored) const {
  const std::size_t words = field_.definition().words();
  const std::size_t length = std::min(static_cast<std::size_t>(degree() + 1), stored.size() / words);
  FieldScalar coefficient(field_);
  for (std::size_t k = 0; k < length; ++k) {
    fq_default_poly_get_coeff(coefficient, &value_, flint_size(k), field_);
    field_.store(coefficient, &stored[k * words]);
  }
  std::ranges::fill(stored.subspan(length * words), 0);
}

std::vector<std::uint64_t> FieldPolynomial::stored(std::size_t length) const {
  std::vector<std::uint64_t> result(length * field_.definition().words());
  store(result);
  return result;
}

void FieldPolynomial::multiply(const FieldPolynomial& factor, const FieldPolynomial& modulus) {
  fq_default_poly_mulmod(&value_, &value_, factor, modulus, field_);
}

// Not fq_default_poly_powmod_fmpz_binexp: in FLINT 2.9 that takes the wrong branch for a prime field.
void FieldPolynomial::raise_to_integer(const FlintInteger& exponent, const FieldPolynomial& modulus) {
  FieldPolynomial base(field_);
  fq_default_poly_swap(base, &value_, field_);
  fq_default_poly_one(&value_, field_);
  for (auto bit = fmpz_bits(exponent); bit-- > 0;) {
    multiply(*this, modulus);
    if (fmpz_tstbit(exponent, bit) != 0) multiply(base, modulus);
  }
}

void FieldPolynomial::raise(std::uint64_t exponent, const FieldPolynomial& modulus) {
  FlintInteger wide;
  fmpz_set_ui(wide, exponent);
  raise_to_integer(wide, modulus);
}

void FieldPolynomial::raise_to_cofactor(std::uint64_t divisor, std::size_t extension_degree,
                                        const FieldPolynomial& modulus) {
  FlintInteger exponent;
  fmpz_set_ui(exponent, field_.definition().characteristic());
  fmpz_pow_ui(exponent, exponent, field_.definition().degree() * extension_degree);
  fmpz_sub_ui(exponent, exponent, 1);
  fmpz_divexact_ui(exponent, exponent, divisor);
  raise_to_integer(exponent, modulus);
}

FieldMatrix::FieldMatrix(const FlintField& field, std::size_t rows, std::size_t columns)
    : field_(field), rows_(rows), columns_(columns) {
  fq_default_mat_init(&value_, flint_size(rows), flint_size(columns), field);
}

void FieldMatrix::load(std::span<const std::uint64_t> stored) {
  FieldScalar entry(field_);
  for (std::size_t place = 0; place < rows_ * columns_; ++place) {
    field_.load(entry, &stored[place * field_.definition().words()]);
    fq_default_mat_entry_set(&value_, flint_size(place / columns_), flint_size(place % columns_), entry, field_);
  }
}

void FieldMatrix::load_column(std::size_t column, std::span<const std::uint64_t> stored) {
  FieldScalar entry(field_);
  for (std::size_t row = 0; row < rows_; ++row) {
    field_.load(entry, &stored[row * field_.definition().words()]);
    fq_default_mat_entry_set(&value_, flint_size(row), flint_size(column), entry, field_);
  }
}

std::vector<std::uint64_t> FieldMatrix::stored() const {
  const std::size_t words = field_.definition().words();
  std::vector<std::uint64_t> result(rows_ * columns_ * words);
  FieldScalar entry(field_);
  for (std::size_t place = 0; place < rows_ * columns_; ++place) {
    fq_default_mat_entry(entry, &value_, flint_size(place / columns_), flint_size(place % columns_), field_);
    field_.store(entry, &result[place * words]);
  }
  return result;
}

}  // namespace isotype::arithmetic
