#include <gtest/gtest.h>

#include "fourier/kernels/complex_field.hpp"
#include "tests/fourier/defining_sum.hpp"
#include "tests/unitary/examples.hpp"
#include "unitary/transform/chain_plan.hpp"
#include "unitary/transform/lattice_plan.hpp"

namespace isotype::unitary {
namespace {

using Signal = std::vector<Complex>;

Signal few_values(std::uint64_t order, bool is_real) {
  Signal signal(order);
  std::mt19937_64 random(order);
  for (const Complex value : complex_noise(6)) signal[random() % order] = is_real ? value.real() : value;
  return signal;
}

/// Over the reals, only the columns that a spectrum keeps.
Signal defining_sum(const representations::IrrepSet& set, const Signal& signal) {
  const auto& irreps = *set.as<representations::NumericIrreps>();
  Signal spectrum;
  for (std::size_t k = 0; k < set.size(); ++k) {
    Matrix sum(set.degree(k), set.degree(k));
    for (groups::Element g = 0; g < signal.size(); ++g) {
      if (signal[g] != 0.0) add_multiple(signal[g], irreps.at_element(k, g), sum.values());
    }
    const int indicator = irreps.over_reals ? irreps.irreps[k].indicator : 1;
    const std::size_t columns = sum.columns() / (indicator == 1 ? 1 : indicator == 0 ? 2 : 4);
    for (std::size_t row = 0; row < sum.rows(); ++row) spectrum.insert(spectrum.end(), sum[row], sum[row] + columns);
  }
  return spectrum;
}

void expect_the_same_in_floats(const fourier::GroupTransform& plan, const Signal& signal, const Signal& spectrum,
                               const std::string& name) {
  std::vector<fourier::SingleComplex> values(signal.begin(), signal.end());
  plan.forward(values, values);
  EXPECT_LT(relative_error(values, spectrum), 1e-6) << name;
  plan.inverse(values, values);
  EXPECT_LT(relative_error(values, signal), 2e-6) << name;
}

TEST(ChainTransform, IsTheDefiningSumOnEachInstructionSet) {
  for (const auto& [name, group] : example_groups(25)) {
    facts::Facts facts(group);
    const Signal signal = few_values(group->order(), false);
    const Signal expected = defining_sum(facts::irreps_in(facts, Basis::unitary, {}, {}), signal);
    for (const auto& kernels : fourier::supported_complex_kernels()) {
      const ChainPlan plan(*facts.unitary_basis(true), {}, kernels.name);
      Signal result(signal.size());
      plan.forward(signal, result);
      EXPECT_LT(relative_error(result, expected), 1e-13) << name << " on " << kernels.name;
      plan.inverse(expected, result);
      EXPECT_LT(relative_error(result, signal), 1e-13) << name << " on " << kernels.name;
      expect_the_same_in_floats(plan, signal, expected, name + " on " + kernels.name);
    }
  }
}

TEST(LatticeTransform, IsTheChainTransformOnEachInstructionSet) {
  for (const char* name : {"p4,3", "p4m,6", "p4g,12", "p3,2", "p3m1,4", "p31m,10", "p6,5", "p6m,12", "p6m,7"}) {
    facts::Facts facts(example_group(std::string("wallpaper:") + name));
    ASSERT_FALSE(facts.is_supersolvable()) << name;
    const Signal signal = complex_noise(2 * facts.order());
    Signal expected(signal.size());
    ChainPlan(*facts.unitary_basis(true), {}).forward(signal, expected);
    for (const auto& kernels : fourier::supported_complex_kernels()) {
      const LatticePlan plan(*facts.unitary_basis(true), {2}, kernels.name);
      Signal values = signal;
      plan.forward(values, values);
      EXPECT_LT(relative_error(values, expected), 1e-13) << name << " on " << kernels.name;
      plan.inverse(values, values);
      EXPECT_LT(relative_error(values, signal), 1e-13) << name << " on " << kernels.name;
      expect_the_same_in_floats(plan, signal, expected, std::string(name) + " on " + kernels.name);
    }
  }
}

TEST(ChainTransform, ObeysPlancherelInPlaceAndInBatchesWhateverTheThreads) {
  for (const auto& [name, group] : example_groups(10)) {
    facts::Facts facts(group);
    const std::size_t order = group->order();
    const auto plan = facts::plan_in(facts, Basis::unitary, {3});
    const Signal signals = complex_noise(11 * order);
    Signal spectra = signals;
    plan->forward(spectra, spectra);
    Signal last(order);
    facts::plan_in(facts, Basis::unitary, {1})->forward(std::span(signals).last(order), last);
    EXPECT_LT(relative_error<std::span<const Complex>>(std::span(spectra).last(order), last), 1e-15) << name;
    double energy = 0;
    for (std::size_t k = 0; k < plan->degrees().size(); ++k) {
      const double degree = plan->degrees()[k];
      energy += degree *
                squared_norm(std::span(last).subspan(plan->block_offset(k), plan->degrees()[k] * plan->degrees()[k]));
    }
    EXPECT_NEAR(energy / order / squared_norm(std::span(signals).last(order)), 1, 1e-13) << name;
    plan->inverse(spectra, spectra);
    EXPECT_LT(relative_error(spectra, signals), 1e-13) << name;
  }
}

TEST(ChainTransform, ConvolvesAsTheDefinitionSays) {
  for (const auto& [name, group] : example_groups(10)) {
    facts::Facts facts(group);
    const Signal a = complex_noise(group->order());
    const Signal b = few_values(group->order(), false);
    Signal product(a.size());
    facts::convolution_plan(facts, {2})->convolve(a, b, product);
    const auto multiply_add = [](Complex sum, Complex x, Complex y) { return sum + x * y; };
    EXPECT_LT(relative_error(product, fourier::convolve_by_definition(*group, a, b, multiply_add)), 1e-13) << name;
  }
}

// Stored spectra rest on the chain and the rule, so these figures never change.
TEST(ChainTransform, KeepsItsBasisAndItsFingerprint) {
  const std::vector<std::tuple<std::string, Complex, std::uint64_t>> pinned{
      {"mathieu:12", {-0.05441326677, -0.12161004951}, 0x1a5e2d6a51a02db6},
      {"alternating:8", {-0.00495535080, 0.11887158690}, 0x5989559799a8bf3f},
      {"psl:2,13", {-0.21898155712, 0.05875887577}, 0x224d228d2f076ecf},
      {"sl:2,7", {-0.29140584541, -0.05853563913}, 0x5f1f5a75e76aee63},
      {"sp:4,3", {-0.17034390381, -0.03023445544}, 0xd581fd11d0d1db43},
      {"su:3,3", {0.17209036284, -0.04195309537}, 0xf40e5c7105ebaa94},
      {"wallpaper:p4g,6", {0.21762598190, 0.27899750967}, 0xb88e4d16912ebfa4},
      {"wallpaper:p6m,4", {0.12663132380, -0.10079092494}, 0xe6f99a23393277f0},
      {"sl:2,3*alternating:5", {0.04430857904, 0.11757755090}, 0xfd33833bc04ca3a6},
      {"symmetric:6", {0.03976506069, -0.11286245038}, 0xb89248467a923c94},
      {"648.703", {-0.06426173597, 0.09647438444}, 0xa9e888020360a98e},
      {"primitive:21,2", {-0.05490916423, 0.04595347827}, 0x9612f80072d359b2},
  };
  for (const auto& [name, expected, fingerprint] : pinned) {
    facts::Facts facts(example_group(name));
    const auto plan = facts::plan_in(facts, Basis::unitary, {});
    FixedNumbers numbers;
    Signal values = numbers.matrix(1, plan->order(), false).take();
    plan->forward(values, values);
    const Complex sum = inner_product(numbers.matrix(1, plan->order(), false).values(), values);
    EXPECT_LT(std::abs(sum / static_cast<double>(plan->order()) - expected), 1e-10) << name;
    EXPECT_EQ(plan->fingerprint(), fingerprint) << name;
  }
}

TEST(ChainTransform, TakesFewOperationsOnMultiplyTransitiveGroups) {
  // Maslen's bound for S8 is 42 products for each value. Without the lower steps M11 would take over 400 operations.
  for (const auto& [name, most] : {std::pair("symmetric:8", 84), {"mathieu:11", 150}, {"psl:2,31", 220}}) {
    facts::Facts facts(example_group(name));
    EXPECT_LT(facts::plan_in(facts, Basis::unitary, {})->operation_count(), most * facts.order()) << name;
  }
}

TEST(ChainTransform, OnRealValuesIsTheComplexOneOnEachInstructionSet) {
  for (const char* name : {"symmetric:5", "symmetric:7"}) {
    facts::Facts facts(example_group(name));
    Signal signals = complex_noise(19 * facts.order());
    std::vector<double> values;
    for (Complex& value : signals) value = values.emplace_back(value.real());
    Signal spectra(signals.size());
    ChainPlan(*facts.unitary_basis(true), {}).forward(signals, spectra);
    for (const auto& kernels : fourier::supported_complex_kernels()) {
      const ChainPlan plan(*facts.unitary_basis(true), {}, kernels.name);
      ASSERT_TRUE(plan.is_real()) << name;
      const auto expect_both_ways = [&](auto own, double tolerance) {
        plan.run_real(Direction::forward, own.data(), own.data(), 19, 2);
        EXPECT_LT(relative_error(Signal(own.begin(), own.end()), spectra), tolerance) << name << " on " << kernels.name;
        plan.run_real(Direction::inverse, own.data(), own.data(), 19, 2);
        EXPECT_LT(relative_error(Signal(own.begin(), own.end()), signals), tolerance) << name << " on " << kernels.name;
      };
      expect_both_ways(values, 1e-13);
      expect_both_ways(std::vector<float>(values.begin(), values.end()), 1e-6);
    }
  }
}

TEST(RealTransform, IsTheFirstColumnsOfTheDefiningSum) {
  auto examples = example_groups(5);
  for (const char* name : {"cyclic:1", "cyclic:12", "quaternion:16", "heisenberg:3", "sylow:2,8*cyclic:3", "32.50"}) {
    examples.emplace_back(name, example_group(name));
  }
  for (const auto& [name, group] : examples) {
    facts::Facts facts(group);
    const Signal signal = few_values(group->order(), true);
    std::vector<double> values;
    for (const Complex value : signal) values.push_back(value.real());
    const auto plan = facts::real_plan(facts, {2});
    plan->forward(values, values);
    const Signal expected = defining_sum(facts::irreps_in(facts, Basis::real, {}, {}), signal);
    EXPECT_LT(relative_error(Signal(values.begin(), values.end()), expected), 1e-13) << name;
    plan->inverse(values, values);
    EXPECT_LT(relative_error(Signal(values.begin(), values.end()), signal), 1e-13) << name;
  }
}

}  // namespace
}  // namespace isotype::unitary
