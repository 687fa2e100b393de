#include <gtest/gtest.h>

#include <isotype/errors.hpp>
#include <isotype/fourier.hpp>

#include <random>

#include "arithmetic/finite_fields/small_field.hpp"

namespace isotype {
namespace {

using WholeSignal = std::vector<std::int64_t>;

WholeSignal whole_noise(std::size_t length, std::int64_t least, std::int64_t most, std::mt19937_64& random) {
  WholeSignal signal(length);
  for (std::int64_t& value : signal) value = std::uniform_int_distribution(least, most)(random);
  return signal;
}

/// The defining sum, where add_product(sum, x, y) is sum + x y.
template <class AddProduct>
WholeSignal summed_convolution(const Group& group, const WholeSignal& a, const WholeSignal& b, AddProduct add_product) {
  WholeSignal sums(group.order());
  for (std::uint64_t g = 0; g < group.order(); ++g) {
    for (std::uint64_t h = 0; h < group.order(); ++h) {
      std::int64_t& sum = sums[group.multiply(g, h)];
      sum = add_product(sum, a[g], b[h]);
    }
  }
  return sums;
}

TEST(ConvolutionOnAnyGroup, OfIntegersIsTheDefiningSumUpToTheLastBit) {
  std::mt19937_64 random(1);
  for (const char* name : {"alternating:4", "sl:2,5", "symmetric:5"}) {
    const Group group = load_group(name);
    const FourierPlan plan(group);
    for (const auto& [left_bits, right_bits] : {std::pair(0, 0), {14, 15}, {28, 28}, {55, 1}}) {
      for (const std::int64_t sign : {-1, 0}) {
        const std::int64_t one = 1;
        WholeSignal a = whole_noise(group.order(), sign * (one << left_bits), one << left_bits, random);
        const WholeSignal b = whole_noise(group.order(), sign * (one << right_bits), one << right_bits, random);
        const WholeSignal sums = summed_convolution(group, a, b, [](auto sum, auto x, auto y) { return sum + x * y; });
        plan.convolve_exact(a, b, a);
        EXPECT_EQ(a, sums) << name << " with " << left_bits << " bits";
      }
    }
  }
}

TEST(ConvolutionOnAnyGroup, RefusesJustWhatDoesNotFit) {
  const FourierPlan plan(load_group("alternating:4"));
  WholeSignal a(12, INT64_MIN);
  WholeSignal b(12);
  WholeSignal product(12);
  b[0] = 1;
  plan.convolve_exact(a, b, product);
  EXPECT_EQ(product, a);
  b[0] = -1;
  EXPECT_THROW(plan.convolve_exact(a, b, product), LimitError);
  b[0] = INT64_MAX;
  b[5] = -INT64_MAX;
  plan.convolve_exact(a, b, product);
  EXPECT_EQ(product, WholeSignal(12));
  EXPECT_THROW(plan.convolve_exact(a, a, product), LimitError);
}

TEST(ConvolutionOnAnyGroup, OverAFieldIsTheDefiningSumInEveryCharacteristic) {
  std::mt19937_64 random(2);
  const Group group = load_group("alternating:5");
  const FourierPlan plan(group);
  for (const std::int64_t q : {2L, 3L, 256L, 125L, 7L, 1000006000009L, 9223372036854775783L}) {
    const arithmetic::SmallField field(arithmetic::FiniteField::of_size(q));
    const WholeSignal a = whole_noise(group.order(), 0, q - 1, random);
    const WholeSignal b = whole_noise(group.order(), 0, q - 1, random);
    WholeSignal product(a.size());
    plan.convolve_in_field(q, a, b, product);
    const auto add_product = [&](auto sum, auto x, auto y) { return field.add(sum, field.multiply(x, y)); };
    EXPECT_EQ(product, summed_convolution(group, a, b, add_product)) << q;
  }
}

}  // namespace
}  // namespace isotype
