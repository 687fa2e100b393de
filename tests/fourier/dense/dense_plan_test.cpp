#include <gtest/gtest.h>

#include <random>

#include "catalog/load_group.hpp"
#include "facts/bases.hpp"
#include "fourier/dense/coset_factors.hpp"
#include "irreps/exact/dense_irreps.hpp"
#include "tests/support/engines.hpp"

namespace isotype::fourier {
namespace {

using Signal = std::vector<Complex>;

Signal random_signal(std::size_t size, unsigned seed) {
  std::mt19937 engine(seed);
  std::uniform_real_distribution<double> uniform(-1, 1);
  Signal signal(size);
  for (Complex& value : signal) value = {uniform(engine), uniform(engine)};
  return signal;
}

double largest_difference(std::span<const Complex> a, std::span<const Complex> b) {
  double largest = 0;
  for (std::size_t place = 0; place < a.size(); ++place) largest = std::max(largest, std::abs(a[place] - b[place]));
  return largest;
}

/// sum_g f(g) D(g), with every D(g) exact.
Signal block_by_definition(const groups::FiniteGroup& group, const representations::DenseIrrep& irrep,
                           const Signal& signal) {
  const std::vector<groups::Element> generators = group.generators();
  std::vector<arithmetic::CyclotomicMatrix> matrices(group.order());
  matrices[group.identity()] = arithmetic::CyclotomicMatrix::identity(irrep.degree);
  Signal block(irrep.degree * irrep.degree);
  for (std::vector<groups::Element> pending{group.identity()}; !pending.empty();) {
    const groups::Element g = pending.back();
    pending.pop_back();
    for (std::size_t at = 0; at < block.size(); ++at) block[at] += signal[g] * matrices[g].entries()[at].to_complex();
    for (std::size_t place = 0; place < generators.size(); ++place) {
      const groups::Element next = group.multiply(g, generators[place]);
      if (matrices[next].rows() > 0) continue;
      matrices[next] = matrices[g] * irrep.matrices[place];
      pending.push_back(next);
    }
  }
  return block;
}

class DenseTransform : public ::testing::TestWithParam<const char*> {
 protected:
  groups::GroupPtr group = catalog::load_group(GetParam());
  std::size_t order = group->order();
  facts::Facts facts{group};
  std::unique_ptr<GroupTransform> plan = facts::plan_in(facts, Basis::exact, {2});
  const GroupTransform& transform = *plan;
};

TEST_P(DenseTransform, IsTheDefiningSumAndIsUndoneByItsInverse) {
  const Signal signal = random_signal(order, 1);
  Signal spectrum = signal;
  transform.forward(spectrum, spectrum);
  const representations::DenseIrreps exact = representations::dense_irreps(*group);
  for (std::size_t k = 0; k < exact.irreps.size(); ++k) {
    const Signal block = block_by_definition(*group, exact.irreps[k], signal);
    EXPECT_LT(largest_difference(block, std::span(spectrum).subspan(transform.block_offset(k))), 1e-10);
  }
  Signal on_one_thread(order);
  facts::plan_in(facts, Basis::exact, {1})->inverse(spectrum, on_one_thread);
  transform.inverse(spectrum, spectrum);
  EXPECT_LT(largest_difference(spectrum, signal), 1e-11);
  EXPECT_EQ(spectrum, on_one_thread);
}

TEST_P(DenseTransform, ConvolvesOneSignalWithABatchAsTheGroupMultiplies) {
  const Signal a = random_signal(order, 2);
  Signal b = random_signal(3 * order, 3);
  Signal expected(b.size());
  for (std::size_t g = 0; g < order; ++g) {
    for (std::size_t at = 0; at < b.size(); ++at) {
      expected[at / order * order + group->multiply(g, at % order)] += a[g] * b[at];
    }
  }
  transform.convolve(a, b, b);
  EXPECT_LT(largest_difference(b, expected), 1e-10);
}

INSTANTIATE_TEST_SUITE_P(Groups, DenseTransform,
                         ::testing::Values("alternating:4", "24.3", "alternating:5*cyclic:3", "symmetric:5"));

TEST(CosetFactors, ReachEachElementOnceThroughASubgroupNearTheSquareRoot) {
  for (const char* name : {"alternating:5", "symmetric:6", "alternating:7"}) {
    const groups::GroupPtr group = catalog::load_group(name);
    CosetFactors factors = factor_into_cosets(*group);
    EXPECT_LE(factors.subgroup.size() + factors.transversal.size(), 3 * std::sqrt(group->order())) << name;
    std::ranges::sort(factors.elements);
    ASSERT_EQ(factors.elements.size(), group->order());
    EXPECT_EQ(std::ranges::adjacent_find(factors.elements), factors.elements.end());
  }
}

}  // namespace
}  // namespace isotype::fourier
