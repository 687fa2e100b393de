#pragma once

#include <complex>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "fourier/kernels/sweep.hpp"

namespace isotype::fourier {

using Complex = std::complex<double>;
using SingleComplex = std::complex<float>;

/// Complex floats or doubles, as the engine sees a field. PrimeField has the same calls.
template <class Real>
class FloatingField {
 public:
  using Value = std::complex<Real>;
  /// The kernels conjugate a twiddle as they use it, so both directions share one table.
  static constexpr bool kInvertsTwiddles = true;

  /// The compiled kernels of one instruction set.
  struct Kernels {
    const char* name;
    std::size_t lanes;
    void (*run_network)(NetworkRun<Value>&, const SmallRoots<Value>&);
    void (*transform_columns)(const ColumnTile<Value>&, const SmallRoots<Value>&);
    void (*sweep)(const Sweep<Value>&, const SmallRoots<Value>&);
    void (*open)(const Opening<Value>&, const SmallRoots<Value>&);
    void (*move_rows)(const RowMoves<Value>&, const SmallRoots<Value>&);
    void (*multiply_blocks)(const BlockProducts<Value>&, const SmallRoots<Value>&);
  };

  /// Those that this CPU can run, the best first.
  static std::vector<Kernels> supported_kernels();

  /// With the best instruction set that the CPU has, or else with the one named.
  FloatingField() : FloatingField(std::string_view()) {}
  explicit FloatingField(std::string_view instruction_set);
  std::string_view instruction_set() const { return kernels_.name; }

  static Value add(Value a, Value b) { return a + b; }
  /// Without the checks for infinities that make operator* slow.
  static Value multiply(Value a, Value b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
  }
  static Value from_integer(std::int64_t n) { return static_cast<Real>(n); }
  static Value reciprocal(std::uint64_t n) { return static_cast<Real>(1 / static_cast<double>(n)); }
  static std::vector<Value> roots(std::span<const std::uint32_t> exponents, std::uint64_t order);

  std::size_t lanes() const { return kernels_.lanes; }
  void run_network(NetworkRun<Value> work) const { kernels_.run_network(work, *small_roots_); }
  void transform_columns(const ColumnTile<Value>& work) const { kernels_.transform_columns(work, *small_roots_); }
  void sweep(const Sweep<Value>& work) const { kernels_.sweep(work, *small_roots_); }
  void multiply_blocks(const BlockProducts<Value>& work) const;
  void open(const Opening<Value>& work) const { kernels_.open(work, *small_roots_); }
  void move_rows(const RowMoves<Value>& work) const { kernels_.move_rows(work, *small_roots_); }

 private:
  Kernels kernels_;
  const SmallRoots<Value>* small_roots_;
};

using ComplexField = FloatingField<double>;
using SingleField = FloatingField<float>;
template <>
std::vector<ComplexField::Kernels> ComplexField::supported_kernels();
template <>
std::vector<SingleField::Kernels> SingleField::supported_kernels();

/// c = a b, all row by row, on the calling thread.
inline void multiply_matrices(std::size_t rows, std::size_t inner, std::size_t columns, const Complex* a,
                              const Complex* b, Complex* c) {
  ComplexField().multiply_blocks({a, b, c, rows, inner, columns});
}

inline std::vector<ComplexField::Kernels> supported_complex_kernels() { return ComplexField::supported_kernels(); }

}  // namespace isotype::fourier
