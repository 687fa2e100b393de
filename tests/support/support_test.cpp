#include <gtest/gtest.h>

#include <atomic>

#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/threads.hpp"
#include "support/words.hpp"

namespace isotype {
namespace {

TEST(ParallelRuns, CoverEachItemOnce) {
  std::vector<std::atomic<int>> visits(1001);
  parallel_runs(visits.size(), 7, 3, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) ++visits[k];
  });
  for (const auto& count : visits) ASSERT_EQ(count, 1);
}

TEST(ParallelRuns, ThrowTheEarliestFailure) {
  try {
    parallel_runs(100, 1, 4, [](std::size_t begin, std::size_t) {
      if (begin >= 40) fail("{}", begin);
    });
    FAIL();
  } catch (const InputError& error) {
    EXPECT_STREQ(error.what(), "40");
  }
}

TEST(Memory, IsRefusedBeyondTheTightestBound) {
  EXPECT_NO_THROW(require_memory(64 << 20, "a test"));
  for (const MemoryBound bound : {MemoryBound{.bytes = 32 << 20}, MemoryBound{.resident = 32 << 20}}) {
    const MemoryScope scope(bound);
    const MemoryScope looser({.bytes = 1 << 30});
    EXPECT_THROW(require_memory(64 << 20, "a test"), LimitError);
  }
  EXPECT_NO_THROW(require_memory(64 << 20, "a test"));
  EXPECT_THROW(require_memory(1e30, "a test"), LimitError);
  EXPECT_EQ(format_bytes(1536 << 20), "1.5 GiB");
}

TEST(Buffer, KeepsItsStorageWhenItShrinks) {
  Buffer<std::uint64_t> buffer(1 << 20);
  buffer[(1 << 20) - 1] = 5;
  buffer.reset(3);
  buffer.reset(1 << 20);
  EXPECT_EQ(buffer[(1 << 20) - 1], 5U);
  EXPECT_EQ(reinterpret_cast<std::uintptr_t>(buffer.data()) % 64, 0U);
}

TEST(Words, TheNearestIsSuggested) {
  const std::vector<std::string_view> known{"classes", "centre", "order"};
  EXPECT_EQ(nearest_word("clases", known), "classes");
  EXPECT_EQ(nearest_word("Center", known), "centre");
  EXPECT_EQ(suggestion("zzzzzz", known), "use one of classes, centre, order");
  EXPECT_EQ(excerpt("a\x1b[0m"), "a\\x1b[0m");
  EXPECT_EQ(parse_unsigned("18446744073709551616"), std::nullopt);
}

}  // namespace
}  // namespace isotype
