#include <gtest/gtest.h>

#include "catalog/load_group.hpp"
#include "survey/sweep/surveyor.hpp"
#include "survey/verify/row_laws.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::survey {
namespace {

const std::string kQuestions =
    "soluble,nilpotent,monomial,derived_length,nilpotency_class,abelianisation,class_sizes,element_orders,"
    "rational_classes,zeros,kernels,codegrees,minimal_degree";

// From GAP 4.12.1, but for the trivial group and the table, which is of the alternating group on four points.
const std::vector<std::pair<std::string, std::string>> kAnswers{
    {"1.1", "true,true,true,0,0,,1^1,1^1,1,0,1,1^1,0"},
    {"table.txt", "true,false,true,2,0,3^1,1^1 3^1 4^2,1^1 2^3 3^8,3,2,3,1^1 3^2 4^1,3"},
    {"24.3", "true,false,false,3,0,3^1,1^2 4^4 6^1,1^1 2^1 3^8 4^6 6^8,5,7,4,1^1 3^2 4^1 12^3,2"},
    {"36.10", "true,false,true,2,0,2^2,1^1 2^2 3^2 4^1 6^2 9^1,1^1 2^15 3^8 6^12,9,17,9,1^1 2^3 3^2 6^2 9^1,4"},
    {"128.134",
     "true,true,true,3,5,2^1 4^1,1^2 2^1 4^3 8^8 16^3,1^1 2^27 4^52 8^48,13,91,11,1^1 2^3 4^6 8^1 16^2 32^"
     "4,4"},
    {"243.26", "true,true,true,2,4,3^2,1^3 3^26 27^6,1^1 3^170 9^72,10,264,8,1^1 3^8 9^2 27^6 81^18,3"},
    {"294.1",
     "true,false,true,2,0,2^1 3^1,1^1 6^8 49^5,1^1 2^49 3^98 6^98 7^6 49^42,6,40,6,1^1 2^1 3^2 6^2 7^1 49^"
     "7,6"},
    {"abelian:4,6,9",
     "true,true,true,1,1,2^1 3^1 4^1 9^1,1^216,1^1 2^3 3^8 4^4 6^24 9^18 12^32 18^54 36^72,48,0,48,1^1 2^3"
     " 3^8 4^4 6^24 9^18 12^32 18^54 36^72,2"},
    {"8.4*27.3",
     "true,true,true,2,2,2^2 3^2,1^6 2^9 3^16 6^24,1^1 2^1 3^26 4^6 6^26 12^156,30,715,30,1^1 2^3 3^8 4^1 "
     "6^24 9^2 12^8 18^6 36^2,5"},
    {"symmetric:4*cyclic:6",
     "true,false,true,3,0,2^2 3^1,1^6 3^6 6^12 8^6,1^1 2^19 3^26 4^12 6^62 12^24,20,144,16,1^1 2^3 3^3 6^7"
     " 8^2 9^2 16^2 18^2 24^4 48^4,3"},
    {"sl:2,5*symmetric:3",
     "false,false,false,0,0,2^1,1^2 2^2 3^2 12^4 20^2 24^4 30^1 36^4 40^2 60^3 90^1,1^1 2^7 3^62 4^120 5^2"
     "4 6^182 10^168 12^60 15^48 30^48,21,201,9,1^1 2^1 3^1 12^1 15^1 20^4 24^1 30^3 36^1 40^2 45^1 60^7 9"
     "0^1 180^2,4"},
    {"symmetric:3 wr symmetric:3",
     "true,false,true,4,0,2^2,1^1 6^1 8^1 9^1 12^1 18^1 27^2 36^4 54^3 72^2 108^2 144^1 162^1 216^1,1^1 2^"
     "135 3^98 4^216 6^594 9^144 12^108,22,159,9,1^1 2^3 3^1 6^1 8^2 16^2 81^1 108^5 162^2 216^4,6"},
    {"M11",
     "false,false,false,0,0,,1^1 165^1 440^1 720^2 990^3 1320^1 1584^1,1^1 2^165 3^440 4^990 5^1584 6^1320"
     " 8^1980 11^1440,8,31,2,1^1 144^1 176^1 180^1 495^2 720^1 792^3,10"},
};

TEST(Columns, AreThoseOfGapForEachKindOfGroup) {
  const testing::Scratch scratch;
  const groups::GroupPtr alternating = catalog::load_group("alternating:4");
  std::string table;
  for (groups::Element k = 0; k < 144; ++k) {
    table += std::to_string(alternating->multiply(k / 12, k % 12)) + (k % 12 == 11 ? "\n" : " ");
  }
  scratch.write("table.txt", table);
  std::string list;
  std::string expected = kQuestions + "\n";
  for (const auto& [group, row] : kAnswers) {
    list += group + "\n";
    expected += row + "\n";
  }
  scratch.write("list.txt", list);
  scratch.output("isotype sweep --groups list.txt -o s.h5 --columns all," + kQuestions + " && isotype verify s.h5");
  EXPECT_EQ(scratch.output("isotype query s.h5 --format csv --columns " + kQuestions), expected);
}

TEST(Columns, EachStandsAloneAndHasALawThatAWrongValueBreaks) {
  const SweepWork together({.orders = "16", .columns = kQuestions}, {}, {});
  const SurveyRows all = Surveyor(together, {}).survey(0).rows;
  for (const std::string_view name : column_names(kQuestions)) {
    const SweepWork work({.orders = "16", .columns = std::string(name)}, {}, {});
    SurveyRows rows = Surveyor(work, {}).survey(0).rows;
    EXPECT_FALSE(find_broken_row(work.definition(), rows)) << name;
    const ColumnInfo& column = *work.definition().find(name);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::uint64_t alone = rows[column.place][row];
      const std::uint64_t beside = all[together.definition().find(name)->place][row];
      EXPECT_TRUE(column.is(ColumnType::pattern) ? rows.patterns.hash(alone) == all.patterns.hash(beside)
                                                 : alone == beside)
          << name;
    }
    std::uint64_t& cell = rows[column.place][0];
    cell = column.is(ColumnType::pattern)   ? rows.patterns.number(Pattern{{1, 1}, {2, 2}})
           : column.is(ColumnType::boolean) ? 0
                                            : 17;
    EXPECT_TRUE(find_broken_row(work.definition(), rows)) << name;
  }
}

}  // namespace
}  // namespace isotype::survey
