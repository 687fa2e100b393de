#include "characters/tables/table_laws.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <complex>
#include <numeric>
#include <random>

#include "arithmetic/integers.hpp"

namespace isotype::representations {
namespace {

using Complex = std::complex<double>;
using Fault = std::optional<std::string>;

constexpr double kTolerance = 1e-8;

bool all_below(std::span<const std::uint32_t> places, std::size_t bound) {
  return std::all_of(places.begin(), places.end(), [&](std::uint32_t place) { return place < bound; });
}

Fault check_shape(const CharacterTable& table) {
  const std::size_t size = table.size();
  if (size == 0 || table.degrees.size() != size || table.indicators.size() != size ||
      table.values.size() != size * size) {
    return "the table is not square";
  }
  if (!all_below(table.values, table.numbers.size())) return "a value is not in the list of numbers";
  if (table.order == 0 || (table.order >> 63) != 0) return fmt::format("{} is no order", table.order);
  std::vector<std::uint64_t> primes;
  for (const PowerMap& map : table.power_maps) {
    if (map.images.size() != size || !all_below(map.images, size)) {
      return fmt::format("the power map for {} does not map the classes to classes", map.prime);
    }
    primes.push_back(map.prime);
  }
  if (primes != arithmetic::prime_divisors(table.order)) return "the power maps are not those of the order's primes";
  return std::nullopt;
}

Fault check_classes(const CharacterTable& table) {
  if (table.classes[0].element_order != 1) return "the first class is not the identity's";
  __uint128_t elements = 0;
  for (std::size_t column = 0; column < table.size(); ++column) {
    const auto [representative, size, element_order] = table.classes[column];
    if (representative >= table.order || size == 0 || element_order == 0 || table.order % size != 0 ||
        table.order / size % element_order != 0) {
      return fmt::format("class {} does not fit in a group of order {}", column, table.order);
    }
    elements += size;
    for (const PowerMap& map : table.power_maps) {
      if (table.classes[map.images[column]].element_order != element_order / std::gcd(element_order, map.prime)) {
        return fmt::format("the power map for {} takes class {} to elements of the wrong order", map.prime, column);
      }
    }
  }
  if (elements != table.order) return "the sizes of the classes do not add up to the order";
  return std::nullopt;
}

Fault check_degrees(const CharacterTable& table) {
  const auto trivial = table.row(0);
  if (table.degrees[0] != 1 || std::count(trivial.begin(), trivial.end(), trivial[0]) != std::ssize(trivial)) {
    return "the first character is not the trivial one";
  }
  if (!std::is_sorted(table.degrees.begin(), table.degrees.end())) return "the degrees do not rise";
  __uint128_t squares = 0;
  for (std::size_t character = 0; character < table.size(); ++character) {
    const std::uint64_t degree = table.degrees[character];
    if ((degree >> 32) != 0 || table.value(character, 0).to_integer() != static_cast<std::int64_t>(degree)) {
      return fmt::format("character {} does not take its degree at the identity", character);
    }
    squares += degree * degree;
  }
  if (squares != table.order) return "the squares of the degrees do not add up to the order";
  return std::nullopt;
}

/// With U[k][c] = chi_k(c) sqrt(size_c / order), U U* v = v.
Fault check_orthogonality(const CharacterTable& table, std::span<const Complex> numbers) {
  std::mt19937_64 random(table.order);
  std::vector<double> probe(table.size());
  std::vector<Complex> class_function(table.size());
  for (std::size_t character = 0; character < table.size(); ++character) {
    probe[character] = 1 + static_cast<double>(random() >> 11) * 0x1p-53;
    const auto row = table.row(character);
    for (std::size_t column = 0; column < row.size(); ++column) {
      class_function[column] += probe[character] * std::conj(numbers[row[column]]);
    }
  }
  for (std::size_t column = 0; column < table.size(); ++column) {
    class_function[column] *= static_cast<double>(table.classes[column].size) / static_cast<double>(table.order);
  }
  for (std::size_t character = 0; character < table.size(); ++character) {
    const auto row = table.row(character);
    Complex sum = 0;
    for (std::size_t column = 0; column < row.size(); ++column) sum += numbers[row[column]] * class_function[column];
    if (!(std::abs(sum - probe[character]) < kTolerance)) return "the characters are not orthonormal";
  }
  return std::nullopt;
}

/// The indicator is the mean of chi(g^2). In a group of odd order squaring is a bijection.
Fault check_indicators(const CharacterTable& table, std::span<const Complex> numbers) {
  for (std::size_t character = 0; character < table.size(); ++character) {
    const auto row = table.row(character);
    double sum = 0;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::size_t square = table.order % 2 == 0 ? table.power_maps.front().images[column] : column;
      sum += static_cast<double>(table.classes[column].size) * numbers[row[square]].real();
    }
    const double error = sum / static_cast<double>(table.order) - table.indicators[character];
    if (!(std::abs(error) < kTolerance * static_cast<double>(table.degrees[character]))) {
      return fmt::format("character {} does not have the indicator {}", character, table.indicators[character]);
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_broken_law(const CharacterTable& table) {
  for (const auto check : {check_shape, check_classes, check_degrees}) {
    if (Fault fault = check(table)) return fault;
  }
  std::vector<Complex> numbers;
  numbers.reserve(table.numbers.size());
  for (const arithmetic::Cyclotomic& number : table.numbers) numbers.push_back(number.to_complex());
  if (Fault fault = check_orthogonality(table, numbers)) return fault;
  return check_indicators(table, numbers);
}

}  // namespace isotype::representations
