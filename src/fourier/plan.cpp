#include "fourier/plan.hpp"

#include <fmt/core.h>

#include "fourier/abelian/abelian_plan.hpp"
#include "fourier/engine/complex_transform.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "groups/pc/chief_series.hpp"

namespace isotype::fourier {
namespace {

FourierLevels levels_in_memory(const groups::PcRelations& chief, const Run& run) {
  require_in_memory(chief.order(), sizeof(Complex));
  return fourier_levels(chief, run);
}

bool should_unroll(const Schedule& schedule) {
  constexpr std::uint64_t kSmallBytes = 16 << 20;
  constexpr std::uint64_t kBytesPerValueAndPass = 64;  // with the circuit, while the second direction is laid out
  const std::uint64_t bytes = kBytesPerValueAndPass * schedule.order * schedule.passes();
  return can_unroll(schedule) && (bytes < kSmallBytes || 2 * bytes < available_memory());
}

}  // namespace

double planning_bytes(const groups::ChiefSeries& series, bool is_split) {
  const bool has_table = !is_split && !series.user_strides;
  return most_planning_bytes(series.relations) + (has_table ? 12 * static_cast<double>(series.relations.order()) : 0);
}

template <class Real>
auto Plan::engine() const -> const ComplexTransform<Real>& {
  return engines_.get<Real>([&] {
    return std::make_unique<ComplexTransform<Real>>(schedule_, instruction_set_, unrolls_,
                                                    &buffers<std::complex<Real>>());
  });
}

Plan::Plan(const groups::ChiefSeries& series, const FourierLevels& levels, const Run& run,
           std::string_view instruction_set)
    : GroupTransform(levels.levels.back().degrees, levels.fingerprint, run),
      instruction_set_(ComplexField(instruction_set).instruction_set()),
      schedule_(
          std::make_shared<const Schedule>(schedule_transform(levels, element_numbers(series, run), run.threads))),
      unrolls_(should_unroll(*schedule_)) {
  engine<double>();
}

Plan::Plan(const groups::ChiefSeries& series, const Run& run, std::string_view instruction_set)
    : Plan(series, levels_in_memory(series.relations, run), run, instruction_set) {}

Plan::~Plan() = default;

void Plan::run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const {
  engine<double>().run(direction, from, to, batch, threads);
}

void Plan::run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
               int threads) const {
  engine<float>().run(direction, from, to, batch, threads);
}

// Laying out a network beyond the cache takes about as long as it saves in a hundred transforms.
void Plan::expect_transforms(std::uint64_t count) {
  constexpr std::uint64_t kFewestUnrolled = 128;
  if (!unrolls_ || schedule_->strategy == Strategy::in_cache || count >= kFewestUnrolled) return;
  unrolls_ = false;
  engines_.clear();
  engine<double>();
}

unsigned Plan::passes() const { return schedule_->passes(); }
std::uint64_t Plan::operation_count() const { return engine<double>().programs().operations(); }
std::uint64_t Plan::bytes() const { return engine<double>().bytes(); }

std::string Plan::describe() const {
  return fmt::format("passes: {}, {}\n{}instruction set: {}\n", passes(), describe_strategy(*schedule_),
                     describe_costs(), instruction_set_);
}

std::unique_ptr<GroupTransform> supersolvable_plan(const groups::ChiefSeries& series, const Run& run,
                                                   std::string_view instruction_set) {
  if (std::optional<CyclicFactors> factors = AbelianPlan::suitable_factors(series)) {
    return std::make_unique<AbelianPlan>(std::move(*factors), run, instruction_set);
  }
  return std::make_unique<Plan>(series, run, instruction_set);
}

}  // namespace isotype::fourier
