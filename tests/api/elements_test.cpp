#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

#include <numeric>

namespace isotype {
namespace {

using Numbers = std::vector<std::uint64_t>;

TEST(Elements, PermutationsMultiplyAsTheirElementsAndLeadBackToThem) {
  for (const char* name : {"symmetric:5", "alternating:4*point:Td", "symmetric:1"}) {
    const Group group = load_group(name);
    const std::size_t points = point_count(group);
    Numbers all(group.order());
    std::iota(all.begin(), all.end(), 0);
    Numbers images(all.size() * points);
    permutations_of(group, all, images);
    Numbers back(all.size());
    elements_of(group, images, back);
    EXPECT_EQ(back, all);
    invert_elements(group, back, back);
    for (const std::uint64_t g : all) {
      const std::uint64_t h = (7 * g + 3) % all.size();
      ASSERT_EQ(group.multiply(g, back[g]), group.identity());
      for (std::size_t point = 0; point < points; ++point)
        ASSERT_EQ(images[group.multiply(g, h) * points + point], images[h * points + images[g * points + point]]);
    }
  }
}

TEST(Elements, WhatIsNoneIsRefused) {
  const Group group = load_group("alternating:4");
  Numbers one(1);
  for (const Numbers& list : {Numbers{1, 0, 2, 3}, {0, 1, 2, 2}, {0, 1, 2, (1ULL << 32) + 3}, {0, 1, 2}})
    EXPECT_THROW(elements_of(group, list, one), InputError);
  Numbers images(4);
  EXPECT_THROW(permutations_of(group, Numbers{12}, images), InputError);
  EXPECT_THROW(invert_elements(group, Numbers{12}, one), InputError);
  EXPECT_THROW(invert_elements(group, Numbers{1, 2}, one), InputError);
  EXPECT_THROW(point_count(load_group("8.3")), InputError);
}

}  // namespace
}  // namespace isotype
