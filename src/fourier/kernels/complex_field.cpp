#include "fourier/kernels/complex_field.hpp"

#include <algorithm>
#include <bit>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "fourier/kernels/blas.hpp"
#include "support/errors.hpp"

namespace isotype::fourier {
namespace {

template <class Value>
SmallRoots<Value> make_small_roots() {
  SmallRoots<Value> roots;
  for (std::size_t order = 1; order <= kLargestKernel; ++order) {
    for (std::size_t power = 0; power < order; ++power) {
      const Value root = roots.root[order][power] = Value(arithmetic::root_of_unity(power, order));
      roots.cosine[order][power] = root.real();
      roots.sine[order][power] = root.imag();
    }
  }
  return roots;
}

}  // namespace

template <class Real>
FloatingField<Real>::FloatingField(std::string_view instruction_set) {
  static const std::vector<Kernels> supported = supported_kernels();
  const auto chosen = std::find_if(supported.begin(), supported.end(), [&](const Kernels& kernels) {
    return instruction_set.empty() || kernels.name == instruction_set;
  });
  if (chosen == supported.end())
    fail("this CPU has no kernels for {}; its best are {}", instruction_set, supported[0].name);
  kernels_ = *chosen;
  static const SmallRoots<Value> small_roots = make_small_roots<Value>();
  small_roots_ = &small_roots;
}

// A sine for each would cost more than the rest of the plan. So a root of a high order is the one
// product of a coarse and a fine root, which both come from exact fractions.
template <class Real>
auto FloatingField<Real>::roots(std::span<const std::uint32_t> exponents, std::uint64_t order) -> std::vector<Value> {
  const unsigned fine_bits = order <= 1024 ? 0 : (std::bit_width(order) - 1) / 2;
  std::vector<Complex> fine(std::size_t{1} << fine_bits);
  std::vector<Complex> coarse(((order - 1) >> fine_bits) + 1);
  for (std::size_t step = 0; step < fine.size(); ++step) fine[step] = arithmetic::root_of_unity(step, order);
  for (std::size_t step = 0; step < coarse.size(); ++step) {
    coarse[step] = arithmetic::root_of_unity(step << fine_bits, order);
  }
  std::vector<Value> result;
  result.reserve(exponents.size());
  for (const std::uint32_t exponent : exponents) {
    result.emplace_back(ComplexField::multiply(coarse[exponent >> fine_bits], fine[exponent & (fine.size() - 1)]));
  }
  return result;
}

template <class Real>
void FloatingField<Real>::multiply_blocks(const BlockProducts<Value>& work) const {
  if (!multiply_by_blas(work)) kernels_.multiply_blocks(work, *small_roots_);
}

template class FloatingField<double>;
template class FloatingField<float>;

}  // namespace isotype::fourier
