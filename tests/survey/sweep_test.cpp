#include "survey/sweep/sweep.hpp"

#include <gtest/gtest.h>

#include <filesystem>

#include "catalog/load_group.hpp"
#include "characters/tables/dixon_schneider.hpp"
#include "characters/tables/monomial_characters.hpp"
#include "monomial/monomial_irreps.hpp"
#include "survey/query/query.hpp"
#include "survey/store/hashing.hpp"
#include "survey/store/merge.hpp"
#include "survey/store/stored_irreps.hpp"
#include "survey/store/stored_results.hpp"
#include "survey/sweep/part_store.hpp"
#include "survey/sweep/surveyor.hpp"
#include "survey/verify/verify.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::survey {
namespace {

using Lines = std::vector<std::string>;

class Survey : public ::testing::Test {
 protected:
  SweepRequest request(std::string_view orders, std::string_view name, SurveyOptions options = {}) const {
    SweepRequest result;
    result.orders = orders;
    result.columns = options.all_columns ? "all" : "";
    result.field = options.field;
    result.matrices = options.matrices;
    result.characters = options.characters;
    result.verify = options.verify;
    result.output = scratch.path(name);
    return result;
  }

  SweepRequest listing(std::string_view lines, std::string_view name, SurveyOptions options = {}) const {
    SweepRequest result = request("", name, options);
    result.list = scratch.write("list.txt", lines);
    return result;
  }

  static SurveyOutcome outcome_of(const SweepRequest& request) {
    Ranks alone;
    return survey::sweep(request, {}, alone, {2});
  }

  static std::string run(const SweepRequest& request) {
    outcome_of(request);
    return request.output;
  }

  /// Saves these units as an interrupted sweep would have, each list of them as one part.
  static void save_parts(const SweepRequest& request, const std::vector<std::vector<std::uint64_t>>& parts,
                         const std::function<void(SurveyUnit&)>& tamper = {}) {
    const SweepWork work(request, {}, {});
    const isotype::Run run;
    SurveyOutput output({request.output, work.definition(), {}}, false, false, run);
    PartStore store(output.folder(), {}, {1, 1}, run);
    Surveyor surveyor(work, run);
    for (const std::vector<std::uint64_t>& numbers : parts) {
      for (const std::uint64_t number : numbers) {
        SurveyUnit unit = surveyor.survey(number);
        if (tamper) tamper(unit);
        unit.record.checksum = checksum_of(work.definition(), unit);
        store.add(unit, 0);
      }
      store.save();
    }
  }

  /// The rows as CSV, each with its GROUP first.
  Lines lines(const std::string& path, const std::string& columns = "", bool partial = false) const {
    SurveyFiles files = open_survey(path, partial);
    const testing::Scratch folder;
    formats::TextOutput output(folder.path("rows.csv"));
    const isotype::Run run;
    Scan scan(files, path, partial, run);
    write_rows(scan, {.columns = columns.empty() ? "group" : "group," + columns}, TableFormat::csv, output);
    output.finish();
    const std::string text = folder.read("rows.csv");
    const std::vector<std::string_view> all = formats::split(text, '\n');
    return {all.begin() + 1, all.end() - 1};
  }

  Lines contents(const std::string& path) const {
    Lines result = lines(path, "status,supersolvable,classes,degrees");
    result.push_back(open_survey(path).info().matrices_digest);
    return result;
  }

  static Lines faults(const std::string& path) { return verify_file(path, catalog::Catalog(), {2}).faults; }

  testing::Scratch scratch;
};

TEST_F(Survey, HasTheKnownRowsOfSmallGroups) {
  const std::string path = run(request("8,12", "a.h5", {.all_columns = true, .verify = true}));
  const Lines found = lines(
      path, "supersolvable,degrees,exponent,centre,orthogonal,symplectic,rational,faithful,conductor,faithful_degree");
  ASSERT_EQ(found.size(), 10U);
  EXPECT_EQ(found[0], "8.1,true,1^8,8,8,2,0,2,4,8,1");
  EXPECT_EQ(found[2], "8.3,true,1^4 2^1,4,2,5,0,5,1,1,2");
  EXPECT_EQ(found[3], "8.4,true,1^4 2^1,4,2,4,1,5,1,1,2");
  EXPECT_EQ(found[7], "12.3,false,1^3 3^1,6,1,2,0,2,1,3,3");
  EXPECT_EQ(scratch.files(), Lines{"a.h5"});
}

TEST_F(Survey, DoesNotDependOnThreadsOptionsOrUnits) {
  SweepRequest plain = request("1..64", "plain.h5");
  const Lines expected = contents(run(plain));
  EXPECT_EQ(contents(run(request("1..64", "rich.h5", {.matrices = true, .all_columns = true}))), expected);

  std::string list;
  for (const std::string& name : lines(plain.output)) list += name + "\n";
  EXPECT_EQ(contents(run(listing(list, "listed.h5"))), expected);
}

TEST_F(Survey, DigestTellsTheOrderOfTheGroups) {
  EXPECT_NE(contents(run(listing("8.3\n8.4\n", "a.h5"))).back(), contents(run(listing("8.4\n8.3\n", "b.h5"))).back());
}

TEST_F(Survey, GivesBadAndOversizedGroupsTheirRows) {
  const std::string list =
      "\xEF\xBB\xBF# mine\r\ndihedral:7\r\n\r\n\"sylow:2,4\"\r\ncyclic:2^60\r\n-\r\nmissing.pc\r\n60.5";
  const std::string path = run(listing(list, "a.h5"));
  EXPECT_EQ(lines(path, "id,status,classes"),
            (Lines{"dihedral:7,0,bad-input,0", "\"sylow:2,4\",0,ok,5", "cyclic:2^60,0,too-large,0", "'-,0,bad-input,0",
                   "missing.pc,0,bad-input,0", "60.5,5,ok,5"}));
  EXPECT_NE(lines(path, "message").front().find("even"), std::string::npos);
  EXPECT_EQ(faults(path), Lines{});
}

TEST_F(Survey, OverAFieldSaysWhichGroupsHaveNoDegrees) {
  const std::string list = "21.1\n10.1\n75.2\n";
  const Lines expected{"21.1,ok,1^1 2^1 3^2", "10.1,modular,", "75.2,not-supersolvable,"};
  EXPECT_EQ(lines(run(listing(list, "a.h5", {.field = 2})), "status,field_degrees"), expected);
  const std::string path = run(listing(list, "b.h5", {.matrices = true, .verify = true, .field = 2}));
  EXPECT_EQ(lines(path, "status,field_degrees"), expected);
  EXPECT_EQ(faults(path), Lines{});

  facts::Facts facts(catalog::load_group("21.1"));
  const representations::FieldIrreps& computed = facts.field_irreps(2);
  const representations::IrrepSet set = stored_irreps(path, "21.1", 2);
  const auto& stored = *set.as<representations::FieldIrreps>();
  EXPECT_TRUE(std::ranges::equal(stored.entries, computed.entries));
  EXPECT_EQ(stored.irreps.back().offset, computed.irreps.back().offset);
  EXPECT_THROW(stored_irreps(path, "10.1", 2), InputError);
  EXPECT_THROW(stored_irreps(path, "21.1", 4), InputError);
}

TEST_F(Survey, StoresWhatEachGroupAloneWouldGive) {
  const std::string path = run(request("1,24,60,289", "a.h5", {.matrices = true, .characters = true, .verify = true}));
  EXPECT_EQ(faults(path), Lines{});
  SurveyFile file(path);
  SurveyUnit unit;
  for (std::size_t place = 0; place < file.records().size(); ++place) {
    file.read(place, UnitDepth::checked, unit);
    ResultUnpacker results(file.info().definition, unit);
    for (std::size_t row = 0; row < unit.rows.size(); ++row) {
      SCOPED_TRACE(unit.rows.group(row));
      const groups::GroupPtr group = catalog::load_group(unit.rows.group(row));
      const groups::ChiefSeries* series = group->chief_series();
      const representations::IrrepSet stored = stored_irreps(path, unit.rows.group(row));
      if (series != nullptr) {
        EXPECT_EQ(digest(*stored.as<representations::MonomialTable>()),
                  digest(representations::monomial_irreps(*series, {1})));
      } else {
        EXPECT_TRUE(*stored.as<representations::DenseIrreps>() == representations::dense_irreps(*group));
      }
      results.go_to(row);
      const representations::CharacterTable found = results.characters();
      const representations::CharacterTable table = series != nullptr
                                                        ? representations::monomial_character_table(*series, {1})
                                                        : representations::dixon_schneider(*group, {1});
      EXPECT_TRUE(found.classes == table.classes && found.power_maps == table.power_maps &&
                  found.indicators == table.indicators && found.numbers == table.numbers &&
                  found.values == table.values);
    }
  }
  EXPECT_THROW(stored_irreps(path, "25.1"), InputError);
}

TEST_F(Survey, KnowsAGroupFileByItsContents) {
  const std::string file = scratch.write("g.pc", "a^2 = 1, b^3 = 1, b^a = b^2");
  const SweepRequest listed = listing(file + "\n", "a.h5", {.matrices = true});
  const std::string path = run(listed);
  EXPECT_NO_THROW(stored_irreps(path, scratch.write("copy.pc", scratch.read("g.pc"))));
  scratch.write("g.pc", "a^2 = 1, b^3 = 1");
  EXPECT_THROW(stored_irreps(path, file), InputError);
  EXPECT_THROW(run(listed), InputError);
}

TEST_F(Survey, ResumesFromPartsInAnyOrderAndDoesOnlyTheRest) {
  const SweepRequest resumed = request("64", "a.h5", {.matrices = true});
  save_parts(resumed, {{9, 2, 16}, {0, 2}});
  EXPECT_THROW(open_survey(resumed.output), InputError);
  const Lines saved = lines(resumed.output, "", true);
  ASSERT_EQ(saved.size(), 3 * 16 + 11U);
  EXPECT_EQ(saved[16], "64.33");
  EXPECT_THROW(run(request("32", "a.h5")), InputError);

  EXPECT_EQ(outcome_of(resumed).computed, 267 - saved.size());
  EXPECT_EQ(contents(resumed.output), contents(run(request("64", "b.h5"))));
  EXPECT_EQ(faults(resumed.output), Lines{});
  EXPECT_TRUE(outcome_of(resumed).was_finished);
}

TEST_F(Survey, DoesADamagedPartAgain) {
  const SweepRequest resumed = request("64", "a.h5");
  save_parts(resumed, {{0}, {1}, {2}});
  const Lines parts = saved_parts(resumed.output);
  std::filesystem::resize_file(parts[0], 0);
  std::filesystem::resize_file(parts[1], 3000);
  EXPECT_EQ(outcome_of(resumed).computed, 267 - 16U);
  EXPECT_EQ(contents(resumed.output), contents(run(request("64", "b.h5"))));
}

TEST_F(Survey, KeepsItsPartsFew) {
  const SweepRequest resumed = request("1..63", "a.h5");
  std::vector<std::vector<std::uint64_t>> parts;
  for (std::uint64_t unit = 0; unit < 66; ++unit) parts.push_back({unit});
  save_parts(resumed, parts);
  EXPECT_LT(saved_parts(resumed.output).size(), 64U);
  EXPECT_EQ(contents(run(resumed)), contents(run(request("1..63", "b.h5"))));
}

TEST_F(Survey, IsTheMergeOfAllItsShardsAndOfNoFewer) {
  Lines shards;
  for (const std::uint64_t index : {4, 2, 0, 3, 1}) {
    SweepRequest shard = request("32", "shard" + std::to_string(index), {.matrices = true});
    shard.shard = {index, 5};
    shards.push_back(run(shard));
    EXPECT_EQ(faults(shards.back()), Lines{});
  }
  EXPECT_EQ(open_survey(shards.front()).info().rows, 0U);
  const std::string whole = run(request("32", "whole.h5"));
  const std::string merged = scratch.path("merged.h5");
  for (const std::string& wrong : {shards[1], whole}) {
    EXPECT_THROW(merge_shards({{wrong, shards[1], shards[2], shards[3], shards[4]}, merged, false}, {}), InputError);
  }
  EXPECT_THROW(merge_shards({{shards.begin() + 1, shards.end()}, merged, false}, {}), InputError);
  EXPECT_THROW(merge_shards({shards, shards[0], true}, {}), InputError);
  merge_shards({shards, merged, false}, {});
  EXPECT_EQ(contents(merged), contents(whole));
  EXPECT_EQ(faults(merged), Lines{});
}

TEST_F(Survey, OverwritesOnlyWhenToldAndNeverItsOwnWork) {
  SweepRequest wanted = request("64", "a.h5");
  scratch.write("a.h5", "notes");
  EXPECT_THROW(run(wanted), InputError);
  EXPECT_EQ(scratch.read("a.h5"), "notes");
  EXPECT_EQ(scratch.files(), Lines{"a.h5"});
  wanted.overwrite = true;
  EXPECT_EQ(lines(run(wanted)).size(), 267U);

  wanted.output = scratch.path("b.h5");
  save_parts(wanted, {{0}});
  EXPECT_EQ(outcome_of(wanted).computed, 267 - 16U);
}

TEST_F(Survey, FailsVerificationAfterAChangeToAnyDataset) {
  const std::string path =
      run(listing("6.1\n12.3\n", "a.h5", {.matrices = true, .characters = true, .all_columns = true}));
  const std::string bytes = scratch.read("a.h5");
  for (const std::string& name : formats::Hdf5File::open(path).dataset_names()) {
    const std::string copy = scratch.write("copy.h5", bytes);
    formats::Hdf5File file = formats::Hdf5File::open_to_change(copy);
    formats::Hdf5Dataset dataset = file.dataset(name);
    if (dataset.size() == 0) continue;
    std::array<std::uint64_t, 1> value{};
    dataset.read(dataset.size() - 1, value);
    dataset.write(dataset.size() - 1, std::array{value[0] ^ 1});
    file.close();
    EXPECT_NE(faults(copy), Lines{}) << name;
  }
  EXPECT_NE(faults(scratch.write("cut.h5", bytes.substr(0, bytes.size() / 2))), Lines{});
}

TEST_F(Survey, FailsVerificationWhereALawIsBrokenBehindASoundChecksum) {
  const std::vector<std::pair<std::string, std::function<void(SurveyUnit&)>>> changes{
      {"number of classes", [](SurveyUnit& unit) { unit.rows[kClasses][2] += 1; }},
      {"squares", [](SurveyUnit& unit) { unit.rows[kOrder][2] = 16; }},
      {"pair up", [](SurveyUnit& unit) { unit.rows[kDegrees + 3][2] -= 1; }},
      {"digest", [](SurveyUnit& unit) { unit.record.digest += 1; }},
      {"does not follow", [](SurveyUnit& unit) { unit.rows[kId][2] = 4; }},
      {"no value", [](SurveyUnit& unit) { unit.rows[kSupersolvable][2] = 2; }},
      {"no value of",
       [](SurveyUnit& unit) {
         unit.rows[kDegrees][2] = unit.rows.patterns.number(Pattern{{2, 1}, {1, 4}});
       }},
      {"not ok", [](SurveyUnit& unit) { unit.rows[kStatus][2] = 2; }},
      {"exponent", [](SurveyUnit& unit) { unit.rows[kDegrees + 1][2] = 3; }},
      {"centre", [](SurveyUnit& unit) { unit.rows[kDegrees + 2][2] = 8; }},
      {"real ones", [](SurveyUnit& unit) { unit.rows[kDegrees + 5][0] = 3; }},
      {"least degree", [](SurveyUnit& unit) { unit.rows[kDegrees + 6][2] = 0; }},
      {"conductor", [](SurveyUnit& unit) { unit.rows[kDegrees + 7][2] = 4; }},
  };
  for (const auto& [words, change] : changes) {
    const SweepRequest tampered = request("8", words, {.matrices = true, .all_columns = true});
    save_parts(tampered, {{0}}, change);
    const Lines found = faults(run(tampered));
    ASSERT_EQ(found.size(), 1U) << words;
    EXPECT_NE(found[0].find(words, tampered.output.size()), std::string::npos) << found[0];
  }
}

TEST_F(Survey, FailsVerificationWhereAStoredResultIsWrongBehindASoundChecksumAndDigest) {
  using Values = std::vector<std::uint64_t>;
  struct Plant {
    std::string group;
    std::uint64_t field;
    SurveyArray array;
    void (*change)(Values&);
  };
  const auto zeros = [](Values& values) { std::ranges::fill(values, 0); };
  const auto flip_last = [](Values& values) { values.back() ^= 1; };
  using enum SurveyArray;
  // With all exponents zero the relations still hold, but the irreducibles of a cyclic group are all the same.
  const std::vector<Plant> plants{
      {"8.3", 0, monomial_columns, zeros},
      {"8.3", 0, monomial_exponents, flip_last},
      {"5.1", 0, monomial_exponents, zeros},
      {"cyclic:4", 0, monomial_exponents, zeros},
      {"alternating:3", 0, monomial_exponents, zeros},
      {"12.3", 0, dense_entries, [](Values& text) { *std::ranges::find(text, '0') = '1'; }},
      {"6.1", 7, field_entries, flip_last},
      {"3.1", 7, field_entries, [](Values& values) { std::ranges::fill(values, 1); }},
      {"alternating:3", 7, field_entries, [](Values& values) { std::ranges::fill(values, 1); }},
      {"6.1", 0, character_values, [](Values& values) { values.back() = values.front(); }},
      {"6.1", 0, class_sizes, flip_last},
      {"6.1", 0, class_element_orders, flip_last},
      {"6.1", 0, power_maps, zeros},
      {"8.4", 0, indicators, [](Values& values) { values.back() = 1; }},
  };
  for (std::size_t k = 0; const Plant& plant : plants) {
    const SweepRequest tampered{.groups = {plant.group},
                                .output = scratch.path(std::to_string(k++)),
                                .field = plant.field,
                                .matrices = true,
                                .characters = true};
    const SurveyDefinition definition = SweepWork(tampered, {}, {}).definition();
    save_parts(tampered, {{0}}, [&](SurveyUnit& unit) {
      for (const SurveyArrayLayout& layout : array_layouts(definition)) {
        if (layout.array != plant.array) continue;
        Values values = ArrayUnpacker(unit[plant.array], layout.values, "").row(0);
        plant.change(values);
        ArrayPacker packer(layout.values);
        packer.add_all(values);
        packer.end_row();
        unit[plant.array] = packer.take();
      }
      if (unit.record.digest != 0)
        unit.record.digest = digest_term(0, digest(ResultUnpacker(definition, unit).monomial()));
    });
    const Lines found = faults(run(tampered));
    EXPECT_TRUE(found.size() == 1 && found[0].find("group " + plant.group) != std::string::npos) << "plant " << k - 1;
  }
}

TEST_F(Survey, IsNotFinishedAlreadyOnceAStoredMatrixHasChanged) {
  SweepRequest wanted = request("16", "a.h5", {.matrices = true});
  formats::Hdf5File file = formats::Hdf5File::open_to_change(run(wanted));
  file.dataset("monomial/exponents/values").write(0, std::array<std::uint64_t, 1>{1});
  file.close();
  EXPECT_THROW(run(wanted), InputError);
  wanted.overwrite = true;
  EXPECT_EQ(faults(run(wanted)), Lines{});
}

TEST_F(Survey, HasTheNamedColumnsAndIsOfTheFirstFormatIfTheyAreAll) {
  SweepRequest some = request("8", "a.h5");
  some.columns = "rational, centre";
  EXPECT_EQ(lines(run(some), "centre,rational")[3], "8.4,2,5");
  EXPECT_THROW(lines(some.output, "exponent"), InputError);
  EXPECT_EQ(faults(some.output), Lines{});
  some.output = run(request("8", "b.h5", {.all_columns = true}));
  some.columns += ",exponent,orthogonal,symplectic,faithful,conductor,faithful_degree";
  EXPECT_TRUE(outcome_of(some).was_finished);
}

TEST_F(Survey, ReadsAListAsPeopleAndSpreadsheetsWriteIt) {
  const std::string odd = scratch.write("my #1.pc,", "a^2 = 1");
  EXPECT_EQ(
      parse_group_list("8.3 # dihedral\n[ 8, 3 ],\n8.3,\n,,\n \"sylow:2,4\";; # \"a\"\n\"8.4 # a, b\"\n\"# a, b\"\n"
                       "#N/A\n#NOTE\n\"#REF!\",\n8#3\n" +
                       odd),
      (Lines{"8.3", "[ 8, 3 ]", "8.3", "sylow:2,4", "8.4", "#N/A", "#REF!", "8#3", odd}));
  EXPECT_EQ(lines(run(listing("8.3 # dihedral\n#N/A\n[ 8, 4 ],\n", "a.h5")), "id,status"),
            (Lines{"8.3,3,ok", "#N/A,0,bad-input", "\"[ 8, 4 ]\",4,ok"}));
}

TEST_F(Survey, OfTheFirstFormatStillOpensAndIsStillReproduced) {
  const std::string fixture = testing::source_path("tests/fixtures/survey-v1.h5");
  EXPECT_EQ(faults(fixture), Lines{});
  const std::string fresh = run(request("1..12", "a.h5", {.matrices = true}));
  EXPECT_EQ(contents(fixture), contents(fresh));
  EXPECT_EQ(open_survey(fixture).info().definition.fingerprint, open_survey(fresh).info().definition.fingerprint);
}

TEST(SurveyUnit, SurvivesTheWayBetweenRanks) {
  const SweepWork work({.orders = "16", .field = 5, .matrices = true}, {}, {});
  const SurveyUnit unit = Surveyor(work, {}).survey(0);
  const SurveyUnit received = unit_from_words(to_words(unit));
  EXPECT_EQ(checksum_of(work.definition(), received), unit.record.checksum);
  EXPECT_EQ(received[SurveyArray::field_entries].bytes, unit[SurveyArray::field_entries].bytes);
}

}  // namespace
}  // namespace isotype::survey
