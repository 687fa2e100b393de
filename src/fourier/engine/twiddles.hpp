#pragma once

#include <complex>
#include <vector>

#include "fourier/planning/program.hpp"

namespace isotype::fourier {

/// A program's exponents as elements of a field.
template <class Field>
class Twiddles {
  using Value = typename Field::Value;

 public:
  Twiddles(const Program& program, const Field& field) : forward_(field.roots(program.exponents, program.root_order)) {
    if constexpr (!Field::kInvertsTwiddles) {
      std::vector<std::uint32_t> negated = program.exponents;
      for (std::uint32_t& exponent : negated) exponent = (program.root_order - exponent) % program.root_order;
      inverse_ = field.roots(negated, program.root_order);
    }
  }

  /// The table that the field's kernels expect.
  const Value* table(Direction direction) const {
    return Field::kInvertsTwiddles || direction == Direction::forward ? forward_.data() : inverse_.data();
  }

  /// The root itself, or its inverse.
  Value at(std::size_t place, Direction direction) const {
    if (direction == Direction::forward) return forward_[place];
    if constexpr (Field::kInvertsTwiddles) {
      return std::conj(forward_[place]);
    } else {
      return inverse_[place];
    }
  }

  std::uint64_t bytes() const { return (forward_.size() + inverse_.size()) * sizeof(Value); }

 private:
  std::vector<Value> forward_;
  std::vector<Value> inverse_;
};

}  // namespace isotype::fourier
