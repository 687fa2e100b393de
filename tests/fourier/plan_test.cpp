#include "fourier/plan.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <thread>

#include "arithmetic/integers.hpp"
#include "support/errors.hpp"
#include "tests/fourier/examples.hpp"
#include "tests/fourier/random_presentation.hpp"

namespace isotype::fourier::examples {
namespace {

auto general_plan(const groups::ChiefSeries& series, std::string_view instruction_set) {
  return std::make_unique<Plan>(series, Run{1}, instruction_set);
}

TEST(FourierPlan, HasThePortableKernelsBesideThoseOfTheCpu) {
  const std::string_view last = supported_complex_kernels().back().name;
  EXPECT_TRUE(last == "Scalar" || last == "Emu128" || last == "SCALAR" || last == "EMU128" || last == "Neon" ||
              last == "NEON")
      << last;
  EXPECT_EQ(SingleField::supported_kernels().size(), supported_complex_kernels().size());
}

TEST(FourierPlan, AgreesWithTheDefinitionsOnEachInstructionSet) {
  for (const std::string& name : kSmallGroups) expect_the_definitions(name, Case(name), 200, general_plan);
}

TEST(FourierPlan, AgreesWithTheDefinitionsBeyondTheCache) {
  const auto programs = [](const groups::ChiefSeries& series, std::string_view instruction_set) {
    auto plan = general_plan(series, instruction_set);
    plan->expect_transforms(1);
    return plan;
  };
  for (const std::string& name : kLargeGroups) expect_the_definitions(name, Case(name), 6, programs);
  expect_the_definitions("a network", Case("sylow:2,8*symmetric:3^3"), 6, general_plan);
}

// From these orders on, memory is prefetched, and then stores bypass the cache.
TEST(FourierPlan, AgreesWithTheDefinitionsFarBeyondTheCache) {
  for (const char* name : {"sylow:2,16*dihedral:16", "heisenberg:53", "cyclic:131072"})
    expect_the_definitions(name, Case(name), 2, general_plan);
}

// Such a plan is made in shares. Stores bypass the cache only where the arrays are aligned.
TEST(FourierPlan, ALargePlanIsTheSameOnAnyThreadsAndAtAnyAlignment) {
  for (const char* name : {"sylow:2,16*dihedral:32", "heisenberg:11*dihedral:22*metacyclic:9,6,2"}) {
    Case example(name);
    const Plan alone(example.series, {1});
    const Plan shared(example.series, {3});
    const Signal few = example.thinned(example.noise(), 2);
    const Signal spectrum = forward(alone, few);
    EXPECT_LE(relative_error(spectrum, transform_by_definition(example.series, few)), 1e-14) << name;
    Buffer<Complex> aligned(example.order);
    shared.forward(few, aligned.span());
    EXPECT_TRUE(std::ranges::equal(aligned, spectrum)) << name;
    shared.inverse(aligned.span(), aligned.span());
    EXPECT_LE(relative_error(Signal(aligned.begin(), aligned.end()), few), 1e-14) << name;
  }
}

TEST(FourierPlan, AgreesWithTheDefinitionsInRandomPresentations) {
  std::mt19937_64 random(17);
  for (const char* name :
       {"64.138", "54.5*18.3", "162.17*100.11", "sylow:2,8*54.8*24.6", "symmetric:3^2*294.10*cyclic:11"}) {
    const Case example(random_presentation(Case(name).series.relations, random));
    expect_the_definitions(name, example, 3, general_plan);
  }
}

TEST(FourierPlan, AgreesWithTheDefiningSumAcrossTheCatalog) {
  for (const auto& [order, groups] : {std::pair{64, 267}, {96, 231}, {162, 55}, {243, 67}, {294, 23}, {256, 56092}}) {
    for (int id = 1; id <= groups; id += groups / 50 + 1) {
      const std::string name = std::to_string(order) + "." + std::to_string(id);
      if (catalog::load_group(name)->chief_series() == nullptr) continue;
      Case example(name);
      const Signal signal = example.thinned(example.noise(), 24);
      const Plan plan(example.series, {1});
      EXPECT_LE(relative_error(forward(plan, signal), transform_by_definition(example.series, signal)), 1e-14) << name;
      EXPECT_LE(relative_error(inverse(plan, forward(plan, signal)), signal), 1e-14) << name;
    }
  }
}

TEST(FourierPlan, ABatchIsItsSignalsOneByOne) {
  for (const char* name : {"dihedral:6", "sylow:2,8", "affine:23", "symmetric:3^2", "cyclic:9000"}) {
    Case example(name);
    const Plan plan(example.series, {2});
    const std::size_t batch = 19;
    const Signal a = example.noise(batch);
    const Signal b = example.noise(batch);
    const Signal one = example.noise();
    const Signal spectra = forward(plan, a);
    const Signal products[] = {convolve(plan, a, b), convolve(plan, one, b), convolve(plan, a, one)};
    EXPECT_LE(relative_error(inverse(plan, spectra), a), 1e-14) << name;
    for (const std::size_t signal : {0, 9, 18}) {
      const auto at = [&](const Signal& values) { return row(values, example.order, signal); };
      EXPECT_LE(relative_error(at(spectra), forward(plan, at(a))), 1e-14) << name;
      EXPECT_LE(relative_error(at(products[0]), convolve(plan, at(a), at(b))), 1e-14) << name;
      EXPECT_LE(relative_error(at(products[1]), convolve(plan, one, at(b))), 1e-14) << name;
      EXPECT_LE(relative_error(at(products[2]), convolve(plan, at(a), one)), 1e-14) << name;
    }
  }
}

TEST(FourierPlan, NeitherThreadsNorWorkingInPlaceChangeABit) {
  const std::pair<const char*, std::size_t> cases[] = {{"sylow:2,16", 1},   {"affine:193", 1},     {"affine:167", 1},
                                                       {"cyclic:40009", 1}, {"dihedral:20", 2003}, {"cyclic:9000", 7}};
  for (const auto& [name, batch] : cases) {
    Case example(name);
    const Plan alone(example.series, {1});
    const Plan shared(example.series, {3});
    const Signal a = example.noise(batch);
    const Signal b = example.noise(batch);
    Signal values = a;
    shared.forward(values, values);
    EXPECT_TRUE(values == forward(alone, a)) << name;
    values = a;
    shared.inverse(values, values);
    EXPECT_TRUE(values == inverse(alone, a)) << name;
    values = a;
    shared.convolve(values, b, values);
    EXPECT_TRUE(values == convolve(alone, a, b)) << name;
  }
}

TEST(FourierPlan, ManyThreadsMayRunOnePlan) {
  Case example("heisenberg:11*cyclic:8");
  const Plan plan(example.series, {1});
  const Signal signal = example.noise();
  const Signal expected = convolve(plan, signal, signal);
  std::vector<Signal> results(4);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (Signal& result : results) {
    threads.emplace_back([&] {
      for (int round = 0; round < 5; ++round) result = convolve(plan, signal, signal);
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (const Signal& result : results) EXPECT_TRUE(result == expected);
}

// Theorem 5 of Clausen and Mueller: at most gamma |G| log |G| operations, with gamma from 1.5 for
// 2-groups to 8.5.
TEST(FourierPlan, OperationsStayWithinTheoremFive) {
  std::vector<std::string> names = kSmallGroups;
  names.insert(names.end(), kLargeGroups.begin(), kLargeGroups.end());
  for (const std::string& name : names) {
    const Case example(name);
    const auto order = static_cast<double>(example.order);
    const double gamma = (example.order & (example.order - 1)) == 0 ? 1.5 : 8.5;
    const auto operations = static_cast<double>(Plan(example.series, {1}).operation_count());
    EXPECT_LE(operations, gamma * order * std::log2(order)) << name;
    EXPECT_GE(operations, order - 1) << name;
  }
}

// A padded convolution of an awkward length takes Rader's algorithm a little past the theorem's constant.
TEST(FourierPlan, PrimesStayWithinTwoPerCentOfTheoremFive) {
  std::vector<std::uint64_t> beyond;
  for (std::uint64_t prime = 11; prime < 1000; ++prime) {
    if (!arithmetic::is_prime(prime)) continue;
    const double bound = 8.5 * static_cast<double>(prime) * std::log2(prime);
    const auto operations =
        static_cast<double>(Plan(Case("cyclic:" + std::to_string(prime)).series, {1}).operation_count());
    EXPECT_LE(operations, 1.02 * bound) << prime;
    if (operations > bound) beyond.push_back(prime);
  }
  EXPECT_EQ(beyond, (std::vector<std::uint64_t>{67, 103, 131, 199}));
}

TEST(FourierPlan, CountsTheWalshTransformExactly) {
  const Plan plan(Case("cyclic:2^15").series, {1});
  EXPECT_EQ(plan.operation_count(), 15U << 15);
  EXPECT_GE(plan.passes(), 5U);
  EXPECT_LE(plan.passes(), 6U);
}

TEST(FourierPlan, RefusesWrongLengthsAndHugeGroups) {
  const Plan plan(Case("dihedral:6").series, {1});
  Signal five(5);
  Signal six(6);
  Signal twelve(12);
  Signal eighteen(18);
  EXPECT_THROW(plan.forward(five, five), InputError);
  EXPECT_THROW(plan.inverse(six, twelve), InputError);
  EXPECT_THROW(plan.convolve(twelve, eighteen, eighteen), InputError);
  EXPECT_THROW(plan.convolve(six, twelve, six), InputError);
  EXPECT_EQ(plan.block_offset(3), 6U);
  EXPECT_THROW(plan.block_offset(4), InputError);
  EXPECT_THROW(Plan(Case("sylow:2,32").series, {1}), LimitError);
}

}  // namespace
}  // namespace isotype::fourier::examples
