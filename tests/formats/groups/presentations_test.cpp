#include <algorithm>
#include <random>

#include "catalog/load_group.hpp"
#include "groups/pc/pc_group.hpp"
#include "tests/formats/groups/reading.hpp"

namespace isotype::formats::group_file_test {
namespace {

using namespace std::string_literals;

groups::PcRelations relations_of(const groups::GroupPtr& group) {
  return dynamic_cast<const groups::PcGroup&>(*group).presentation().relations();
}

void expect_presentations(const std::string& group, const Strings& texts) {
  const groups::PcRelations expected = relations_of(catalog::load_group(group));
  expect_each(texts, [&](const groups::GroupPtr& got) { return relations_of(got) == expected; });
}

TEST(Presentations, EveryFormOfTheDicyclicGroupIsOnePresentation) {
  expect_presentations(
      "code:12:3913",
      {"g1^2 = g2\ng2^2 = 1\ng3^3 = 1\ng3^g1 = g3^2",
       "# dicyclic\nx^2 = y;  y^2 = 1;  z^3 = 1\n\nz^x = z^-1   // x inverts z\n",
       "gap> G := SmallGroup(12,1);\n<pc group of size 12 with 3 generators>\ngap> PrintPcPresentation(G, true);\n"
       "g1^2 = g2\ng2^2 = id\ng3^3 = id\n[g3,g1] = g3\ntrue\ngap> IdGroup(G);\n[ 12, 1 ]\ngap> ",
       "pc-group with 3 pc-generators and relations:\ng1^2 = g2\ng2^2 = id\ng3^3 = id\ng3^g1 = g3^2\n"
       "all other pairs of generators commute\n",
       "f1^2 = f2, f2^2 = <identity> of ..., f3^3 = <identity ...>, Comm(f3,f1) = f3",
       "[ F1^2*F2^-1, F2^-1*F1^-1*F2*F1, F3^-1*F1^-1*F3*F1*F3^-1, F2^2, \n  F3^-1*F2^-1*F3*F\\\n2, F3^3 ]",
       "G:=function()\nlocal g1,g2,g3,r,f,g,rws,x;\nf:=FreeGroup(IsSyllableWordsFamily,3);\ng1:=g[1];\n"
       "rws:=SingleCollector(f,[ 2, 2,\n 3 ]);\nr:=[\n[1,g2],\n];\nfor x in r do "
       "SetPower(rws,x[1],x[2]);od;\n"
       "r:=[\n[3,1,g3],\n];\nfor x in r do SetCommutator(rws,x[1],x[2],x[3]);od;\nreturn GroupByRwsNC(rws);\nend;\n",
       "GrpPC : G of order 12 = 2^2 * 3\nPC-Relations:\n    G.1^2 = G.2,\n    G.2^2 = Id(G),\n    G.3^3 = Id(G),\n"
       "    G.3^G.1 = G.3 *\n    G.3\n",
       "> SmallGroup(12,1);\nGrpPC of order 12 = 2^2 * 3\nPC-Relations:\n $.1^2 = $.2,\n $.2^2 = Id($),\n"
       " $.3^3 = Id($),\n $.3^$.1 = $.3^2",
       "> G<a,b,c> := PolycyclicGroup< a, b, c |\n> a^2 = b, b^2, c^3, (c,a) = c\n>;",
       "g_1^3 = g_2^2 = 1, g_3^2 = g_2,\n[g_1, g_3] = g_1.",
       "The dicyclic group\nG = ⟨a, b, c ∣ a² = b, b² = c³ = e, a⁻¹ca = c⁻¹⟩",
       "$\\langle g_{1}, g_{2}, g_{3} \\mid g_1^{2} = g_2,\\; g_2^2 = g_3^3 = 1, g_3^{g_1} = g_3 \\cdot g_3 \\rangle$",
       "\"x^2 = y\"\n\"1 = y^2 = z^3\"\n\"z = [z,x]\"\n",
       "g[1]^2 = g[2], g[2]^2 = g[3]^3 = 1, g[3]^g[1] = g[3]^2",
       "[ g[3]^3, g[2]^2, g[1]^2/g[2], [g[3],g[1]]/g[3] ]",
       "a^2 = a', a′^2 = a''^3 = 1, a''a = aa''^2",
       "Group< a, b, c | a^2 = b, b^2, c^3, c^a = c^2 >",
       "σ^2 = τ, τ^2 = ρ^3 = 1 and ρσ = σρ^2",
       "a^2 = b, b^2 = c^3 = 1, a^4 = 1, c^a = c^2, [a,c] = c^2, c^b = c"});
}

TEST(Presentations, RelativeOrdersMayBeComposite) {
  expect_presentations("dihedral:24", {"b^2 = 1, a^12 = 1, a^b = a^11", "a^12 = b^2 = 1, a^b = a^-1",
                                       "a^12, b^2, (ab)^2", "abab\na^12\nb^2", "D12\na^12, b^2, abab",
                                       "<r,s | r^12=s^2=1, srs=r^-1>", "g1^12 = g2^2 = 1; g1^g2 = g1^(-13)"});
  expect_presentations("quaternion:8", {"a^4 = 1, b^2 = a^2, a^b = a^3", "a^4 = 1, a^2 = b^2, b^-1 a b = a^-1"});
  expect_presentations("metacyclic:7,3,2", {"<a,b | a^7=b^3=1, bab^-1=a^4>", "a^7 = b^3 = 1, ab = b a^2"});
  expect_presentations("dihedral:2000000000000", {"s^2 = r^1000000000000 = 1, r^s = r^-1"});
}

TEST(Presentations, MagmaLeavesOutTheTrivialPowersOfAPGroup) {
  expect_presentations("heisenberg:3", {"GrpPC : H of order 27 = 3^3\nPC-Relations:\n    H.2^H.1 = H.2 * H.3\n"});
  expect_presentations("cyclic:2^3", {"GrpPC : G of order 8 = 2^3\nPC-Relations:\n"});
}

TEST(Presentations, ASquareOnARightSideIsNoPowerRelation) {
  const groups::PcRelations expected = relations_of(read("x^3 = y^3 = z^3 = 1, y^x = y*z^2"));
  EXPECT_EQ(relations_of(read("GrpPC : G of order 27 = 3^3\nPC-Relations:\n G.2^G.1 = G.2 * G.3^2")), expected);
  expect_presentations(
      "18.1", {"f:=FreeGroup(3);\nrws:=SingleCollector(f,[ 2, 3, 3 ]);\nr:=[\n[2,g3],\n];\nfor x in r do "
               "SetPower(rws,x[1],x[2]);od;\n"
               "r:=[\n[2,1,g2*g3^2],\n[3,1,g3],\n];\nfor x in r do SetCommutator(rws,x[1],x[2],x[3]);od;\nreturn "
               "GroupByRwsNC(rws);"});
}

TEST(Presentations, GapDisplaysAbelianGroupsInWordsOfTheirOwn) {
  const std::string closing = "all generators commute, the groups is abelian\n";
  expect_presentations("4.1", {"pc-group with 2 pc-generators and relations:\ng1^2 = g2\ng2^2 = id\n" + closing});
  expect_presentations("2.1", {"cyclic pc-group with 1 pc-generator and the relation:\ng1^2 = id\n" + closing});
}

TEST(Presentations, InBracketsNoPairCommutesUnsaid) {
  expect_refusals({{"< a, b | a^2 = b^3 = 1 >", "may be infinite"},
                   {"G := Group< a, b | a^2, b^2 >;", "The prefix pc:"},
                   {"Group< a, b, c | a^2, b^3, c^5, b^a = b^2 >", "a and c, and 1 more pair, need not commute"},
                   {"< a, b | a^2, b^1000000000000 >", "may be infinite"}});
  EXPECT_EQ(read("Group< a, b, c | a^2, b^2, c^2, b^a = c, c^a = (cb)^4 b >")->order(), 16U);
  for (const char* text :
       {"a^2 = b^3 = 1", "PolycyclicGroup< a, b | a^2, b^3 >", "pc: < a, b | a^2, b^3 >", "< a | a^6 >",
        "< a, b | a^2 = b, b^3 >", "Group< a, b | a^2, b^3, (a,b) >", "< a, b | a^2, b^3, b^a = b^2 >"}) {
    EXPECT_EQ(order_and_notices(text), "6") << text;
  }
  EXPECT_EQ(order_and_notices("< a, b, c | a^9000 = b, b^9000 = c, c^9000 >"), "729000000000");
  const std::string direct = "< a, b, c | a^2, b^3, c^5, b^a = b^2, [b,c] >";
  EXPECT_TRUE(order_and_notices(direct).starts_with("30 given: a and c have no relation and are taken to commute"));
  EXPECT_EQ(order_and_notices(direct, GroupFileKind::pc), "30");
  EXPECT_EQ(order_and_notices("Group< a, b | a^2, b^3 >", GroupFileKind::pc), "6");
}

TEST(Presentations, GeneratorsStandAsTheRelationsDemand) {
  const std::vector<std::pair<std::string, Strings>> cases{{"g2^2 = g10^5 = g1^3 = 1", {"g1", "g2", "g10"}},
                                                           {"g1^2 = g2^2 = g3^2 = 1, [g2,g3] = g1", {"g3", "g2", "g1"}},
                                                           {"g1^2 = g2^2 = g3^2 = 1, [g1,g2] = g3", {"g1", "g2", "g3"}},
                                                           {"z^2 = y^3 = x^5 = 1", {"z", "y", "x"}},
                                                           {"c^2 = b^2 = a^2 = 1, b^a = b c", {"a", "c", "b"}},
                                                           {"e^2 = d^3 = 1, d^e = d^2", {"e", "d"}}};
  for (const auto& [text, names] : cases) EXPECT_EQ(read(text)->generator_names(), names) << text;
}

/// A group's relations as GAP prints them, or as a paper does: numbered from the bottom, with either commutator.
std::string written(const groups::PcPresentation& presentation, bool as_paper, std::mt19937& random) {
  const groups::PcRelations& relations = presentation.relations();
  Strings names = groups::numbered_names(relations.size());
  if (as_paper) std::ranges::reverse(names);
  const auto word = [&](groups::Element g) { return groups::format_word(relations.word(g), names); };
  Strings lines;
  for (std::size_t i = 0; i < names.size(); ++i) {
    lines.push_back(fmt::format("{}^{} = {}", names[i], relations.relative_order(i), word(relations.power(i))));
    for (std::size_t j = i + 1; j < names.size(); ++j) {
      const auto [x, y] = random() % 2 == 0 ? std::pair(i, j) : std::pair(j, i);
      const groups::Element commutator = presentation.commutator(relations.stride(x), relations.stride(y));
      lines.push_back(random() % 2 == 0
                          ? fmt::format("[{},{}] = {}", names[x], names[y], word(commutator))
                          : fmt::format("{}^{} = {}", names[j], names[i], word(relations.conjugate(j, i))));
    }
  }
  std::shuffle(lines.begin(), lines.end(), random);
  return std::accumulate(lines.begin(), lines.end(), ""s,
                         [](auto text, const auto& line) { return text + line + '\n'; });
}

TEST(Presentations, WritingAndReadingGivesTheGroupBack) {
  std::mt19937 random(1);
  const catalog::Catalog catalog;
  for (const std::uint64_t order : {16, 24, 54, 72, 96, 100, 243, 294}) {
    for (std::uint64_t id = 1; id <= catalog.order(order).count(); ++id) {
      const groups::PcPresentation presentation(relations_of(catalog.group(order, id)));
      const std::string text = written(presentation, false, random);
      EXPECT_EQ(relations_of(read(text)), presentation.relations()) << text;
      // Where both numberings fit, the paper's text is read as GAP's.
      const std::string paper = written(presentation, true, random);
      const groups::GroupPtr group = read(paper);
      EXPECT_EQ(group->order(), order) << paper;
      if (group->generator_names().front() != "g1") {
        EXPECT_EQ(relations_of(group), presentation.relations()) << paper;
      }
    }
  }
}

TEST(Presentations, RefusalsNameThePlaceAndTheCause) {
  std::string many;
  for (int generator = 1; generator <= 100; ++generator) many += fmt::format("g{}^2 = 1\n", generator);
  expect_refusals({{"", "empty"},
                   {"# nothing\n\n", "empty"},
                   {"g1^2 = 1\ng2^3 = = 1", "line 2: expected a generator"},
                   {"g1^2 =\ng2^3 = 1", "line 1: expected a generator"},
                   {"g1^2 = 1\ng2^2.5 = 1", "line 2"},
                   {"g1^2 = g2^3 = g3^2 = 1\ng2^g1 = g7", "line 2: g7 is not a generator"},
                   {"<a,b | a^2, b^3, b^a = c>", "c is not a generator; the file defines a, b"},
                   {"g1^3 = 1\ng2^5 = 1\ng2^g1 = g2^2", "consisten"},
                   {"g1^2 = 1\ng2^3 = 1\ng2^g1 = 1", "line 3: this is no relation of a consistent"},
                   {"g1^2 = 1\ng2^3 = 1\ng2^g1 = g2^2\ng2^g1 = g2", "line 4: the presentation is not consistent"},
                   {"a^2 = b\nb^2 = a", "no order of the generators"},
                   {"a^2 = b^3 = (ab)^5 = 1", "no relation of a consistent pc-presentation"},
                   {"GrpPC : G of order 12 = 2^2 * 3\nPC-Relations:\nG.1^2 = G.2^2 = G.3^2 = Id(G)", "order 12"},
                   {"<a | a^2>\n<b | b^3>", "second presentation"},
                   {"a^2 = " + std::string(100000, '('), "nested too deeply"},
                   {"a^2 = b^2 = (a*b)^1000000000000", "limit"},
                   {"a^99999999999999999999 = 1", "limit"},
                   {"a^4294967296 = b^4294967296 = 1", "2^63"},
                   {many, "line 65: more than 64 generators"}});
}

}  // namespace
}  // namespace isotype::formats::group_file_test
