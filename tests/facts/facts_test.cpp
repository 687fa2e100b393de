#include "facts/facts.hpp"

#include <gtest/gtest.h>

#include <map>
#include <thread>

#include "catalog/load_group.hpp"
#include "support/errors.hpp"
#include "tests/support/engines.hpp"

namespace isotype::facts {
namespace {

using catalog::load_group;
using representations::MonomialTable;

constexpr Needs kEverything{.invariants = true, .characters = true, .field = 5};

TEST(Facts, DoNotDependOnWhatIsExpectedOrOnEarlierGroups) {
  Facts reused;
  reused.expect(kEverything);
  for (const char* name : {"1.1", "128.134", "symmetric:3", "metacyclic:13,9,3", "294.1", "abelian:4,6,9", "128.135"}) {
    SCOPED_TRACE(name);
    const groups::GroupPtr group = load_group(name);
    reused.reset(group);
    EXPECT_EQ(reused.digest(), digest(representations::monomial_irreps(*group->chief_series(), {})));
    EXPECT_EQ(reused.invariants(), invariants(Facts(group).characters()));
    EXPECT_EQ(reused.characters().values, Facts(group).characters().values);
    EXPECT_TRUE(std::ranges::equal(reused.field_irreps(5).entries, Facts(group).field_irreps(5).entries));
    EXPECT_EQ(reused.find_broken_law(), std::nullopt);
  }
}

TEST(Facts, OneRunOfBaumClausenServesAllThatIsExpected) {
  const groups::GroupPtr group = load_group("sylow:2,16");
  Facts facts(group);
  facts.expect(kEverything);
  facts.invariants();
  facts.digest();
  // A new thread has no workspace, so a further run would need memory for a table.
  std::thread([&] {
    const MemoryScope scope({.bytes = facts.irreps().as<MonomialTable>()->bytes().size() / 2});
    EXPECT_EQ(degree_pattern(facts.field_degrees(5)), degree_pattern(facts.degrees()));
    EXPECT_THROW(facts.field_degrees(7), LimitError);
  }).join();
}

TEST(Facts, OneTableServesTheDegreesTheInvariantsAndBothSetsOfMatrices) {
  struct Stages : Monitor {
    void progress(const Progress& progress) override {
      begun[std::string(progress.stage)] += progress.done == 0 ? 1 : 0;
    }
    std::map<std::string, int> begun;
  } stages;
  const isotype::Run run{.monitor = &stages};
  Facts facts(load_group("symmetric:5"));
  facts.irreps(run);
  const std::map<std::string, int> after_matrices = stages.begun;
  EXPECT_GT(after_matrices.size(), 1U);
  EXPECT_EQ(degree_pattern(facts.degrees(run)), "1^2 4^2 5^2 6^1");
  EXPECT_EQ(facts.invariants(run).rational, 7U);
  facts.irreps_for_elements(run);
  EXPECT_EQ(stages.begun, after_matrices);
  facts.irreps_by_brauer(run);
  --stages.begun["irreducibles"];
  EXPECT_EQ(stages.begun, after_matrices);
}

TEST(Facts, RelationsBecomeAGroupThatOutlastsThem) {
  Facts facts;
  {
    const groups::PcRelations relations = load_group("16.7")->chief_series()->relations;
    facts.reset(relations);
    EXPECT_EQ(facts.group().order(), 16U);
  }
  EXPECT_EQ(facts.characters().size(), 7U);
  EXPECT_EQ(facts.find_broken_law(), std::nullopt);
}

TEST(Facts, APlantedFaultIsFoundInEachKindOfFact) {
  const auto is_found = [](const char* name, auto plant) {
    Facts facts(load_group(name));
    plant(facts);
    return facts.find_broken_law().has_value();
  };
  const auto in_table = [](Facts& facts) { const_cast<std::uint32_t&>(facts.characters().values.back()) ^= 1; };
  const auto in_monomial = [](Facts& facts) {
    const_cast<MonomialTable*>(facts.irreps().as<MonomialTable>())->set_entry(0, 0, {0, 1});
  };
  EXPECT_TRUE(is_found("16.7", in_table));
  EXPECT_TRUE(is_found("24.12", in_table));
  EXPECT_TRUE(is_found("16.7", in_monomial));
  EXPECT_TRUE(is_found("21.1", [](Facts& facts) { const_cast<std::uint64_t&>(facts.field_irreps(2).entries[0]) = 0; }));
  EXPECT_TRUE(is_found("24.12", [](Facts& facts) {
    const_cast<representations::DenseIrreps*>(facts.irreps().as<representations::DenseIrreps>())
        ->irreps[3]
        .matrices[0](0, 0) += 1;
  }));
}

}  // namespace
}  // namespace isotype::facts
