#include <gtest/gtest.h>

#include <set>

#include "tests/unitary/examples.hpp"

namespace isotype::unitary {
namespace {

using representations::IrrepSet;
using representations::NumericIrreps;

Matrix at(const IrrepSet& set, std::size_t k, groups::Element g) {
  return square_of(set.as<NumericIrreps>()->at_element(k, g));
}

void expect_unitary_homomorphism(const groups::FiniteGroup& group, const IrrepSet& set, std::size_t k) {
  std::mt19937_64 random(k);
  for (int trial = 0; trial < 3; ++trial) {
    const groups::Element g = random() % group.order();
    const groups::Element h = random() % group.order();
    EXPECT_LT(relative_error((at(set, k, g) * at(set, k, h)).values(), at(set, k, group.multiply(g, h)).values()),
              1e-12)
        << k;
    EXPECT_LT(relative_error(at(set, k, g).adjoint().values(), at(set, k, group.inverse(g)).values()), 1e-12) << k;
  }
}

TEST(UnitaryIrreps, AreUnitaryHomomorphismsWithTheCharactersOfTheTableAndRealWhereTheyCanBe) {
  for (const auto& [name, group] : example_groups(25)) {
    SCOPED_TRACE(name);
    facts::Facts facts(group);
    const IrrepSet set = facts::irreps_in(facts, Basis::unitary, {}, {});
    const representations::CharacterTable& table = facts.characters();
    ASSERT_EQ(set.size(), table.size());
    for (std::size_t k = 0; k < set.size(); ++k) {
      expect_unitary_homomorphism(*group, set, k);
      EXPECT_EQ(set.as<NumericIrreps>()->irreps[k].has_real_entries, table.indicators[k] == 1);
      for (std::size_t column = k % 3; column < table.size(); column += 1 + table.size() / 12) {
        const Complex trace = at(set, k, table.classes[column].representative).trace();
        EXPECT_LT(std::abs(trace - table.value(k, column).to_complex()), 1e-11);
      }
    }
  }
}

TEST(RealIrreps, AreOrthogonalAndTheirTypesFillTheGroupAlgebra) {
  auto examples = example_groups(5);
  for (const char* name :
       {"cyclic:1", "cyclic:12", "quaternion:16", "heisenberg:3", "sylow:2,8", "32.50", "metacyclic:7,3,2"}) {
    examples.emplace_back(name, example_group(name));
  }
  for (const auto& [name, group] : examples) {
    SCOPED_TRACE(name);
    facts::Facts facts(group);
    const IrrepSet set = facts::irreps_in(facts, Basis::real, {}, {});
    std::uint64_t dimension = 0;
    for (std::size_t k = 0; k < set.size(); ++k) {
      expect_unitary_homomorphism(*group, set, k);
      for (const Complex entry : at(set, k, group->order() / 2).take()) ASSERT_EQ(entry.imag(), 0);
      const std::string_view type = set.as<NumericIrreps>()->irreps[k].type();
      dimension += set.degree(k) * set.degree(k) / (type == "real" ? 1 : type == "complex" ? 2 : 4);
      EXPECT_GE(set.degree(k), k == 0 ? 1 : set.degree(k - 1));
    }
    EXPECT_EQ(dimension, group->order());
  }
}

TEST(UnitaryIrreps, ThatAreChosenAreThoseOfTheFullSet) {
  for (const char* name :
       {"mathieu:11", "symmetric:7", "sl:2,7", "symmetric:4*alternating:5", "symmetric:3 wr symmetric:3"}) {
    for (const Basis basis : {Basis::unitary, Basis::real}) {
      const groups::GroupPtr group = example_group(name);
      facts::Facts whole(group);
      facts::Facts part(group);
      const IrrepSet all = facts::irreps_in(whole, basis, {}, {});
      const IrrepSet some = facts::irreps_in(part, basis, {.indices = {4, 2}}, {});
      ASSERT_EQ(some.size(), 2);
      for (std::size_t k = 0; k < 2; ++k) {
        EXPECT_EQ(some.name(k).index, 2 + 2 * k);
        const groups::Element g = group->order() / 3 + 1;
        EXPECT_LT(relative_error(at(some, k, g).values(), at(all, 2 + 2 * k, g).values()), 1e-12) << name;
      }
    }
  }
}

TEST(UnitaryIrreps, OfSmallDegreeComeFromGroupsThatCannotBeListed) {
  for (const auto& [name, degree] : {std::pair("mathieu:24", 23U), {"symmetric:20", 19U}, {"alternating:14", 13U}}) {
    facts::Facts facts(example_group(name));
    const IrrepSet set = facts::irreps_in(facts, Basis::unitary, {.max_degree = degree}, {});
    EXPECT_EQ(set.degree(set.size() - 1), degree);
    expect_unitary_homomorphism(facts.group(), set, set.size() - 1);
  }
}

TEST(YoungsForm, HasTheAxialDistancesOfTheTableauxInLastLetterOrder) {
  const auto group = groups::symmetric_group(5);
  facts::Facts facts(group);
  const IrrepSet set = facts::irreps_in(facts, Basis::unitary, {}, {});
  std::size_t k = 0;
  while (set.name(k).label() != "[3,2]") ++k;
  // 123/45, 124/35, 134/25, 125/34, 135/24
  const double root = std::sqrt(8) / 3;
  const std::vector<Complex> expected{-1.0 / 3, root, 0, 0, 0, root, 1.0 / 3, 0, 0, 0, 0, 0, 1,
                                      0,        0,    0, 0, 0, 1,    0,       0, 0, 0, 0, -1};
  EXPECT_LT(relative_error(at(set, k, group->number_of({0, 1, 3, 2, 4}).value()).take(), expected), 1e-15);
  EXPECT_EQ(set.name(0).label(), "[5]");
  EXPECT_EQ(set.name(1).label(), "[1,1,1,1,1]");
}

std::string labels_of(const std::string& name, Basis basis = Basis::real) {
  facts::Facts facts(example_group("point:" + name));
  const IrrepSet set = facts::irreps_in(facts, basis, {}, {});
  std::set<std::string> labels;
  for (std::size_t k = 0; k < set.size(); ++k) labels.insert(set.name(k).label());
  std::string text;
  for (const std::string& label : labels) text.append(text.empty() ? "" : " ").append(label);
  return text;
}

TEST(MullikensLabels, AreThoseOfTheChemistsTables) {
  for (const auto& [name, labels] :
       std::vector<std::pair<std::string, std::string>>{{"C1", "A"},
                                                        {"Cs", "A' A''"},
                                                        {"Ci", "Ag Au"},
                                                        {"C2v", "A1 A2 B1 B2"},
                                                        {"C2h", "Ag Au Bg Bu"},
                                                        {"S4", "A B E"},
                                                        {"D2", "A B1 B2 B3"},
                                                        {"D2h", "Ag Au B1g B1u B2g B2u B3g B3u"},
                                                        {"D2d", "A1 A2 B1 B2 E"},
                                                        {"C3h", "A' A'' E' E''"},
                                                        {"D3d", "A1g A1u A2g A2u Eg Eu"},
                                                        {"D4d", "A1 A2 B1 B2 E1 E2 E3"},
                                                        {"D5h", "A1' A1'' A2' A2'' E1' E1'' E2' E2''"},
                                                        {"C6v", "A1 A2 B1 B2 E1 E2"},
                                                        {"Td", "A1 A2 E T1 T2"},
                                                        {"Th", "Ag Au Eg Eu Tg Tu"},
                                                        {"Oh", "A1g A1u A2g A2u Eg Eu T1g T1u T2g T2u"},
                                                        {"Ih", "Ag Au Gg Gu Hg Hu T1g T1u T2g T2u"}}) {
    EXPECT_EQ(labels_of(name), labels) << name;
  }
  EXPECT_EQ(labels_of("C5", Basis::unitary), "1E1 1E2 2E1 2E2 A");
  EXPECT_EQ(labels_of("T", Basis::exact), "1E 2E A T");
}

}  // namespace
}  // namespace isotype::unitary
