#include "groups/permutations/relators.hpp"

#include <gtest/gtest.h>

#include "catalog/load_group.hpp"

namespace isotype::groups {
namespace {

/// Whether the relations hold for these images of the generators.
bool keeps_relations(const Relators& relators, const FiniteGroup& target, std::vector<Element> images) {
  const auto values = relators.evaluate(std::move(images), [&](Element a, Element b) { return target.multiply(a, b); });
  const auto value = [&](const Relators::Letters& word) {
    Element product = target.identity();
    for (const std::uint32_t letter : word) product = target.multiply(product, values[letter]);
    return product;
  };
  return relators.all_hold([&](const auto& left, const auto& right) { return value(left) == value(right); }, {});
}

TEST(Relators, HoldInTheGroupAndSpellItsElements) {
  for (const char* name : {"cyclic:1", "cyclic:1009", "96.204", "mathieu:24", "symmetric:20", "wallpaper:p4m,4",
                           "alternating:5 * dihedral:6 * symmetric:4"}) {
    const GroupPtr group = catalog::load_group(name);
    const Relators relators(*group, {});
    EXPECT_TRUE(keeps_relations(relators, *group, group->generators())) << name;
    const auto values =
        relators.evaluate(group->generators(), [&](Element a, Element b) { return group->multiply(a, b); });
    for (const Element g : {group->order() / 3, group->order() / 2, group->order() - 1}) {
      Element product = group->identity();
      for (const std::uint32_t letter : relators.word(g)) product = group->multiply(product, values[letter]);
      EXPECT_EQ(product, g) << name;
    }
  }
}

TEST(Relators, AdmitJustTheHomomorphisms) {
  const GroupPtr source = catalog::load_group("alternating:5");
  const GroupPtr target = catalog::load_group("symmetric:5");
  const Relators relators(*source, {});
  int homomorphisms = 0;
  for (Element pair = 0; pair < 120 * 120; ++pair)
    homomorphisms += keeps_relations(relators, *target, {pair / 120, pair % 120}) ? 1 : 0;
  EXPECT_EQ(homomorphisms, 121);  // The automorphisms, and the trivial one.
}

// Its own relations stand in for Schreier's.
TEST(Relators, AdmitJustTheHomomorphismsOfAPcGroup) {
  const GroupPtr target = catalog::load_group("symmetric:4");
  for (const auto& [name, count] : {std::pair("cyclic:6", 18), {"dihedral:6", 34}, {"abelian:2,2", 52}}) {
    const GroupPtr source = catalog::load_group(name);
    const Relators relators(*source, {});
    const bool is_cyclic = source->generators().size() == 1;
    int homomorphisms = 0;
    for (Element pair = 0; pair < (is_cyclic ? 24 : 24 * 24); ++pair) {
      std::vector<Element> images{pair % 24, pair / 24};
      images.resize(source->generators().size());
      homomorphisms += keeps_relations(relators, *target, images) ? 1 : 0;
    }
    EXPECT_EQ(homomorphisms, count) << name;
  }
}

}  // namespace
}  // namespace isotype::groups
