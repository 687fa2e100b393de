#include <fmt/format.h>
#include <gtest/gtest.h>

#include <isotype/brauer_table.hpp>
#include <isotype/characters.hpp>
#include <isotype/errors.hpp>

#include <algorithm>

namespace isotype {
namespace {

/// Each block's defect, and the degrees of the constituents of each of its characters. All is sorted.
std::string blocks_by_degrees(const BrauerTable& table) {
  std::vector<std::string> blocks;
  for (const BrauerBlock& block : table.blocks()) {
    std::vector<std::vector<std::uint64_t>> sums;
    for (const std::size_t character : block.ordinary_characters) {
      std::vector<std::uint64_t>& degrees = sums.emplace_back();
      for (const std::size_t row : block.brauer_characters)
        degrees.insert(degrees.end(), table.decomposition_number(character, row), table.degree(row));
    }
    std::ranges::sort(sums);
    std::string& text = blocks.emplace_back(fmt::format("{}:", block.defect));
    for (const std::vector<std::uint64_t>& degrees : sums) text += fmt::format(" {}", fmt::join(degrees, "+"));
  }
  std::ranges::sort(blocks);
  return fmt::format("{}", fmt::join(blocks, "; "));
}

// As in Thomas Breuer's Character Table Library for GAP, version 1.3.4.
TEST(LibraryBrauerTable, BlocksAndDecompositionMatricesAreThePublishedOnes) {
  const std::tuple<const char*, std::uint64_t, const char*> published[] = {
      {"alternating:5", 2, "0: 4; 2: 1 1+2 1+2 1+2+2"},
      {"alternating:5", 3, "0: 3; 0: 3; 1: 1 1+4 4"},
      {"alternating:5", 5, "0: 5; 1: 1 1+3 3 3"},
      {"symmetric:6", 2, "0: 16; 4: 1 1 1+1+4+4 1+1+4+4 1+4 1+4 1+4 1+4 1+4+4 1+4+4"},
      {"symmetric:6", 3, "0: 9; 0: 9; 2: 1 1 1+1+4+4+6 1+4 1+4 1+4 1+4 4+6 4+6"},
      {"symmetric:6", 5, "0: 10; 0: 10; 0: 5; 0: 5; 0: 5; 0: 5; 1: 1 1 1+8 1+8 8+8"},
      {"mathieu:11", 2, "0: 16; 0: 16; 4: 1 1+10 1+10+44 1+44 10 10 10 44"},
      {"mathieu:11", 3, "0: 45; 2: 1 1+5+5 1+5+5+10+10+24 1+5+10 1+5+10 5+5+10+24 10 10 10"},
      {"mathieu:11", 5, "0: 10; 0: 10; 0: 10; 0: 45; 0: 55; 1: 1 1+11+16+16 11 16 16"},
      {"mathieu:11", 11, "0: 11; 0: 44; 0: 55; 1: 1 1+9 9+10+10+16 10 10 16 16"},
      {"mathieu:12", 2,
       "2: 16 16 16+16+144 144; 6: 1 1+1+10+10+10+44+44 1+1+10+10+44 1+10 1+10 1+10+44 1+10+44 1+10+44 1+10+44+44 1+44 "
       "10+44"},
      {"mathieu:12", 3,
       "0: 54; 1: 45 45+99 99; 3: 1 1+1+10+10+15+15+34+45+45 1+1+15+15+34 1+10 1+10 1+10+10+34 1+15 1+15 10+45 10+45 "
       "15+15+45+45"},
      {"mathieu:12", 5, "0: 120; 0: 45; 0: 55; 0: 55; 0: 55; 1: 1 1+98 66 66+78 78+98; 1: 11 11 11+11+16+16 16 16"},
      {"mathieu:12", 11, "0: 11; 0: 11; 0: 176; 0: 55; 0: 55; 0: 55; 0: 66; 0: 99; 1: 1 1+53 16 16 16+29 29+91 53+91"}};
  for (const auto& [name, prime, blocks] : published) {
    const BrauerTable table(load_group(name), prime);
    EXPECT_EQ(blocks_by_degrees(table), blocks) << name << " modulo " << prime;
    EXPECT_NO_THROW(prove(table)) << name << " modulo " << prime;
  }
}

TEST(LibraryBrauerTable, M11HasThePublishedValuesModuloThree) {
  const BrauerTable table(load_group("mathieu:11"), 3);
  ASSERT_EQ(table.size(), 8);
  std::vector<std::string> values;
  for (std::size_t column = 0; column < table.size(); ++column) values.push_back(table.exact_value(6, column));
  EXPECT_EQ(fmt::format("{}", fmt::join(values, " ")), "24 0 0 -1 2 2 2 2");
  for (const std::size_t row : {1, 2}) {
    EXPECT_NEAR(table.complex_value(row, 4).real(), -1, 1e-12);
    EXPECT_NEAR(std::abs(table.complex_value(row, 4).imag()), std::sqrt(2.0), 1e-12);
    EXPECT_NEAR(std::norm(table.complex_value(row, 6)), 3, 1e-12);
  }
}

TEST(LibraryBrauerTable, TheRowsThatASolubleGroupReadsOffItsTableBelongToModules) {
  for (const char* name : {"symmetric:4", "gl:2,3", "affine:13", "216.153", "symmetric:3 wr cyclic:3", "cyclic:1"}) {
    for (const std::uint64_t prime : {2, 3}) EXPECT_NO_THROW(prove(BrauerTable(load_group(name), prime))) << name;
  }
}

TEST(LibraryBrauerTable, APrimeThatDoesNotDivideTheOrderGivesTheOrdinaryTable) {
  const Group group = load_group("psl:2,7");
  const CharacterTable ordinary(group);
  const BrauerTable table(group, 5);
  ASSERT_EQ(table.blocks().size(), ordinary.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    for (std::size_t column = 0; column < table.size(); ++column) {
      EXPECT_EQ(table.exact_value(row, column), ordinary.exact_value(row, table.ordinary_class(column)));
      EXPECT_EQ(table.decomposition_number(row, column), row == column);
    }
  }
  EXPECT_THROW(table.degree(table.size()), InputError);
  EXPECT_THROW(BrauerTable(group, 4), InputError);
}

}  // namespace
}  // namespace isotype
