// The fast Fourier transform of any finite group, in a unitary basis.
#pragma once

#include <deque>

#include "fourier/plan.hpp"
#include "unitary/transform/stages.hpp"

namespace isotype::unitary {

class ChainPlan final : public fourier::GroupTransform {
 public:
  /// The basis has all irreducibles. The instruction set is as in fourier::Plan.
  ChainPlan(const UnitaryBasis& basis, const Run& run, std::string_view instruction_set = {});
  /// Of a member of the chain, on signals by position, with the blocks in the order of construction.
  ChainPlan(const AdaptedIrreps& irreps, std::size_t level, const Run& run);
  /// The transform of a supersolvable group, followed by the blocks' forms.
  ChainPlan(const groups::ChiefSeries& series, std::span<const UnitaryBlock> blocks, const Run& run);

  unsigned passes() const override;
  std::uint64_t operation_count() const override;
  std::uint64_t bytes() const override;
  std::string describe() const override;

  void run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const override;
  void run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
           int threads) const override;

  /// Whether every step is real. Then real signals can go through it as they are.
  bool is_real() const;
  template <class Real>
  void run_real(Direction direction, const Real* from, Real* to, std::size_t batch, int threads) const;

 private:
  void add_stages(const AdaptedIrreps& irreps, std::size_t top, std::span<const UnitaryBlock> blocks, const Run& run,
                  std::string_view instruction_set);
  void add_forms(std::span<const UnitaryBlock> blocks, bool on_the_right, std::string_view instruction_set);
  /// Sweep 0 is the renumbering before the engine. Then come the engine and the stages.
  template <class Value>
  void sweep(std::size_t number, const TileArrays<Value>& arrays, std::size_t batch, int threads) const;
  template <class Value>
  void run_together(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const;
  template <class Value>
  void run_batch(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const;

  /// The user's number of each position. Empty where there is no need.
  std::vector<std::uint32_t> numbers_;
  std::unique_ptr<const fourier::GroupTransform> engine_;
  std::deque<TileStage> stages_;
  /// These work in place.
  std::deque<TileStage> forms_;
  std::string chain_;
};

template <class Blocks>
std::vector<std::uint32_t> degrees_of(const Blocks& blocks) {
  std::vector<std::uint32_t> degrees;
  degrees.reserve(blocks.size());
  for (const auto& block : blocks) degrees.push_back(block.degree);
  return degrees;
}

/// "95040 > 7920 > 720 > 72 > 8 (supersolvable)"
std::string describe_chain(const AdaptedIrreps& irreps);

}  // namespace isotype::unitary
