// The fast Fourier transform of a supersolvable group, in memory (Clausen-Mueller 1999, 2.3, 4.2).
#pragma once

#include <memory>
#include <string_view>

#include "fourier/engine/precisions.hpp"
#include "fourier/group_transform.hpp"

namespace isotype::groups {
struct ChiefSeries;
}

namespace isotype::fourier {

template <class Real>
class ComplexTransform;
struct FourierLevels;
struct Schedule;

// An upper bound on the memory that making a Plan takes, or with `is_split` a SplitPlan, without any signal or buffer.
// It takes a fraction of a second, and is meant for advice: the constructors refuse by a lower bound.
double planning_bytes(const groups::ChiefSeries& series, bool is_split = false);

// It takes O(|G| log |G|) operations, as in Theorem 5.
class Plan final : public GroupTransform {
 public:
  // Without an instruction set (see supported_complex_kernels), the best is taken.
  explicit Plan(const groups::ChiefSeries& series, const Run& run = {}, std::string_view instruction_set = {});
  ~Plan() override;

  unsigned passes() const override;
  std::uint64_t operation_count() const override;
  std::uint64_t bytes() const override;
  std::string describe() const override;
  void expect_transforms(std::uint64_t count) override;
  void run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const override;
  void run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
           int threads) const override;

 private:
  Plan(const groups::ChiefSeries& series, const FourierLevels& levels, const Run& run,
       std::string_view instruction_set);
  template <class Real>
  const ComplexTransform<Real>& engine() const;

  std::string_view instruction_set_;
  std::shared_ptr<const Schedule> schedule_;
  bool unrolls_;
  Precisions<ComplexTransform> engines_;
};

// A Plan, or one with the same spectra that needs no table of irreducibles (abelian/abelian_plan.hpp).
std::unique_ptr<GroupTransform> supersolvable_plan(const groups::ChiefSeries& series, const Run& run,
                                                   std::string_view instruction_set = {});

}  // namespace isotype::fourier
