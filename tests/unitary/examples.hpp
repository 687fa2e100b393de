#pragma once

#include <random>

#include "catalog/load_group.hpp"
#include "facts/bases.hpp"
#include "formats/groups/group_file.hpp"
#include "groups/listed/listing.hpp"
#include "tests/support/random_groups.hpp"
#include "tests/support/relative_error.hpp"

namespace isotype::unitary {

inline groups::GroupPtr example_group(const std::string& text) {
  return text.starts_with('(') ? formats::parse_group_file({"example", text}) : catalog::load_group(text);
}

/// Each kind of step and of bottom, and each type of irreducible. Then some groups drawn at random.
inline std::vector<std::pair<std::string, groups::GroupPtr>> example_groups(int random_ones) {
  std::vector<std::pair<std::string, groups::GroupPtr>> examples;
  for (const char* name : {"alternating:4",
                           "24.3",
                           "48.28",
                           "56.11",
                           "72.41",
                           "symmetric:4",
                           "symmetric:6",
                           "alternating:6",
                           "sl:2,5",
                           "psl:2,7",
                           "psl:2,13",
                           "gl:2,5",
                           "mathieu:11",
                           "point:Ih",
                           "wallpaper:p4m,7",
                           "wallpaper:p6m,8",
                           "wallpaper:p3,5",
                           "wallpaper:p4g,11",
                           "symmetric:3 wr symmetric:3",
                           "alternating:5*dihedral:6",
                           "24.3*quaternion:8*symmetric:4",
                           "cyclic:131*alternating:4",
                           "primitive:10,1",
                           "primitive:21,2",
                           "(1,2,3,4,5)(6,7,8,9,10), (1,2)(3,4)(6,7)(8,9), (1,6)(2,7)(3,8)(4,9)(5,10)",
                           "(2,5,9)(4,7), (2,4)"}) {
    examples.emplace_back(name, example_group(name));
  }
  // PSL(2,13) on its own 1,092 elements.
  const groups::GroupPtr simple = example_group("psl:2,13");
  examples.emplace_back("regular",
                        std::make_shared<groups::PermutationGroup>(groups::cayley_graph(*simple).times_generator));
  std::mt19937 random(14);
  while (random_ones > 0) {
    const auto group = testing::random_permutation_group(random, 6000);
    if (group->chief_series() == nullptr) examples.emplace_back("random " + std::to_string(random_ones--), group);
  }
  return examples;
}

inline std::vector<Complex> complex_noise(std::size_t size, unsigned seed = 1) {
  std::mt19937 random(seed);
  std::normal_distribution<double> normal;
  std::vector<Complex> values(size);
  for (Complex& value : values) value = {normal(random), normal(random)};
  return values;
}

using testing::relative_error;

inline Matrix square_of(const std::vector<Complex>& entries) {
  Matrix matrix(0, std::lround(std::sqrt(entries.size())));
  matrix.append(entries);
  return matrix;
}

}  // namespace isotype::unitary
