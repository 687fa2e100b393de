#include "modules/proofs.hpp"

#include <gtest/gtest.h>

#include "catalog/load_group.hpp"
#include "facts/least_fields.hpp"
#include "formats/results/decomposition/given_representation.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::representations {
namespace {

using testing::holds;

TEST(Proofs, FindEachKindOfFaultInIrreducibles) {
  facts::Facts facts(catalog::load_group("alternating:5"));
  const DenseIrreps right = *facts::least_field_irreps(facts, {}, {}).as<DenseIrreps>();
  const auto law_after = [&](auto change) {
    DenseIrreps changed = right;
    change(changed.irreps);
    return find_broken_law(facts, IrrepSet(&changed), {}).value_or("none");
  };
  EXPECT_EQ(law_after([](auto&) {}), "none");
  EXPECT_EQ(law_after([](auto& irreps) { irreps[4].matrices[1](2, 3) += 1; }),
            "irreducible 4 breaks a relation of the group");
  EXPECT_EQ(law_after([](auto& irreps) { irreps[2] = irreps[1]; }),
            "irreducible 2 has the traces of another character");
  EXPECT_EQ(law_after([](auto& irreps) { irreps[3].matrices.assign(2, arithmetic::CyclotomicMatrix::identity(4)); }),
            "irreducible 3 is reducible");
  EXPECT_TRUE(holds(law_after([](auto& irreps) { irreps.pop_back(); }), "not as many"));
}

TEST(Proofs, FindEachKindOfFaultInADecomposition) {
  const GivenRepresentation given = formats::parse_representation({"test", "(1,2,3)(4,5,6), (1,2)(4,5)"});
  const Decomposition right = decompose(given, {});
  const auto law_after = [&](auto change) {
    Decomposition changed = right;
    change(changed.constituents);
    return find_broken_law(given, changed, {}).value_or("none");
  };
  EXPECT_EQ(law_after([](auto&) {}), "none");
  EXPECT_TRUE(holds(law_after([](auto& parts) { parts[1].subspace[0][0](3, 0) += 1; }), "1 has a subspace"));
  EXPECT_TRUE(holds(law_after([](auto& parts) { parts[0].subspace[0][0] = {2, 6}; }), "0 has a subspace"));
  EXPECT_TRUE(holds(law_after([](auto& parts) { parts[1].traces[1] = 2; }), "its traces"));
  EXPECT_TRUE(holds(law_after([](auto& parts) { parts[1] = parts[0]; }), "repeats"));
  EXPECT_TRUE(holds(law_after([](auto& parts) { parts.pop_back(); }), "do not fill"));
  EXPECT_TRUE(holds(law_after([&](auto& parts) {
                      parts = {{6, 1, {0, 2}, {}, given.generators, {{arithmetic::CyclotomicMatrix::identity(6)}}}};
                    }),
                    "is reducible"));
}

TEST(Proofs, ReachNumberFields) {
  const GivenRepresentation given = formats::parse_representation(
      {"test", R"({"field": "x^3-2", "generators": [[[0, "x"], ["x^2/2", 0]], [[-1, 0], [0, 1]]]})"});
  EXPECT_EQ(find_broken_law(given, decompose(given, {}), {}), std::nullopt);
}

}  // namespace
}  // namespace isotype::representations
