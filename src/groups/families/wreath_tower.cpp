#include "groups/families/wreath_tower.hpp"

#include <numeric>

#include "groups/permutations/stabilizer_chain.hpp"

namespace isotype::groups {
namespace {

/// Adds shifts[x mod p^d] to the digit d of each point x, where there are p^d shifts.
Permutation digit_shift(std::span<const std::uint64_t> shifts, std::uint64_t p, std::size_t points) {
  const std::size_t unit = shifts.size();
  Permutation images(points);
  for (std::size_t x = 0; x < points; ++x) {
    const std::uint64_t digit = x / unit % p;
    images[x] = x - digit * unit + (digit + shifts[x % unit]) % p * unit;
  }
  return images;
}

/// Digit by digit, the exponents are the coefficients of the shifts in Newton's basis of binomials.
Element number_of(Permutation images, std::uint64_t p) {
  Element number = 0;
  for (std::size_t unit = 1; unit < images.size(); unit *= p) {
    std::vector<std::uint64_t> shifts(unit);
    for (std::size_t x = 0; x < unit; ++x) shifts[x] = images[x] / unit % p;
    images = permutation_product(permutation_inverse(digit_shift(shifts, p, images.size())), images);
    for (std::size_t m = 1; m < unit; ++m) {
      for (std::size_t x = unit; x-- > m;) shifts[x] = (shifts[x] + p - shifts[x - 1]) % p;
    }
    for (std::size_t m = unit; m-- > 0;) number = number * p + shifts[m];
  }
  return number;
}

}  // namespace

PcRelations wreath_tower(std::uint64_t p, std::size_t height) {
  if (height == 1) return PcRelations({&p, 1});
  std::size_t points = 1;
  for (std::size_t d = 0; d < height; ++d) points *= p;

  std::vector<Permutation> generators;
  for (std::size_t unit = points / p; unit > 0; unit /= p) {
    std::vector<std::uint64_t> binomials(unit, 1);
    for (std::size_t m = 0; m < unit; ++m) {
      generators.insert(generators.begin(), digit_shift(binomials, p, points));
      std::exclusive_scan(binomials.begin(), binomials.end(), binomials.begin(), std::uint64_t{0},
                          [p](std::uint64_t a, std::uint64_t b) { return (a + b) % p; });
    }
  }
  PcRelations relations(std::vector(generators.size(), p));
  for (std::size_t j = 0; j < generators.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const Permutation divided = permutation_product(permutation_inverse(generators[i]), generators[j]);
      relations.conjugate(j, i) = number_of(permutation_product(divided, generators[i]), p);
    }
  }
  return relations;
}

}  // namespace isotype::groups
