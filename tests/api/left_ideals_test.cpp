#include <gtest/gtest.h>
#include <isotype/errors.hpp>
#include <isotype/left_ideals.hpp>

#include "arithmetic/cyclotomic/cyclotomic.hpp"

namespace isotype {
namespace {

using arithmetic::Cyclotomic;

TEST(LeftIdeals, TheirIdempotentsAddUpToOne) {
  for (const char* name : {"dihedral:10", "alternating:5"}) {
    const Group group = load_group(name);
    const LeftIdeals ideals(group);
    std::vector<Cyclotomic> sum(group.order());
    for (std::size_t irrep = 0; irrep < ideals.size(); ++irrep) {
      for (std::size_t column = 0; column < ideals.degree(irrep); ++column) {
        const std::vector<std::string> idempotent = ideals.basis(irrep, column).at(column);
        for (std::size_t g = 0; g < sum.size(); ++g) sum[g] += Cyclotomic::parse(idempotent.at(g));
      }
    }
    for (std::size_t g = 0; g < sum.size(); ++g) EXPECT_EQ(sum[g].to_string(), g == group.identity() ? "1" : "0");
    EXPECT_THROW(ideals.basis(ideals.size(), 0), InputError);
    EXPECT_THROW(ideals.basis(0, 1), InputError);
  }
}

}  // namespace
}  // namespace isotype
