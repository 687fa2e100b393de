#include "fourier/channels/real_product.hpp"

#include <gtest/gtest.h>

#include <array>

#include "fourier/kernels/complex_field.hpp"

namespace isotype::fourier {
namespace {

/// Small integers, so that every order of summation is exact.
template <class Real>
void expect_exact_product(const RealProductKernels& kernels, std::size_t rows, std::size_t inner, std::size_t columns) {
  const std::size_t stride = RealProduct<Real>::padded(columns);
  std::vector<Real> a(rows * inner);
  std::vector<Real> b(inner * stride);
  for (std::size_t k = 0; k < a.size(); ++k) a[k] = static_cast<Real>(k * k % 11) - 5;
  for (std::size_t k = 0; k < b.size(); ++k) b[k] = static_cast<Real>(k * k % 13) - 6;
  std::vector<Real> expected(rows * columns);
  for (std::size_t k = 0; k < expected.size(); ++k) {
    for (std::size_t j = 0; j < inner; ++j) expected[k] += a[k / columns * inner + j] * b[j * stride + k % columns];
  }
  std::vector<Real> c(rows * columns, 99);
  kernels.multiply(RealProduct<Real>{rows, inner, columns, a.data(), b.data(), c.data()});
  EXPECT_EQ(c, expected);
}

TEST(RealProduct, IsTheDefiningSumOnEachInstructionSet) {
  for (const auto& supported : supported_complex_kernels()) {
    for (const auto [rows, inner, columns] : {std::array{1, 1, 1}, {12, 7, 32}, {7, 3, 43}, {101, 300, 19}}) {
      expect_exact_product<float>(real_product_kernels(supported.name), rows, inner, columns);
      expect_exact_product<double>(real_product_kernels(supported.name), rows, inner, columns);
    }
  }
}

}  // namespace
}  // namespace isotype::fourier
