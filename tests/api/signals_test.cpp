#include <isotype/signals.hpp>

#include <gtest/gtest.h>
#include <isotype/errors.hpp>

#include <numeric>

#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

using SignalValues = std::vector<std::complex<double>>;

struct SignalListener : Monitor {
  std::string heard;
  void notice(std::string_view text) override { heard += text; }
};

SignalValues ramp(std::size_t size) {
  SignalValues values(size);
  std::iota(values.begin(), values.end(), 0.5);
  return values;
}

TEST(SignalFiles, ATransformOfFilesIsThePlansInAnyMemory) {
  const testing::Scratch scratch;
  const Group group = load_group("sylow:2,16");
  const FourierPlan plan(group);
  SignalValues values = ramp(2 * group.order());
  write_signals(group, values, {scratch.path("in.npy")});
  plan.forward(values, values);
  for (const std::uint64_t memory : {0, 1 << 20}) {
    const FileTransform fft{
        .inputs = {scratch.path("in.npy")}, .output = {scratch.path("out.h5")}, .working_memory = memory};
    EXPECT_TRUE(
        testing::holds(transform_files(group, fft, {.threads = 3}), memory == 0 ? "method: in memory" : "pieces"));
    const SignalValues spectra = read_spectra(plan, scratch.path("out.h5"));
    ASSERT_EQ(spectra.size(), values.size());
    for (std::size_t k = 0; k < values.size(); ++k) ASSERT_LT(std::abs(spectra[k] - values[k]), 1e-4) << k;
  }
}

TEST(SignalFiles, WhatIsWrittenReadsBackInTheFormatNamed) {
  const testing::Scratch scratch;
  const Group group = load_group("cyclic:2");
  const std::vector<std::int64_t> integers{INT64_MAX, -1, 2, 3, 4, 5};
  write_signals(group, integers, {scratch.path("n"), "csv"});
  EXPECT_EQ(scratch.read("n"), "9223372036854775807,-1\n2,3\n4,5\n");
  EXPECT_EQ(read_integer_signals(group, scratch.path("n")), integers);
  EXPECT_THROW(write_signals(group, ramp(3), {scratch.path("odd.npy")}), InputError);
  EXPECT_THROW(write_signals(group, ramp(2), {"-", "npy"}), InputError);
  EXPECT_THROW(transform_files(group, {.kind = FileTransform::Kind::convolve, .inputs = {scratch.path("n")}}),
               InputError);
}

TEST(SignalFiles, AFileReadForAnotherPurposeIsNoticed) {
  const testing::Scratch scratch;
  const Group group = load_group("dihedral:6");
  const FourierPlan plan(group);
  const std::string signal = scratch.path("f.h5:/signal");
  const std::string spectrum = scratch.path("f.h5:/spectrum");
  write_signals(group, ramp(6), {signal});
  write_spectra(plan, ramp(6), {spectrum});
  SignalListener listener;
  const Options options{.monitor = &listener};
  EXPECT_EQ(read_signals(group, signal, {}, options), ramp(6));
  EXPECT_EQ(read_spectra(plan, spectrum, {}, options), ramp(6));
  EXPECT_EQ(listener.heard, "");
  read_signals(group, spectrum, {}, options);
  EXPECT_TRUE(testing::holds(listener.heard, "is a spectrum, but"));
  read_spectra(plan, signal, {}, options);
  EXPECT_TRUE(testing::holds(listener.heard, "is a signal, but"));
  read_signals(load_group("cyclic:6"), signal, {}, options);
  EXPECT_TRUE(testing::holds(listener.heard, "on dihedral:6, but is read as one on cyclic:6"));
  EXPECT_THROW(read_spectra(FourierPlan(load_group("cyclic:6")), spectrum), InputError);
}

}  // namespace
}  // namespace isotype
