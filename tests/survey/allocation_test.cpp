#include <gtest/gtest.h>

#include <cstdlib>
#include <new>

#include "survey/sweep/surveyor.hpp"

namespace {

thread_local std::size_t allocations = 0;

}  // namespace

// Not inlined, or GCC takes the pairs for mismatched.
[[gnu::noinline]] void* operator new(std::size_t bytes, const std::nothrow_t& /*unused*/) noexcept {
  ++allocations;
  return std::malloc(std::max<std::size_t>(bytes, 1));
}
[[gnu::noinline]] void* operator new(std::size_t bytes) {
  void* block = operator new(bytes, std::nothrow);
  return block != nullptr ? block : throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept { std::free(block); }

namespace isotype::survey {
namespace {

TEST(Surveyor, AllocatesForEachUnitAndNotForEachGroup) {
  for (const char* columns : {"basic", "all"}) {
    const SweepWork work({.orders = "256", .columns = columns}, {}, {});
    Surveyor surveyor(work, {});
    surveyor.survey(30);
    const std::size_t before = allocations;
    const std::size_t rows = surveyor.survey(30).record.rows;
    EXPECT_LT(allocations - before, rows / 8) << columns;
  }
}

}  // namespace
}  // namespace isotype::survey
