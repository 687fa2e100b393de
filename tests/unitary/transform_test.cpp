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

TEST(ChainTransform, TakesFewOperationsOnMultiplyTransitiveGroups) {
  // Maslen's bound for S8 is 42 products for each value. Without the lower steps M11 would take over 400 operations.
  for (const auto& [name, most] : {std::pair("symmetric:8", 84), {"mathieu:11", 150}, {"psl:2,31", 220}}) {
    facts::Facts facts(example_group(name));
    EXPECT_LT(facts::plan_in(facts, Basis::unitary, {})->operation_count(), most * facts.order()) << name;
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
