#include "catalog/catalog.hpp"

#include <gtest/gtest.h>

#include <random>

#include "catalog/catalog_file.hpp"
#include "catalog/load_group.hpp"
#include "groups/pc/pc_group.hpp"
#include "support/errors.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::catalog {
namespace {

groups::PcRelations relations_of(const groups::GroupPtr& group) {
  return dynamic_cast<const groups::PcGroup&>(*group).presentation().relations();
}

std::string refusal(const std::string& description, const Catalog& catalog = Catalog()) {
  try {
    return "accepted, with order " + std::to_string(load_group(description, catalog)->order());
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Catalog, HasThePublishedNumbersOfGroups) {
  const Catalog catalog;
  std::uint64_t groups = 0;
  for (std::uint64_t order = 1; order <= 511; ++order) groups += catalog.order(order).count();
  EXPECT_EQ(groups, 92804U);
  EXPECT_EQ(catalog.order(256).count(), 56092U);
  EXPECT_EQ(catalog.order(512).count(), 10494213U);
  for (std::uint64_t order = 512; order <= 2000; ++order) groups += order == 1024 ? 0 : catalog.order(order).count();
  EXPECT_EQ(groups, 423'164'062U);
}

TEST(Catalog, EveryGroupHasItsOrder) {
  const Catalog catalog;
  std::vector<std::uint64_t> insoluble;
  for (std::uint64_t order = 1; order <= 2000; ++order) {
    if (order == 1024 || catalog.order(order).source() != "built in") continue;
    const auto cursor = catalog.order(order).cursor();
    for (std::uint64_t id = 1; id <= catalog.order(order).count(); ++id) {
      const groups::PcRelations* relations = cursor->relations(id);
      ASSERT_EQ(relations != nullptr ? relations->order() : cursor->group(id)->order(), order) << id;
      if (relations == nullptr && order <= 168) insoluble.push_back(order * 1000 + id);
    }
  }
  // A5; SL(2,5), S5, C2 x A5; PSL(2,7)
  EXPECT_EQ(insoluble, (std::vector<std::uint64_t>{60'005, 120'005, 120'034, 120'035, 168'042}));
}

TEST(Catalog, IdsHaveTheCodesThatGapPrints) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"1.1", "code:1:0"},
      {"120.2", "code:120:735009969219"},
      {"243.30", "code:243:3387375785033990519"},
      {"256.55248", "code:256:164797063732568133341598186526149"},
      {"40.4", "code:40:26241280771"},
      {"483.2", "code:483:615"},
      {"512.1", "code:512:162895587718739690298008513020159"},
      {"512.1000", "code:512:775236017221745351227935668584525918990908577551432503"},
      {"512.1043939", "code:512:89377290769048274136423886341694421010288415"},
      {"512.10488691", "code:512:1499506400086248661759954879551020410713063900330849"},
      {"512.1839051", "code:512:45761216345073832707742836633209812024564322079"},
      {"512.2570620", "code:512:89290178483116513882497711459495806641573663"},
      {"512.4202895", "code:512:23429742812149123462720425544114287360508808204063"},
      {"512.5613531", "code:512:45805817835969354452457333705855796805353410335"},
      {"512.7447843", "code:512:2928723437668704784516043700691294280120086499214"},
      {"512.8295344", "code:512:7497532022535857759147163280424038034837699511652159"},
      {"512.9686825", "code:512:212843768958152889182718312282660869906"},
      {"64.193", "code:64:135266337"},
      {"64.23", "code:64:17901562103907"},
      {"80.11", "code:80:329001339907"},
      {"96.229", "code:96:120655027568656"},
      {"96.59", "code:96:631628629576"},
  };
  for (const auto& [id, code] : cases) EXPECT_EQ(relations_of(load_group(id)), relations_of(load_group(code))) << id;
}

TEST(Catalog, SteppingAndSeekingAgree) {
  const Catalog catalog;
  std::mt19937_64 random(3);
  for (const std::uint64_t order : {256, 384, 480, 512, 1280, 1536}) {
    const CatalogOrder& groups = catalog.order(order);
    const auto stepping = groups.cursor();
    const auto seeking = groups.cursor();
    // Each stretch crosses blocks and strings; at order 512 the first crosses into the second file.
    for (const std::uint64_t last : {std::min<std::uint64_t>(101'000, groups.count()), groups.count()}) {
      for (std::uint64_t id =
               last - std::min<std::uint64_t>(last, order == 1536 && last == groups.count() ? 200 : 2500) + 1;
           id <= last; ++id) {
        const groups::PcRelations* stepped = stepping->relations(id);
        if (random() % 50 != 0 || stepped == nullptr) continue;
        seeking->relations(1 + random() % groups.count());
        ASSERT_EQ(*seeking->relations(id), *stepped) << order << "." << id;
        ASSERT_EQ(*seeking->relations(id), *stepped) << order << "." << id;
      }
    }
  }
}

TEST(Catalog, FingerprintsTellOrdersApartAndNotPlaces) {
  const testing::Scratch scratch;
  const Catalog installed;
  scratch.output("mkdir -p gap/pkg/smallgrp-9 && cp -r '" + installed.order(512).source() +
                 "' gap/pkg/smallgrp-9/small7 && gunzip gap/pkg/*/small7/sml512.b?.gz");
  const Catalog copied({.gap = scratch.path("gap")});
  EXPECT_EQ(copied.order(512).source(), scratch.path("gap/pkg/smallgrp-9/small7"));
  EXPECT_EQ(copied.order(512).fingerprint(), installed.order(512).fingerprint());
  EXPECT_NE(installed.order(509).fingerprint(), installed.order(503).fingerprint());

  scratch.output("cd gap/pkg/*/small7 && truncate -s -9 sml512.b.gz && rm sml512.c.gz");
  EXPECT_NE(refusal("512.100001", copied).find("sml512.b.gz is damaged"), std::string::npos);
  EXPECT_NE(refusal("512.200001", copied).find("sml512.c.gz"), std::string::npos);
  EXPECT_NE(refusal("512.1", Catalog({.gap = scratch.path("")})).find("gap-smallgrp-extra"), std::string::npos);
}

TEST(Catalog, RefusesALayerWhoseFilesAreMissingOrHaveOtherCounts) {
  const testing::Scratch scratch;
  const Catalog installed;
  scratch.output("cp -r '" + installed.order(768).source() + "' small3 && gunzip small3/*");
  EXPECT_EQ(Catalog({.gap = scratch.path("")}).order(768).fingerprint(), installed.order(768).fingerprint());
  scratch.output("rm small3/sml768.b && sed -i 's/^1,, 3,/1,, 7,/' small3/nor2.ha");
  const Catalog copied({.gap = scratch.path("")});
  EXPECT_TRUE(testing::holds(refusal("768.1", copied), "small3 is damaged"));
  EXPECT_TRUE(testing::holds(refusal("768.1090235", copied), "sml768.b"));
}

TEST(Catalog, AsksGapForOneGroupOfAnOrderThatItLacks) {
  const testing::Scratch scratch;
  const Catalog catalog({.folder = scratch.path("")});
  EXPECT_EQ(relations_of(load_group("2401.15", catalog)), relations_of(load_group("code:2401:0")));
  EXPECT_NE(refusal("2401.16", catalog).find("1 to 15"), std::string::npos);
  EXPECT_THROW(catalog.order(2401), InputError);
  EXPECT_TRUE(scratch.files().empty());
}

TEST(CatalogFile, NoChangedByteOrCutGivesAnotherGroup) {
  const Catalog catalog;
  const auto original = catalog.order(24).cursor();
  OrderWriter writer(24);
  for (std::uint64_t id = 1; id <= 15; ++id) writer.add(*original->relations(id));
  const std::string sound = catalog_file_bytes({&writer, 1}, "credit");
  const auto is_refused = [&](const std::string& bytes) {
    try {
      const auto groups = CatalogFile("file", bytes).open(24);
      const auto cursor = groups->cursor();
      for (std::uint64_t id = 1; id <= 15; ++id) EXPECT_EQ(*cursor->relations(id), *original->relations(id));
      return false;
    } catch (const InputError&) {
      return true;
    }
  };
  EXPECT_FALSE(is_refused(sound));
  for (std::size_t place = 0; place < sound.size(); ++place) {
    std::string changed = sound;
    changed[place] ^= 1;
    is_refused(changed);
    EXPECT_TRUE(is_refused(sound.substr(0, place))) << place;
  }
}

TEST(LoadGroup, SpellingsOfOneGroupAgree) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"smallgroup:128,134", "128.134"},
      {" SmallGroup(128, 134) ", "128.134"},
      {"Dihedral:6 ^ 2 * 8.3", "dihedral:6*dihedral:6*8.3"},
      {"(cyclic:2*code:12:3913)^2", "cyclic:2*12.1*cyclic:2*12.1"},
      {"metacyclic:7,2,-1", "dihedral:14"},
      {"cyclic:2^2^2", "abelian:2,2,2,2"}};
  for (const auto& [one, other] : cases)
    EXPECT_EQ(relations_of(load_group(one)), relations_of(load_group(other))) << one;
  EXPECT_EQ(load_group("symmetric:4*60.5^2*alternating:4")->order(), 24U * 3600 * 12);
}

TEST(LoadGroup, TellsIdsExpressionsAndFilesApart) {
  EXPECT_EQ(group_id_of("smallgroup:8,3").value_or(GroupId{}).id, 3U);
  for (const char* text : {"[ 8, 3 ]", "[8,3]", "small_group(8, 3)"})
    EXPECT_EQ(group_id_of(text).value().id, 3U) << text;
  EXPECT_EQ(load_group("Sym( [ 1 .. 4 ] ) * AlternatingGroup(5)")->generators(),
            load_group("symmetric:4*alternating:5")->generators());
  EXPECT_FALSE(group_id_of("8.3^2") || group_id_of("cyclic:8") || group_id_of("8.3.txt"));
  EXPECT_FALSE(group_file_of("8.3") || group_file_of("dihedrl:8"));
  EXPECT_EQ(group_file_of("8.3.txt"), "8.3.txt");
  EXPECT_EQ(group_file_of("table:-"), "-");
  const testing::Scratch scratch;
  const std::string path = scratch.write("cyclic:2*x", "[0,1]\n[1,0]");
  EXPECT_EQ(load_group("table:" + path)->generators().size(), 1U);
  EXPECT_EQ(load_group("permutations:" + path)->generators().size(), 2U);
}

TEST(LoadGroup, RefusalsNameTheCauseAndTheRemedy) {
  const testing::Scratch scratch;
  const Catalog catalog({.folder = scratch.path(""), .gap = scratch.path("absent")});
  const std::vector<std::pair<std::string, std::string>> cases{{"", "empty"},
                                                               {"8.6", "1 to 5"},
                                                               {"8.0", "1 to 5"},
                                                               {"0.1", "order 0"},
                                                               {"8", "128.134"},
                                                               {"2401.1", "Install GAP"},
                                                               {"1536.1", "gap-smallgrp-extra"},
                                                               {"768.1090236", "gap-smallgrp-extra"},
                                                               {"1024.1", "1024"},
                                                               {"dihedrl:8", "did you mean dihedral?"},
                                                               {"cyclic:2*symetric:3", "did you mean symmetric?"},
                                                               {"dihedral8", "dihedral:N"},
                                                               {"dihedral:-8", "whole number"},
                                                               {"metacyclic:7,3", "metacyclic:M,N,R"},
                                                               {"cyclic:2*", "at the end"},
                                                               {"cyclic:2^0", "at least 1"},
                                                               {"code:12", "code:ORDER:CODE"},
                                                               {"missing.pc", "no file missing.pc"},
                                                               {"cyclic:2^63", "too large"},
                                                               {"cyclic:1^999999999999", "too large"},
                                                               {"cyclic:99999999999999999999", "too large"},
                                                               {std::string(1000, '(') + "8.3", "nested too deeply"}};
  for (const auto& [description, part] : cases) {
    const std::string message = refusal(description, catalog);
    EXPECT_NE(message.find(part), std::string::npos) << description << " -> " << message;
  }
}

}  // namespace
}  // namespace isotype::catalog
