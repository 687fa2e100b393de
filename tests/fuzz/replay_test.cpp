#include <gtest/gtest.h>

#include <filesystem>
#include <random>

#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/paths.hpp"

namespace isotype::fuzz {
namespace {

bool is_accepted(const Target& target, std::string_view bytes) {
  // A copy of the exact size, so that AddressSanitizer sees a read past its end.
  const std::vector<char> copy(bytes.begin(), bytes.end());
  try {
    target.parse({copy.data(), copy.size()});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// Seeds are sound, but for those named refused-*: inputs on which a parser once failed.
TEST(FuzzTargets, ReadTheirSeedsAndSurviveCutsAndChanges) {
  for (const Target& target : targets()) {
    const std::string folder = testing::source_path("tests/fuzz/corpus/" + std::string(target.name));
    ASSERT_FALSE(std::filesystem::is_empty(folder)) << folder;
    for (const auto& seed : std::filesystem::directory_iterator(folder)) {
      SCOPED_TRACE(seed.path().string());
      const std::string bytes = formats::read_bytes(seed.path());
      const bool sound = !seed.path().filename().string().starts_with("refused-");
      EXPECT_EQ(is_accepted(target, bytes), sound);
      std::mt19937 random(1);
      for (int trial = 0; sound && trial < 30; ++trial) {
        std::string changed = bytes;
        changed[random() % bytes.size()] = bytes[random() % bytes.size()];
        EXPECT_NO_THROW(is_accepted(target, changed)) << changed;
        EXPECT_NO_THROW(is_accepted(target, bytes.substr(0, random() % bytes.size())));
      }
    }
  }
}

}  // namespace
}  // namespace isotype::fuzz
