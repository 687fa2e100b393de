#include "arithmetic/integers.hpp"

#include <gtest/gtest.h>

#include <numeric>

namespace isotype::arithmetic {
namespace {

TEST(Integers, AUnitTimesItsInverseIsOne) {
  constexpr std::uint64_t kLargest = (std::uint64_t{1} << 63U) - 1;
  for (const std::uint64_t modulus : {1UL, 2UL, 3UL, 12UL, 101UL, 1UL << 40U, kLargest}) {
    for (std::uint64_t k = 1; k < 200; ++k) {
      for (const std::uint64_t a : {k, kLargest / k}) {
        if (std::gcd(a, modulus) != 1) continue;
        EXPECT_LT(inverse_mod(a, modulus), modulus);
        EXPECT_EQ(multiply_mod(a % modulus, inverse_mod(a, modulus), modulus), 1 % modulus) << a << " " << modulus;
      }
    }
  }
}

}  // namespace
}  // namespace isotype::arithmetic
