#include "fourier/planning/levels.hpp"

#include <gtest/gtest.h>

#include "fourier/split_plan.hpp"
#include "support/errors.hpp"
#include "tests/fourier/examples.hpp"

namespace isotype::fourier::examples {
namespace {

TEST(Planning, IsRefusedWithItsWholeNeedBeforeItStarts) {
  const MemoryScope scope({.bytes = std::uint64_t{1} << 30});
  for (const auto& [name, need] :
       {std::pair{"cyclic:2^25", "6.7 GiB"}, {"cyclic:33554432", "11.4 GiB"}, {"cyclic:16777259", "at least 11."}}) {
    const groups::GroupPtr group = catalog::load_group(name);
    try {
      const Plan plan(*group->chief_series());
      ADD_FAILURE() << name;
    } catch (const LimitError& error) {
      EXPECT_PRED_FORMAT2(::testing::IsSubstring, need, error.what());
    }
  }
}

TEST(Planning, FitsInTheBytesThatItAnnounces) {
  for (const char* name : {"cyclic:1", "cyclic:10007", "dihedral:6^8", "unitriangular:7,2", "heisenberg:103"}) {
    const groups::GroupPtr group = catalog::load_group(name);
    const double bytes = planning_bytes(*group->chief_series(), true);
    const MemoryScope scope({.bytes = static_cast<std::uint64_t>(bytes)});
    EXPECT_LT(2 * SplitPlan(*group->chief_series(), 1 << 14).bytes(), bytes) << name;
    EXPECT_LT(bytes, 64 << 20) << name;
  }
}

}  // namespace
}  // namespace isotype::fourier::examples
