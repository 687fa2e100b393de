#include "irreps/finite_fields/field_laws.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "catalog/load_group.hpp"
#include "facts/facts.hpp"

namespace isotype::representations {
namespace {

/// A set of irreducibles with each matrix on its own, to plant faults in.
struct Planted {
  using Matrices = std::vector<std::vector<std::uint64_t>>;

  Planted(const std::string& name, std::uint64_t q, bool is_absolute = false)
      : group(catalog::load_group(name)), absolute(is_absolute) {
    facts::Facts facts(group);
    const FieldIrreps& set = facts.field_irreps(q, {}, absolute);
    fields = set.fields;
    irreps = set.irreps;
    matrices.resize(irreps.size());
    for (std::size_t k = 0; k < irreps.size(); ++k) {
      for (std::size_t g = 0; g < set.generator_count; ++g) {
        matrices[k].emplace_back(set.matrix(k, g).begin(), set.matrix(k, g).end());
      }
    }
  }

  std::string fault() const {
    FieldIrreps set{group->order(), matrices[0].size(), absolute, true, fields, irreps, {}};
    std::vector<std::uint64_t> entries;
    for (std::size_t k = 0; k < irreps.size(); ++k) {
      set.irreps[k].offset = entries.size();
      for (const auto& matrix : matrices[k]) entries.insert(entries.end(), matrix.begin(), matrix.end());
    }
    set.entries.reset(entries.size());
    std::ranges::copy(entries, set.entries.begin());
    const groups::ChiefSeries& series = *group->chief_series();
    return find_broken_law(series.relations, series.user_generators, set).value_or("none");
  }

  /// Over a small field.
  Matrices direct_sum(const std::vector<std::size_t>& summands) const {
    std::size_t size = 0;
    for (const std::size_t k : summands) size += irreps[k].degree;
    Matrices sum(matrices[0].size(), std::vector<std::uint64_t>(size * size));
    std::size_t corner = 0;
    for (const std::size_t k : summands) {
      const std::size_t degree = irreps[k].degree;
      for (std::size_t g = 0; g < sum.size(); ++g) {
        for (std::size_t row = 0; row < degree; ++row) {
          std::copy_n(&matrices[k][g][row * degree], degree, &sum[g][(corner + row) * size + corner]);
        }
      }
      corner += degree;
    }
    return sum;
  }

  groups::GroupPtr group;
  bool absolute;
  std::vector<arithmetic::FiniteField> fields;
  std::vector<FieldIrrep> irreps;
  std::vector<Matrices> matrices;
};

std::vector<Planted> planted_examples() {
  return {{"dihedral:8", 3},       {"quaternion:16", 7},      {"cyclic:21", 2},          {"cyclic:21", 2, true},
          {"metacyclic:7,3,2", 2}, {"metacyclic:7,9,2", 4},   {"heisenberg:3", 2, true}, {"heisenberg:3", 7},
          {"symmetric:3^2", 5},    {"metacyclic:13,4,5", 27}, {"dihedral:34", 9, true}};
}

TEST(FieldLaws, HoldForEverySupersolvableGroupOfSomeOrders) {
  for (const auto& [order, count] : {std::pair{16, 14}, {18, 5}, {32, 51}, {42, 6}, {54, 15}, {63, 4}, {81, 15}}) {
    for (int id = 1; id <= count; ++id) {
      const std::string name = std::to_string(order) + "." + std::to_string(id);
      for (const std::uint64_t q : {5, 11, 169}) {
        EXPECT_EQ(Planted(name, q).fault(), "none") << name << " over " << q;
        EXPECT_EQ(Planted(name, q, true).fault(), "none") << name << " over " << q;
      }
    }
  }
}

TEST(FieldLaws, HoldInAnyBasisAndOrder) {
  Planted set("dihedral:14", 13);
  for (auto& matrix : set.matrices.back()) std::ranges::reverse(matrix);
  std::swap(set.matrices[2], set.matrices[4]);
  EXPECT_EQ(set.fault(), "none");
}

TEST(FieldLaws, FindEveryChangedEntryOfAFaithfulIrreducible) {
  Planted set("metacyclic:7,3,2", 2);
  for (auto& matrix : set.matrices.back()) {
    for (std::uint64_t& entry : matrix) {
      entry ^= 1;
      EXPECT_NE(set.fault(), "none");
      entry ^= 1;
    }
  }
}

TEST(FieldLaws, FindMatricesThatAreTheIdentity) {
  for (const Planted& sound : planted_examples()) {
    ASSERT_EQ(sound.fault(), "none");
    Planted all = sound;
    for (std::size_t k = 1; k < sound.irreps.size(); ++k) {
      Planted one = sound;
      all.matrices[k] = one.matrices[k] = sound.direct_sum(std::vector<std::size_t>(sound.irreps[k].degree, 0));
      EXPECT_NE(one.fault(), "none") << k;
    }
    EXPECT_NE(all.fault(), "none");
  }
}

TEST(FieldLaws, FindARepeatInAnotherBasis) {
  for (const Planted& sound : planted_examples()) {
    for (std::size_t k = 1; k < sound.irreps.size(); ++k) {
      if (sound.irreps[k].degree != sound.irreps[k - 1].degree || sound.irreps[k].field != sound.irreps[k - 1].field) {
        continue;
      }
      Planted set = sound;
      set.matrices[k] = set.matrices[k - 1];
      for (auto& matrix : set.matrices[k]) std::ranges::reverse(matrix);
      EXPECT_NE(set.fault(), "none") << k;
    }
  }
}

TEST(FieldLaws, FindASumOfOthersInPlaceOfAnIrreducible) {
  Planted set("dihedral:8", 3);
  set.matrices[4] = set.direct_sum({1, 2});
  EXPECT_NE(set.fault(), "none");
}

// Each irreducible then occurs once, and the dimensions add up.
TEST(FieldLaws, FindTwoIrreduciblesThatPassForOne) {
  Planted set("cyclic:7", 2);
  set.matrices[1] = set.direct_sum({1, 2});
  set.irreps[1] = {.degree = 6, .absolute_degree = 1, .character_field_degree = 6};
  set.irreps.pop_back();
  EXPECT_EQ(set.fault(), "the representations are not as many as the irreducibles");
}

TEST(FieldLaws, FindAMissingIrreducibleAndFalseClaims) {
  const Planted sound("cyclic:3*dihedral:6", 5);
  Planted set = sound;
  set.irreps.pop_back();
  EXPECT_NE(set.fault().find("do not sum"), std::string::npos);

  // Of the irreducibles of degree 2, one is absolutely irreducible and two are not.
  set = sound;
  const auto is_absolute = [](const FieldIrrep& irrep) { return irrep.absolute_degree == 2; };
  const auto found = std::ranges::find_if(set.irreps, is_absolute);
  std::iter_swap(found, set.irreps.begin() + (found == set.irreps.begin() + 2 ? 3 : 2));
  EXPECT_NE(set.fault().find("claims"), std::string::npos);
}

}  // namespace
}  // namespace isotype::representations
