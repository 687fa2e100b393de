#include "fourier/abelian/abelian_plan.hpp"

#include <gtest/gtest.h>

#include "tests/fourier/examples.hpp"

namespace isotype::fourier::examples {
namespace {

auto abelian_plan(const groups::ChiefSeries& series, std::string_view instruction_set) {
  return std::make_unique<AbelianPlan>(CyclicFactors::of(series).value(), Run{1}, instruction_set);
}

// Every radix; axes that share a sweep; long ones that are square, in layers or neither, with others before and after;
// primes without a kernel; and both kinds of fixed character.
const std::vector<std::string> kAbelianGroups = {
    "cyclic:2",       "cyclic:1024",     "cyclic:2048",     "cyclic:2187",     "cyclic:2100",      "cyclic:1001",
    "cyclic:2^11",    "cyclic:3^6",      "abelian:32,32",   "abelian:4,6,9,2", "abelian:2,1250,3", "abelian:11,4,13,2",
    "abelian:2,2,49", "dihedral:6",      "dihedral:1024",   "dihedral:1350",   "dihedral:2662",    "quaternion:8",
    "quaternion:12",  "quaternion:2048", "quaternion:1500", "abelian:2,64"};

TEST(AbelianPlan, AgreesWithTheDefinitionsOnEachInstructionSet) {
  for (const std::string& name : kAbelianGroups) expect_the_definitions(name, Case(name), 9, abelian_plan);
}

TEST(AbelianPlan, HasTheBlocksAndTheFingerprintOfTheTable) {
  for (const std::string& name : kAbelianGroups) {
    const Case example(name);
    const Plan general(example.series);
    const auto plan = abelian_plan(example.series, {});
    EXPECT_EQ(plan->fingerprint(), general.fingerprint()) << name;
    EXPECT_EQ(plan->blocks().degrees(), general.blocks().degrees()) << name;
  }
}

// This table has entries of 64 bits, and takes too long to make here. The value is from a Plan.
TEST(AbelianPlan, HasTheFingerprintOfAWideTable) {
  const Case example("cyclic:2097152");
  EXPECT_EQ(abelian_plan(example.series, {})->fingerprint(), 0x628038cf3dc1279fU);
}

TEST(AbelianPlan, NeitherThreadsNorWorkingInPlaceChangeABit) {
  for (const char* name :
       {"cyclic:65536", "cyclic:1048576", "cyclic:30030", "abelian:3,8192,5", "cyclic:2^16", "dihedral:40000"}) {
    Case example(name);
    const auto alone = abelian_plan(example.series, {});
    const AbelianPlan shared(CyclicFactors::of(example.series).value(), {3});
    const Signal signal = example.noise();
    Signal values = signal;
    shared.forward(values, values);
    EXPECT_TRUE(values == forward(*alone, signal)) << name;
    const Signal back = inverse(*alone, values);
    shared.inverse(values, values);
    EXPECT_TRUE(values == back) << name;
    EXPECT_LE(relative_error(back, signal), 1e-14) << name;
  }
}

TEST(AbelianPlan, TakesAPointToItsCharactersFarBeyondTheCache) {
  Case example("cyclic:1572864");
  Signal values(example.order);
  constexpr std::uint64_t kPoint = 1234567;
  values[kPoint] = 1;
  supersolvable_plan(example.series, {2})->forward(values, values);
  for (std::uint64_t j = 0; j < example.order; j += 101) {
    ASSERT_LE(std::abs(values[j] - arithmetic::root_of_unity(j * kPoint % example.order, example.order)), 1e-14) << j;
  }
}

TEST(AbelianPlan, IsSmallAndOnlyForItsOwnPresentations) {
  for (const char* name : {"cyclic:2^26", "cyclic:67108864", "dihedral:67108864", "abelian:1001,1001,3"}) {
    EXPECT_LT(supersolvable_plan(Case(name).series, {})->bytes(), 4U << 20) << name;
  }
  for (const char* name :
       {"cyclic:1", "metacyclic:16,2,7", "metacyclic:5,4,4", "dihedral:8*cyclic:2", "heisenberg:3", "8.1"}) {
    EXPECT_FALSE(CyclicFactors::of(Case(name).series)) << name;
  }
}

}  // namespace
}  // namespace isotype::fourier::examples
