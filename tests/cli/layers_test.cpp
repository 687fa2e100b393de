#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>

#include "tests/support/paths.hpp"

namespace isotype {
namespace {

/// Calls check(file, header) for each #include in a folder of the source. The header keeps its opening < or ".
template <class Check>
void for_each_include(const std::string& folder, Check check) {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(testing::source_path(folder))) {
    std::ifstream file(entry.is_regular_file() ? entry.path() : "");
    for (std::string line; std::getline(file, line);) {
      if (!line.starts_with("#include ")) continue;
      check(entry.path().string(), line.substr(9, line.find_first_of(">\"", 10) - 9));
      ++count;
    }
  }
  EXPECT_GT(count, 0U) << folder;
}

TEST(Layers, TheCommandLineComputesOnlyThroughThePublicHeaders) {
  // For its manual page and completions, to read a list, to refuse a format before the work, and to tidy up after a
  // signal.
  const std::set<std::string> for_itself{"\"formats/text/text_input.hpp", "\"formats/text/text_output.hpp",
                                         "\"catalog/group_forms.hpp",     "\"formats/output_format.hpp",
                                         "\"formats/atomic_file.hpp",     "\"formats/text/number_ranges.hpp"};
  for_each_include("src/cli", [&](const std::string& file, const std::string& header) {
    EXPECT_TRUE(header.starts_with('<') || header.starts_with("\"cli/") || header.starts_with("\"support/") ||
                for_itself.contains(header))
        << file << " includes " << header;
  });
}

TEST(Layers, PublicHeadersNeedOnlyTheStandardLibrary) {
  for_each_include("include", [](const std::string& file, const std::string& header) {
    EXPECT_TRUE(header.starts_with("<isotype/") || header.find_first_of("./") == std::string::npos)
        << file << " includes " << header;
  });
}

TEST(Layers, EachUsesOnlyThoseBeforeIt) {
  const std::vector<std::string> layers{"support", "arithmetic", "groups",      "monomial", "characters", "irreps",
                                        "fourier", "unitary",    "rationality", "facts",    "modules",    "formats",
                                        "catalog", "survey",     "transform",   "api"};
  for (auto layer = layers.begin(); layer != layers.end(); ++layer) {
    for_each_include("src/" + *layer, [&](const std::string& file, const std::string& header) {
      const std::string folder = header.substr(1, header.find('/') - 1);
      EXPECT_TRUE(header.starts_with('<') || std::find(layers.begin(), layer + 1, folder) != layer + 1)
          << file << " includes " << header;
    });
  }
}

}  // namespace
}  // namespace isotype
