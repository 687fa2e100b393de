#include "arithmetic/cyclotomic/cyclotomic.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "arithmetic/cyclotomic/cyclotomic_text.hpp"
#include "support/errors.hpp"

namespace isotype::arithmetic {
namespace {

const std::vector<std::uint64_t> orders = {1, 2, 3, 4, 6, 8, 9, 12, 15, 16, 18, 25, 27, 30, 35, 36, 45, 60, 105, 180};

std::vector<CyclotomicTerm> random_terms(std::uint64_t order, std::mt19937_64& random) {
  std::vector<CyclotomicTerm> terms(random() % (random() % 2 == 0 ? 4 : 2 * order));
  for (CyclotomicTerm& term : terms) term = {random() % order, static_cast<std::int64_t>(random() % 5) - 2};
  return terms;
}

Cyclotomic random_number(std::uint64_t order, std::mt19937_64& random) {
  return Cyclotomic::from_terms(order, random_terms(order, random))
      .scaled({1, static_cast<std::int64_t>(1 + random() % 3)});
}

CyclotomicMatrix random_matrix(std::size_t rows, std::size_t columns, std::uint64_t order, std::mt19937_64& random) {
  CyclotomicMatrix matrix(rows, columns);
  for (Cyclotomic& entry : matrix.entries()) entry = random_number(order, random);
  return matrix;
}

TEST(Rational, IsExactAcrossTheWordBoundary) {
  Rational power = 1;
  for (int bit = 0; bit < 200; ++bit) {
    const Rational copy = power;
    power += power;
    EXPECT_EQ(power - copy, copy);
    EXPECT_EQ(-power / copy, -2);
    EXPECT_LT(-power, -copy);
    EXPECT_EQ(Rational::from_digits((-power).to_string()).hash(), (-power).hash());
    EXPECT_EQ(power.to_integer().has_value(), bit < 62);
  }
  EXPECT_EQ(Rational(6, -4).to_string(), "-3/2");
  EXPECT_THROW(Rational(1, 0), InputError);
}

TEST(Rational, HasAResidueUnlessThePrimeDividesItsDenominator) {
  constexpr std::uint64_t prime = 1'000'003;
  EXPECT_EQ(Rational(-1, 2).modulo(prime), prime / 2);
  EXPECT_FALSE(Rational(1, prime).modulo(prime));
}

TEST(Cyclotomic, KeepsItsValueInTheCanonicalForm) {
  std::mt19937_64 random(1);
  for (const std::uint64_t order : orders)
    for (int trial = 0; trial < 50; ++trial) {
      const std::vector<CyclotomicTerm> terms = random_terms(order, random);
      std::complex<double> sum;
      for (const CyclotomicTerm& term : terms)
        sum += term.coefficient.to_double() *
               std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(term.exponent) / static_cast<double>(order));
      EXPECT_LT(std::abs(Cyclotomic::from_terms(order, terms).to_complex() - sum), 1e-10);
    }
}

TEST(Cyclotomic, EqualNumbersHaveOneForm) {
  std::mt19937_64 random(2);
  for (const std::uint64_t order : orders)
    for (int trial = 0; trial < 100; ++trial) {
      std::vector<CyclotomicTerm> terms = random_terms(order, random);
      const Cyclotomic number = Cyclotomic::from_terms(order, terms);
      const std::uint64_t factor = 2 + random() % 9;
      for (CyclotomicTerm& term : terms) term.exponent *= factor;
      const std::uint64_t shift = random() % (order * factor);
      for (std::uint64_t j = 0; j < factor; ++j) terms.push_back({shift + j * order, 3});
      const Cyclotomic disguised = Cyclotomic::from_terms(order * factor, terms);
      ASSERT_EQ(disguised.to_string(), number.to_string());
      ASSERT_EQ(disguised.hash(), number.hash());
      ASSERT_EQ(Cyclotomic::parse(number.to_string()), number);
      ASSERT_EQ(-number, Cyclotomic::parse("1-(" + number.to_string() + ")-1"));
    }
}

TEST(Cyclotomic, HasTheLeastConductor) {
  std::mt19937_64 random(3);
  for (const std::uint64_t order : orders) {
    const Cyclotomic number = random_number(order, random);
    const std::uint64_t conductor = number.conductor();
    for (std::uint64_t divisor = 1; divisor < conductor; ++divisor) {
      if (conductor % divisor != 0) continue;
      bool moved = false;
      for (std::uint64_t power = 1; power < conductor; power += divisor)
        moved |= std::gcd(power, conductor) == 1 && number.galois(power) != number;
      EXPECT_TRUE(moved) << number.to_string() << " lies in the field of E(" << divisor << ")";
    }
  }
}

TEST(Cyclotomic, PrintsShortly) {
  for (const auto& [text, form] :
       std::vector<std::pair<const char*, const char*>>{{"E(6)", "-E(3)^2"},
                                                        {"E(3)+E(3)^2", "-1"},
                                                        {"E(9)", "E(9)"},
                                                        {"E(1019)+1", "1+E(1019)"},
                                                        {"Sqrt(2)", "E(8)-E(8)^3"},
                                                        {"(Sqrt(5)-1)/2", "E(5)+E(5)^4"},
                                                        {"E(4)^-1", "-E(4)"},
                                                        {"(-1+Sqrt(-7))/2", "E(7)+E(7)^2+E(7)^4"},
                                                        {" - 1/2 * E(5)^2 + 3", "3-1/2*E(5)^2"},
                                                        {"Sqrt(-12)^2", "-12"}})
    EXPECT_EQ(Cyclotomic::parse(text).to_string(), form);
  EXPECT_EQ(polynomial_text(parse_polynomial("(x - E(4))(2x + 1)/2", "x"), "x"), "x^2+1/2*x-E(4)*x-1/2*E(4)");
}

TEST(Cyclotomic, ObeysTheFieldLawsAndReducesModuloAPrime) {
  std::mt19937_64 random(4);
  for (const std::uint64_t order : orders) {
    const Cyclotomic a = random_number(order, random);
    const Cyclotomic b = random_number(12, random);
    const Cyclotomic c = random_number(order, random);
    EXPECT_EQ(a * (b + c), a * b + c * a);
    EXPECT_EQ((a * b).galois(11), a.galois(11) * b.galois(11));
    EXPECT_EQ(c.is_zero() ? a : a * c / c, a);
    const CyclotomicResidues residues = CyclotomicResidues::below(12 * order, 1'000'000);
    EXPECT_EQ(residues.reduce(a * b), residues.reduce(a).value_or(0) * residues.reduce(b).value_or(0) % residues.prime);
    EXPECT_EQ(residues.reduce(a.galois(11)), residues.galois(11).reduce(a));
  }
}

TEST(Cyclotomic, ADecimalThatIsNotRoundedIsItsFraction) {
  for (const auto& [decimal, fraction] :
       {std::pair{"0.5", "1/2"}, {"-1.50*E(4)", "-3/2*E(4)"}, {"0.28", "7/25"}, {"0.0625", "1/16"}, {"20.000", "20"}}) {
    EXPECT_EQ(Cyclotomic::parse(decimal), Cyclotomic::parse(fraction)) << decimal;
  }
}

TEST(Cyclotomic, RefusesWhatIsNoNumberOrTooLarge) {
  for (const char* text :
       {"", "1/0", "1/(1+E(2))", "E(0)", "E(5", "0.333", "1.2.3", "2^3^2", "1.0E+01", "x", "2^99999999999", "1+", "1 2",
        "E(10000000)", "(1+E(1019))^100000", "E(999983)+E(999979)", "0^-1"})
    EXPECT_THROW(Cyclotomic::parse(text), InputError) << text;
  EXPECT_THROW(Cyclotomic::parse(std::string(100'000, '(')), InputError);
}

TEST(CyclotomicMatrix, ProductIsTheDefiningSum) {
  std::mt19937_64 random(5);
  for (const std::uint64_t order : {1U, 5U, 12U, 1U << 23U}) {
    CyclotomicMatrix left = random_matrix(3, 4, std::min<std::uint64_t>(order, 16), random);
    left(1, 1) = Cyclotomic::root(order);
    const CyclotomicMatrix right = random_matrix(4, 2, 3, random);
    CyclotomicMatrix sums(3, 2);
    for (std::size_t i = 0; i < 3; ++i)
      for (std::size_t j = 0; j < 2; ++j)
        for (std::size_t k = 0; k < 4; ++k) sums(i, j) += left(i, k) * right(k, j);
    EXPECT_EQ(left * right, sums);
  }
}

TEST(CyclotomicMatrix, EliminationIsExact) {
  std::mt19937_64 random(6);
  for (const std::uint64_t order : {1U, 7U, 12U}) {
    CyclotomicMatrix matrix = random_matrix(5, 5, order, random) + CyclotomicMatrix::identity(5).scaled(100);
    EXPECT_EQ(matrix.inverse().value_or(matrix) * matrix, CyclotomicMatrix::identity(5));
    const CyclotomicMatrix singular = matrix.row_range(0, 3).transposed() * matrix.row_range(2, 3);
    EXPECT_EQ(singular.echelon_form(), matrix.row_range(2, 3).echelon_form());
    EXPECT_FALSE(singular.inverse());
  }
}

TEST(CyclotomicMatrix, SurvivesAPrimeThatDividesAnEntry) {
  CyclotomicMatrix matrix(1, 1);
  matrix(0, 0) = static_cast<std::int64_t>(CyclotomicResidues::below(1).prime);
  EXPECT_EQ(matrix.inverse().value_or(matrix)(0, 0), matrix(0, 0).inverse());
  EXPECT_EQ(matrix.inverse().value_or(matrix).inverse(), matrix);
}

TEST(ModularMatrix, KernelRankAndCharacteristicPolynomialAgree) {
  std::mt19937_64 random(7);
  for (const std::uint64_t prime :
       {std::uint64_t{2}, std::uint64_t{7}, CyclotomicResidues::below(1, 1ULL << 63U).prime})
    for (std::size_t size = 1; size < 12; ++size) {
      ModularMatrix matrix(size, size, prime);
      for (std::uint64_t& entry : matrix.entries()) entry = random() % 3 == 0 ? random() % prime : 0;
      const ModularMatrix kernel = matrix.left_kernel();
      EXPECT_EQ(kernel.rows() + matrix.rank(), size);
      EXPECT_EQ((kernel * matrix).rank(), 0U);
      EXPECT_EQ(matrix.inverse().has_value(), kernel.rows() == 0);
      ModularSubspace span(size, prime);
      for (std::size_t i = 0; i < size; ++i) span.insert(matrix.row(i));
      EXPECT_EQ(span.dimension(), matrix.rank());

      const ModularPolynomial polynomial = matrix.characteristic_polynomial();
      ASSERT_EQ(polynomial.degree(), size);
      ModularMatrix value(size, size, prime);
      for (std::size_t k = size + 1; k-- > 0;)
        value = (value * matrix).minus_scalar((prime - polynomial.coefficients()[k]) % prime);
      EXPECT_EQ(value.rank(), 0U) << "Cayley-Hamilton";
      for (const ModularRoot root : polynomial.roots()) EXPECT_LT(matrix.minus_scalar(root.value).rank(), size);
    }
}

}  // namespace
}  // namespace isotype::arithmetic
