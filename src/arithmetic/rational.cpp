#include "arithmetic/rational.hpp"

#include <algorithm>
#include <cstring>

#include "arithmetic/flint.hpp"
#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::arithmetic {
namespace {

std::string decimal(const fmpz* integer) {
  std::string text(fmpz_sizeinbase(integer, 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, integer);
  text.resize(std::strlen(text.c_str()));
  return text;
}

/// target = operation(target, other). The operand is copied if it is the target, as a view must not go stale.
template <class Operation>
Rational& apply(Rational& target, const Rational& other, Operation operation) {
  const Rational copy = &target == &other ? other : Rational();
  const fmpq operand = FlintRational::view(&target == &other ? copy : other);
  FlintRational::update(target, [&](fmpq* value) { operation(value, value, &operand); });
  return target;
}

}  // namespace

void initialize_flint_integer(fmpz* integer) { fmpz_init(integer); }
void clear_flint_integer(fmpz* integer) { fmpz_clear(integer); }

Rational::Rational(std::int64_t numerator, std::int64_t denominator) : Rational(numerator) { *this /= denominator; }

Rational Rational::from_digits(std::string_view digits) {
  const std::string_view magnitude = digits.substr(digits.starts_with('-') ? 1 : 0);
  if (magnitude.empty() || magnitude.find_first_not_of("0123456789") != std::string_view::npos)
    fail("\"{:.40}\" is not an integer", digits);
  const std::string terminated(digits);
  return FlintRational::make([&](fmpq* value) { fmpz_set_str(fmpq_numref(value), terminated.c_str(), 10); });
}

void Rational::widen(std::int64_t value) {
  numerator_ = 0;
  fmpz_set_si(&numerator_, value);
}

void Rational::unshare() {
  const fmpq shared = FlintRational::view(*this);
  fmpz_init_set(&numerator_, &shared.num);
  fmpz_init_set(&denominator_, &shared.den);
}

void Rational::release() noexcept {
  fmpz_clear(&numerator_);
  fmpz_clear(&denominator_);
}

int Rational::sign() const { return fmpz_sgn(&numerator_); }

Rational Rational::denominator() const {
  return FlintRational::make([&](fmpq* value) { fmpz_set(fmpq_numref(value), &denominator_); });
}

std::size_t Rational::bits() const { return std::max(fmpz_bits(&numerator_), fmpz_bits(&denominator_)); }

std::optional<std::int64_t> Rational::to_integer() const {
  if (is_small_integer()) return numerator_;
  if (!is_integer() || fmpz_fits_si(&numerator_) == 0) return std::nullopt;
  return fmpz_get_si(&numerator_);
}

double Rational::to_double() const {
  if (is_small()) return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  const fmpq value = FlintRational::view(*this);
  return fmpq_get_d(&value);
}

std::string Rational::to_string() const {
  if (is_small_integer()) return std::to_string(numerator_);
  return is_integer() ? decimal(&numerator_) : decimal(&numerator_) + '/' + decimal(&denominator_);
}

std::optional<std::uint64_t> Rational::modulo(std::uint64_t prime) const {
  const std::uint64_t top = fmpz_fdiv_ui(&numerator_, prime);
  if (is_integer()) return top;
  const std::uint64_t bottom = fmpz_fdiv_ui(&denominator_, prime);
  if (bottom == 0) return std::nullopt;
  return multiply_mod(top, n_invmod(bottom, prime), prime);
}

std::size_t Rational::hash() const {
  const auto word = [](const fmpz& integer) {
    return integer < kWordBound ? static_cast<std::uint64_t>(integer) : fmpz_fdiv_ui(&integer, kWordBound - 57);
  };
  return word(numerator_) * 0x9e3779b97f4a7c15U + word(denominator_);
}

Rational Rational::operator-() const {
  Rational result = *this;
  fmpz_neg(&result.numerator_, &result.numerator_);
  return result;
}

Rational& Rational::operator+=(const Rational& other) {
  if (is_small_integer() && other.is_small_integer()) return *this = numerator_ + other.numerator_;
  return apply(*this, other, fmpq_add);
}

Rational& Rational::operator-=(const Rational& other) {
  if (is_small_integer() && other.is_small_integer()) return *this = numerator_ - other.numerator_;
  return apply(*this, other, fmpq_sub);
}

Rational& Rational::operator*=(const Rational& other) { return apply(*this, other, fmpq_mul); }

Rational& Rational::operator/=(const Rational& other) {
  if (other.is_zero()) fail("division by zero");
  return apply(*this, other, fmpq_div);
}

void Rational::add_product(const Rational& left, const Rational& right) {
  if (is_integer() && left.is_integer() && right.is_integer())
    fmpz_addmul(&numerator_, &left.numerator_, &right.numerator_);
  else
    *this += left * right;
}

bool Rational::operator==(const Rational& other) const {
  if (is_small()) return numerator_ == other.numerator_ && denominator_ == other.denominator_;
  return fmpz_equal(&numerator_, &other.numerator_) != 0 && fmpz_equal(&denominator_, &other.denominator_) != 0;
}

std::strong_ordering Rational::operator<=>(const Rational& other) const {
  if (is_small_integer() && other.is_small_integer()) return numerator_ <=> other.numerator_;
  const fmpq left = FlintRational::view(*this);
  const fmpq right = FlintRational::view(other);
  return fmpq_cmp(&left, &right) <=> 0;
}

Rational common_denominator(const Rational& multiple, const Rational& number) {
  if (number.is_integer()) return multiple;
  const fmpq left = FlintRational::view(multiple);
  const fmpq right = FlintRational::view(number);
  return FlintRational::make([&](fmpq* value) { fmpz_lcm(fmpq_numref(value), &left.num, &right.den); });
}

}  // namespace isotype::arithmetic
