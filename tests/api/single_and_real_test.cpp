#include <gtest/gtest.h>

#include <isotype/isotype.hpp>

#include "tests/support/noise.hpp"

namespace isotype {
namespace {

using Complex = std::complex<double>;

// All three types of real irreducible, on the supersolvable engine, on lattices and along chains.
constexpr std::array kGroups{"cyclic:1",        "cyclic:12",      "quaternion:16*cyclic:3",
                             "heisenberg:11",   "affine:23",      "sylow:2,8*dihedral:96",
                             "wallpaper:p4m,7", "wallpaper:p3,4", "sl:2,7",
                             "symmetric:5"};
constexpr std::size_t kBatch = 5;

template <class To, class From>
std::vector<To> as(const std::vector<From>& values) {
  return {values.begin(), values.end()};
}

// The largest relative error of any signal in the batch.
template <class Got, class Expected>
double worst_error(const std::vector<Got>& got, const std::vector<Expected>& expected, std::size_t order) {
  double worst = 0;
  for (std::size_t first = 0; first < expected.size(); first += order) {
    double error = 0;
    double size = 0;
    for (std::size_t place = first; place < first + order; ++place) {
      error += std::norm(Complex(got[place]) - Complex(expected[place]));
      size += std::norm(Complex(expected[place]));
    }
    if (error != 0) worst = std::isfinite(error) ? std::max(worst, std::sqrt(error / size)) : 1;
  }
  return worst;
}

TEST(SinglePrecision, AgreesWithDouble) {
  for (const char* name : kGroups) {
    for (const Basis basis : {Basis::exact, Basis::unitary}) {
      const FourierPlan plan(load_group(name), {.threads = 2, .basis = basis});
      const auto signals = uniform_noise<std::complex<float>>(kBatch * plan.order(), 1);
      const auto filter = uniform_noise<std::complex<float>>(plan.order(), 2);
      auto single = signals;
      auto expected = as<Complex>(signals);
      plan.forward_single(single, single);
      plan.forward(expected, expected);
      EXPECT_LE(worst_error(single, expected, plan.order()), 1e-6) << name;
      plan.inverse_single(single, single);
      EXPECT_LE(worst_error(single, signals, plan.order()), basis == Basis::exact ? 1e-5 : 1e-6) << name;
      plan.convolve_single(signals, filter, single);
      plan.convolve(as<Complex>(signals), as<Complex>(filter), expected);
      EXPECT_LE(worst_error(single, expected, plan.order()), 1e-6) << name;
    }
  }
}

// Neighbours share a transform, and one of them is 0 or far larger than the other.
std::vector<float> uneven_signals(std::size_t order) {
  std::vector<float> signals = uniform_noise<float>(kBatch * order, 3);
  for (std::size_t place = 0; place < order; ++place) {
    signals[place] *= 1e25F;
    signals[order + place] *= 1e-3F;
    signals[2 * order + place] = 0;
  }
  return signals;
}

TEST(RealSignals, ABatchIsItsSignalsOneByOne) {
  for (const char* name : kGroups) {
    const FourierPlan plan(load_group(name), {.threads = 2, .basis = Basis::real});
    const std::size_t order = plan.order();
    const std::vector<float> signals = uneven_signals(order);
    std::vector<double> expected = as<double>(signals);
    for (std::size_t k = 0; k < kBatch; ++k)
      plan.forward_real({&expected[k * order], order}, {&expected[k * order], order});
    std::vector<double> values = as<double>(signals);
    plan.forward_real(values, values);
    EXPECT_LE(worst_error(values, expected, order), 1e-13) << name;
    plan.inverse_real(values, values);
    EXPECT_LE(worst_error(values, signals, order), 1e-13) << name;
    std::vector<float> single = signals;
    plan.forward_real_single(single, single);
    EXPECT_LE(worst_error(single, expected, order), 1e-6) << name;
    plan.inverse_real_single(single, single);
    EXPECT_LE(worst_error(single, signals, order), 1e-6) << name;
  }
}

TEST(RealSignals, ConvolveAsComplexOnesDo) {
  for (const char* name : kGroups) {
    const FourierPlan plan(load_group(name), {.threads = 2});
    const std::size_t order = plan.order();
    const std::vector<float> many = uneven_signals(order);
    const std::vector<float> one = uniform_noise<float>(order, 4);
    for (const auto& [a, b] : {std::pair(many, one), {one, many}, {many, uniform_noise<float>(kBatch * order, 5)}}) {
      std::vector<Complex> expected(many.size());
      std::vector<double> products(many.size());
      std::vector<float> single(many.size());
      plan.convolve(as<Complex>(a), as<Complex>(b), expected);
      plan.convolve_real(as<double>(a), as<double>(b), products);
      plan.convolve_real_single(a, b, single);
      EXPECT_LE(worst_error(products, expected, order), 1e-13) << name;
      EXPECT_LE(worst_error(single, expected, order), 2e-6) << name;
    }
  }
}

TEST(RealSignals, NotANumberStaysInItsOwnSignal) {
  const FourierPlan plan(load_group("cyclic:3"), {.basis = Basis::real});
  std::vector<double> values{1, NAN, 3, 1, 2, 3};
  plan.forward_real(values, values);
  EXPECT_TRUE(std::isnan(values[0]));
  EXPECT_DOUBLE_EQ(values[3], 6);
  std::vector<float> five(5);
  EXPECT_THROW(plan.forward_real_single(five, five), InputError);
  EXPECT_THROW(plan.convolve_real_single(five, five, five), InputError);
}

}  // namespace
}  // namespace isotype
