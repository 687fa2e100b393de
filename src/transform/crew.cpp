#include "transform/crew.hpp"

#include <algorithm>
#include <utility>

namespace isotype::transform {

std::size_t TransformCrew::pieces_of(int rank, std::size_t count) const {
  return (count + ranks_.size() - 1 - rank) / ranks_.size();
}

std::optional<std::size_t> TransformCrew::piece_of(int rank, std::size_t count, std::size_t round) const {
  const std::size_t piece = round * ranks_.size() + rank;
  if (piece >= count) return std::nullopt;
  return piece;
}

void TransformCrew::turn_to(Activity next) {
  const auto now = std::chrono::steady_clock::now();
  seconds_.*std::exchange(current_, next) += std::chrono::duration<double>(now - std::exchange(since_, now)).count();
}

void TransformCrew::together(Activity activity, FunctionRef<void()> step) {
  turn_to(activity);
  ranks_.together([&] {
    run_.check_stop();
    step();
    turn_to(ranks_.size() > 1 ? &TransformSeconds::waiting : &TransformSeconds::compute);
  });
}

void TransformCrew::begin_progress(std::uint64_t passes, std::uint64_t values) {
  values_per_pass_ = values;
  if (ranks_.is_root()) progress_.emplace(run_, "transforming", passes * values, "values");
}

void TransformCrew::pass(std::size_t count, FunctionRef<void(std::size_t)> work,
                         FunctionRef<void(std::size_t)> after_round, std::size_t rounds_done) {
  const std::uint64_t per_round = values_per_pass_ / rounds(count);
  if (progress_) progress_->advance(rounds_done * per_round + values_per_pass_ % rounds(count));
  for (std::size_t round = rounds_done; round < rounds(count); ++round) {
    together(&TransformSeconds::compute, [&] {
      if (const auto piece = piece_of(ranks_.rank(), count, round)) work(*piece);
    });
    after_round(round);
    if (progress_) progress_->advance(per_round);
  }
}

}  // namespace isotype::transform
