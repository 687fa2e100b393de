#include <fmt/core.h>
#include <gtest/gtest.h>

#include <functional>
#include <map>

#include "formats/text/text_input.hpp"
#include "survey/report/histogram.hpp"
#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

using testing::Scratch;

struct Row {
  int order, id, classes, centre;
  bool supersolvable;
  std::string degrees;

  std::string group() const { return fmt::format("{}.{}", order, id); }
};

/// A survey of several batches, and its rows as the plain listing gives them.
class Query : public ::testing::Test {
 protected:
  void SetUp() override {
    const std::string listing = scratch_.output(
        "isotype sweep --orders 1..32,60,64 --columns all -o s.h5 && "
        "isotype query s.h5 --columns order,id,classes,centre,supersolvable,degrees --format csv | tail -n +2");
    for (std::string_view rest = listing; !rest.empty();) {
      const auto cells = formats::split(formats::take_line(rest), ',');
      const auto number = [&](std::size_t k) { return std::stoi(std::string(cells.at(k))); };
      rows_.push_back({number(0), number(1), number(2), number(3), cells.at(4) == "true", std::string(cells.at(5))});
    }
    ASSERT_EQ(rows_.size(), 144 + 13 + 267);
  }

  std::string query(const std::string& options) const { return scratch_.output("isotype query s.h5 " + options); }

  Scratch scratch_;
  std::vector<Row> rows_;
};

TEST_F(Query, AConditionChoosesTheRowsThatPlainCodeDoes) {
  using R = const Row&;
  const std::vector<std::pair<std::string, std::function<bool(R)>>> conditions{
      {"classes < 22 and order = 64", [](R r) { return r.classes < 22 && r.order == 64; }},
      {"order<=6 or order>=60 AND id>260", [](R r) { return r.order <= 6 || (r.order >= 60 && r.id > 260); }},
      {"(order<=6 || order>=60) && id <> 2", [](R r) { return (r.order <= 6 || r.order >= 60) && r.id != 2; }},
      {"not supersolvable and not id == 3", [](R r) { return !r.supersolvable && r.id != 3; }},
      {"supersolvable = 'false' or !(status = ok)", [](R r) { return !r.supersolvable; }},
      {"classes = centre and order in (4..9, 27)",
       [](R r) { return r.classes == r.centre && ((r.order >= 4 && r.order <= 9) || r.order == 27); }},
      {"degrees = 2^1 1^4 or degrees = '1^2 2'", [](R r) { return r.degrees == "1^4 2^1" || r.degrees == "1^2 2^1"; }},
      {"degrees has 5 and degrees != 1", [](R r) { return r.degrees.find(" 5^") != std::string::npos; }},
      {"group = 24.12 or (group = '8.4')", [](R r) { return r.group() == "24.12" || r.group() == "8.4"; }},
      {"order-2*classes+1 = -(centre - 5)", [](R r) { return r.order - 2 * r.classes + 1 == 5 - r.centre; }},
      {"(order - classes) * 2 > order + 40 - 8 - 2", [](R r) { return (r.order - r.classes) * 2 > r.order + 30; }},
      {"classes / order = 5/8", [](R r) { return 8 * r.classes == 5 * r.order; }},
      {"order / -4 / 2 < -7/2", [](R r) { return r.order > 28; }},
      {"order / 4 in 2..3 and order / 2 % 3 = 0", [](R r) { return r.order == 12; }},
      {"(classes - order) % 16 = 13", [](R r) { return (r.classes - r.order + 64) % 16 == 13; }},
      {"id > 1 and order % (id - 1) = 5", [](R r) { return r.id > 1 && r.order % (r.id - 1) == 5; }},
      {"18446744073709551615 * order > 18446744073709551615 * 62", [](R r) { return r.order == 64; }},
      {"max(degrees) - min(degrees) = 4", [](R r) { return r.degrees.find(" 5^") != std::string::npos; }},
      {"distinct(degrees) = 3", [](R r) { return std::ranges::count(r.degrees, '^') == 3; }},
      {"count(degrees, 3 - 2) = order and not degrees has 1/2", [](R r) { return r.classes == r.order; }},
      {"supersolvable = supersolvable and id = '2'", [](R r) { return r.id == 2; }},
  };
  for (const auto& [condition, holds] : conditions) {
    std::string expected = "group\n";
    for (const Row& row : rows_) expected += holds(row) ? row.group() + "\n" : "";
    EXPECT_NE(expected, "group\n") << condition;
    EXPECT_EQ(query("--columns group --format csv --where \"" + condition + "\""), expected) << condition;
  }
}

TEST_F(Query, CountsAreThoseOfTheRowsInTheirStatedOrder) {
  std::map<std::pair<int, int>, int> counts;
  for (const Row& row : rows_) ++counts[{row.centre, row.classes}];
  std::string expected = "centre,classes,count\n";
  for (const auto& [key, count] : counts) expected += fmt::format("{},{},{}\n", key.first, key.second, count);
  EXPECT_EQ(query("--count-by centre,classes --format csv"), expected);
  EXPECT_EQ(query("--count-by degrees --where 'order = 16' --format csv"),
            "degrees,count\n1^8 2^2,6\n1^16,5\n1^4 2^3,3\n");
  EXPECT_EQ(query("--count-by order --where 'order = 99' --format csv"), "order,count\n");
}

TEST_F(Query, APageAlignsItsColumnsAndStopsAtTheLimit) {
  EXPECT_EQ(query("--columns 'group, degrees,classes' --where 'order >= 9' --limit 3"),
            "group  degrees  classes\n"
            "9.1    1^9            9\n"
            "9.2    1^9            9\n"
            "10.1   1^2 2^2        4\n");
}

TEST_F(Query, AMistakeIsNamedWithItsRemedyAndLeavesNoOutput) {
  for (const auto& [options, message] : std::vector<std::pair<std::string, std::string>>{
           {"--where 'clases < 20'", "'clases'; did you mean classes?"},
           {"--columns order,center", "did you mean centre?"},
           {"--count-by field_degrees", "sweep with --field Q"},
           {"--columns order,,id", "empty name"},
           {"--columns id --count-by id", "leave out --columns"},
           {"--where 'classes <'", "a whole number"},
           {"--where 'classes < 2.5'", "at '2.5'"},
           {"--where 'order = 99999999999999999999'", "a whole number"},
           {"--where '(order = 8'", "expected ')' at the end"},
           {"--where 'order = 8 id = 3'", "'and', 'or' or the end"},
           {"--where 'degrees < 4'", "degrees is not a number"},
           {"--where 'order = degrees'", "degrees is not a number, but max(degrees) is"},
           {"--where 'degrees = order'", "the same kind as degrees"},
           {"--where 'order + 1'", "expected a comparison"},
           {"--where 'order and id = 3'", "at 'order and id = 3'"},
           {"--where '1 < order < 9'", "a number and not a condition"},
           {"--where 'max(order) = 2'", "a column of patterns"},
           {"--where 'count(degrees) = 2'", "the value to count"},
           {"--where 'order / (id - 3) > 1'", "at the group 8.3: it divides by zero"},
           {"--where 'order % (id - 3) > 1'", "at the group 8.3: it divides by zero"},
           {"--where 'order / 2 % 3 = 1'", "at the group 1.1: % needs whole numbers"},
           {"--where 'order * 4611686018427387904 * 4611686018427387904 > 0'", "group 8.1: a number passes the limit"},
           {"--where 'status = fine'", "ok, not-supersolvable"},
           {"--where '" + std::string(5000, '(') + "'", "nested too deeply"},
       }) {
    const testing::Outcome outcome = scratch_.run("isotype query s.h5 -o out.csv " + options);
    EXPECT_EQ(outcome.status, 2) << options;
    EXPECT_NE(outcome.err.find(message), std::string::npos) << outcome.err;
  }
  EXPECT_EQ(scratch_.run("isotype query s.h5 --format csv -o ./s.h5").status, 2);
  EXPECT_EQ(scratch_.files(), std::vector<std::string>{"s.h5"});
}

TEST_F(Query, TheReportHasTheCountsAndExtremesAndLoadsNothing) {
  const std::string page = scratch_.output("isotype report s.h5");
  for (const char* part : {"<b>424</b>groups", "<title>5: 1 group</title>", "1<sup>8</sup> 2<sup>2</sup>",
                           "<td class=\"number\">5<td><code>60.5</code>", "--orders 1..32,60,64"}) {
    EXPECT_NE(page.find(part), std::string::npos) << part;
  }
  for (const char* part : {"<script", "http", "src=", "url(", "nan"})
    EXPECT_EQ(page.find(part), std::string::npos) << part;
}

TEST_F(Query, PandasKeepsTheGroupsApartIfItReadsThemAsText) {
  query("--columns group,order,id,supersolvable --where 'order = 16' -o rows.csv");
  scratch_.write("read.py", R"(
import pandas as pd
rows = pd.read_csv("rows.csv", dtype={"group": str})
assert list(rows.group) == [f"{order}.{k}" for order, k in zip(rows.order, rows.id)]
print(rows.group[0], rows.group[9], rows.supersolvable.sum())
)");
  EXPECT_EQ(scratch_.output("$PYTHON read.py"), "16.1 16.10 14\n");
}

TEST(QueryOfManyBatches, NoOutputAndNoErrorDependsOnTheThreads) {
  const Scratch scratch;
  scratch.output("isotype sweep --orders 512 --ids 10100001..10400000 -o s.h5");
  for (const std::string command :
       {"report s.h5", "query s.h5 --count-by degrees,supersolvable", "query s.h5 --where 'id % 997 = 0'",
        "query s.h5 --columns group,degrees --where 'id % 97 = 0' --limit 2500 --format csv",
        "query s.h5 --where 'id % 9973 = 0' --count-by group"}) {
    const std::string alone = scratch.output("isotype " + command + " --threads 1");
    EXPECT_GT(std::ranges::count(alone, '\n'), 2) << command;
    EXPECT_TRUE(scratch.output("isotype " + command + " --threads 3") == alone) << command;
  }
  EXPECT_EQ(scratch.output("isotype query s.h5 --count-by order --format csv --threads 3"),
            "order,count\n512,300000\n");
  const std::string faulty = "isotype query s.h5 --threads 3 --where '1 / ((id - 10240000) * (id - 10370000)) > 0'";
  EXPECT_NE(scratch.run(faulty + " --count-by order").err.find("512.10240000"), std::string::npos);
  EXPECT_EQ(scratch.run(faulty + " --limit 9").status, 0);
}

TEST(QueryOfAList, UsersTextStaysTextInCsvAndInTheReport) {
  const Scratch scratch;
  scratch.write("<b>&.pc", "a^5 = 1\n");
  scratch.write("list.txt", "sylow:2,4\n=1+\"x\"\n<b>&.pc\n");
  scratch.output("isotype sweep --groups list.txt -o '<i>.h5'");
  EXPECT_EQ(scratch.output("isotype query '<i>.h5' --columns group,status --format csv"),
            "group,status\n\"sylow:2,4\",ok\n\"'=1+\"\"x\"\"\",bad-input\n<b>&.pc,ok\n");
  const std::string page = scratch.output("isotype report '<i>.h5'");
  EXPECT_NE(page.find("<code>&#60;b&#62;&#38;.pc</code>"), std::string::npos);
  EXPECT_EQ(page.find("<i>"), std::string::npos);
}

TEST(QueryOfAList, ASurveyWithNoGoodRowStillHasAReport) {
  const Scratch scratch;
  scratch.write("list.txt", "cyclic:0\n");
  const std::string page = scratch.output("isotype sweep --groups list.txt -o s.h5 && isotype report s.h5");
  EXPECT_NE(page.find("bad-input"), std::string::npos);
}

TEST(Histogram, EveryValueFallsIntoOneOfFewBins) {
  const std::vector<std::function<std::uint64_t(std::uint64_t)>> sequences{
      [](std::uint64_t k) { return k % 7; }, [](std::uint64_t k) { return 1000 + k; },
      [](std::uint64_t k) { return k * k * k * k; }, [](std::uint64_t k) { return std::uint64_t{1} << (k % 64); },
      [](std::uint64_t k) { return ~std::uint64_t{0} - k; }};
  for (const auto& sequence : sequences) {
    survey::Tally values;
    for (std::uint64_t k = 0; k < 500; ++k) values.add(sequence(k));
    const std::vector<survey::HistogramBin> bins = survey::histogram_bins(values);
    EXPECT_LE(bins.size(), survey::kHistogramBinLimit);
    std::uint64_t total = 0;
    for (const survey::HistogramBin& bin : bins) {
      std::uint64_t inside = 0;
      for (std::uint64_t k = 0; k < 500; ++k) inside += bin.first <= sequence(k) && sequence(k) <= bin.last ? 1 : 0;
      EXPECT_EQ(bin.count, inside);
      total += bin.count;
    }
    EXPECT_EQ(total, 500);
  }
}

}  // namespace
}  // namespace isotype
