#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

#include "tests/support/paths.hpp"

namespace isotype {
namespace {

TEST(LeastFields, AnElementOfAGroupTooLargeToListHasItsCharactersTrace) {
  const Group group = load_group("M22");
  const CharacterTable table(group);
  const Irrep irrep = chosen_irreps(group, {.indices = {1}})[0];
  EXPECT_EQ(irrep.field(), "Rationals");
  for (std::size_t column = 0; column < table.size(); ++column) {
    const std::vector<std::string> entries = irrep.exact_matrix(table.representative(column));
    long trace = 0;
    for (std::size_t k = 0; k < entries.size(); k += irrep.degree() + 1) trace += std::stol(entries[k]);
    EXPECT_EQ(std::to_string(trace), table.exact_value(1, column));
  }
}

TEST(LeastFields, TheQuaternionsAreTwiceTheirCharacterOverTheRationals) {
  const Group group = load_group("quaternion:8");
  const CharacterTable table(group);
  EXPECT_EQ(table.schur_index(4), 2U);
  EXPECT_EQ(table.local_schur_index(4, 2), 2U);
  EXPECT_EQ(table.local_schur_index(4, 3), 1U);
  EXPECT_THROW(table.local_schur_index(4, 6), InputError);
  EXPECT_EQ(irreps(group, {.basis = Basis::rational})[4].characters(), (std::vector<std::size_t>{4, 4}));
  EXPECT_THROW(FourierPlan(group, {.basis = Basis::least_field}), InputError);
}

TEST(LeastFields, StoredMatricesAreThoseOfToday) {
  const Group group = load_group("sl:2,7");
  const Irreps stored = read_irreps(group, testing::source_path("tests/fixtures/exact-irreps-v1.h5"));
  const Irreps fresh = chosen_irreps(group, {.max_degree = 6}, {.basis = Basis::least_field});
  ASSERT_EQ(stored.size(), fresh.size());
  for (std::size_t k = 0; k < fresh.size(); ++k) {
    EXPECT_EQ(stored[k].field(), fresh[k].field());
    EXPECT_EQ(stored[k].exact_matrix(100), fresh[k].exact_matrix(100));
  }
}

}  // namespace
}  // namespace isotype
