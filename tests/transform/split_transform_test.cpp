#include "transform/split_transform.hpp"

#include <gtest/gtest.h>

#include <random>

#include "catalog/load_group.hpp"
#include "formats/signals/signal_input.hpp"
#include "fourier/idempotents.hpp"
#include "tests/support/relative_error.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::transform {
namespace {

using Signal = std::vector<fourier::Complex>;

Signal noise(std::size_t size, unsigned seed) {
  std::mt19937 engine(seed);
  std::normal_distribution<double> normal;
  Signal signal(size);
  for (auto& value : signal) value = {normal(engine), normal(engine)};
  return signal;
}

using testing::relative_error;

struct Case {
  const char* group;
  std::uint64_t piece_size;
  bool has_strides = true;
};

std::ostream& operator<<(std::ostream& stream, const Case& c) { return stream << c.group << "/" << c.piece_size; }

class SplitTransforms : public ::testing::TestWithParam<Case> {
 protected:
  /// Saves what `work` writes, and opens it again.
  formats::SignalReader file_from(FunctionRef<void(formats::SignalWriter&)> work) {
    const std::string path = scratch.path(std::to_string(files++) + ".npy");
    formats::SignalOutput output({path}, {formats::SignalShape::of(1, order)});
    work(output.writer());
    output.commit(0);
    return formats::open_signal(path, {order});
  }
  Signal result_of(SplitTransform& split, const FileTransform& job, const std::vector<Signal>& signals) {
    std::vector<formats::SignalReader> inputs;
    inputs.reserve(signals.size());
    for (const Signal& signal : signals) {
      inputs.push_back(file_from([&](formats::SignalWriter& writer) { writer.write(0, std::span(signal)); }));
    }
    Signal values(order);
    file_from([&](formats::SignalWriter& writer) { split.run(job, inputs, writer, 0); }).read(0, std::span(values));
    return values;
  }

  testing::Scratch scratch;
  groups::GroupPtr group = catalog::load_group(GetParam().group);
  std::uint64_t order = group->order();
  std::size_t files = 0;
};

TEST_P(SplitTransforms, AgreeWithTheTransformsInMemoryAndLeaveNoScratchFile) {
  const fourier::Plan whole(*group->chief_series(), {1});
  using Kind = FileTransform::Kind;
  Ranks ranks;
  TransformCrew crew(ranks, {});
  SplitTransform split(*group->chief_series(), GetParam().piece_size, {}, crew);
  split.prepare(scratch.path("."));
  EXPECT_EQ(split.plan.has_strides(), GetParam().has_strides);
  EXPECT_EQ(split.plan.fingerprint(), whole.fingerprint());

  const Signal a = noise(order, 1);
  const Signal b = noise(order, 2);
  Signal expected(order);
  whole.forward(a, expected);
  EXPECT_LT(relative_error(result_of(split, {.kind = Kind::forward}, {a}), expected), 1e-14);
  whole.inverse(a, expected);
  EXPECT_LT(relative_error(result_of(split, {.kind = Kind::inverse}, {a}), expected), 1e-14);
  whole.convolve(a, b, expected);
  EXPECT_LT(relative_error(result_of(split, {.kind = Kind::convolve}, {a, b}), expected), 1e-14);
  const std::size_t irrep = whole.degrees().size() - 1;
  fourier::project(whole, irrep, a, expected);
  EXPECT_LT(relative_error(result_of(split, {.kind = Kind::project, .irreducible = irrep}, {a}), expected), 1e-13);
  EXPECT_EQ(scratch.files().size(), files);
}

// Numberings that follow the series, that permute its digits, and that do neither; blocks larger than a piece; pieces
// of one coset and of many.
INSTANTIATE_TEST_SUITE_P(Groups, SplitTransforms,
                         ::testing::Values(Case{"cyclic:1", 1}, Case{"dihedral:6", 1}, Case{"cyclic:101", 16},
                                           Case{"cyclic:3600", 128}, Case{"dihedral:4096", 256},
                                           Case{"heisenberg:11", 50}, Case{"affine:13*cyclic:4", 100},
                                           Case{"sylow:2,16", 4096}, Case{"cyclic:64*sylow:2,8*sylow:2,4", 8192},
                                           Case{"symmetric:3^4", 64, false}));

}  // namespace
}  // namespace isotype::transform
