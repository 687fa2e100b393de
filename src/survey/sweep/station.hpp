#pragma once

#include <optional>
#include <span>

#include "support/stopwatch.hpp"
#include "survey/sweep/crew.hpp"
#include "survey/sweep/part_store.hpp"

namespace isotype::survey {

/// What one rank of a sweep works with.
class Station {
 public:
  /// The store is null if the rank does not see the output's folder. In a retry, `earlier` is the finished survey.
  Station(Crew& crew, PartStore* store, SurveyFile* earlier) : crew_(crew), store_(store), earlier_(earlier) {}

  Crew& crew() const { return crew_; }
  const PartStore* store() const { return store_; }
  /// Only with a store.
  Patterns& shared_patterns() const { return store_->shared_patterns(); }
  /// The time in `use_store`.
  double io_seconds() const { return io_seconds_; }

  void assign(std::span<const std::uint64_t> units) {
    for (const std::uint64_t unit : units) {
      std::unique_ptr<SurveyUnit> found = earlier_ != nullptr ? std::make_unique<SurveyUnit>() : nullptr;
      if (found) {
        earlier_->read(unit / earlier_->info().shard.count, UnitDepth::checked, *found);
        unpack_list(earlier_->info().definition, *found);
      }
      crew_.assign({unit, std::move(found)});
    }
  }

  /// Calls step(store), if there is one. A part whose writing has failed once must never be saved.
  template <class Step>
  void use_store(Step step) {
    if (store_ == nullptr || !is_sound_) return;
    const Stopwatch stopwatch;
    is_sound_ = false;
    step(*store_);
    is_sound_ = true;
    io_seconds_ += stopwatch.seconds();
  }

 private:
  Crew& crew_;
  PartStore* store_;
  SurveyFile* earlier_;
  bool is_sound_ = true;
  double io_seconds_ = 0;
};

}  // namespace isotype::survey
