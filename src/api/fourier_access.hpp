#pragma once

#include <isotype/fourier.hpp>

#include "fourier/group_transform.hpp"

namespace isotype {

/// The library's own way into a FourierPlan.
struct FourierAccess {
  static const fourier::GroupTransform& unwrap(const FourierPlan& plan);
  static const Group& group(const FourierPlan& plan);
};

}  // namespace isotype
