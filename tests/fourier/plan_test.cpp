#include "fourier/plan.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <string>
#include <thread>
#include <vector>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "arithmetic/integers.hpp"
#include "catalog/load_group.hpp"
#include "fourier/exact_convolution.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/split_plan.hpp"
#include "support/errors.hpp"
#include "tests/fourier/defining_sum.hpp"

namespace isotype::fourier {
namespace {

using Signal = std::vector<Complex>;
using Integers = std::vector<std::int64_t>;

// Between them they have every kernel, both kinds of large prime, twiddles on both sides of a
// butterfly, reversed digits, a pass that looks like butterflies and is not, and a series that had to be repaired.
const std::vector<std::string> kSmallGroups = {"cyclic:1",
                                               "cyclic:2",
                                               "dihedral:6",
                                               "quaternion:64",
                                               "cyclic:360",
                                               "abelian:4,6,9",
                                               "dihedral:96",
                                               "metacyclic:25,10,4",
                                               "affine:7",
                                               "heisenberg:5",
                                               "sylow:2,8",
                                               "sylow:3,9",
                                               "dihedral:6^3",
                                               "unitriangular:4,3",
                                               "cyclic:121",
                                               "affine:23",
                                               "heisenberg:11",
                                               "cyclic:47",
                                               "metacyclic:121,11,12",
                                               "cyclic:343",
                                               "dihedral:8*cyclic:13",
                                               "cyclic:13*sylow:2,8",
                                               "128.134",
                                               "96.91",
                                               "162.17",
                                               "metacyclic:343,3,18",
                                               "symmetric:3^2"};

// Too large for the cache: blocked, or with an orbit too large for that.
const std::vector<std::string> kLargeGroups = {
    "sylow:2,16", "unitriangular:5,3", "dihedral:6^6", "heisenberg:23",  "dihedral:16384",         "cyclic:20000",
    "affine:193", "affine:167",        "cyclic:20011", "dihedral:24578", "sylow:2,8*symmetric:3^3"};

struct Case {
  explicit Case(const std::string& name)
      : group(catalog::load_group(name)), series(*group->chief_series()), order(group->order()) {}

  Signal noise(std::size_t batch = 1) {
    std::normal_distribution<double> normal;
    Signal signal(order * batch);
    for (Complex& value : signal) value = {normal(random), normal(random)};
    return signal;
  }

  // The twins cost as much as a signal has nonzero values.
  template <class Value>
  std::vector<Value> thinned(const std::vector<Value>& values, std::size_t count) {
    std::vector<Value> few(order);
    for (std::size_t step = 0; step < count; ++step) few[random() % order] = values[step % order];
    return few;
  }

  Integers integers(std::int64_t least, std::int64_t most, std::size_t batch = 1) {
    Integers values(order * batch);
    for (std::int64_t& value : values) value = std::uniform_int_distribution(least, most)(random);
    return values;
  }

  Signal convolution(const Signal& a, const Signal& b) const {
    return convolve_by_definition(*group, a, b, [](Complex sum, Complex x, Complex y) { return sum + x * y; });
  }

  groups::GroupPtr group;
  const groups::ChiefSeries& series;
  std::size_t order;
  std::mt19937_64 random{2024};
};

double relative_error(std::span<const Complex> got, std::span<const Complex> expected) {
  double error = 0;
  double size = 0;
  for (std::size_t place = 0; place < expected.size(); ++place) {
    error += std::norm(got[place] - expected[place]);
    size += std::norm(expected[place]);
  }
  return got.size() == expected.size() ? std::sqrt(error / size) : 1;
}

Signal forward(const Plan& plan, const Signal& signal) {
  Signal spectrum(signal.size());
  plan.forward(signal, spectrum);
  return spectrum;
}

Signal inverse(const Plan& plan, const Signal& spectrum) {
  Signal signal(spectrum.size());
  plan.inverse(spectrum, signal);
  return signal;
}

Signal convolve(const Plan& plan, const Signal& a, const Signal& b) {
  Signal product(std::max(a.size(), b.size()));
  plan.convolve(a, b, product);
  return product;
}

template <class Value>
std::vector<Value> row(const std::vector<Value>& batch, std::size_t order, std::size_t signal) {
  return {batch.begin() + signal * order, batch.begin() + (signal + 1) * order};
}

// Checks the transform, its inverse and the convolution with the kernels of each instruction set.
void expect_the_definitions(const std::string& name, std::size_t support) {
  Case example(name);
  const Signal many = example.noise();
  const Signal few = example.thinned(many, support);
  const Signal fewest = example.thinned(many, 2);
  const Signal spectrum = transform_by_definition(example.series, few);
  const Signal product = example.convolution(many, fewest);
  for (const ComplexField::Kernels& kernels : supported_complex_kernels()) {
    const Plan plan(example.series, {1}, kernels.name);
    SCOPED_TRACE(name + "\n" + plan.describe());
    EXPECT_NE(plan.describe().find(kernels.name), std::string::npos);
    EXPECT_LE(relative_error(forward(plan, few), spectrum), 1e-14);
    EXPECT_LE(relative_error(inverse(plan, forward(plan, many)), many), 1e-14);
    EXPECT_LE(relative_error(convolve(plan, many, fewest), product), 1e-14);
  }
}

TEST(FourierPlan, AgreesWithTheDefinitionsOnEachInstructionSet) {
  for (const std::string& name : kSmallGroups) expect_the_definitions(name, 200);
}

TEST(FourierPlan, AgreesWithTheDefinitionsBeyondTheCache) {
  for (const std::string& name : kLargeGroups) expect_the_definitions(name, 6);
}

// From these orders on, memory is prefetched, and then stores bypass the cache.
TEST(FourierPlan, AgreesWithTheDefiningSumFarBeyondTheCache) {
  for (const char* name : {"sylow:2,16*dihedral:16", "heisenberg:53", "cyclic:131072"}) {
    Case example(name);
    const Plan plan(example.series, {2});
    const Signal many = example.noise();
    const Signal few = example.thinned(many, 2);
    EXPECT_LE(relative_error(forward(plan, few), transform_by_definition(example.series, few)), 1e-14) << name;
    EXPECT_LE(relative_error(inverse(plan, forward(plan, many)), many), 1e-14) << name;
  }
}

TEST(FourierPlan, AgreesWithTheDefiningSumAcrossTheCatalog) {
  for (const auto& [order, groups] : {std::pair{64, 267}, {96, 231}, {162, 55}, {243, 67}, {294, 23}, {256, 56092}}) {
    for (int id = 1; id <= groups; id += groups / 50 + 1) {
      const std::string name = std::to_string(order) + "." + std::to_string(id);
      if (catalog::load_group(name)->chief_series() == nullptr) continue;
      Case example(name);
      const Signal signal = example.thinned(example.noise(), 24);
      const Plan plan(example.series, {1});
      EXPECT_LE(relative_error(forward(plan, signal), transform_by_definition(example.series, signal)), 1e-14) << name;
      EXPECT_LE(relative_error(inverse(plan, forward(plan, signal)), signal), 1e-14) << name;
    }
  }
}

TEST(FourierPlan, ABatchIsItsSignalsOneByOne) {
  for (const char* name : {"dihedral:6", "sylow:2,8", "affine:23", "symmetric:3^2", "cyclic:9000"}) {
    Case example(name);
    const Plan plan(example.series, {2});
    const std::size_t batch = 19;
    const Signal a = example.noise(batch);
    const Signal b = example.noise(batch);
    const Signal one = example.noise();
    const Signal spectra = forward(plan, a);
    const Signal products[] = {convolve(plan, a, b), convolve(plan, one, b), convolve(plan, a, one)};
    EXPECT_LE(relative_error(inverse(plan, spectra), a), 1e-14) << name;
    for (const std::size_t signal : {0, 9, 18}) {
      const auto at = [&](const Signal& values) { return row(values, example.order, signal); };
      EXPECT_LE(relative_error(at(spectra), forward(plan, at(a))), 1e-14) << name;
      EXPECT_LE(relative_error(at(products[0]), convolve(plan, at(a), at(b))), 1e-14) << name;
      EXPECT_LE(relative_error(at(products[1]), convolve(plan, one, at(b))), 1e-14) << name;
      EXPECT_LE(relative_error(at(products[2]), convolve(plan, at(a), one)), 1e-14) << name;
    }
  }
}

TEST(FourierPlan, NeitherThreadsNorWorkingInPlaceChangeABit) {
  const std::pair<const char*, std::size_t> cases[] = {{"sylow:2,16", 1},   {"affine:193", 1},     {"affine:167", 1},
                                                       {"cyclic:40009", 1}, {"dihedral:20", 2003}, {"cyclic:9000", 7}};
  for (const auto& [name, batch] : cases) {
    Case example(name);
    const Plan alone(example.series, {1});
    const Plan shared(example.series, {3});
    const Signal a = example.noise(batch);
    const Signal b = example.noise(batch);
    Signal values = a;
    shared.forward(values, values);
    EXPECT_TRUE(values == forward(alone, a)) << name;
    values = a;
    shared.inverse(values, values);
    EXPECT_TRUE(values == inverse(alone, a)) << name;
    values = a;
    shared.convolve(values, b, values);
    EXPECT_TRUE(values == convolve(alone, a, b)) << name;
  }
}

TEST(FourierPlan, ManyThreadsMayRunOnePlan) {
  Case example("heisenberg:11*cyclic:8");
  const Plan plan(example.series, {1});
  const Signal signal = example.noise();
  const Signal expected = convolve(plan, signal, signal);
  std::vector<Signal> results(4);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (Signal& result : results) {
    threads.emplace_back([&] {
      for (int round = 0; round < 5; ++round) result = convolve(plan, signal, signal);
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (const Signal& result : results) EXPECT_TRUE(result == expected);
}

// Theorem 5 of Clausen and Mueller: at most gamma |G| log |G| operations, with gamma from 1.5 for
// 2-groups to 8.5.
TEST(FourierPlan, OperationsStayWithinTheoremFive) {
  std::vector<std::string> names = kSmallGroups;
  names.insert(names.end(), kLargeGroups.begin(), kLargeGroups.end());
  for (const std::string& name : names) {
    const Case example(name);
    const auto order = static_cast<double>(example.order);
    const double gamma = (example.order & (example.order - 1)) == 0 ? 1.5 : 8.5;
    const auto operations = static_cast<double>(Plan(example.series, {1}).operation_count());
    EXPECT_LE(operations, gamma * order * std::log2(order)) << name;
    EXPECT_GE(operations, order - 1) << name;
  }
}

// A padded convolution of an awkward length takes Rader's algorithm a little past the theorem's constant.
TEST(FourierPlan, PrimesStayWithinTwoPerCentOfTheoremFive) {
  std::vector<std::uint64_t> beyond;
  for (std::uint64_t prime = 11; prime < 1000; ++prime) {
    if (!arithmetic::is_prime(prime)) continue;
    const double bound = 8.5 * static_cast<double>(prime) * std::log2(prime);
    const auto operations =
        static_cast<double>(Plan(Case("cyclic:" + std::to_string(prime)).series, {1}).operation_count());
    EXPECT_LE(operations, 1.02 * bound) << prime;
    if (operations > bound) beyond.push_back(prime);
  }
  EXPECT_EQ(beyond, (std::vector<std::uint64_t>{67, 103, 131, 199}));
}

TEST(FourierPlan, CountsTheWalshTransformExactly) {
  const Plan plan(Case("cyclic:2^15").series, {1});
  EXPECT_EQ(plan.operation_count(), 15U << 15);
  EXPECT_GE(plan.passes(), 5U);
  EXPECT_LE(plan.passes(), 6U);
}

TEST(FourierPlan, RefusesWrongLengthsAndHugeGroups) {
  const Plan plan(Case("dihedral:6").series, {1});
  Signal five(5);
  Signal six(6);
  Signal twelve(12);
  Signal eighteen(18);
  EXPECT_THROW(plan.forward(five, five), InputError);
  EXPECT_THROW(plan.inverse(six, twelve), InputError);
  EXPECT_THROW(plan.convolve(twelve, eighteen, eighteen), InputError);
  EXPECT_THROW(plan.convolve(six, twelve, six), InputError);
  EXPECT_EQ(plan.block_offset(3), 6U);
  EXPECT_THROW(plan.block_offset(4), InputError);
  EXPECT_THROW(Plan(Case("sylow:2,32").series, {1}), LimitError);
}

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

Integers exact_product(const Case& example, const Integers& a, const Integers& b) {
  // Unsigned sums wrap, so they are right whenever the result fits.
  return convolve_by_definition(*example.group, a, b, [](std::uint64_t sum, std::uint64_t x, std::uint64_t y) {
    return static_cast<std::int64_t>(sum + x * y);
  });
}

TEST(ExactConvolution, AgreesWithTheDefinitionOverTheIntegers) {
  std::vector<std::string> names = kSmallGroups;
  names.insert(names.end(), {"sylow:2,16", "affine:167", "cyclic:20011"});
  for (const std::string& name : names) {
    Case example(name);
    const ExactConvolution plan(example.series, {2});
    for (const std::int64_t size : {std::int64_t{1}, std::int64_t{1} << 30}) {
      const Integers a = example.integers(-size, size);
      const Integers b = example.thinned(example.integers(-size, size), 3);
      Integers product(example.order);
      plan.convolve(a, b, product);
      EXPECT_TRUE(product == exact_product(example, a, b)) << name << " up to " << size;
    }
  }
}

TEST(ExactConvolution, RefusesExactlyWhatDoesNotFit) {
  constexpr std::int64_t kMost = std::numeric_limits<std::int64_t>::max();
  constexpr std::int64_t kLeast = std::numeric_limits<std::int64_t>::min();
  const ExactConvolution plan(Case("cyclic:2").series, {1});
  const auto product = [&](const Integers& a, const Integers& b) {
    Integers result(2);
    plan.convolve(a, b, result);
    return result;
  };
  EXPECT_EQ(product({kMost, kLeast}, {1, 0}), (Integers{kMost, kLeast}));
  EXPECT_EQ(product({kMost, kMost}, {kMost, -kMost}), (Integers{0, 0}));
  EXPECT_THROW(product({kMost, 1}, {1, 1}), InputError);
  EXPECT_THROW(product({kLeast, 0}, {-1, 0}), InputError);
  EXPECT_THROW(product({kLeast, 0}, {kLeast, 0}), InputError);
}

TEST(ExactConvolution, AgreesWithTheDefinitionInAnyCharacteristic) {
  for (const char* name : {"quaternion:16", "dihedral:18", "metacyclic:11,5,3"}) {
    Case example(name);
    const ExactConvolution plan(example.series, {1});
    for (const std::int64_t size : {2L, 3L, 4L, 81L, 1L << 20, 2147483647L * 2147483647L, 9223372036854775783L}) {
      const auto field = arithmetic::FiniteField::of_size(size);
      const Integers a = example.integers(0, size - 1, 2);
      const Integers b = example.integers(0, size - 1);
      Integers products(a.size());
      plan.convolve_in_field(size, a, b, products);
      const Integers expected = convolve_by_definition(
          *example.group, row(a, example.order, 1), b,
          [&](std::int64_t sum, std::int64_t x, std::int64_t y) { return field.add(sum, field.multiply(x, y)); });
      EXPECT_EQ(row(products, example.order, 1), expected) << name << " over " << field.name();
    }
  }
}

TEST(ExactConvolution, RefusesWhatIsNotInTheField) {
  const ExactConvolution plan(Case("cyclic:2").series, {1});
  Integers product(2);
  EXPECT_THROW(plan.convolve_in_field(4, Integers{0, 4}, Integers{1, 0}, product), InputError);
  EXPECT_THROW(plan.convolve_in_field(4, Integers{0, 1}, Integers{-1, 0}, product), InputError);
  EXPECT_THROW(plan.convolve_in_field(6, Integers{0, 1}, Integers{1, 0}, product), InputError);
}

TEST(Planning, IsRefusedWithItsWholeNeedBeforeItStarts) {
  const MemoryScope scope({.bytes = std::uint64_t{1} << 30});
  for (const auto& [name, need] :
       {std::pair{"cyclic:2^25", "6.7 GiB"}, {"cyclic:33554432", "11.4 GiB"}, {"cyclic:16777259", "at least 11."}}) {
    const groups::GroupPtr group = catalog::load_group(name);
    try {
      const Plan plan(*group->chief_series());
      ADD_FAILURE() << name;
    } catch (const LimitError& error) {
      EXPECT_PRED_FORMAT2(::testing::IsSubstring, need, error.what());
    }
  }
}

TEST(Planning, FitsInTheBytesThatItAnnounces) {
  for (const char* name : {"cyclic:1", "cyclic:10007", "dihedral:6^8", "unitriangular:7,2", "heisenberg:103"}) {
    const groups::GroupPtr group = catalog::load_group(name);
    const double bytes = planning_bytes(*group->chief_series(), true);
    const MemoryScope scope({.bytes = static_cast<std::uint64_t>(bytes)});
    EXPECT_LT(2 * SplitPlan(*group->chief_series(), 1 << 14).bytes(), bytes) << name;
    EXPECT_LT(bytes, 64 << 20) << name;
  }
}

}  // namespace
}  // namespace isotype::fourier
