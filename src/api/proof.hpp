#pragma once

#include <optional>
#include <string>

#include "support/errors.hpp"

namespace isotype {

/// The end of each `prove`.
inline void require_proved(const std::optional<std::string>& broken_law) {
  if (broken_law) fail<RunError>("the proof fails: {}", *broken_law);
}

}  // namespace isotype
