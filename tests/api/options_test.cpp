#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

#include <future>
#include <latch>

namespace isotype {
namespace {

/// Holds its job at the first report, until it is let go.
class Gate : public Monitor {
 public:
  void progress(const Progress& /*progress*/) override {
    if (std::exchange(has_reported_, true)) return;
    reached.count_down();
    opened.wait();
  }

  std::latch reached{1};
  std::latch opened{1};

 private:
  bool has_reported_ = false;
};

std::future<std::size_t> count_irreps(const Group& group, const Options& options) {
  return std::async(std::launch::async, [=] { return irreps(group, options).size(); });
}

TEST(Options, TwoJobsRunAtOnceWithTheirOwnBounds) {
  Gate gate;
  auto bounded = count_irreps(load_group("symmetric:5"), {.threads = 2, .memory = 1 << 20, .monitor = &gate});
  gate.reached.wait();
  // Its table takes 5 MB, which is past the bound of the job that is running.
  EXPECT_EQ(irreps(load_group("cyclic:2^16")).size(), 1U << 16);
  EXPECT_THROW(irreps(load_group("cyclic:2^17"), {.memory = 1 << 20}), LimitError);
  gate.opened.count_down();
  EXPECT_EQ(bounded.get(), 7U);
}

TEST(Options, OneOfTwoJobsIsStoppedAndItsGroupStaysOfUse) {
  Gate stopped;
  Gate going_on;
  const Group group = load_group("symmetric:5");
  auto first = count_irreps(group, {.monitor = &stopped});
  auto second = count_irreps(load_group("symmetric:5"), {.monitor = &going_on});
  stopped.reached.wait();
  going_on.reached.wait();
  stopped.request_stop();
  stopped.opened.count_down();
  EXPECT_THROW(first.get(), Stopped);
  going_on.opened.count_down();
  EXPECT_EQ(second.get(), 7U);
  EXPECT_EQ(irreps(group).size(), 7U);
}

TEST(Options, AJobThatWaitsForAnotherOnItsGroupCanBeStopped) {
  Gate gate;
  const Group group = load_group("symmetric:5");
  auto working = count_irreps(group, {.monitor = &gate});
  gate.reached.wait();
  Monitor impatient;
  auto waiting = count_irreps(group, {.monitor = &impatient});
  EXPECT_EQ(waiting.wait_for(std::chrono::milliseconds(50)), std::future_status::timeout);
  impatient.request_stop();
  EXPECT_THROW(waiting.get(), Stopped);
  gate.opened.count_down();
  EXPECT_EQ(working.get(), 7U);
}

}  // namespace
}  // namespace isotype
