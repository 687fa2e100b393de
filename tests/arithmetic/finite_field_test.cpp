#include "arithmetic/finite_fields/finite_field.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "arithmetic/finite_fields/modular_polynomial.hpp"
#include "arithmetic/finite_fields/moduli.hpp"
#include "arithmetic/finite_fields/root_field.hpp"
#include "arithmetic/finite_fields/root_polynomial.hpp"
#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::arithmetic {
namespace {

using Numbers = std::vector<std::uint64_t>;

constexpr std::uint64_t kMersenne61 = (std::uint64_t{1} << 61) - 1;
constexpr std::uint64_t kLargestPrime = (std::uint64_t{1} << 63) - 25;

Numbers copy_of(std::span<const std::uint64_t> element) { return {element.begin(), element.end()}; }

TEST(FiniteField, SizesAreReadAsPeopleWriteThem) {
  for (const char* text : {"256", "2^8", "4^4", "GF(256)", " GF(2 ^ 8) "})
    EXPECT_EQ(FiniteField::parse(text).size(), 256) << text;
  EXPECT_EQ(FiniteField::parse("2^62").degree(), 62);
  EXPECT_EQ(FiniteField::of_size(kLargestPrime).characteristic(), kLargestPrime);
}

TEST(FiniteField, WhatIsNoPrimePowerBelowTheLimitIsRefused) {
  for (const char* text :
       {"", "0", "1", "10", "6^2", "2^0", "0^0", "1^99999999999", "-7", "7.0", "2^", "two", "GF(4"}) {
    EXPECT_THROW(FiniteField::parse(text), InputError) << text;
  }
  for (const char* text : {"2^63", "9223372036854775837", "3^40", "2^99999999999", "99999999999999999999999"}) {
    EXPECT_THROW(FiniteField::parse(text), LimitError) << text;
  }
}

TEST(FiniteField, TheModulusIsTheConwayPolynomial) {
  EXPECT_EQ(FiniteField::of_size(2).modulus(), (Numbers{1, 1}));
  EXPECT_EQ(FiniteField::of_size(7).modulus(), (Numbers{4, 1}));
  EXPECT_EQ(FiniteField::of_size(9).modulus(), (Numbers{2, 2, 1}));
  EXPECT_EQ(FiniteField::of_size(256).modulus(), (Numbers{1, 0, 1, 1, 1, 0, 0, 0, 1}));
}

TEST(FiniteField, TheSearchForAPrimeDegreeFindsTheTabulatedPolynomial) {
  for (const std::uint64_t p : {2, 3, 5, 101, 251}) {
    for (const std::size_t degree : {2, 3, 5, 7}) {
      EXPECT_EQ(first_primitive_polynomial(p, degree), tabulated_conway_polynomial(p, degree)) << p << "^" << degree;
    }
  }
}

TEST(FiniteField, AStoredModulusMustDefineAField) {
  EXPECT_TRUE(FiniteField::from_modulus(3, {2, 2, 1}).is_conway());
  EXPECT_FALSE(FiniteField::from_modulus(3, {1, 0, 1}).is_conway());
  for (const Numbers& modulus : {Numbers{2, 0, 1}, Numbers{1, 0, 2}, Numbers{4, 0, 1}, Numbers{1}, Numbers{}}) {
    EXPECT_THROW(FiniteField::from_modulus(3, modulus), InputError);
  }
  EXPECT_THROW(FiniteField::from_modulus(4, {1, 1}), InputError);
}

TEST(FiniteField, EncodedArithmeticAgreesWithFlintAndDistributes) {
  std::mt19937_64 random(1);
  for (const char* size : {"2", "49", "2^62", "3^39", "3037000493^2", "9223372036854775783"}) {
    const FiniteField field = FiniteField::parse(size);
    const RootField flint(field, 1);
    for (int trial = 0; trial < 20; ++trial) {
      const Numbers x = random_elements(field, 3, random);
      EXPECT_EQ(Numbers{field.multiply(x[0], x[1])}, flint.multiply(Numbers{x[0]}, Numbers{x[1]})) << size;
      EXPECT_EQ(field.multiply(x[0], field.add(x[1], x[2])),
                field.add(field.multiply(x[0], x[1]), field.multiply(x[0], x[2])));
    }
  }
}

void expect_primitive_root(const RootField& field) {
  const std::uint64_t m = field.root_order();
  ASSERT_EQ(field.degree(), multiplicative_order(field.base().size_modulo(m), m));
  EXPECT_EQ(field.multiply(field.root(m - 1), field.root(1 % m)), copy_of(field.root(0)));
  for (const std::uint64_t prime : prime_divisors(m)) EXPECT_NE(copy_of(field.root(m / prime)), copy_of(field.root(0)));
}

// The orders reach both ways to find a polynomial: powering for a small degree, and splitting for a large one.
TEST(RootField, TheRootHasExactlyItsOrder) {
  for (const std::uint64_t q : Numbers{2, 3, 4, 25, 64, 65537, kMersenne61}) {
    for (const std::uint64_t m : {1, 2, 7, 9, 16, 47, 91, 127, 243, 256}) {
      if (m % FiniteField::of_size(q).characteristic() == 0) continue;
      SCOPED_TRACE(fmt::format("root {} over GF({})", m, q));
      expect_primitive_root(RootField(FiniteField::of_size(q), m));
    }
  }
}

TEST(RootField, OverASubfieldTheRootKeepsItsOrder) {
  struct Case {
    std::uint64_t q, m;
    std::size_t subfield_degree;
  };
  for (const auto [q, m, subfield_degree] :
       {Case{2, 47, 23}, {4, 25, 5}, {2, 131, 65}, {65537, 23, 11}, {65537, 23, 22}, {9, 293, 73}}) {
    SCOPED_TRACE(fmt::format("root {} over GF({}^{})", m, q, subfield_degree));
    const FiniteField base = FiniteField::of_size(q);
    const RootField field = RootField::over_subfield(base, m, subfield_degree);
    EXPECT_EQ(field.base().degree(), base.degree() * subfield_degree);
    EXPECT_TRUE(ModularPolynomial(base.characteristic(), field.base().modulus()).is_irreducible());
    expect_primitive_root(field);
  }
}

TEST(RootField, ThePartialNormIsTheProductOfPowers) {
  std::mt19937_64 random(2);
  const RootField field(FiniteField::of_size(9), 29);
  const Numbers x = random_elements(field.base(), field.degree(), random);
  Numbers conjugate = x;
  Numbers product = copy_of(field.root(0));
  for (std::size_t count = 0; count <= field.degree(); ++count) {
    EXPECT_EQ(field.partial_norm(x, 1, count), product);
    EXPECT_EQ(field.frobenius(x, count), conjugate);
    product = field.multiply(product, conjugate);
    const Numbers factor = conjugate;
    for (int power = 1; power < 9; ++power) conjugate = field.multiply(conjugate, factor);
  }
}

TEST(RootField, EveryRootOfUnityInASubfieldIsANorm) {
  for (const auto& [q, m] :
       {std::pair<std::uint64_t, std::uint64_t>{3, 80}, {4, 27}, {5, 48}, {kMersenne61, 16}, {kLargestPrime, 20}}) {
    const RootField field(FiniteField::of_size(q), m);
    for (std::size_t subfield = 1; subfield <= field.degree(); ++subfield) {
      for (std::uint64_t exponent = 0; exponent < m && field.degree() % subfield == 0; ++exponent) {
        if (exponent * power_mod(q % m, subfield, m) % m != exponent) continue;
        const Numbers x = field.with_norm(exponent, subfield);
        EXPECT_EQ(field.partial_norm(x, subfield, field.degree() / subfield), copy_of(field.root(exponent)));
      }
    }
  }
}

}  // namespace
}  // namespace isotype::arithmetic
