#include "arithmetic/finite_fields/finite_field.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "arithmetic/finite_fields/modular_polynomial.hpp"
#include "arithmetic/finite_fields/moduli.hpp"
#include "arithmetic/integers.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::arithmetic {
namespace {

constexpr std::uint64_t kSizeLimit = std::uint64_t{1} << 63;
constexpr std::size_t kLargestSmallDegree = 62;

/// base^exponent, or 0 if that reaches 2^63.
std::uint64_t small_power(std::uint64_t base, std::uint64_t exponent) {
  if (base <= 1) return exponent == 0 ? 1 : base;
  std::uint64_t power = 1;
  for (; exponent > 0; --exponent) {
    if (__builtin_mul_overflow(power, base, &power) || power >= kSizeLimit) return 0;
  }
  return power;
}

[[noreturn]] void refuse_as_too_large(std::string_view size) {
  fail<LimitError>("the field size {} is too large; the limit is a prime power below 2^63", excerpt(size));
}

std::string_view trimmed(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

std::uint64_t number_in(std::string_view digits, std::string_view whole) {
  digits = trimmed(digits);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error == std::errc::result_out_of_range) refuse_as_too_large(whole);
  if (error != std::errc{} || end != digits.data() + digits.size()) {
    fail("'{}' is not a field size; give a prime power, such as 7, 256 or 2^8", excerpt(whole));
  }
  return value;
}

}  // namespace

FiniteField::FiniteField(std::uint64_t p, std::vector<std::uint64_t> modulus, bool is_conway)
    : characteristic_(p), modulus_(std::move(modulus)), size_(small_power(p, degree())), is_conway_(is_conway) {}

FiniteField FiniteField::of_size(std::uint64_t size) {
  if (size >= kSizeLimit) refuse_as_too_large(std::to_string(size));
  const std::vector<std::uint64_t> primes = prime_factors(std::max<std::uint64_t>(size, 1));
  if (primes.empty() || primes.front() != primes.back()) {
    fail("{} is not a prime power{}, so no field has that size; give one such as 7, 256 or 2^8", size,
         primes.empty() ? "" : fmt::format(" (both {} and {} divide it)", primes.front(), primes.back()));
  }
  return standard(primes.front(), primes.size()).value();
}

FiniteField FiniteField::parse(std::string_view text) {
  std::string_view size = trimmed(text);
  if (size.starts_with("GF(") && size.ends_with(')')) size = size.substr(3, size.size() - 4);
  const std::size_t caret = size.find('^');
  const std::uint64_t base = number_in(size.substr(0, caret), text);
  if (caret == std::string_view::npos) return of_size(base);
  const std::uint64_t power = small_power(base, number_in(size.substr(caret + 1), text));
  if (power == 0 && base != 0) refuse_as_too_large(text);
  return of_size(power);
}

std::optional<FiniteField> FiniteField::standard(std::uint64_t p, std::size_t degree) {
  if (auto modulus = tabulated_conway_polynomial(p, degree)) return FiniteField(p, std::move(*modulus), true);
  if (small_power(p, degree) == 0) return std::nullopt;
  // Where GF(p) is the only proper subfield, the search below is the definition of the Conway polynomial.
  return FiniteField(p, first_primitive_polynomial(p, degree), degree == 1 || is_prime(degree));
}

FiniteField FiniteField::from_modulus(std::uint64_t p, std::vector<std::uint64_t> modulus) {
  if (p >= kSizeLimit || !is_prime(p)) {
    fail("the characteristic {} is not a prime below 2^63", p);
  }
  const bool reduced = std::ranges::all_of(modulus, [p](std::uint64_t coefficient) { return coefficient < p; });
  if (modulus.size() < 2 || modulus.back() != 1 || !reduced || !ModularPolynomial(p, modulus).is_irreducible()) {
    fail("the field's modulus is not a monic irreducible polynomial over GF({})", p);
  }
  const std::optional<FiniteField> usual = standard(p, modulus.size() - 1);
  return usual && usual->modulus() == modulus ? *usual : FiniteField(p, std::move(modulus), false);
}

std::uint64_t FiniteField::size_modulo(std::uint64_t m) const { return power_mod(characteristic_ % m, degree(), m); }

std::string FiniteField::name_of(std::uint64_t p, std::size_t degree) {
  constexpr std::uint64_t kReadable = 1000;
  const std::uint64_t size = small_power(p, degree);
  return degree == 1 || (size != 0 && size < kReadable) ? fmt::format("GF({})", size)
                                                        : fmt::format("GF({}^{})", p, degree);
}

std::size_t FiniteField::words_of(std::uint64_t p, std::size_t degree) {
  return small_power(p, degree) != 0 ? 1 : degree;
}

void FiniteField::decode(const std::uint64_t* element, std::span<std::uint64_t> coefficients) const {
  if (words() == degree()) {
    std::copy_n(element, degree(), coefficients.begin());
    return;
  }
  std::uint64_t rest = *element;
  for (std::uint64_t& coefficient : coefficients.first(degree())) {
    coefficient = rest % characteristic_;
    rest /= characteristic_;
  }
}

void FiniteField::encode(std::span<const std::uint64_t> coefficients, std::uint64_t* element) const {
  if (!is_small()) {
    std::fill(std::ranges::copy(coefficients, element).out, element + degree(), 0);
    return;
  }
  std::uint64_t value = 0;
  for (std::size_t k = coefficients.size(); k-- > 0;) value = value * characteristic_ + coefficients[k];
  *element = value;
}

std::uint64_t FiniteField::add(std::uint64_t a, std::uint64_t b) const {
  const std::uint64_t p = characteristic_;
  if (p == 2) return a ^ b;
  std::uint64_t sum = 0;
  for (std::uint64_t place = 1; a != 0 || b != 0; a /= p, b /= p, place *= p) sum += (a % p + b % p) % p * place;
  return sum;
}

std::uint64_t FiniteField::reduce(std::span<std::uint64_t> polynomial) const {
  const std::uint64_t p = characteristic_;
  const std::size_t n = degree();
  for (std::size_t top = polynomial.size(); top-- > n;) {
    if (polynomial[top] == 0) continue;
    for (std::size_t k = 0; k < n; ++k) {
      std::uint64_t& coefficient = polynomial[top - n + k];
      if (modulus_[k] != 0) coefficient = (coefficient + multiply_mod(p - polynomial[top], modulus_[k], p)) % p;
    }
  }
  std::uint64_t element = 0;
  encode(polynomial.first(std::min(n, polynomial.size())), &element);
  return element;
}

std::uint64_t FiniteField::multiply(std::uint64_t a, std::uint64_t b) const {
  const std::uint64_t p = characteristic_;
  if (degree() == 1) return multiply_mod(a, b, p);
  std::array<std::uint64_t, kLargestSmallDegree> left{};
  std::array<std::uint64_t, kLargestSmallDegree> right{};
  std::array<std::uint64_t, 2 * kLargestSmallDegree> product{};
  decode(&a, left);
  decode(&b, right);
  for (std::size_t i = 0; i < degree(); ++i) {
    for (std::size_t j = 0; j < degree(); ++j)
      product[i + j] = (product[i + j] + multiply_mod(left[i], right[j], p)) % p;
  }
  return reduce(std::span(product).first(2 * degree() - 1));
}

}  // namespace isotype::arithmetic
