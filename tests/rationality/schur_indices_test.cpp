#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>

#include "catalog/load_group.hpp"
#include "facts/facts.hpp"

namespace isotype::rationality {
namespace {

using Local = std::map<std::uint64_t, std::uint64_t>;
using ByDegree = std::set<std::pair<std::uint64_t, Local>>;

/// The degrees and local indices of the characters whose index is above 1.
ByDegree division_algebras(const std::string& group) {
  facts::Facts facts(catalog::load_group(group));
  ByDegree found;
  for (std::size_t row = 0; row < facts.characters().size(); ++row) {
    const Local& local = facts.schur_indices()[row].local;
    if (!local.empty()) found.emplace(facts.characters().degrees[row], local);
  }
  return found;
}

TEST(SchurIndices, AreThoseOfTheClassicalDivisionAlgebras) {
  EXPECT_EQ(division_algebras("quaternion:8"), (ByDegree{{2, {{0, 2}, {2, 2}}}}));
  EXPECT_EQ(division_algebras("quaternion:16"), (ByDegree{{2, {{0, 2}}}}));
  EXPECT_EQ(division_algebras("quaternion:12"), (ByDegree{{2, {{0, 2}, {3, 2}}}}));
  EXPECT_EQ(division_algebras("metacyclic:7,9,2"), (ByDegree{{3, {{7, 3}}}}));
  EXPECT_EQ(division_algebras("metacyclic:5,8,2"), (ByDegree{{4, {{0, 2}, {5, 2}}}}));
  EXPECT_EQ(division_algebras("metacyclic:5,16,2"), (ByDegree{{4, {{0, 2}, {5, 2}}}, {4, {{5, 4}}}}));
  // 2 has an odd order modulo 7, so Q(E(7)) does not split the quaternions. Q(E(3)) does.
  EXPECT_EQ(division_algebras("quaternion:8*cyclic:7"), (ByDegree{{2, {{0, 2}, {2, 2}}}, {2, {{2, 2}}}}));
  EXPECT_EQ(division_algebras("sl:2,3"), (ByDegree{{2, {{0, 2}, {2, 2}}}}));
  EXPECT_EQ(division_algebras("sl:2,5"), (ByDegree{{2, {{0, 2}}}, {4, {{0, 2}, {3, 2}}}, {6, {{0, 2}, {2, 2}}}}));
}

TEST(SchurIndices, AreOneInWeylAndMathieuGroups) {
  for (const char* group : {"symmetric:7", "coxeter:F4", "M11", "M22"})
    EXPECT_EQ(division_algebras(group), ByDegree()) << group;
}

TEST(SchurIndices, KeepTheirLaws) {
  for (const int order : {24, 40, 48, 63, 72, 80, 120}) {
    for (int id = 1; id <= 4; ++id) {
      facts::Facts facts(catalog::load_group(fmt::format("{}.{}", order, id)));
      EXPECT_EQ(find_broken_law(facts.characters(), facts.schur_indices()), std::nullopt) << order << "." << id;
    }
  }
}

TEST(SchurIndices, LawsRefuseWrongOnes) {
  facts::Facts facts(catalog::load_group("quaternion:8"));
  for (const Local& wrong : {Local{}, Local{{0, 2}}, Local{{0, 2}, {3, 2}}, Local{{0, 2}, {2, 4}}}) {
    std::vector<representations::SchurIndex> indices = facts.schur_indices();
    indices.back().local = wrong;
    EXPECT_NE(find_broken_law(facts.characters(), indices), std::nullopt);
  }
}

}  // namespace
}  // namespace isotype::rationality
