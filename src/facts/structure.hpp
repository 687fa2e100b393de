// What kind of group some facts are about.
#pragma once

#include <optional>

#include "facts/facts.hpp"

namespace isotype::facts {

inline bool is_soluble(Facts& facts, const Run& run) { return facts.derived_series(run).back() == 1; }

bool is_nilpotent(Facts& facts);

/// Only what is proved in a moment.
std::optional<bool> is_plainly_simple(Facts& facts, const Run& run);

/// From the character table, if need be.
bool is_simple(Facts& facts, const Run& run);

}  // namespace isotype::facts
