#include "arithmetic/finite_fields/packed_matrix.hpp"

#include <gtest/gtest.h>

#include <random>

#include "arithmetic/finite_fields/modular_polynomial.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {
namespace {

/// Both ends of each layout.
constexpr std::uint64_t kPackedPrimes[] = {2, 3, 5, 251, 257, 1073741789, 1073741827, 9223372036854775783U};

PackedMatrix random_packed(std::size_t rows, std::size_t columns, std::uint64_t p, std::mt19937_64& random) {
  std::vector<std::uint64_t> entries(rows * columns);
  for (std::uint64_t& entry : entries) entry = random() % 4 == 0 ? p - 1 : random() % p;
  return {entries, columns, p};
}

TEST(PackedMatrix, ProductsAreTheDefiningSumsInEveryLayout) {
  std::mt19937_64 random(1);
  for (const std::uint64_t p : kPackedPrimes) {
    for (const auto& [rows, inner, columns] : {std::array<std::size_t, 3>{1, 1, 1}, {3, 300, 17}, {101, 131, 259}}) {
      const PackedMatrix left = random_packed(rows, inner, p, random);
      const PackedMatrix right = random_packed(inner, columns, p, random);
      const std::vector<std::uint64_t> a = left.entries();
      const std::vector<std::uint64_t> b = right.entries();
      std::vector<std::uint64_t> sums(rows * columns);
      for (std::size_t place = 0; std::uint64_t & sum : sums) {
        for (std::size_t k = 0; k < inner; ++k)
          sum = add_mod(sum, multiply_mod(a[place / columns * inner + k], b[k * columns + place % columns], p), p);
        ++place;
      }
      EXPECT_EQ((left * right).entries(), sums) << p;
      EXPECT_EQ((right.transposed() * left.transposed()).transposed(), PackedMatrix(sums, columns, p)) << p;
    }
  }
}

TEST(PackedMatrix, AMatrixHasAnInverseOrAKernel) {
  std::mt19937_64 random(2);
  for (const std::uint64_t p : kPackedPrimes) {
    for (const std::size_t n : {1, 17, 130}) {
      PackedMatrix matrix = random_packed(n, n, p, random);
      while (matrix.left_kernel().rows() != 0) matrix = random_packed(n, n, p, random);
      EXPECT_EQ(matrix * matrix.inverse().value(), PackedMatrix::identity(n, p));
      PackedMatrix projection = PackedMatrix::identity(n, p);
      for (std::size_t k = 0; k < n; k += 3) projection.set(k, k, 0);
      const PackedMatrix singular = matrix * projection * matrix;
      EXPECT_FALSE(singular.inverse());
      EXPECT_EQ(singular.left_kernel().rows(), (n + 2) / 3);
      EXPECT_TRUE((singular.left_kernel() * singular).is_zero());
    }
  }
}

TEST(ModularPolynomial, ItsSmallFactorsBeginTheListOfAll) {
  std::mt19937_64 random(3);
  for (const std::uint64_t p : {2, 7}) {
    const ModularPolynomial part(p, random_packed(1, 20, p, random).entries());
    const ModularPolynomial whole = part * part * ModularPolynomial(p, random_packed(1, 40, p, random).entries());
    std::size_t degree = 0;
    std::vector<std::pair<std::vector<std::uint64_t>, std::size_t>> expected;
    for (const auto& [factor, multiplicity] : whole.factors()) {
      EXPECT_TRUE(factor.is_irreducible());
      degree += multiplicity * factor.degree();
      if (factor.degree() <= 6) expected.emplace_back(factor.coefficients(), multiplicity);
    }
    EXPECT_EQ(degree, whole.degree());
    decltype(expected) found;
    for (const auto& [factor, multiplicity] : whole.factors(6)) found.emplace_back(factor.coefficients(), multiplicity);
    EXPECT_EQ(found, expected);
  }
}

}  // namespace
}  // namespace isotype::arithmetic
