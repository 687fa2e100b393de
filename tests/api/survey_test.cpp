#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

#include <atomic>
#include <thread>

#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

using Cells = std::vector<std::uint64_t>;
using Texts = std::vector<std::string>;

struct Listener : Monitor {
  void progress(const Progress& progress) override {
    if (progress.done >= stop_at) request_stop();
  }
  void notice(std::string_view text) override { notices.append(text).append("\n"); }

  std::uint64_t stop_at = ~std::uint64_t{0};
  std::string notices;
};

std::uint64_t order_of(const Group& group, std::uint64_t element) {
  std::uint64_t order = 1;
  for (std::uint64_t power = element; power != group.identity(); power = group.multiply(power, element)) ++order;
  return order;
}

const std::vector<Column> kOwnColumns{
    {"degree_sum", ColumnType::integer, "Sum of the degrees",
     [](const Group& group) {
       const Irreps all = irreps(group);
       std::uint64_t sum = 0;
       for (std::size_t k = 0; k < all.size(); ++k) sum += all[k].degree();
       return sum;
     }},
    {"commutative", ColumnType::boolean, "", [](const Group& group) { return irreps(group).size() == group.order(); }},
    {"periods", ColumnType::pattern, "Orders of <elements>",
     [](const Group& group) {
       Pattern orders;
       for (std::uint64_t g = 0; g < group.order(); ++g) orders.push_back({order_of(group, g)});
       return orders;
     }},
};

class Surveys : public ::testing::Test {
 protected:
  std::string csv(const std::string& name) const { return scratch.output("isotype query --format csv " + name); }

  testing::Scratch scratch;
  const std::string path = scratch.path("a.h5");
};

TEST_F(Surveys, OverALibraryNameEachGroupByDegreeAndNumber) {
  sweep({.ids = "3,164", .transitive = "4,8,21", .output = path, .matrices = true});
  const auto table = query({.survey = path, .columns = "degree,id,order,classes"});
  EXPECT_EQ(table[0].values, (Cells{4, 8, 21, 21}));
  EXPECT_EQ(table[1].values, (Cells{3, 3, 3, 164}));
  EXPECT_EQ(table[2].values, (Cells{8, 8, 42, 0}));  // S21 is too large
  EXPECT_EQ(table[3].values, (Cells{5, 8, 15, 0}));
  EXPECT_EQ(verify({path}).faults, Texts());
  EXPECT_NE(scratch.output("isotype irreps 8.3 --from a.h5 2>&1 || true").find("is not in"), std::string::npos);
  EXPECT_EQ(sweep({.primitive = "2..5", .output = scratch.path("b.h5")}).groups, 10U);
}

TEST_F(Surveys, GiveTheirColumnsToMemory) {
  const SurveyOutcome outcome = sweep({.groups = {"8.3", "dihedral:7", "8.4", "cyclic:3"}, .output = path});
  EXPECT_EQ(outcome.computed, 4U);
  EXPECT_EQ(outcome.not_ok, 1U);
  const auto table = query({.survey = path, .columns = "group,classes,supersolvable,status,degrees"});
  ASSERT_EQ(table.size(), 5U);
  EXPECT_EQ(table[0].labels, (Texts{"8.3", "dihedral:7", "8.4", "cyclic:3"}));
  EXPECT_EQ(table[1].values, (Cells{5, 0, 5, 3}));
  EXPECT_EQ(table[2].values, (Cells{1, 0, 1, 1}));
  EXPECT_EQ(table[3].labels, (Texts{"ok", "bad-input"}));
  EXPECT_EQ(table[4].values, (Cells{0, 1, 0, 2}));
  EXPECT_EQ(table[4].labels, (Texts{"1^4 2^1", "", "1^3"}));
  EXPECT_EQ(table[4].patterns[0], (Pattern{{1, 4}, {2, 1}}));

  const auto counts = query({.survey = path, .columns = "order", .where = "status = ok", .count = true});
  EXPECT_EQ(counts[0].values, (Cells{3, 8}));
  EXPECT_EQ(counts[1].values, (Cells{1, 2}));
}

TEST_F(Surveys, HoldOwnColumnsThatThePlainProgramReads) {
  sweep({.orders = "8,12", .output = path, .columns = "centre", .own_columns = kOwnColumns}, {.threads = 2});
  EXPECT_EQ(scratch.output("isotype query a.h5 --format csv --where 'not commutative and periods has 2 and id = 3'"),
            "order,id,status,supersolvable,classes,degrees,centre,degree_sum,commutative,periods\n"
            "8,3,ok,true,5,1^4 2^1,2,6,false,1^1 2^5 4^2\n"
            "12,3,ok,false,4,1^3 3^1,1,6,false,1^1 2^3 3^8\n");
  const std::string page = scratch.output("isotype verify a.h5 && isotype report a.h5");
  for (const char* part : {"Sum of the degrees", "<b>5</b>commutative", "&#60;elements&#62;", "2<sup>5</sup>"}) {
    EXPECT_TRUE(testing::holds(page, part));
  }
  scratch.output(R"sh($PYTHON -c "import h5py; h5py.File('a.h5', 'r+')['groups/degree_sum'][2] += 1")sh");
  EXPECT_FALSE(verify({path}).faults.empty());
}

TEST_F(Surveys, DifferByTheirOwnColumns) {
  const SweepRequest request{.orders = "8", .output = path, .own_columns = kOwnColumns};
  sweep(request);
  EXPECT_TRUE(sweep(request).was_finished);
  std::vector<SweepRequest> others(4, request);
  others[0].own_columns.pop_back();
  others[1].own_columns[0].name = "other";
  others[2].own_columns[0].help = "Other";
  others[3].own_columns[0].type = ColumnType::boolean;
  for (const SweepRequest& other : others) EXPECT_THROW(sweep(other), InputError);
}

TEST_F(Surveys, KeepOwnColumnsThroughAStopAndThroughShards) {
  SweepRequest request{.orders = "1..32", .output = path, .own_columns = kOwnColumns};
  Listener listener;
  listener.stop_at = 40;
  EXPECT_THROW(sweep(request, {.threads = 1, .monitor = &listener}), Stopped);
  Listener reader;
  const std::size_t saved = query({.survey = path, .partial = true}, {.monitor = &reader})[0].values.size();
  EXPECT_GE(saved, 40U);
  EXPECT_TRUE(testing::holds(reader.notices, "not finished"));
  EXPECT_EQ(sweep(request).computed, 144 - saved);

  // More shards than a merge keeps open.
  MergeRequest shards{.output = scratch.path("merged.h5")};
  for (request.shard = {0, 18}; request.shard.index < 18; ++request.shard.index) {
    request.output = shards.shards.emplace_back(scratch.path("shard" + std::to_string(request.shard.index)));
    sweep(request, {.threads = 1});
  }
  EXPECT_EQ(merge(shards).groups, 144U);
  EXPECT_EQ(csv("merged.h5"), csv("a.h5"));
  EXPECT_EQ(verify({shards.output}).faults, Texts{});
}

TEST_F(Surveys, CallNoOwnColumnAfterTheyHaveStopped) {
  Listener listener;
  std::atomic<bool> returned = false;
  const auto slow = [&](const Group& /*group*/) {
    listener.request_stop();
    std::this_thread::sleep_for(std::chrono::milliseconds(400));
    return returned = true;
  };
  EXPECT_THROW(sweep({.orders = "8", .output = path, .own_columns = {{"slow", ColumnType::boolean, "", slow}}},
                     {.threads = 1, .monitor = &listener}),
               Stopped);
  EXPECT_TRUE(returned);
}

TEST_F(Surveys, LetAnOwnColumnKeepItsGroups) {
  std::vector<Group> kept;
  const auto keep = [&](const Group& group) { return kept.emplace_back(group).order(); };
  sweep({.orders = "8", .output = path, .own_columns = {{"kept", ColumnType::integer, "", keep}}}, {.threads = 1});
  Cells classes;
  for (const Group& group : kept) classes.push_back(irreps(group).size());
  EXPECT_EQ(classes, (Cells{8, 8, 5, 5, 8}));
}

TEST_F(Surveys, NeedNoRoomForATableThatAnOwnColumnDoesNotAskFor) {
  const Column size{"size", ColumnType::integer, "", [](const Group& group) { return group.order(); }};
  EXPECT_EQ(sweep({.groups = {"cyclic:2^15"}, .output = path, .own_columns = {size}}, {.memory = 1 << 26}).not_ok, 0U);
}

TEST_F(Surveys, TellAnOwnColumnsLimitFromItsMistake) {
  const auto with = [&](Column column) {
    sweep({.orders = "3,4", .output = path, .own_columns = {std::move(column)}});
  };
  const auto yes = [](const Group& /*group*/) { return true; };
  for (const char* name : {"", "Big", "a b", "_a", "classes", "exponent", "group", "not"}) {
    EXPECT_THROW(with({name, ColumnType::boolean, "", yes}), InputError) << name;
  }
  EXPECT_THROW(with({"a", ColumnType::boolean, "two\nlines", yes}), InputError);
  EXPECT_THROW(with({"a", ColumnType::text, "", yes}), InputError);
  EXPECT_THROW(with({"a", ColumnType::boolean}), InputError);
  EXPECT_THROW(with({"a", ColumnType::integer, "", yes}), RunError);
  EXPECT_THROW(with({"a", ColumnType::integer, "", [](const Group& /*group*/) { return ~std::uint64_t{0}; }}),
               RunError);
  with({"a", ColumnType::boolean, "",
        [](const Group& group) { return group.order() < 4 ? true : throw LimitError("no"); }});
  EXPECT_EQ(csv("a.h5 --columns status,classes,a"),
            "status,classes,a\nok,3,true\ntoo-large,0,false\ntoo-large,0,false\n");
  EXPECT_EQ(verify({path}).faults, Texts{});
}

TEST_F(Surveys, MentionRowsThatLackedMemoryAndDoThemInARetry) {
  SweepRequest request{.groups = {"8.3", "dihedral:1048576"}, .output = path};
  Listener short_of_memory;
  sweep(request, {.memory = 1 << 20, .monitor = &short_of_memory});
  EXPECT_TRUE(testing::holds(short_of_memory.notices, "1 of its rows is too-large"));
  request.retry = true;
  Listener listener;
  const SurveyOutcome outcome = sweep(request, {.monitor = &listener});
  EXPECT_TRUE(outcome.computed == 1 && outcome.not_ok == 0 && outcome.rows == 2 && listener.notices.empty());
}

TEST_F(Surveys, ComputeTheOtherColumnsOnlyForTheRowsThatTheyKeep) {
  std::atomic<int> calls = 0;
  const Column counted{"a", ColumnType::boolean, "", [&](const Group& /*group*/) { return ++calls > 0; }};
  const SurveyOutcome outcome = sweep({.orders = "16", .output = path, .own_columns = {counted}, .keep = "centre = 2"});
  EXPECT_TRUE(outcome.groups == 14 && outcome.rows == 3 && calls == 3);
  EXPECT_EQ(csv("a.h5 --columns id,centre,a"), "id,centre,a\n7,2,true\n8,2,true\n9,2,true\n");
}

TEST_F(Surveys, RunSideBySideAndStopAlone) {
  Listener stopped;
  stopped.stop_at = 1;
  std::jthread other([&] {
    EXPECT_THROW(sweep({.orders = "128", .output = scratch.path("b.h5")}, {.threads = 1, .monitor = &stopped}),
                 Stopped);
  });
  EXPECT_EQ(sweep({.orders = "128", .output = path}, {.threads = 1}).computed, 2328U);
  other.join();
  EXPECT_EQ(verify({path}).faults, Texts{});
}

}  // namespace
}  // namespace isotype
