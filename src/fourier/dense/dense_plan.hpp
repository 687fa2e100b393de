// The Fourier transform of any finite group, from dense irreducibles.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "fourier/dense/coset_factors.hpp"
#include "fourier/group_transform.hpp"
#include "irreps/exact/dense_irreps.hpp"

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
class DensePlan final : public GroupTransform {
 public:
  /// Throws LimitError before taking more memory than there is.
  DensePlan(const groups::FiniteGroup& group, const representations::DenseIrreps& irreps, const Run& run);

  bool is_unitary() const override { return is_unitary_; }
  std::uint64_t operation_count() const override;
  unsigned passes() const override { return 2; }
  /// With the buffers of one call.
  std::uint64_t bytes() const override;
  std::string describe() const override;
  using GroupTransform::run;
  void run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const override;

 private:
  struct Matrices {
    std::vector<Complex> subgroup;     // |H| x d^2: row h is D(h)
    std::vector<Complex> transversal;  // d x |T| d: the D(t) side by side
  };

  static Matrices tabulate(const CosetFactors& factors, const ComplexIrrep& irrep);
  void forward_one(const Complex* signal, Complex* spectrum, int threads) const;
  void inverse_one(const Complex* spectrum, Complex* signal, int threads) const;
  void add_inverse_of_block(std::size_t irrep, const Complex* block, std::span<Complex> sums) const;

  std::size_t subgroup_order_ = 1;
  std::size_t index_ = 1;
  std::vector<groups::Element> elements_;  // t h
  std::vector<groups::Element> inverses_;  // of those
  std::vector<Matrices> matrices_;
  int threads_;
  bool is_unitary_ = true;
};

}  // namespace isotype::fourier
