#include "transform/crew.hpp"

#include <algorithm>

namespace isotype::transform {

std::size_t TransformCrew::first_piece(std::size_t count, int rank) const {
  const auto size = static_cast<std::size_t>(ranks_.size());
  const auto before = static_cast<std::size_t>(rank);
  return count / size * before + std::min(before, count % size);
}

std::size_t TransformCrew::rounds(std::size_t count) const { return first_piece(count, 1); }

std::optional<std::size_t> TransformCrew::piece_of(int rank, std::size_t count, std::size_t round) const {
  const std::size_t piece = first_piece(count, rank) + round;
  if (piece >= first_piece(count, rank + 1)) return std::nullopt;
  return piece;
}

void TransformCrew::together(const std::function<void()>& step) {
  ranks_.together([&] {
    run_.check_stop();
    const MemoryScope scope(run_.memory);
    step();
    clock_.turn_to(ranks_.size() > 1 ? &TransformSeconds::waiting : &TransformSeconds::compute);
  });
}

void TransformCrew::plan(const std::function<void()>& step) {
  clock_.turn_to(&TransformSeconds::plan);
  together(step);
}

void TransformCrew::begin_progress(std::uint64_t passes, std::uint64_t values) {
  values_per_pass_ = values;
  if (ranks_.is_root()) progress_.emplace(run_, "transforming", passes * values, "values");
}

void TransformCrew::pass(std::size_t count, const std::function<void(std::size_t)>& work,
                         const std::function<void(std::size_t)>& after_round) {
  const std::uint64_t per_round = values_per_pass_ / rounds(count);
  for (std::size_t round = 0; round < rounds(count); ++round) {
    together([&] {
      if (const auto piece = piece_of(ranks_.rank(), count, round)) work(*piece);
    });
    if (after_round) after_round(round);
    if (progress_) progress_->advance(per_round + (round == 0 ? values_per_pass_ % rounds(count) : 0));
  }
}

}  // namespace isotype::transform
