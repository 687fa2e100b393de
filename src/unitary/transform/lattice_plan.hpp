#pragma once

#include <map>

#include "fourier/plan.hpp"
#include "unitary/irreps/unitary_basis.hpp"
#include "unitary/kernels/kernels.hpp"

namespace isotype::unitary {

/// The transform of a wallpaper group: an ordinary one in two dimensions on each image of the stack, and then one sweep
/// in which a few values at a time become entries of the blocks.
class LatticePlan final : public fourier::GroupTransform {
 public:
  /// The bottom of the chain is abelian, and its cosets are runs of element numbers.
  LatticePlan(const UnitaryBasis& basis, const Run& run, std::string_view instruction_set = {});

  unsigned passes() const override { return images_->passes() + 1; }
  std::uint64_t operation_count() const override;
  std::uint64_t bytes() const override;
  std::string describe() const override;
  void run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const override;
  void run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
           int threads) const override;

 private:
  void add_products(const SparseMatrix& mixing);
  template <class Value>
  void run_batch(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const;

  std::unique_ptr<const fourier::Plan> images_;
  Kernels kernels_;
  /// As in ScatteredProducts, by size.
  std::map<std::size_t, std::vector<std::uint32_t>> records_;
  std::vector<Complex> matrices_;
  std::vector<Complex> inverses_;
  RoundedNumbers forward_{matrices_};
  RoundedNumbers inverse_{inverses_};
  std::string chain_;
};

}  // namespace isotype::unitary
