#pragma once

#include <complex>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "fourier/kernels/sweep.hpp"

namespace isotype::fourier {

using Complex = std::complex<double>;

/// Complex doubles, as the engine sees a field. PrimeField has the same calls.
class ComplexField {
 public:
  using Value = Complex;
  /// The kernels conjugate a twiddle as they use it, so both directions share one table.
  static constexpr bool kInvertsTwiddles = true;

  /// The compiled kernels of one instruction set.
  struct Kernels {
    const char* name;
    void (*sweep)(const Sweep<Complex>&, const SmallRoots<Complex>&);
    void (*open)(const Opening<Complex>&, const SmallRoots<Complex>&);
    void (*move_rows)(const RowMoves<Complex>&, const SmallRoots<Complex>&);
    void (*multiply_blocks)(const BlockProducts<Complex>&, const SmallRoots<Complex>&);
  };

  /// With the best instruction set that the CPU has, or else with the one named.
  ComplexField() : ComplexField(std::string_view()) {}
  explicit ComplexField(std::string_view instruction_set);
  std::string_view instruction_set() const { return kernels_.name; }

  static Complex add(Complex a, Complex b) { return a + b; }
  /// Without the checks for infinities that make operator* slow.
  static Complex multiply(Complex a, Complex b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
  }
  static Complex from_integer(std::int64_t n) { return static_cast<double>(n); }
  static Complex reciprocal(std::uint64_t n) { return 1 / static_cast<double>(n); }
  static std::vector<Complex> roots(std::span<const std::uint32_t> exponents, std::uint64_t order);

  void sweep(const Sweep<Complex>& work) const { kernels_.sweep(work, *small_roots_); }
  void multiply_blocks(const BlockProducts<Complex>& work) const;
  void open(const Opening<Complex>& work) const { kernels_.open(work, *small_roots_); }
  void move_rows(const RowMoves<Complex>& work) const { kernels_.move_rows(work, *small_roots_); }

 private:
  Kernels kernels_;
  const SmallRoots<Complex>* small_roots_;
};

/// c = a b, all row by row, on the calling thread.
inline void multiply_matrices(std::size_t rows, std::size_t inner, std::size_t columns, const Complex* a,
                              const Complex* b, Complex* c) {
  ComplexField().multiply_blocks({a, b, c, rows, inner, columns});
}

/// The kernels that this CPU can run, the best first.
std::vector<ComplexField::Kernels> supported_complex_kernels();

}  // namespace isotype::fourier
