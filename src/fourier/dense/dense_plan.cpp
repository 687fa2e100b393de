#include "fourier/dense/dense_plan.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>

#include "fourier/kernels/complex_field.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/threads.hpp"

namespace isotype::fourier {
namespace {

/// The inverse sums over the irreducibles in this many bundles, whatever the threads, so that it rounds alike.
constexpr std::size_t kBundles = 8;

using Matrix = std::vector<Complex>;

Matrix identity(std::size_t degree) {
  Matrix matrix(degree * degree);
  for (std::size_t row = 0; row < degree; ++row) matrix[row * degree + row] = 1;
  return matrix;
}

/// The matrices of all members, one after another.
Matrix follow(std::span<const groups::Step> steps, std::span<const Matrix> generators, std::size_t degree) {
  const std::size_t size = degree * degree;
  Matrix matrices = identity(degree);
  matrices.resize(steps.size() * size);
  for (std::size_t member = 1; member < steps.size(); ++member) {
    multiply_matrices(degree, degree, degree, generators[steps[member].generator].data(),
                      &matrices[steps[member].parent * size], &matrices[member * size]);
  }
  return matrices;
}

Matrix evaluate(std::span<const std::uint32_t> word, const ComplexIrrep& irrep) {
  Matrix value = identity(irrep.degree);
  Matrix next(value.size());
  for (const std::uint32_t letter : word) {
    multiply_matrices(irrep.degree, irrep.degree, irrep.degree, value.data(), irrep.generators[letter].data(),
                      next.data());
    value.swap(next);
  }
  return value;
}

ComplexIrrep in_floating_point(const representations::DenseIrrep& irrep) {
  ComplexIrrep result{static_cast<std::uint32_t>(irrep.degree), {}};
  for (const arithmetic::CyclotomicMatrix& matrix : irrep.matrices) {
    std::vector<Complex>& entries = result.generators.emplace_back();
    for (const arithmetic::Cyclotomic& entry : matrix.entries()) entries.push_back(entry.to_complex());
  }
  return result;
}

/// Of the exact matrices, and of the element numbers that they belong to.
std::uint64_t fingerprint_of(const groups::FiniteGroup& group, const representations::DenseIrreps& irreps) {
  std::uint64_t hash = group.order();
  const auto add = [&](const std::string& text) { hash = XXH64(text.data(), text.size(), hash); };
  for (const groups::Element generator : group.generators()) add(std::to_string(generator));
  for (const representations::DenseIrrep& irrep : irreps.irreps) {
    for (const arithmetic::CyclotomicMatrix& matrix : irrep.matrices) {
      for (const arithmetic::Cyclotomic& entry : matrix.entries()) add(entry.to_string());
    }
  }
  return hash;
}

std::vector<std::uint32_t> dense_degrees(const representations::DenseIrreps& exact) {
  std::vector<std::uint32_t> degrees;
  degrees.reserve(exact.irreps.size());
  for (const representations::DenseIrrep& irrep : exact.irreps) degrees.push_back(irrep.degree);
  return degrees;
}

/// A matrix of finite order is unitary if its entries have the least sum of squares that its eigenvalues allow (Schur).
bool has_unitary_generators(const ComplexIrrep& irrep) {
  return std::ranges::all_of(irrep.generators, [&](const Matrix& matrix) {
    double squares = 0;
    for (const Complex& entry : matrix) squares += std::norm(entry);
    return squares < irrep.degree + 1e-9;
  });
}

}  // namespace

DensePlan::DensePlan(const groups::FiniteGroup& group, const representations::DenseIrreps& exact, const Run& run)
    : GroupTransform(dense_degrees(exact), fingerprint_of(group, exact), run),
      matrices_(exact.irreps.size()),
      threads_(run.threads) {
  const CosetFactors factors = factor_into_cosets(group);
  subgroup_order_ = factors.subgroup.size();
  index_ = factors.transversal.size();
  elements_ = factors.elements;
  for (const groups::Element element : elements_) inverses_.push_back(group.inverse(element));
  require_memory(static_cast<double>(bytes()), "the plan of this transform");
  std::vector<ComplexIrrep> irreps;
  irreps.reserve(exact.irreps.size());
  for (const representations::DenseIrrep& irrep : exact.irreps) irreps.push_back(in_floating_point(irrep));
  is_unitary_ = std::ranges::all_of(irreps, has_unitary_generators);
  run.parallel(irreps.size(), 1,
               [&](std::size_t irrep, std::size_t /*end*/) { matrices_[irrep] = tabulate(factors, irreps[irrep]); });
}

DensePlan::Matrices DensePlan::tabulate(const CosetFactors& factors, const ComplexIrrep& irrep) {
  const std::size_t degree = irrep.degree;
  const std::size_t index = factors.transversal.size();
  std::vector<Matrix> subgroup_generators;
  subgroup_generators.reserve(factors.subgroup_generators.size());
  for (const auto& word : factors.subgroup_generators) subgroup_generators.push_back(evaluate(word, irrep));
  const Matrix stacked = follow(factors.transversal, irrep.generators, degree);
  Matrix side_by_side(stacked.size());
  for (std::size_t t = 0; t < index; ++t) {
    for (std::size_t row = 0; row < degree; ++row) {
      std::copy_n(&stacked[(t * degree + row) * degree], degree, &side_by_side[(row * index + t) * degree]);
    }
  }
  return {follow(factors.subgroup, subgroup_generators, degree), std::move(side_by_side)};
}

void DensePlan::forward_one(const Complex* signal, Complex* spectrum, int threads) const {
  Matrix cosets(order());
  std::ranges::transform(elements_, cosets.begin(), [&](groups::Element element) { return signal[element]; });
  parallel_runs(degrees().size(), 1, threads, [&](std::size_t irrep, std::size_t /*end*/) {
    const std::size_t degree = degrees()[irrep];
    Matrix inner(index_ * degree * degree);  // the sums over H, stacked
    multiply_matrices(index_, subgroup_order_, degree * degree, cosets.data(), matrices_[irrep].subgroup.data(),
                      inner.data());
    multiply_matrices(degree, index_ * degree, degree, matrices_[irrep].transversal.data(), inner.data(),
                      spectrum + block_offset(irrep));
  });
}

/// Adds d tr(D(h) F D(t)) at h |T| + t. By the inversion formula, the sum over all blocks is |G| f((t h)^-1).
void DensePlan::add_inverse_of_block(std::size_t irrep, const Complex* block, std::span<Complex> sums) const {
  const std::size_t degree = degrees()[irrep];
  Matrix side_by_side(degree * index_ * degree);
  multiply_matrices(degree, degree, index_ * degree, block, matrices_[irrep].transversal.data(), side_by_side.data());
  Matrix transposes(side_by_side.size());  // column t is the transpose of F D(t), flattened
  for (std::size_t row = 0; row < degree; ++row) {
    for (std::size_t t = 0; t < index_; ++t) {
      for (std::size_t column = 0; column < degree; ++column) {
        transposes[(column * degree + row) * index_ + t] = side_by_side[(row * index_ + t) * degree + column];
      }
    }
  }
  Matrix traces(order());
  multiply_matrices(subgroup_order_, degree * degree, index_, matrices_[irrep].subgroup.data(), transposes.data(),
                    traces.data());
  for (std::size_t place = 0; place < traces.size(); ++place)
    sums[place] += static_cast<double>(degree) * traces[place];
}

void DensePlan::inverse_one(const Complex* spectrum, Complex* signal, int threads) const {
  Matrix sums(kBundles * order());
  parallel_runs(kBundles, 1, threads, [&](std::size_t bundle, std::size_t /*end*/) {
    for (std::size_t irrep = bundle; irrep < degrees().size(); irrep += kBundles) {
      add_inverse_of_block(irrep, spectrum + block_offset(irrep), std::span(sums).subspan(bundle * order(), order()));
    }
  });
  for (std::size_t t = 0; t < index_; ++t) {
    for (std::size_t h = 0; h < subgroup_order_; ++h) {
      Complex sum = 0;
      for (std::size_t bundle = 0; bundle < kBundles; ++bundle) sum += sums[bundle * order() + h * index_ + t];
      signal[inverses_[t * subgroup_order_ + h]] = sum / static_cast<double>(order());
    }
  }
}

// The threads go across the signals if there are enough, and else across the irreducibles.
void DensePlan::run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const {
  const bool across = batch >= static_cast<std::size_t>(threads);
  const auto one = direction == Direction::forward ? &DensePlan::forward_one : &DensePlan::inverse_one;
  parallel_runs(batch, 1, across ? threads : 1, [&](std::size_t signal, std::size_t /*end*/) {
    (this->*one)(from + signal * order(), to + signal * order(), across ? 1 : threads);
  });
}

std::uint64_t DensePlan::operation_count() const {
  std::uint64_t products = order() * order();
  for (const std::uint64_t degree : degrees()) products += index_ * degree * degree * degree;
  return 2 * products;
}

std::uint64_t DensePlan::bytes() const {
  const std::uint64_t largest = std::ranges::max(degrees());
  const std::uint64_t per_thread = 2 * index_ * largest * largest + (kBundles + 1) * order();
  return ((subgroup_order_ + index_ + 1) * order() + threads_ * per_thread) * sizeof(Complex);
}

std::string DensePlan::describe() const {
  return fmt::format(
      "dense transform of order {}, through the {} cosets of a subgroup of order {}\n"
      "passes: {}\noperations: {}\nplan: {}\n",
      order(), index_, subgroup_order_, passes(), operation_count(), format_bytes(static_cast<double>(bytes())));
}

}  // namespace isotype::fourier
