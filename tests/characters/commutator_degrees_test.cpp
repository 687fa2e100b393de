#include "characters/tables/commutator_degrees.hpp"

#include <gtest/gtest.h>

#include "catalog/load_group.hpp"
#include "characters/tables/dixon_schneider.hpp"

namespace isotype::representations {
namespace {

TEST(CommutatorDegrees, AreThoseOfTheTable) {
  std::vector<std::string> names{"cyclic:1", "cyclic:6",       "affine:31",      "sl:2,13",  "symmetric:6",
                                 "M11",      "1536.408641062", "1536.408530000", "1944.3876"};
  for (int id = 1; id <= 231; ++id) names.push_back("96." + std::to_string(id));
  for (const std::string& name : names) {
    const groups::GroupPtr group = catalog::load_group(name);
    const ListedGroup listed(*group, {});
    const ListedClasses classes(listed, {});
    EXPECT_EQ(degrees_by_commutators(listed, classes, {}), dixon_schneider(listed, classes, {}).degrees) << name;
  }
}

}  // namespace
}  // namespace isotype::representations
