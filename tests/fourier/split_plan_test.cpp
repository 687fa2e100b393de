#include "fourier/split_plan.hpp"

#include <gtest/gtest.h>

#include "tests/fourier/examples.hpp"

namespace isotype::fourier::examples {
namespace {

// The out-of-core algorithm, in memory, three parts at a time.
class SplitRun {
 public:
  SplitRun(const groups::ChiefSeries& series, std::uint64_t piece_size) : plan(series, piece_size, {2}) {}

  Signal to_matrix(const Signal& signal) const {
    Signal matrix(signal.size());
    for (std::size_t entry = 0; entry < matrix.size(); ++entry) matrix[entry] = signal[element(entry)];
    plan.forward_cosets(matrix);
    return matrix;
  }

  Signal to_signal(Signal matrix) const {
    plan.inverse_cosets(matrix);
    Signal signal(matrix.size());
    for (std::size_t entry = 0; entry < matrix.size(); ++entry) signal[element(entry)] = matrix[entry];
    return signal;
  }

  std::vector<std::size_t> entries(std::size_t first, std::size_t last) const {
    std::vector<std::size_t> places;
    for (std::size_t coset = 0; coset < plan.coset_count(); ++coset) {
      for (std::size_t column = plan.part_offset(first); column < plan.part_offset(last); ++column) {
        places.push_back(coset * plan.coset_size() + column);
      }
    }
    return places;
  }

  std::vector<std::size_t> spectrum_places(std::size_t first, std::size_t last) const {
    std::vector<std::size_t> places;
    for (std::size_t part = first; part < last; ++part) {
      for (const std::uint32_t irrep : plan.part_irreps(part)) {
        for (auto place = plan.block_offset(irrep); place < plan.block_offset(irrep + 1); ++place)
          places.push_back(place);
      }
    }
    return places;
  }

  SplitPlan plan;

 private:
  std::size_t element(std::size_t entry) const {
    return plan.element(entry / plan.coset_size(), entry % plan.coset_size());
  }
};

Signal pick(const Signal& values, const std::vector<std::size_t>& places) {
  Signal picked;
  for (const std::size_t place : places) picked.push_back(values[place]);
  return picked;
}

void put(const Signal& picked, const std::vector<std::size_t>& places, Signal& values) {
  for (std::size_t step = 0; step < places.size(); ++step) values[places[step]] = picked[step];
}

TEST(SplitPlan, AgreesWithThePlanInMemory) {
  const std::pair<const char*, std::uint64_t> cases[] = {
      {"cyclic:1", 1},      {"dihedral:6", 100},   {"cyclic:360", 20},       {"sylow:2,8*dihedral:16", 128},
      {"heisenberg:11", 1}, {"symmetric:3^3", 20}, {"dihedral:32768", 8192}, {"affine:193", 1000}};
  for (const auto& [name, piece_size] : cases) {
    Case example(name);
    const Plan whole(example.series, {1});
    const SplitRun split(example.series, piece_size);
    const Signal a = example.noise();
    const Signal b = example.noise();
    const Signal left = split.to_matrix(a);
    const Signal right = split.to_matrix(b);
    Signal spectrum(example.order);
    Signal back(example.order);
    Signal product(example.order);
    for (std::size_t first = 0; first < split.plan.part_count(); first += 3) {
      const std::size_t last = std::min(first + 3, split.plan.part_count());
      const std::vector<std::size_t> entries = split.entries(first, last);
      Signal blocks(entries.size());
      Signal columns(entries.size());
      split.plan.forward_parts(first, last, pick(left, entries), blocks);
      put(blocks, split.spectrum_places(first, last), spectrum);
      split.plan.inverse_parts(first, last, blocks, columns);
      put(columns, entries, back);
      columns = pick(left, entries);
      split.plan.convolve_parts(first, last, columns, pick(right, entries), columns);
      put(columns, entries, product);
    }
    EXPECT_EQ(split.plan.fingerprint(), whole.fingerprint());
    EXPECT_LE(relative_error(spectrum, forward(whole, a)), 1e-14) << name;
    EXPECT_LE(relative_error(split.to_signal(back), a), 1e-14) << name;
    EXPECT_LE(relative_error(split.to_signal(product), convolve(whole, a, b)), 1e-14) << name;
  }
}

TEST(SplitPlan, KeepsPiecesWithinTheBoundAndHoldsLittle) {
  const Case example("sylow:2,16*dihedral:64");
  const SplitPlan plan(example.series, 1 << 16, {1});
  EXPECT_LE(plan.coset_size(), 1U << 16);
  EXPECT_LE(plan.largest_part(), 1U << 16);
  EXPECT_TRUE(plan.cosets_are_contiguous());
  EXPECT_LT(plan.bytes(), example.order * sizeof(Complex) / 8);
}

}  // namespace
}  // namespace isotype::fourier::examples
