#include "fourier/plan.hpp"

#include <fmt/core.h>

#include "fourier/engine/transform.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "groups/pc/chief_series.hpp"

namespace isotype::fourier {
namespace {

FourierLevels levels_in_memory(const groups::PcRelations& chief, const Run& run) {
  require_in_memory(chief.order(), sizeof(Complex));
  return fourier_levels(chief, run);
}

}  // namespace

double planning_bytes(const groups::ChiefSeries& series, bool is_split) {
  const bool has_table = !is_split && !series.user_strides;
  return most_planning_bytes(series.relations) + (has_table ? 4 * static_cast<double>(series.relations.order()) : 0);
}

Plan::Plan(const groups::ChiefSeries& series, const FourierLevels& levels, const Run& run, const ComplexField& field)
    : GroupTransform(levels.levels.back().degrees, levels.fingerprint, run),
      transform_(std::make_unique<const Transform<ComplexField>>(
          std::make_shared<const Schedule>(schedule_transform(levels, element_numbers(series, run))), field)) {}

Plan::Plan(const groups::ChiefSeries& series, const Run& run, std::string_view instruction_set)
    : Plan(series, levels_in_memory(series.relations, run), run, ComplexField(instruction_set)) {}

Plan::~Plan() = default;

void Plan::run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const {
  transform_->run(direction, from, to, batch, threads);
}

const BufferPool<Complex>& Plan::buffers() const { return transform_->buffers(); }
unsigned Plan::passes() const { return transform_->schedule().passes(); }
std::uint64_t Plan::operation_count() const { return transform_->operations(); }
std::uint64_t Plan::bytes() const { return transform_->bytes() + degrees().size_bytes(); }

std::string Plan::describe() const {
  return fmt::format("passes: {}, {}\n{}instruction set: {}\n", passes(), describe_strategy(transform_->schedule()),
                     describe_costs(), transform_->field().instruction_set());
}

}  // namespace isotype::fourier
