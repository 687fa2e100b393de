// How units are cut, dealt and joined.
#include <gtest/gtest.h>

#include <future>
#include <numeric>

#include "survey/store/merge.hpp"
#include "survey/sweep/crew.hpp"
#include "survey/sweep/dealer.hpp"
#include "survey/sweep/part_store.hpp"
#include "survey/sweep/surveyor.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::survey {
namespace {

using Numbers = std::vector<std::uint64_t>;

Numbers first_numbers(std::size_t count) {
  Numbers numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

TEST(SweepWork, CoversEachIdOnceAndPutsLongUnitsWhereChunksAre) {
  const SweepWork work({.orders = "6,768,1536"}, {}, {});
  ASSERT_TRUE(work.definition().has_long_chunks());
  WorkUnit last;
  std::uint64_t in_long_units = 0;
  for (std::uint64_t number = 0; number < work.definition().units; ++number) {
    const WorkUnit unit = work.unit(number);
    ASSERT_GT(unit.rows, 0U);
    ASSERT_EQ(unit.first_row, last.first_row + last.rows);
    ASSERT_EQ(unit.first_id, unit.order == last.order ? last.first_id + last.rows : 1);
    if (unit.rows == kLongUnitRows && unit.first_row % kLongUnitRows == 0) in_long_units += unit.rows;
    last = unit;
  }
  EXPECT_EQ(last.first_row + last.rows, 2 + 1'090'235 + 408'641'062U);
  EXPECT_GT(in_long_units, 409'000'000U);
}

/// Its patterns are met in an order that depends on its number.
SurveyUnit made_up_unit(const SweepWork& work, std::uint64_t number) {
  const WorkUnit family = work.unit(number);
  SurveyUnit unit{.record = {number, family.first_row, family.rows, 0, 0, family.rows}, .rows = {}, .arrays = {}};
  unit.rows.columns.assign(work.rules().size(), Numbers(family.rows));
  for (std::size_t row = 0; row < family.rows; ++row) {
    unit.rows[kId][row] = family.first_id + row;
    unit.rows[kDegrees][row] = unit.rows.patterns.number(Pattern{{1, 1 + (row + 3 * number) % (4 + number)}});
  }
  unit.record.checksum = checksum_of(work.definition(), unit);
  return unit;
}

// Reading checks each unit against its checksum.
TEST(Parts, JoinWhetherOrNotTheirChunksAndNumbersFit) {
  const testing::Scratch scratch;
  const SweepWork work({.orders = "6,1536"}, {}, {});
  const SurveyOutput output({scratch.path("a.h5"), work.definition(), {}}, false, false, {});
  for (const Numbers& first : {Numbers{4, 0, 1, 2}, Numbers{4, 2}}) {
    for (const bool agree : {true, false}) {
      PartStore one(output.folder(), {}, {1, 1}, {});
      PartStore other(output.folder(), {}, {1, 1}, {});
      for (const std::uint64_t number : first) one.add(made_up_unit(work, number), 0);
      one.save();
      if (agree) other.shared_patterns() = one.shared_patterns();
      for (const std::uint64_t number : {5, 3}) other.add(made_up_unit(work, number), 0);
      other.save();
      std::vector<std::string> parts = one.parts();
      parts.push_back(other.parts().at(0));
      SurveyFiles files(parts);
      SurveyFile joined(join_into_part(files, UnitDepth::packed, output.folder(), true, {}));
      ASSERT_EQ(joined.records().size(), first.size() + 2);
      SurveyUnit unit;
      for (std::size_t place = 0; place < joined.records().size(); ++place) {
        joined.read(place, UnitDepth::checked, unit);
        EXPECT_EQ(unit.rows[kId].front(), work.unit(files.record(place).number).first_id);
      }
    }
  }
}

TEST(Dealer, GivesAStalledRanksUnitsToAnother) {
  Dealer dealer(first_numbers(12), Numbers{1, 1});
  EXPECT_EQ(dealer.deal(0), (Numbers{0, 1, 2}));
  dealer.take_back(0, Numbers{1, 2});
  EXPECT_EQ(dealer.deal(0), Numbers{});
  for (std::uint64_t next = 1; next < 12;) {
    const Numbers run = dealer.deal(1);
    ASSERT_EQ(run.at(0), std::exchange(next, run.back() + 1));
    dealer.note_results(1, run.size());
  }
  EXPECT_FALSE(dealer.all_done());
  dealer.note_results(0, 1);
  EXPECT_TRUE(dealer.all_done());
}

TEST(Dealer, DealsEachUnitOnceInFewRunsToAThousandRanks) {
  const Numbers units = first_numbers(1'000'000);
  Dealer dealer(units, Numbers(1000, 1));
  Numbers dealt;
  std::size_t runs = 0;
  for (; !dealer.all_done(); ++runs) {
    const Numbers run = dealer.deal(runs % 1000);
    dealt.insert(dealt.end(), run.begin(), run.end());
    dealer.note_results(runs % 1000, run.size());
  }
  EXPECT_EQ(dealt, units);
  EXPECT_LT(runs, 20'000U);
}

TEST(Crew, GivesUpUnitsThatWaitBehindASlowOneAndPassesOnFailures) {
  std::promise<void> started;
  std::promise<void> released;
  Crew crew({}, false, [&](const isotype::Run& /*run*/) {
    return [&](const Crew::Task& /*task*/) -> SurveyUnit {
      started.set_value();
      released.get_future().wait();
      throw RunError("broken");
    };
  });
  for (const std::uint64_t unit : {0, 1, 2}) crew.assign({unit});
  started.get_future().wait();
  std::vector<std::uint64_t> overdue;
  while (overdue.empty() && !crew.collect(std::chrono::milliseconds(50))) overdue = crew.withdraw_overdue();
  EXPECT_EQ(overdue, (std::vector<std::uint64_t>{1, 2}));
  released.set_value();
  EXPECT_THROW(crew.collect(std::chrono::minutes(5)), RunError);
}

}  // namespace
}  // namespace isotype::survey
