#include "catalog/catalog.hpp"

#include <gtest/gtest.h>

#include <random>

#include "catalog/catalog_file.hpp"
#include "catalog/load_group.hpp"
#include "formats/text/text_input.hpp"
#include "groups/pc/pc_code.hpp"
#include "groups/pc/pc_group.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

using testing::Scratch;

bool has(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

groups::PcRelations relations_of(const groups::GroupPtr& group) {
  return dynamic_cast<const groups::PcGroup&>(*group).presentation().relations();
}

TEST(CatalogImport, MakesTheBuiltInDataAndAddsOrdersThatEveryCommandFinds) {
  const Scratch scratch;
  scratch.output("ISOTYPE_CATALOG= XDG_DATA_HOME=$PWD isotype catalog import --orders 1,48,120,660,2401");
  const catalog::Catalog catalog({.folder = scratch.path("isotype/catalog")});
  for (const std::uint64_t order : {1, 48, 120, 660}) {
    const std::string bytes = formats::read_bytes(catalog.imported_path(order));
    EXPECT_EQ(catalog::CatalogFile("imported", bytes).open(order)->fingerprint(),
              catalog::built_in_catalog().open(order)->fingerprint());
  }
  for (const char* command :
       {"isotype info 2401.13 --catalog isotype/catalog", "ISOTYPE_CATALOG=isotype/catalog isotype info 2401.13",
        "ISOTYPE_CATALOG= XDG_DATA_HOME=$PWD isotype info 2401.13"}) {
    EXPECT_TRUE(has(scratch.output(std::string(command) + " --gap ./absent --format json"), "2401"));
  }
  EXPECT_EQ(scratch.run("isotype info 2401.13 --catalog elsewhere --gap ./absent").status, 2);
  const std::string page = scratch.output("isotype catalog list --catalog isotype/catalog");
  EXPECT_TRUE(has(page, "92,804") && has(page, "15  isotype/catalog/order-2401.catalog") && has(page, "O'Brien"))
      << page;
}

TEST(CatalogImport, WritesNothingUnlessGapHasEveryOrderAndFinishesIt) {
  const Scratch scratch;
  scratch.write("dying", "#!/bin/sh\nprintf 'count 4 2\\norder 4 groups 2 library 1\\ncode 5\\ncode 0'\n");
  scratch.output("chmod +x dying");
  const std::vector<std::tuple<std::string, int, std::string>> cases{{"--orders 6,1024", 2, "1024"},
                                                                     {"--orders 512", 2, "needs no import"},
                                                                     {"--orders 513..9999999999", 2, "limit"},
                                                                     {"--orders 6 --gap ./absent", 2, "Install GAP"},
                                                                     {"--orders 4 --gap ./dying", 1, "GAP ended"}};
  for (const auto& [options, status, part] : cases) {
    const testing::Outcome outcome = scratch.run("isotype catalog import --catalog out " + options);
    EXPECT_EQ(outcome.status, status) << options;
    EXPECT_TRUE(has(outcome.err, part)) << outcome.err;
    EXPECT_EQ(scratch.files(), std::vector<std::string>{"dying"});
  }
}

TEST(Catalog, Version1FilesStayReadable) {
  const catalog::Catalog catalog({.folder = testing::source_path("tests/fixtures/catalog-v1")});
  EXPECT_EQ(catalog.order(660).count(), 40U);
  EXPECT_EQ(catalog.order(660).cursor()->relations(13), nullptr);  // PSL(2,11)
  EXPECT_EQ(catalog.group(660, 13)->order(), 660U);
  EXPECT_EQ(relations_of(catalog.group(660, 1)), relations_of(catalog::load_group("code:660:5719246860901309")));
}

// For each order, the last id of each kind of group. Both ends of each kind are tried, and some ids between.
TEST(Catalog, LargeOrdersAreOnGapsGenerators) {
  const std::vector<std::pair<std::uint64_t, std::vector<std::uint64_t>>> kinds{
      {768, {56092, 1083472, 1085323, 1090235}},
      {1152, {4656, 153312, 157877}},
      {1280, {56092, 1083472, 1116308, 1116357, 1116461}},
      {1536,
       {10494213, 11282037, 403007690, 408526597, 408544625, 408544688, 408547502, 408568993, 408569207, 408632504,
        408633678, 408639720, 408640849, 408640915, 408640966, 408641029, 408641058, 408641062}},
      {1792, {56092, 1083472, 1083549, 1083553}},
      {1920, {2328, 236344}}};
  std::mt19937_64 random(7);
  std::vector<std::pair<std::uint64_t, std::uint64_t>> ids;
  std::string script = "SetPrintFormattingStatus(\"*stdout*\", false);\n";
  for (const auto& [order, ends] : kinds) {
    for (std::uint64_t first = 1; const std::uint64_t last : ends) {
      for (int k = 0; k < 8; ++k) {
        ids.emplace_back(order, k == 0 ? first : k == 1 ? last : first + random() % (last - first + 1));
        script += fmt::format("Print(CodePcgs(FamilyPcgs(SmallGroup({}, {}))), \"\\n\");\n", order, ids.back().second);
      }
      first = last + 1;
    }
  }
  const Scratch scratch;
  scratch.write("codes.g", script + "QUIT;");
  const std::string codes = scratch.output("gap -q -b -A --quitonbreak codes.g < /dev/null");
  const catalog::Catalog catalog;
  for (std::string_view rest = codes; const auto& [order, id] : ids) {
    EXPECT_EQ(relations_of(catalog.group(order, id)),
              groups::decode_pc_code(order, formats::take_line(rest)).relations())
        << order << "." << id;
  }
}

TEST(GroupFiles, WhatGapPrintsIsTheCatalogsGroup) {
  const Scratch scratch;
  scratch.write("print.g", R"(
    for id in [[96, 64], [294, 7], [512, 100000], [512, 10494212]] do
      G := SmallGroup(id[1], id[2]);
      PrintTo(Concatenation("input-", String(id[2])), GapInputPcGroup(G, "G"));
      PrintTo(Concatenation("relators-", String(id[2])), RelatorsOfFpGroup(Image(IsomorphismFpGroupByPcgs(Pcgs(G), "F"))));
    od;
    PrintTo("group", Image(RegularActionHomomorphism(SmallGroup(96, 64))));
    PrintTo("table", MultiplicationTable(SmallGroup(96, 64)));
    QUIT;
  )");
  scratch.output("gap -q -b --quitonbreak print.g < /dev/null");
  for (const std::string id : {"96.64", "294.7", "512.100000", "512.10494212"}) {
    for (const std::string form : {"input-", "relators-"}) {
      const std::string path = scratch.path(form + id.substr(id.find('.') + 1));
      EXPECT_EQ(relations_of(catalog::load_group(path)), relations_of(catalog::load_group(id))) << form << id;
    }
  }
  EXPECT_EQ(catalog::load_group(scratch.path("group"))->order(), 96U);
  EXPECT_EQ(catalog::load_group(scratch.path("table"))->order(), 96U);
  EXPECT_TRUE(has(scratch.output("iconv -t UTF-16 table | isotype info - --format json"), "96"));
}

}  // namespace
}  // namespace isotype
