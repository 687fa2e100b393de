#include "characters/operations/rounded_values.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace isotype::representations {

std::vector<std::complex<double>> rounded_numbers(const CharacterTable& table) {
  std::vector<std::complex<double>> numbers(table.numbers.size());
  std::ranges::transform(table.numbers, numbers.begin(), &arithmetic::Cyclotomic::to_complex);
  return numbers;
}

VirtualCharacter nearest_character(const CharacterTable& table, std::span<const std::complex<double>> values,
                                   const Run& run) {
  constexpr double kFarthest = 1e-3;
  // No multiplicity exceeds the norm, so each has a dozen bits to spare.
  constexpr double kLargestNorm = 0x1p36;
  if (values.size() != table.size())
    fail("there are {} values, and the table has {} classes; give one for each", values.size(), table.size());
  std::vector<std::complex<double>> shares;
  double norm = 0;
  for (std::size_t column = 0; column < table.size(); ++column) {
    if (!std::isfinite(std::abs(values[column]))) fail("the value on class {} is not finite", column);
    const double weight = static_cast<double>(table.classes[column].size) / static_cast<double>(table.order);
    shares.push_back(weight * values[column]);
    norm += weight * std::norm(values[column]);
  }
  if (std::sqrt(norm) > kLargestNorm) {
    fail<LimitError>(
        "the values are too large to decompose in floating point: their norm is {:.2g}, and the limit 2^36",
        std::sqrt(norm));
  }
  const std::vector<std::complex<double>> numbers = rounded_numbers(table);
  std::vector<std::int64_t> multiplicities;
  double distance = 0;
  for (std::size_t row = 0; row < table.size(); ++row) {
    run.check_stop();
    std::complex<double> sum = 0;
    for (std::size_t column = 0; column < table.size(); ++column)
      sum += shares[column] * std::conj(numbers[table.row(row)[column]]);
    multiplicities.push_back(std::llround(sum.real()));
    distance += std::norm(sum - static_cast<double>(multiplicities.back()));
    if (distance > kFarthest * kFarthest) {
      fail("the values are no integer combination of characters: character {} occurs {:.6g}{:+.6g}i times", row,
           sum.real(), sum.imag());
    }
  }
  return {table, std::move(multiplicities)};
}

}  // namespace isotype::representations
