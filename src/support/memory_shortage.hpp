#pragma once

#include <isotype/errors.hpp>

namespace isotype {

/// What require_memory throws: unlike other limits, this one moves with the memory.
class MemoryShortage : public LimitError {
 public:
  using LimitError::LimitError;
};

}  // namespace isotype
