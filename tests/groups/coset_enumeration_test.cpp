#include "groups/presented/coset_enumeration.hpp"

#include <gtest/gtest.h>

#include <string_view>

namespace isotype::groups {
namespace {

constexpr CosetLimits kAmple{1U << 20U, 1U << 30U};

/// A capital is the inverse of its letter.
Word spelled(std::string_view letters, int times = 1) {
  Word word;
  while (times-- > 0) {
    for (const char c : letters) word.push_back({static_cast<std::uint32_t>((c | 0x20) - 'a'), c >= 'a' ? 1 : -1});
  }
  return word;
}

FinitePresentation triangle(int p, int q, int r) { return {2, {{{0, p}}, {{1, -q}}, spelled("ab", r)}}; }

std::uint32_t index_of(const FinitePresentation& presentation, const std::vector<Word>& subgroup = {}) {
  return enumerate_cosets(presentation, subgroup, kAmple, {}).value().index;
}

TEST(CosetEnumeration, FindsKnownOrdersAndIndices) {
  EXPECT_EQ(index_of({}), 1U);
  EXPECT_EQ(index_of(triangle(2, 2, 50)), 100U);
  EXPECT_EQ(index_of(triangle(2, 3, 5)), 60U);
  EXPECT_EQ(index_of(triangle(2, 3, 5), {spelled("ab")}), 12U);
  EXPECT_EQ(index_of({2, {}}, {spelled("aa"), spelled("b"), spelled("abA")}), 2U);
  // These collapse only after many cosets: the trivial group, and the Fibonacci group F(2,5).
  EXPECT_EQ(index_of({3, {spelled("AbaBB"), spelled("BcbCC"), spelled("CacAA")}}), 1U);
  EXPECT_EQ(index_of({5, {spelled("abC"), spelled("bcD"), spelled("cdE"), spelled("deA"), spelled("eaB")}}), 11U);
}

TEST(CosetEnumeration, TheActionKeepsTheRelationsAndDoesNotDependOnTheRoom) {
  FinitePresentation presentation = triangle(2, 3, 7);
  presentation.relators.push_back(spelled("ABab", 8));
  const CosetAction action = enumerate_cosets(presentation, {}, kAmple, {}).value();
  ASSERT_EQ(action.index, 10752U);
  for (std::uint32_t start = 0; start < action.index; ++start) {
    for (const Word& relator : {spelled("aa"), spelled("bbb"), spelled("ab", 7), spelled("abbab", 8)}) {
      std::uint32_t coset = start;
      for (const Letter& letter : relator) coset = action.images[letter.generator][coset];
      ASSERT_EQ(coset, start);
    }
  }
  EXPECT_EQ(enumerate_cosets(presentation, {}, {60'000, kAmple.steps}, {}).value().images, action.images);
}

TEST(CosetEnumeration, GivesUpAtEitherLimit) {
  EXPECT_FALSE(enumerate_cosets(triangle(2, 3, 7), {}, {10'000, kAmple.steps}, {}));
  EXPECT_FALSE(enumerate_cosets(triangle(2, 3, 5), {}, {kAmple.cosets, 100}, {}));
  EXPECT_FALSE(enumerate_cosets({1, {{{0, std::int64_t{1} << 62}}}}, {}, kAmple, {}));
}

}  // namespace
}  // namespace isotype::groups
