#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

#include "tests/support/noise.hpp"

namespace isotype {
namespace {

template <class Value>
void expect_defining_sums(const Group& group, const FourierPlan& plan, Channels channels, double tolerance) {
  using Wide = std::complex<double>;
  constexpr std::size_t kBatch = 3;
  const std::size_t n = group.order();
  const auto x = uniform_noise<Value>(kBatch * channels.inputs * n, 1);
  const auto w = uniform_noise<Value>(channels.inputs * channels.outputs * n, 2);
  std::vector<Value> y(kBatch * channels.outputs * n);
  convolve_channels<Value>(plan, channels, x, w, y);
  std::vector<Value> correlated = x;
  correlate<Value>(plan, correlated, std::span(w).first(n), correlated);
  std::vector<Wide> y_errors(y.begin(), y.end());
  std::vector<Wide> errors(correlated.begin(), correlated.end());
  for (std::size_t pair = 0; pair < n * n; ++pair) {
    const std::size_t g = pair / n;
    const std::size_t h = pair % n;
    const std::size_t gh = group.multiply(g, h);
    for (std::size_t k = 0; k < kBatch * channels.inputs; ++k) {
      errors[k * n + g] -= Wide(x[k * n + gh]) * std::conj(Wide(w[h]));
      for (std::size_t o = 0; o < channels.outputs; ++o) {
        y_errors[(k / channels.inputs * channels.outputs + o) * n + gh] -=
            Wide(x[k * n + g]) * Wide(w[(k % channels.inputs * channels.outputs + o) * n + h]);
      }
    }
  }
  for (const Wide error : y_errors) ASSERT_LT(std::abs(error), tolerance);
  for (const Wide error : errors) ASSERT_LT(std::abs(error), tolerance);
}

TEST(Channels, EachTypeGivesTheDefiningSumsInEachBasis) {
  for (const char* name : {"cyclic:1", "cyclic:70", "21.1", "24.3", "32.50", "wallpaper:p4g,3"}) {
    const Group group = load_group(name);
    for (const Basis basis : {Basis::exact, Basis::real}) {
      SCOPED_TRACE(name);
      const FourierPlan plan(group, {.basis = basis});
      expect_defining_sums<float>(group, plan, {2, 5}, 1e-4);
      expect_defining_sums<double>(group, plan, {3, 1}, 1e-12);
      expect_defining_sums<std::complex<float>>(group, plan, {1, 2}, 1e-4);
      expect_defining_sums<std::complex<double>>(group, plan, {2, 3}, 1e-12);
    }
  }
}

TEST(TinyGroups, ABatchHasTheSpectraOfItsSignalsAlone) {
  for (const char* name : {"cyclic:1", "21.1", "24.3"}) {
    const FourierPlan plan(load_group(name), {.basis = Basis::real});
    const std::vector<double> signals = uniform_noise<double>(101 * plan.order(), 3);
    std::vector<double> alone = signals;
    for (std::size_t k = 0; k < 101; ++k) {
      const std::span one(&alone[k * plan.order()], plan.order());
      plan.forward_real(one, one);
    }
    std::vector<float> together(signals.begin(), signals.end());
    plan.forward_real_single(together, together);
    std::vector<double> back(signals.size());
    plan.inverse_real(alone, back);
    for (std::size_t k = 0; k < signals.size(); ++k) {
      ASSERT_NEAR(together[k], alone[k], 1e-5);
      ASSERT_NEAR(back[k], signals[k], 1e-14);
    }
  }
}

TEST(Channels, WrongLengthsAreRefusedAndAMonitorStopsIt) {
  const FourierPlan plan(load_group("cyclic:3"));
  const std::vector<float> six(6);
  std::vector<float> room(3);
  convolve_channels<float>(plan, {2, 1}, six, six, room);
  for (const Channels wrong : {Channels{0, 1}, {1, 1}, {1, 2}, {3, 1}})
    EXPECT_THROW(convolve_channels<float>(plan, wrong, six, six, room), InputError);
  EXPECT_THROW(correlate<float>(plan, six, six, room), InputError);
  Monitor monitor;
  monitor.request_stop();
  EXPECT_THROW(convolve_channels<float>(plan, {2, 1}, six, six, room, &monitor), Stopped);
}

}  // namespace
}  // namespace isotype
