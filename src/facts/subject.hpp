#pragma once

#include <optional>

#include "groups/pc/pc_group.hpp"

namespace isotype::facts {

/// The group that some facts are about. Bare relations become a group, and get a series, only if that is asked for.
class Subject {
 public:
  void reset(groups::GroupPtr group, const groups::PcRelations* relations) {
    group_ = std::move(group);
    relations_ = relations;
    order_ = relations != nullptr ? relations->order() : group_->order();
    is_chief_ = relations != nullptr && relations->is_chief();
    searched_ = false;
    if (relations != nullptr) return;
    if (const auto* presented = dynamic_cast<const groups::PcGroup*>(group_.get())) {
      relations_ = &presented->presentation().relations();
    }
  }

  std::uint64_t order() const { return order_; }

  const groups::FiniteGroup& group() {
    if (group_ == nullptr) {
      group_ = groups::make_pc_group(*relations_);
      relations_ = &static_cast<const groups::PcGroup&>(*group_).presentation().relations();
    }
    return *group_;
  }

  /// The user's presentation, or null if the group came otherwise.
  const groups::PcRelations* presentation() const { return relations_; }

  const groups::ChiefSeries* series() {
    if (!searched_ && group_ != nullptr) return group_->chief_series();
    if (!searched_) series_ = groups::find_chief_series(*relations_);
    searched_ = true;
    return series_ ? &*series_ : nullptr;
  }

  /// The relations of the series, or null if the group is not supersolvable.
  const groups::PcRelations* chief() {
    if (is_chief_) return relations_;
    return series() != nullptr ? &series()->relations : nullptr;
  }

  /// For a supersolvable group: whether the user's generators are those of the series.
  bool is_on_series() { return is_chief_ || series()->has_user_generators(); }

 private:
  groups::GroupPtr group_;
  const groups::PcRelations* relations_ = nullptr;
  std::uint64_t order_ = 1;
  bool is_chief_ = false;
  /// Whether `series_` is the answer, and not that of the group.
  bool searched_ = false;
  std::optional<groups::ChiefSeries> series_;
};

}  // namespace isotype::facts
