#include "transform/checkpoints.hpp"

#include <gtest/gtest.h>

#include <isotype/errors.hpp>

#include <fstream>
#include <random>

#include "catalog/load_group.hpp"
#include "formats/signals/signal_input.hpp"
#include "formats/signals/signal_output.hpp"
#include "tests/support/scratch.hpp"
#include "transform/job.hpp"

namespace isotype::transform {
namespace {

/// Asks to stop after so many steps.
struct Impatient : Monitor {
  void progress(const Progress& progress) override {
    if (progress.stage == "transforming" && ++steps > patience) request_stop();
  }
  void notice(std::string_view text) override { notes += std::string(text) + "\n"; }

  std::size_t patience = SIZE_MAX;
  std::size_t steps = 0;
  std::string notes;
};

class Resumption : public ::testing::TestWithParam<std::pair<const char*, std::uint64_t>> {
 protected:
  Resumption() {
    for (const char* name : {"a.h5", "b.h5"}) write_noise(name);
  }

  void write_noise(const std::string& name) {
    std::vector<std::complex<double>> values(facts.order());
    for (auto& value : values) value = {static_cast<double>(random() % 9), 1};
    formats::SignalOutput output({scratch.path(name)},
                                 {formats::SignalShape::of(1, facts.order()), {}, GetParam().first});
    output.writer().write<std::complex<double>>(0, values);
    output.commit(output.writer().checksum_share);
  }

  struct Report {
    std::size_t steps;
    std::string notes;
  };

  Report convolve(std::size_t patience = SIZE_MAX) {
    Impatient monitor;
    monitor.patience = patience;
    const FileTransform transform{.kind = FileTransform::Kind::convolve,
                                  .inputs = {scratch.path("a.h5"), scratch.path("b.h5")},
                                  .output = {scratch.path("out.npy")},
                                  .working_memory = GetParam().second};
    run_transform({transform, facts, GetParam().first, {}}, {.monitor = &monitor});
    return {monitor.steps, monitor.notes};
  }

  testing::Scratch scratch;
  std::mt19937 random{5};
  facts::Facts facts{catalog::load_group(GetParam().first)};
};

TEST_P(Resumption, GivesTheSameBitsFromAnyPointWithLessWork) {
  const std::size_t steps = convolve().steps;
  const std::string expected = scratch.read("out.npy");
  std::size_t resumed = 0;
  for (std::size_t sixth = 1; sixth < 6; ++sixth) {
    EXPECT_THROW(convolve(steps * sixth / 6), Stopped);
    const Report rest = convolve();
    resumed += rest.notes.starts_with("resuming") && rest.steps < steps ? 1 : 0;
    EXPECT_EQ(rest.notes.find("checksum"), std::string::npos) << rest.notes;
    EXPECT_TRUE(scratch.read("out.npy") == expected) << sixth;
    EXPECT_EQ(scratch.files(), (std::vector<std::string>{"a.h5", "b.h5", "out.npy"}));
  }
  EXPECT_GE(resumed, 3U);
}

TEST_P(Resumption, TrustsNeitherDamagedTilesNorThoseOfOtherInputs) {
  const std::size_t steps = convolve().steps;
  const std::string expected = scratch.read("out.npy");
  EXPECT_THROW(convolve(steps * 2 / 3), Stopped);
  std::size_t damaged = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch.path("."))) {
    if (entry.path().extension() != ".tiles" || entry.file_size() == 0) continue;
    std::fstream(entry.path()).seekp(static_cast<std::streamoff>(entry.file_size() / 2)) << "damaged";
    ++damaged;
  }
  EXPECT_GT(damaged, 0U);
  EXPECT_EQ(convolve().notes.find("checksum"), std::string::npos);
  EXPECT_TRUE(scratch.read("out.npy") == expected);

  EXPECT_THROW(convolve(steps * 2 / 3), Stopped);
  write_noise("a.h5");
  EXPECT_EQ(convolve().notes, "");
  EXPECT_FALSE(scratch.read("out.npy") == expected);
}

// Read directly, read by reordering, and along a chain.
INSTANTIATE_TEST_SUITE_P(Groups, Resumption,
                         ::testing::Values(std::pair("sylow:2,16*cyclic:2", 2U << 20),
                                           std::pair("symmetric:3^6", 2U << 20),
                                           std::pair("symmetric:8", 2400U << 10)));

}  // namespace
}  // namespace isotype::transform
