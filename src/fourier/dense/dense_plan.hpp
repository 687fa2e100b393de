// The Fourier transform of any finite group, from dense irreducibles.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "fourier/dense/coset_factors.hpp"
#include "fourier/plan.hpp"
#include "fourier/planning/blocks.hpp"

namespace isotype::fourier {

/// One irreducible in floating point: for each of the user's generators a matrix, row by row. It need not be unitary.
struct ComplexIrrep {
  std::uint32_t degree;
  std::vector<std::vector<Complex>> generators;
};

/// Separation of variables at one subgroup: with G = T H,
///
///     sum_g f(g) D(g) = sum_t D(t) sum_h f(t h) D(h).
///
/// Only the matrices of T and H are kept: (|T| + |H|) |G| numbers, near 2 |G|^1.5, where the defining sum has |G|^2.
/// A transform takes |G|^2 + |T| sum d^3 multiplications, all inside matrix products. It is not a fast transform.
///
/// Batches, aliasing and threads are as in Plan.
class DensePlan {
 public:
  /// `irreps` is a full set. Throws LimitError before taking more memory than there is.
  DensePlan(const groups::FiniteGroup& group, std::span<const ComplexIrrep> irreps, std::uint64_t fingerprint,
            int threads);

  std::uint64_t order() const { return blocks_.length(); }
  std::span<const std::uint32_t> degrees() const { return blocks_.degrees(); }
  std::uint64_t block_offset(std::size_t irrep) const { return blocks_.offset(irrep); }
  std::uint64_t fingerprint() const { return fingerprint_; }

  void forward(std::span<const Complex> signals, std::span<Complex> spectra) const;
  void inverse(std::span<const Complex> spectra, std::span<Complex> signals) const;
  void convolve(std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> products) const;

  /// Complex additions and multiplications in one forward transform.
  std::uint64_t operation_count() const;
  unsigned passes() const { return 2; }
  /// With the buffers of one call.
  std::uint64_t bytes() const;
  std::string describe() const;

 private:
  struct Matrices {
    std::vector<Complex> subgroup;     // |H| x d^2: row h is D(h)
    std::vector<Complex> transversal;  // d x |T| d: the D(t) side by side
  };

  static Matrices tabulate(const CosetFactors& factors, const ComplexIrrep& irrep);
  /// Calls body(signal, threads) for each, with the threads either across the signals or left to the body.
  void for_each_signal(std::size_t count, const std::function<void(std::size_t, int)>& body) const;
  void forward_one(const Complex* signal, Complex* spectrum, int threads) const;
  void inverse_one(const Complex* spectrum, Complex* signal, int threads) const;
  void add_inverse_of_block(std::size_t irrep, const Complex* block, std::span<Complex> sums) const;

  std::size_t subgroup_order_ = 1;
  std::size_t index_ = 1;
  std::vector<groups::Element> elements_;  // t h
  std::vector<groups::Element> inverses_;  // of those
  BlockLayout blocks_;
  std::vector<Matrices> matrices_;
  std::uint64_t fingerprint_;
  int threads_;
};

}  // namespace isotype::fourier
