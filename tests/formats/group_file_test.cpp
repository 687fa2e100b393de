#include "formats/groups/group_file.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <random>

#include "catalog/load_group.hpp"
#include "formats/groups/permutation_text.hpp"
#include "groups/pc/pc_group.hpp"
#include "support/errors.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::formats {
namespace {

using namespace std::string_literals;
using Strings = std::vector<std::string>;

groups::GroupPtr read(const std::string& bytes, std::optional<GroupFileKind> kind = std::nullopt) {
  return parse_group_file(decode_text("given", bytes), kind);
}

/// The order of the group, and then its notices.
std::string order_and_notices(const std::string& bytes, std::optional<GroupFileKind> kind = std::nullopt) {
  struct Listener : Monitor {
    void notice(std::string_view text) override { heard.append(" ").append(text); }
    std::string heard;
  } listener;
  const std::uint64_t order = parse_group_file(decode_text("given", bytes), kind, {.monitor = &listener})->order();
  return std::to_string(order) + listener.heard;
}

groups::PcRelations relations_of(const groups::GroupPtr& group) {
  return dynamic_cast<const groups::PcGroup&>(*group).presentation().relations();
}

/// The message of the refusal, or what happened instead.
std::string refusal(const std::string& bytes) {
  try {
    return "accepted, with order " + std::to_string(read(bytes)->order());
  } catch (const InputError& error) {
    return error.what();
  }
}

void expect_refusals(const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& [text, part] : cases) {
    const std::string message = refusal(text);
    EXPECT_NE(message.find(part), std::string::npos) << text.substr(0, 200) << "\n-> " << message;
  }
}

void expect_each(const Strings& texts, const std::function<bool(const groups::GroupPtr&)>& is_right) {
  for (const std::string& text : texts) {
    try {
      EXPECT_TRUE(is_right(read(text))) << text;
    } catch (const InputError& error) {
      ADD_FAILURE() << text << "\n-> " << error.what();
    }
  }
}

void expect_presentations(const std::string& group, const Strings& texts) {
  const groups::PcRelations expected = relations_of(catalog::load_group(group));
  expect_each(texts, [&](const groups::GroupPtr& got) { return relations_of(got) == expected; });
}

std::string encoded(std::u32string_view text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : text) {
    for (std::size_t byte = 0; byte < width; ++byte) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - byte : byte));
    }
  }
  return bytes;
}

TEST(TextInput, EveryEncodingGivesTheSameText) {
  const std::u32string text = U"a\u00B7b\r\nc\u00A0\u22121\rd\n";
  Strings saved{"a·b\r\nc\u00A0\u22121\rd\n",
                "\xEF\xBB\xBF"
                "a·b\nc -1\nd\n",
                "a\xB7"
                "b\r\nc\xA0-1\r\nd\r\n\x1A"};
  for (const bool big_endian : {false, true}) {
    saved.push_back(encoded(text, 2, big_endian));
    for (const std::size_t width : {2, 4}) saved.push_back(encoded(U"\uFEFF" + text, width, big_endian));
  }
  for (const std::string& bytes : saved) EXPECT_EQ(decode_text("given", bytes).text, "a·b\nc -1\nd\n");
  EXPECT_EQ(decode_text("given", "\xFF\xFE\x35\xD8\x54\xDC").text, "\U0001D454");
}

TEST(TextInput, RefusesWhatIsNoTextOrTooLong) {
  expect_refusals({{"PK\x03\x04....", "CSV"}, {"abc\n\0\0\0"s, "line 2: a zero byte"}, {"\xFF\xFEx", "cut short"}});
  const testing::Scratch scratch;
  const std::string path = scratch.write("ten", "0123456789");
  EXPECT_EQ(read_bytes(path, 10).size(), 10U);
  EXPECT_THROW(read_bytes(path, 9), LimitError);
  EXPECT_THROW(read_bytes("/dev/zero", 1 << 20), LimitError);
  EXPECT_THROW(read_bytes(scratch.path("")), InputError);
}

TEST(TextInput, AnErrorValueOfASpreadsheetIsNoComment) {
  for (const char* line : {"#N/A", "#DIV/0!,2", "1;#NAME?", "\"#WERT!\"", "1 #NV 3", "#¡REF!", "#Н/Д"}) {
    EXPECT_EQ(without_comment(line), line);
    EXPECT_EQ(without_comment(line + "# note"s), line);
  }
  for (const char* comment : {"# N/A", "#note!", "#I Size", "#N/Apply", "####", "#", "// #N/A"}) {
    EXPECT_EQ(without_comment("1 "s + comment), "1 ");
  }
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

TEST(Permutations, EveryFormGivesTheSameGenerators) {
  const groups::GroupPtr expected = catalog::load_group("symmetric:4");
  expect_each(
      {"(1,2,3,4)\n(1,2)",
       "(0 1 2 3)\n\n(0 1)\n",
       "(1,2,3,4), (1,2)",
       "(1,2,3,4)\t(1,2)",
       "a := (1,2,3,4);; b := (1,2)(3)(4);;",
       "b := (1,3);; b := (1,2);;\na := (1,2,3,4);;\nG := Group(a, b);",
       "a = (1,2,3,4)\nb = (1,2)\nG = Group(a, b)",
       "gens := [ (1,2,3,4),\n (1,2) ];\nG := Group(gens);",
       "Permutation Group with generators [(1,2,3,4), (1,2)]",
       "Symmetric group (24 elements), or PGL(2,3)\n(1,2,3,4)\n(1,2)",
       "Group( \n[ ( 1, 2,\n     3, 4), \n  ( 1, 2) ] )",
       "gap> G := Group((1,2,3,4),\n> (1,2));;\ngap> Size(G);\n24",
       "gap> GeneratorsOfGroup(SymmetricGroup(4));\n[ (1,2,3,4), (1,2) ]\ngap>",
       "G := PermutationGroup< 4 | (1, 2, 3, 4), (1, 2) >;",
       "PermutationGroup< 4 | [2,3,4,1], [2,1,3,4] >",
       "PermutationGroup< 4 | \\[ 2, 3, 4, 1 ], (1,2) : Order := 24 >",
       "PermutationGroup< 4 | (1,2,3,4), (1,2):\n Order := [ <2, 3>, <3, 1> ] >;",
       "Sym( [ 1 .. 4 ] )",
       "SymmetricGroup( [ 1 .. 4 ] )",
       "gap> G := SymmetricGroup(4);\nSym( [ 1 .. 4 ] )",
       "gap> G := SymmetricGroup(4);\nSym( [ 1 .. 4 ] )\ngap> GeneratorsOfGroup(G);\n[ (1,2,3,4), (1,2) ]",
       "g[1] := (1,2,3,4);; a' := (1,2);; Group(g[1], a')",
       "sub< Sym(4) | (1,2,3,4), (1,2) >",
       "\x1B[1m\x1B[34mgap> \x1B[0m\x1B[31mG;\n\x1B[0mGroup([ (1,2,3,4), (1,2) ])",
       "G = ⟨(1 2 3 4), (1 2)⟩",
       "Permutation group G acting on a set of cardinality 4\nOrder = 24 = 2^3 * 3\n    (1, 2, 3, 4)\n    (1, 2)",
       "generator\n\"(1,2,3,4)\"\n\"(1,2)\"\n",
       "[1, 2, 3, 0]\n[1, 0, 2, 3]",
       "[[2,3,4,1],[2,1,3,4]]",
       R"("[2","3","4","1]")"
       "\n"
       R"("[2","1","3","4]")",
       "[2 3 4 1]\n[2 1]",
       "[2,3,4,1]\n(1,2)"},
      [&](const groups::GroupPtr& got) { return got->order() == 24 && got->generators() == expected->generators(); });
  EXPECT_EQ(read("2 3 4 1\n2 1 3 4", GroupFileKind::permutations)->generators(), expected->generators());
}

TEST(Permutations, KeepTheirPointsRepeatsAndIdentities) {
  const WrittenPermutations written = parse_permutations({"given", "PermutationGroup<3 | (1,2), (1,2), Id(G), ()>"});
  EXPECT_EQ(written.images, (std::vector<std::vector<std::uint32_t>>{{1, 0, 2}, {1, 0, 2}, {0, 1, 2}, {0, 1, 2}}));
  EXPECT_EQ(read("(0 5)")->element_name(1), "(0,5)");
  EXPECT_EQ(read("Group(())")->order(), 1U);
  EXPECT_EQ(read("Group([  ])")->order(), 1U);
  EXPECT_EQ(read("[ [ 1 .. 3 ], [ 2, 3, 1 ] ]")->order(), 3U);
}

TEST(Permutations, ARangeKeepsItsStep) {
  EXPECT_EQ(read("Sym( [ 1, 3 .. 7 ] )")->order(), 24U);
  EXPECT_EQ(read("Alt( [ 8, 6 .. 2 ] )")->order(), 12U);
  expect_refusals({{"Sym( [ 1, 3 .. 8 ] )", "steps of 2"}});
}

TEST(Permutations, AConstructionAroundTheGroupIsNotDropped) {
  EXPECT_EQ(read("Print(Size(Group((1,2,3),(1,2))));")->order(), 6U);
  expect_refusals({{"DirectProduct(Group((1,2,3)), Sym([1..3]))", "inside DirectProduct"},
                   {"G := DerivedSubgroup(Group((1,2,3,4),(1,2)));", "inside DerivedSubgroup"}});
}

TEST(Permutations, ALineThatGapBrokeIsOnePermutation) {
  const std::string first = "( 1, 2)( 3, 4)( 5, 6)( 7, 8)( 9,10)(11,12)(13,14)(15,16)(17,18)(19,20)(21,22)\n";
  EXPECT_EQ(read(first + "  (23,24)\n")->order(), 2U);
  EXPECT_TRUE(order_and_notices(first + "(23,24)\n").starts_with("2 given line 2 is read as the rest"));
  EXPECT_EQ(read("a := " + first.substr(7) + "(23,24);")->order(), 2U);
  // What GAP would not print so: a point met before, cycles out of order, no padding, room on the line.
  for (const std::string& text : {first + "(23,24)( 1, 2)", first.substr(7) + "( 1, 2)(23,24)", first + "(23, 24)",
                                  first.substr(7) + "(23,24)", first + ",(23,24)"}) {
    EXPECT_EQ(order_and_notices(text), "4") << text;
  }
  EXPECT_TRUE(
      order_and_notices(first.substr(0, 77) + "(23,24)\n(25,26)").starts_with("4 given line 2 is read as a new"));
}

TEST(Permutations, GapsNamesHaveTheGeneratorsOfTheFamilies) {
  for (int points = 2; points <= 7; ++points) {
    for (const auto& [name, family] : {std::pair{"Sym", "symmetric"}, {"Alt", "alternating"}}) {
      EXPECT_EQ(read(fmt::format("{}( [ 1 .. {} ] )", name, points))->generators(),
                catalog::load_group(fmt::format("{}:{}", family, points))->generators());
    }
  }
  EXPECT_EQ(read("Alt( [ 2, 5, 7 ] )")->element_name(1), "(2,5,7)");
}

TEST(Permutations, RefusalsNameThePlaceAndTheCause) {
  expect_refusals({{"(1,2)\n(1,2,2)", "line 2: the point 2 occurs twice"},
                   {"(1,2,3) (1,2)", "twice"},
                   {"(1,2,3\n(1,2)", "line 1: this cycle is not closed"},
                   {"(1,2)\n#N/A\n(3,4)", "line 2: #N/A"},
                   {"PermutationGroup< 4 | (1,2) : Order := 8 >", "states the order 8"},
                   {"DerivedSubgroup(SymmetricGroup([1..4]))", "inside DerivedSubgroup"},
                   {"(1,-2)", "expected a point"},
                   {"Group generated by (1,2,3),\n(1,2)", "line 1: this line may be a title or hold a generator"},
                   {"a := (1,2,3)^2;\nGroup(a);", "line 1: expected ';'"},
                   {"a := (1,2,3);\na := a^2;\nGroup(a);", "line 3: expected a permutation written out"},
                   {"g := [(1,2)];\nAdd(g, (1,3));\nGroup(g);", "line 3: expected a permutation written out"},
                   {"a := [(1,2), a];\nGroup(a);", "expected a permutation written out"},
                   {"(123)\n(12)", "separate the points"},
                   {"[1,2,4]\n[1,2,3]", "line 1: this list is no permutation"},
                   {"[1,2,0]\n[2,1,3]", "line 2: this list counts from 1"},
                   {"Group([ (1,2), (2,3)", "at the end"},
                   {"Group((1,2))\nGroup((1,3))", "line 2: a second group"},
                   {"PermutationGroup< 3 | (1,4) >", "1 to 3"},
                   {"(1,99999999999)", "limit"},
                   {std::string(100000, '[') + "1", "list"},
                   {"[0,1,2]\n[1,2,0]\n[2,0,1]", "table:FILE or permutations:FILE"},
                   {"[[2,3,1],[2,1,3],[1,3,2]]", "table:FILE or permutations:FILE"},
                   {"2 3 4 1\n2 1 3 4", "permutations:FILE"}});
  EXPECT_EQ(read("[0,1,2]\n[1,2,0]\n[2,0,1]", GroupFileKind::table)->order(), 3U);
  EXPECT_EQ(read("[[2,3,1],[2,1,3],[1,3,2]]", GroupFileKind::permutations)->order(), 6U);
}

/// The multiplication table of a group whose elements are shuffled.
struct Table {
  Table(const groups::FiniteGroup& group, std::mt19937& random) : elements(group.order()), row_of(group.order()) {
    std::iota(elements.begin(), elements.end(), 0);
    std::shuffle(elements.begin(), elements.end(), random);
    for (std::size_t row = 0; row < elements.size(); ++row) row_of[elements[row]] = row;
    for (const groups::Element a : elements) {
      for (const groups::Element b : elements) products.push_back(row_of[group.multiply(a, b)]);
    }
  }

  bool matches(const groups::FiniteGroup& group) const {
    const std::size_t order = elements.size();
    for (std::size_t place = 0; place < products.size(); ++place) {
      if (group.order() != order || group.multiply(place / order, place % order) != products[place]) return false;
    }
    return true;
  }

  /// With a header, the columns stand in the opposite order to the rows, if those have labels too.
  std::string text(const Strings& names, const std::string& separator, const char* corner, bool labels) const {
    const std::size_t order = elements.size();
    const auto column_at = [&](std::size_t place) { return corner != nullptr && labels ? order - 1 - place : place; };
    std::string result;
    const auto add_line = [&](const std::string& first, const auto& cell) {
      result += labels ? first + separator : "";
      for (std::size_t place = 0; place < order; ++place)
        result += (place > 0 ? separator : "") + names[cell(column_at(place))];
      result += '\n';
    };
    if (corner != nullptr) add_line(corner, [](std::size_t column) { return column; });
    for (std::size_t row = 0; row < order; ++row) {
      add_line(names[row], [&](std::size_t column) { return products[row * order + column]; });
    }
    return result;
  }

  std::vector<groups::Element> elements;
  std::vector<std::size_t> row_of;
  std::vector<std::size_t> products;
};

TEST(Tables, EveryLayoutGivesTheSameProducts) {
  std::mt19937 random(2);
  for (const char* description : {"cyclic:2", "cyclic:3", "abelian:2,2", "symmetric:3", "quaternion:8", "12.1"}) {
    const groups::GroupPtr group = catalog::load_group(description);
    const Table table(*group, random);
    std::vector<Strings> namings(5);
    for (std::size_t row = 0; row < group->order(); ++row) {
      namings[0].push_back(std::to_string(row));
      namings[1].push_back(std::to_string(row + 1));
      namings[2].push_back(group->element_name(table.elements[row]));
      namings[3].push_back(fmt::format("\"x, {}\"", row));
      namings[4].push_back(std::to_string((row + 1) % group->order()));
    }
    Strings texts;
    for (const char* separator : {",", ";", "\t", "  ", ", ", " | "}) {
      Strings bodies{table.text(namings[0], separator, nullptr, false),
                     table.text(namings[1], separator, nullptr, false)};
      for (const Strings& names : namings) {
        bodies.insert(bodies.end(),
                      {table.text(names, separator, "", true), table.text(names, separator, "*", true),
                       table.text(names, separator, "", false), table.text(names, separator, nullptr, true)});
      }
      for (const std::string& body : bodies) {
        texts.insert(texts.end(), {body, "Cayley table of G = <a^2>\n\n" + body + "\n"});
      }
    }
    expect_each(texts, [&](const groups::GroupPtr& got) { return table.matches(*got); });
  }
}

TEST(Tables, NoWrongEntryOrMissingRowPassesUnseen) {
  std::mt19937 random(3);
  for (const char* description : {"cyclic:3", "cyclic:3", "cyclic:3", "abelian:2,2", "cyclic:4", "symmetric:3"}) {
    const Table sound(*catalog::load_group(description), random);
    const std::size_t order = sound.elements.size();
    for (const std::size_t first : {0, 1}) {
      Strings names;
      for (std::size_t row = 0; row < order; ++row) names.push_back(std::to_string(first + row));
      Strings texts;
      for (const auto& [corner, labels] : {std::pair<const char*, bool>{nullptr, false}, {"", true}, {"*", true}}) {
        const std::string whole = sound.text(names, ",", corner, labels);
        texts.push_back(whole.substr(0, whole.rfind('\n', whole.size() - 2)));
        for (std::size_t change = 0; change < order * order * (order - 1); ++change) {
          Table faulty = sound;
          std::size_t& product = faulty.products[change / (order - 1)];
          product = (product + 1 + change % (order - 1)) % order;
          texts.push_back(faulty.text(names, ",", corner, labels));
        }
      }
      for (const std::string& text : texts) EXPECT_THROW(read(text), InputError) << text;
    }
  }
}

TEST(Tables, ReadAsProgramsPrintThem) {
  expect_each(
      {"[ [ 1 .. 3 ], [ 2, 3, \n 1 ], [ 3, 1, 2 ] ]",
       "gap> MultiplicationTable(G);\n[ [ 1, 2, 3 ], [ 2, 3, 1 ], [ 3, 1, 2 ] ]",
       "{\"table\": [[\"e\",\"a\",\"a^2\"],[\"a\",\"a^2\",\"e\"],[\"a^2\",\"e\",\"a\"]]}",
       "[[0 1 2]\n [1 2 0]\n [2 0 1]]", "T := [[1,2,3],[2,3,1],[3,1,2]];;",
       "# saved by numpy\n0.0e+00 1.0e+00 2.0e+00\n1.0 2.0 0.0\n2 0 1", ",0,1,2\n0,1,2,3\n1,2,3,1\n2,3,1,2",
       "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,2\n\"2\",1,2,0\n\"3\",2,0,1",
       "*  a b c\n +------\na| a b c\nb| b c a\nc| c a b",
       "sep=;\nZ3;;;\n;;;\n;0;1;2\n;1;2;0\n;2;0;1\n;;;\nFrom a book;;;",
       "| + | [0] | [1] | [2] |\n|---|---|---|---|\n| [0] | [0] | [1] | [2] |\n| [1] | [1] | [2] | [0] |\n| [2] | [2] "
       "| [0] | [1] |",
       "\\begin{tabular}{ccc}\n$e$ & $a$ & $b$ \\\\\n\\hline\n$a$ & $b$ & $e$ \\\\\n$b$ & $e$ & $a$\n\\end{tabular}",
       "0,1,2,e\n1,2,0,r\n2,0,1,s", "a,b,c,name\n0,1,2,e\n1,2,0,r\n2,0,1,s",
       ",name,e,r,s\n0,e,e,r,s\n1,r,r,s,e\n2,s,s,e,r", "id,name,a,b,c\n1,e,0,1,2\n2,r,1,2,0\n3,s,2,0,1",
       "1,2,4\n2,4,1\n4,1,2"},
      [](const groups::GroupPtr& got) {
        return got->order() == 3 && got->identity() == 0 && got->multiply(1, 1) == 2 && got->generators().size() == 1;
      });
  expect_each({"0", "1\n", "[[1]]", "*,e\ne,e"}, [](const groups::GroupPtr& got) { return got->order() == 1; });
  EXPECT_EQ(read("b,a,e\na,e,b\ne,b,a")->identity(), 1U);
}

TEST(Tables, TwoRowsShowThatATableIsTooLarge) {
  std::string row = "0";
  for (int entry = 1; entry < 5041; ++entry) row += "," + std::to_string(entry);
  expect_refusals({{row + "\n" + row.substr(2) + ",0\n" + row, "line 2: the table is too large"}});
}

TEST(Tables, OneWordIsNotTheTrivialGroup) {
  for (const char* text : {"SymmetricGroup(4)", "8.3\n", "7", "<html>", "Group(a,b)"}) {
    EXPECT_NE(refusal(text).find("is given as the GROUP itself"), std::string::npos) << text;
  }
}

TEST(Tables, RefusalsNameThePlaceAndTheCause) {
  expect_refusals({{"0,1,2\n1,2\n2,0,1", "line 2: this row of the table has 2 cells"},
                   {"0,1,2\n1,2,0\n2,0,1,1", "line 3: this row of the table has 4 cells"},
                   {"0,1,2,3\n1,0,3,2\n2,3,0,1", "3 rows of 4"},
                   {"*,e,a,b,c\ne,e,a,b,c\na,a,e,c,b\nb,b,c,e,a", "3 rows of 4"},
                   {"0,1,2\n1,2,0\n2,0,7", "line 3: the entry '7'"},
                   {"0,1,2,3\n1,1,3,2\n2,3,0,1\n3,2,1,0", "twice"},
                   {"0,1,2,3,4\n1,0,3,4,2\n2,4,0,1,3\n3,2,4,0,1\n4,3,1,2,0", "associat"},
                   {"*,e,a,a\ne,e,a,b\na,a,b,e\nb,b,e,a", "line 1: the label 'a' stands twice"},
                   {"*,e,a,b\ne,e,a,b\nx,a,b,e\nb,b,e,a", "line 3: 'x' labels an element"},
                   {"0,1,2,3\n#REF!,0,3,2\n2,3,0,1\n3,2,1,0", "line 2: the entry '#REF!'"},
                   {"[[\"e\",\"a\"],[\"a\",\"e\"]", "not closed"},
                   {"[[1 .. 99999999999], [\"a\"]]", "limit"}});
}

}  // namespace
}  // namespace isotype::formats
