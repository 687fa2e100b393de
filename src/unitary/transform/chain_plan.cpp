#include "unitary/transform/chain_plan.hpp"

#include <algorithm>
#include <numeric>

#include "fourier/engine/sharing.hpp"
#include "fourier/planning/schedule.hpp"
#include "groups/pc/pc_group.hpp"
#include "support/errors.hpp"

namespace isotype::unitary {
namespace {

/// The last `count` generators.
groups::PcRelations lowest_relations(const groups::PcRelations& all, std::size_t count) {
  const std::size_t skipped = all.size() - count;
  groups::PcRelations lowest(all.relative_orders().subspan(skipped));
  for (std::size_t j = 0; j < count; ++j) {
    lowest.power(j) = all.power(skipped + j);
    for (std::size_t i = 0; i < j; ++i) lowest.conjugate(j, i) = all.conjugate(skipped + j, skipped + i);
  }
  return lowest;
}

}  // namespace

std::string describe_chain(const AdaptedIrreps& irreps) {
  std::string text;
  for (std::size_t level = irreps.top(); level > irreps.bottom.size(); --level) {
    text += fmt::format("{} > ", irreps.chain.order(level));
  }
  return text + fmt::format("{}{}", irreps.bottom.order(), irreps.bottom.size() > 0 ? " (supersolvable)" : "");
}

ChainPlan::ChainPlan(const UnitaryBasis& basis, const Run& run, std::string_view instruction_set)
    : GroupTransform(degrees_of(basis.blocks), basis.fingerprint, run), chain_(describe_chain(*basis.irreps)) {
  constexpr std::size_t kListed = 1 << 14;
  fourier::require_in_memory(order(), sizeof(Complex));
  require_memory(static_cast<double>(order()) * sizeof(std::uint32_t), "the list of the group's elements");
  numbers_.resize(order());
  run.parallel(order(), kListed, [&](std::size_t begin, std::size_t end) {
    std::vector<groups::Element> elements(end - begin);
    basis.irreps->chain.list(begin, elements);
    std::ranges::copy(elements, &numbers_[begin]);
  });
  add_stages(*basis.irreps, basis.irreps->top(), basis.blocks, run, instruction_set);
  add_forms(basis.blocks, true, instruction_set);
}

ChainPlan::ChainPlan(const AdaptedIrreps& irreps, std::size_t level, const Run& run)
    : GroupTransform(degrees_of(irreps[level]), 0, run) {
  add_stages(irreps, level, {}, run, {});
}

ChainPlan::ChainPlan(const groups::ChiefSeries& series, std::span<const UnitaryBlock> blocks, const Run& run)
    : GroupTransform(degrees_of(blocks), 0, run),
      engine_(fourier::supersolvable_plan(series, run)),
      chain_(fmt::format("{} (supersolvable)", order())) {
  set_fingerprint(engine_->fingerprint());
  for (const bool on_the_right : {false, true}) add_forms(blocks, on_the_right, {});
}

void ChainPlan::add_stages(const AdaptedIrreps& irreps, std::size_t top, std::span<const UnitaryBlock> blocks,
                           const Run& run, std::string_view instruction_set) {
  const std::vector<std::size_t> cuts = choose_cuts(irreps, top);
  if (cuts.front() > 0) {
    const groups::GroupPtr bottom = groups::make_pc_group(lowest_relations(irreps.bottom, cuts.front()));
    engine_ = std::make_unique<fourier::Plan>(*bottom->chief_series(), run, instruction_set);
  }
  for (std::size_t k = 1; k < cuts.size(); ++k) {
    stages_.emplace_back(step_program(irreps, cuts[k - 1], cuts[k], cuts[k] == top ? blocks : blocks.first(0), run),
                         kernels_for(instruction_set));
  }
}

void ChainPlan::add_forms(std::span<const UnitaryBlock> blocks, bool on_the_right, std::string_view instruction_set) {
  TileProgram program = form_program(blocks, on_the_right);
  if (!program.units.empty()) forms_.emplace_back(std::move(program), kernels_for(instruction_set));
}

template <class Value>
void ChainPlan::sweep(std::size_t number, const TileArrays<Value>& arrays, std::size_t batch, int threads) const {
  const bool forward = arrays.direction == Direction::forward;
  if (number >= 2) {
    const TileStage& stage = stages_[number - 2];
    const bool renumbers = number == 2 && engine_ == nullptr && !numbers_.empty();
    return stage.run<Value>(
        {arrays.direction, arrays.sources, arrays.targets, renumbers ? numbers_.data() : nullptr, order()},
        batch * order() / stage.program().order, threads);
  }
  if constexpr (!std::is_floating_point_v<Value>) {
    if (number == 1) {
      return engine_->run(arrays.direction, forward ? arrays.sources : arrays.targets,
                          forward ? arrays.targets : arrays.sources, batch * order() / engine_->order(), threads);
    }
  }
  for (std::size_t start = 0; start < batch * order(); start += order()) {
    fourier::share_out(order(), threads, [&](std::size_t begin, std::size_t end) {
      Value* const signal = arrays.sources + start;
      Value* const ordered = arrays.targets + start;
      const std::uint32_t* const numbers = numbers_.data();
      for (std::size_t at = begin; forward && at < end; ++at) ordered[at] = signal[numbers[at]];
      for (std::size_t at = begin; !forward && at < end; ++at) signal[numbers[at]] = ordered[at];
    });
  }
}

// The sweeps go to and fro between `to` and one buffer.
template <class Value>
void ChainPlan::run_together(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const {
  const bool forward = direction == Direction::forward;
  const std::size_t first = engine_ == nullptr ? 2 : numbers_.empty() ? 1 : 0;
  const std::size_t count = 2 + stages_.size() - first;
  constexpr std::size_t kParts = kValuesPerComplex<Value>;
  auto lease = buffers<ComplexOf<Value>>().lease((batch * order() + kParts - 1) / kParts);
  auto* const buffer = reinterpret_cast<Value*>(lease.data());
  auto* current = const_cast<Value*>(from);
  // The array for a result that so many sweeps follow. It is not the one that is read.
  const auto next_array = [&](std::size_t following) {
    return current == to || (current != buffer && following % 2 == 1) ? buffer : to;
  };
  const auto copy_to = [&](Value* array) {
    if (array == current) return;
    fourier::share_out(batch * order(), threads, [&](std::size_t begin, std::size_t end) {
      std::copy(current + begin, current + end, array + begin);
    });
    current = array;
  };
  if (!forward && !forms_.empty()) {
    copy_to(count % 2 == 0 ? to : buffer);
    for (auto form = forms_.rbegin(); form != forms_.rend(); ++form)
      form->template run<Value>({direction, current, current}, batch, threads);
  }
  for (std::size_t k = 0; k < count; ++k) {
    Value* const next = next_array(count - 1 - k);
    forward ? sweep<Value>(first + k, {direction, current, next}, batch, threads)
            : sweep<Value>(first + count - 1 - k, {direction, next, current}, batch, threads);
    current = next;
  }
  copy_to(to);
  for (std::size_t k = 0; forward && k < forms_.size(); ++k) forms_[k].run<Value>({direction, to, to}, batch, threads);
}

template <class Value>
void ChainPlan::run_batch(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const {
  const std::size_t together = std::clamp<std::size_t>((1 << 14) / order(), 1, kTileLanes<Value>);
  fourier::share_items((batch + together - 1) / together, together * order(), threads, [&](std::size_t item, int team) {
    const std::size_t first = item * together;
    run_together(direction, from + first * order(), to + first * order(), std::min(together, batch - first), team);
  });
}

void ChainPlan::run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const {
  run_batch(direction, from, to, batch, threads);
}

void ChainPlan::run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
                    int threads) const {
  run_batch(direction, from, to, batch, threads);
}

bool ChainPlan::is_real() const {
  const auto has_real_mixes = [](const TileStage& stage) {
    return std::ranges::all_of(stage.program().mixes, &TileProgram::Mixes::is_real);
  };
  return engine_ == nullptr && std::ranges::all_of(stages_, has_real_mixes) &&
         std::ranges::all_of(forms_, has_real_mixes);
}

template <class Real>
void ChainPlan::run_real(Direction direction, const Real* from, Real* to, std::size_t batch, int threads) const {
  run_batch(direction, from, to, batch, threads);
}

template void ChainPlan::run_real(Direction, const double*, double*, std::size_t, int) const;
template void ChainPlan::run_real(Direction, const float*, float*, std::size_t, int) const;

unsigned ChainPlan::passes() const {
  return static_cast<unsigned>((engine_ ? engine_->passes() : 0) + stages_.size() + forms_.size());
}

std::uint64_t ChainPlan::operation_count() const {
  std::uint64_t count = engine_ ? engine_->operation_count() * (order() / engine_->order()) : 0;
  for (const auto* list : {&stages_, &forms_}) {
    for (const TileStage& stage : *list) count += stage.program().operations * (order() / stage.program().order);
  }
  return count;
}

std::uint64_t ChainPlan::bytes() const {
  std::uint64_t total = numbers_.size() * sizeof(std::uint32_t) + (engine_ ? engine_->bytes() : 0);
  for (const auto* list : {&stages_, &forms_}) {
    for (const TileStage& stage : *list) total += stage.program().bytes();
  }
  return total;
}

std::string ChainPlan::describe() const {
  std::string ends = engine_ ? fmt::format(" {} (the supersolvable engine)", engine_->order()) : "";
  for (const TileStage& stage : stages_) ends += fmt::format("{} {}", ends.empty() ? "" : ",", stage.program().order);
  return fmt::format("chain: {}\npasses: {}, up to the orders{}\n{}", chain_, passes(), ends, describe_costs());
}

}  // namespace isotype::unitary
