#include <gtest/gtest.h>

#include "support/memory.hpp"
#include "tests/fourier/examples.hpp"
#include "tests/fourier/random_presentation.hpp"

namespace isotype::fourier::examples {
namespace {

template <class Value>
void expect_groups_to_equal_single_signals(const Plan& plan, const Signal& noise) {
  const std::vector<Value> batch(noise.begin(), noise.end());
  for (const Direction direction : {Direction::forward, Direction::inverse}) {
    std::vector<Value> together = batch;
    std::vector<Value> alone(batch.size());
    plan.run(direction, together.data(), together.data(), batch.size() / plan.order(), 1);
    for (std::size_t first = 0; first < batch.size(); first += plan.order())
      plan.run(direction, &batch[first], &alone[first], 1, 1);
    EXPECT_TRUE(together == alone) << plan.describe();
  }
}

// The batch has large groups, small ones and a rest.
TEST(FourierNetwork, GivesASignalTheSameBitsInAGroupAndAlone) {
  for (const char* name : {"cyclic:1", "cyclic:2", "cyclic:3", "dihedral:6", "quaternion:16", "dihedral:18", "24.6",
                           "affine:7", "64.10", "sylow:3,9", "metacyclic:25,10,4"}) {
    SCOPED_TRACE(name);
    Case example(name);
    const Signal noise = example.noise(2048 / example.order + 23);
    for (const ComplexField::Kernels& kernels : supported_complex_kernels()) {
      const Plan plan(example.series, {1}, kernels.name);
      expect_groups_to_equal_single_signals<Complex>(plan, noise);
      expect_groups_to_equal_single_signals<SingleComplex>(plan, noise);
    }
  }
}

TEST(FourierNetwork, PrefetchingALongBatchChangesNoBit) {
  Case example("dihedral:36");
  expect_groups_to_equal_single_signals<Complex>(Plan(example.series, {1}), example.noise(7500));
}

void expect_the_programs(Case example) {
  const Plan unrolled(example.series, {2});
  Plan twin(example.series, {1});
  twin.expect_transforms(1);
  EXPECT_LT(twin.bytes(), unrolled.bytes());
  const Signal noise = example.noise();
  EXPECT_LE(relative_error(forward(unrolled, noise), forward(twin, noise)), 1e-14) << twin.describe();
  EXPECT_LE(relative_error(inverse(unrolled, noise), inverse(twin, noise)), 1e-14) << twin.describe();
}

// In the 2-groups the inverse ends with moves, and the last group is prefetched.
TEST(FourierNetwork, AgreesWithTheProgramsBeyondTheCache) {
  for (const char* name : {"sylow:2,16", "unitriangular:5,3", "dihedral:6^6", "dihedral:16384", "cyclic:20000"})
    expect_the_programs(Case(name));
  std::mt19937_64 random(5);
  for (const char* name :
       {"128.134*128.850", "64.138*256.10000", "sylow:2,8^2", "162.17*100.11", "81.7*243.50", "54.8*96.91*54.5"})
    expect_the_programs(Case(random_presentation(Case(name).series.relations, random)));
}

TEST(FourierNetwork, IsLeftOutWhereMemoryIsShort) {
  Case example("unitriangular:5,3");
  const std::uint64_t unbounded = Plan(example.series, {1}).bytes();
  const MemoryScope scope({.bytes = 20 << 20});
  EXPECT_LT(Plan(example.series, {1}).bytes(), unbounded / 10);
}

}  // namespace
}  // namespace isotype::fourier::examples
