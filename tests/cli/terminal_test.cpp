#include "cli/terminal.hpp"

#include <gtest/gtest.h>

namespace isotype::cli {
namespace {

TEST(Progress, TakesItsRateFromThisRunAlone) {
  EXPECT_EQ(progress_text("groups", 10494213, 5000000, 1000000, 40),
            "47%  5,000,000 of 10,494,213 groups  25k/s  3 min 40 s left");
  EXPECT_EQ(progress_text("groups", 10, 0, 0, 3), "0%  0 of 10 groups");
  EXPECT_EQ(progress_text("characters", 2625, 1, 1, 3), "0%  1 of 2,625 characters");
  EXPECT_EQ(progress_text("classes", 0, 1200, 1200, 3), "1,200 classes so far");
}

}  // namespace
}  // namespace isotype::cli
