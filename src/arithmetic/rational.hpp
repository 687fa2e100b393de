#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace isotype::arithmetic {

/// A rational number of any size, in lowest terms. Small ones take no allocation.
class Rational {
 public:
  Rational() = default;
  Rational(std::int64_t value) : numerator_(value) {  // NOLINT(google-explicit-constructor)
    if (!fits_word(value)) widen(value);
  }
  /// Throws InputError if the denominator is 0.
  Rational(std::int64_t numerator, std::int64_t denominator);
  /// Decimal digits with an optional minus sign. Throws InputError on anything else.
  static Rational from_digits(std::string_view digits);

  Rational(const Rational& other) : numerator_(other.numerator_), denominator_(other.denominator_) {
    if (!is_small()) unshare();
  }
  Rational(Rational&& other) noexcept
      : numerator_(std::exchange(other.numerator_, 0)), denominator_(std::exchange(other.denominator_, 1)) {}
  Rational& operator=(const Rational& other) { return *this = Rational(other); }
  Rational& operator=(Rational&& other) noexcept {
    std::swap(numerator_, other.numerator_);
    std::swap(denominator_, other.denominator_);
    return *this;
  }
  ~Rational() {
    if (!is_small()) release();
  }

  bool is_zero() const { return numerator_ == 0; }
  bool is_integer() const { return denominator_ == 1; }
  int sign() const;
  Rational denominator() const;
  /// The bits of the larger of |numerator| and denominator.
  std::size_t bits() const;
  std::optional<std::int64_t> to_integer() const;
  double to_double() const;
  /// "-3/4", or "5".
  std::string to_string() const;
  /// Empty if the prime divides the denominator.
  std::optional<std::uint64_t> modulo(std::uint64_t prime) const;
  std::size_t hash() const;

  Rational operator-() const;
  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other);
  Rational& operator*=(const Rational& other);
  /// Throws InputError on division by 0.
  Rational& operator/=(const Rational& other);
  /// *this += left * right.
  void add_product(const Rational& left, const Rational& right);

  friend Rational operator+(Rational left, const Rational& right) { return std::move(left += right); }
  friend Rational operator-(Rational left, const Rational& right) { return std::move(left -= right); }
  friend Rational operator*(Rational left, const Rational& right) { return std::move(left *= right); }
  friend Rational operator/(Rational left, const Rational& right) { return std::move(left /= right); }
  bool operator==(const Rational& other) const;
  std::strong_ordering operator<=>(const Rational& other) const;

 private:
  friend struct FlintRational;

  static bool fits_word(std::int64_t value) { return value < kWordBound && value > -kWordBound; }
  bool is_small() const { return numerator_ < kWordBound && denominator_ < kWordBound; }
  bool is_small_integer() const { return numerator_ < kWordBound && denominator_ == 1; }
  void widen(std::int64_t value);
  void unshare();
  void release() noexcept;

  // These are the two words of FLINT's fmpq: below the bound a word is its value, else it owns a big integer.
  static constexpr std::int64_t kWordBound = std::int64_t{1} << 62;
  long numerator_ = 0;
  long denominator_ = 1;
};

/// The least common multiple of a positive integer and the denominator of `number`.
Rational common_denominator(const Rational& multiple, const Rational& number);

}  // namespace isotype::arithmetic
