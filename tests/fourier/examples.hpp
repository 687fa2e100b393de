// Groups and signals for the tests of the supersolvable transform.
#pragma once

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "catalog/load_group.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/plan.hpp"
#include "tests/fourier/defining_sum.hpp"
#include "tests/support/relative_error.hpp"

namespace isotype::fourier::examples {

using testing::relative_error;
using Signal = std::vector<Complex>;
using Integers = std::vector<std::int64_t>;

// Between them they have every kernel, both kinds of large prime, twiddles on both sides of a
// butterfly, reversed digits, a pass that looks like butterflies and is not, and a series that had to be repaired.
inline const std::vector<std::string> kSmallGroups = {"cyclic:1",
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
inline const std::vector<std::string> kLargeGroups = {
    "sylow:2,16", "unitriangular:5,3", "dihedral:6^6", "heisenberg:23",  "dihedral:16384",         "cyclic:20000",
    "affine:193", "affine:167",        "cyclic:20011", "dihedral:24578", "sylow:2,8*symmetric:3^3"};

struct Case {
  explicit Case(const std::string& name) : Case(catalog::load_group(name)) {}
  explicit Case(groups::GroupPtr given)
      : group(std::move(given)), series(*group->chief_series()), order(group->order()) {}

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

inline Signal forward(const GroupTransform& plan, const Signal& signal) {
  Signal spectrum(signal.size());
  plan.forward(signal, spectrum);
  return spectrum;
}

inline Signal inverse(const GroupTransform& plan, const Signal& spectrum) {
  Signal signal(spectrum.size());
  plan.inverse(spectrum, signal);
  return signal;
}

inline Signal convolve(const GroupTransform& plan, const Signal& a, const Signal& b) {
  Signal product(std::max(a.size(), b.size()));
  plan.convolve(a, b, product);
  return product;
}

template <class Value>
std::vector<Value> row(const std::vector<Value>& batch, std::size_t order, std::size_t signal) {
  return {batch.begin() + signal * order, batch.begin() + (signal + 1) * order};
}

/// Checks a plan's transform, its inverse and its convolution, in both precisions, with the kernels of each instruction
/// set that the CPU has. The last is Highway's portable one.
template <class MakePlan>
void expect_the_definitions(const std::string& name, Case example, std::size_t support, const MakePlan& make_plan) {
  const Signal many = example.noise(support < 10 ? 1 : 21);
  const Signal few = example.thinned(many, support);
  const Signal fewest = example.thinned(many, 2);
  const Signal spectrum = transform_by_definition(example.series, few);
  const Signal product = example.convolution(row(many, example.order, 0), fewest);
  for (const ComplexField::Kernels& kernels : supported_complex_kernels()) {
    const auto plan = make_plan(example.series, kernels.name);
    SCOPED_TRACE(name + "\n" + plan->describe());
    EXPECT_NE(plan->describe().find(kernels.name), std::string::npos);
    const Signal spectra = forward(*plan, many);
    const Signal products = convolve(*plan, many, fewest);
    EXPECT_LE(relative_error(forward(*plan, few), spectrum), 1e-14);
    EXPECT_LE(relative_error(inverse(*plan, spectra), many), 1e-14);
    EXPECT_LE(relative_error(row(products, example.order, 0), product), 1e-14);
    std::vector<SingleComplex> singles(many.begin(), many.end());
    plan->forward(singles, singles);
    EXPECT_LE(relative_error(singles, spectra), 1e-6);
    plan->inverse(singles, singles);
    EXPECT_LE(relative_error(singles, many), 1e-6);
    plan->convolve(singles, std::vector<SingleComplex>(fewest.begin(), fewest.end()), singles);
    EXPECT_LE(relative_error(singles, products), 2e-6);
  }
}

}  // namespace isotype::fourier::examples
