#include "fourier/kernels/complex_field.hpp"

#include <algorithm>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "fourier/kernels/blas.hpp"
#include "fourier/kernels/root_table.hpp"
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

template <class Real>
auto FloatingField<Real>::roots(std::span<const std::uint32_t> exponents, std::uint64_t order) -> std::vector<Value> {
  const RootTable table(order);
  std::vector<Value> result;
  result.reserve(exponents.size());
  for (const std::uint32_t exponent : exponents) result.emplace_back(table[exponent]);
  return result;
}

template <class Real>
void FloatingField<Real>::multiply_blocks(const BlockProducts<Value>& work) const {
  if (!multiply_by_blas(work)) kernels_.multiply_blocks(work, *small_roots_);
}

template class FloatingField<double>;
template class FloatingField<float>;

}  // namespace isotype::fourier
