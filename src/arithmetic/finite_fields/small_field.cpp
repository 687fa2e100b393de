#include "arithmetic/finite_fields/small_field.hpp"

#include <utility>

namespace isotype::arithmetic {

SmallField::SmallField(FiniteField field) : field_(std::move(field)), is_prime_(field_.degree() == 1) {
  if (size() > kLargestTabulated) return;
  logarithms_.resize(size());
  for (std::uint64_t power = 1; powers_.size() + 1 < size(); power = field_.multiply(power, root())) {
    logarithms_[power] = powers_.size();
    powers_.push_back(power);
  }
}

std::uint64_t SmallField::power(std::uint64_t a, std::uint64_t exponent) const {
  if (exponent == 0) return 1;
  if (a != 0 && !powers_.empty()) return powers_[multiply_mod(logarithms_[a], exponent, size() - 1)];
  return power_by_squaring(a, exponent, [this](std::uint64_t x, std::uint64_t y) { return multiply(x, y); });
}

}  // namespace isotype::arithmetic
