#pragma once

#include <isotype/fourier.hpp>

#include "api/plan_extras.hpp"
#include "fourier/group_transform.hpp"

namespace isotype {

/// The library's own way into a FourierPlan.
struct FourierAccess {
  /// In the plan's basis. Throws InputError if that is the real one.
  static const fourier::GroupTransform& unwrap(const FourierPlan& plan);
  /// A fast one with the same blocks, for what does not depend on the basis. The same throws.
  static const fourier::GroupTransform& fast(const FourierPlan& plan);
  /// The same for a plan in any basis.
  static const fourier::GroupTransform& quickest(const FourierPlan& plan);
  static const PlanExtras& extras(const FourierPlan& plan);
  static const Group& group(const FourierPlan& plan);
};

}  // namespace isotype
