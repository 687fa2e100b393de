#include "fourier/exact_convolution.hpp"

#include <gtest/gtest.h>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "support/errors.hpp"
#include "tests/fourier/examples.hpp"

namespace isotype::fourier::examples {
namespace {

Integers exact_product(const Case& example, const Integers& a, const Integers& b) {
  // Unsigned sums wrap, so they are right whenever the result fits.
  return convolve_by_definition(*example.group, a, b, [](std::uint64_t sum, std::uint64_t x, std::uint64_t y) {
    return static_cast<std::int64_t>(sum + x * y);
  });
}

TEST(ExactConvolution, AgreesWithTheDefinitionOverTheIntegers) {
  std::vector<std::string> names = kSmallGroups;
  names.insert(names.end(), {"sylow:2,16", "affine:167", "cyclic:20011"});
  for (const std::string& name : names) {
    Case example(name);
    const ExactConvolution plan(example.series, {2});
    for (const std::int64_t size : {std::int64_t{1}, std::int64_t{1} << 30}) {
      const Integers a = example.integers(-size, size);
      const Integers b = example.thinned(example.integers(-size, size), 3);
      Integers product(example.order);
      plan.convolve(a, b, product);
      EXPECT_TRUE(product == exact_product(example, a, b)) << name << " up to " << size;
    }
  }
}

TEST(ExactConvolution, RefusesExactlyWhatDoesNotFit) {
  constexpr std::int64_t kMost = std::numeric_limits<std::int64_t>::max();
  constexpr std::int64_t kLeast = std::numeric_limits<std::int64_t>::min();
  const ExactConvolution plan(Case("cyclic:2").series, {1});
  const auto product = [&](const Integers& a, const Integers& b) {
    Integers result(2);
    plan.convolve(a, b, result);
    return result;
  };
  EXPECT_EQ(product({kMost, kLeast}, {1, 0}), (Integers{kMost, kLeast}));
  EXPECT_EQ(product({kMost, kMost}, {kMost, -kMost}), (Integers{0, 0}));
  EXPECT_THROW(product({kMost, 1}, {1, 1}), InputError);
  EXPECT_THROW(product({kLeast, 0}, {-1, 0}), InputError);
  EXPECT_THROW(product({kLeast, 0}, {kLeast, 0}), InputError);
}

TEST(ExactConvolution, AgreesWithTheDefinitionInAnyCharacteristic) {
  for (const char* name : {"quaternion:16", "dihedral:18", "metacyclic:11,5,3"}) {
    Case example(name);
    const ExactConvolution plan(example.series, {1});
    for (const std::int64_t size : {2L, 3L, 4L, 81L, 1L << 20, 2147483647L * 2147483647L, 9223372036854775783L}) {
      const auto field = arithmetic::FiniteField::of_size(size);
      const Integers a = example.integers(0, size - 1, 2);
      const Integers b = example.integers(0, size - 1);
      Integers products(a.size());
      plan.convolve_in_field(size, a, b, products);
      const Integers expected = convolve_by_definition(
          *example.group, row(a, example.order, 1), b,
          [&](std::int64_t sum, std::int64_t x, std::int64_t y) { return field.add(sum, field.multiply(x, y)); });
      EXPECT_EQ(row(products, example.order, 1), expected) << name << " over " << field.name();
    }
  }
}

TEST(ExactConvolution, RefusesWhatIsNotInTheField) {
  const ExactConvolution plan(Case("cyclic:2").series, {1});
  Integers product(2);
  EXPECT_THROW(plan.convolve_in_field(4, Integers{0, 4}, Integers{1, 0}, product), InputError);
  EXPECT_THROW(plan.convolve_in_field(4, Integers{0, 1}, Integers{-1, 0}, product), InputError);
  EXPECT_THROW(plan.convolve_in_field(6, Integers{0, 1}, Integers{1, 0}, product), InputError);
}

}  // namespace
}  // namespace isotype::fourier::examples
