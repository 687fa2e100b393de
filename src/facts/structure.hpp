// What kind of group some facts are about.
#pragma once

#include <optional>

#include "facts/facts.hpp"

namespace isotype::facts {

bool is_soluble(Facts& facts, const Run& run);
bool is_nilpotent(Facts& facts);

/// The number of steps of the derived series, and of the lower central series. 0 if it does not reach 1.
std::uint64_t derived_length(Facts& facts, const Run& run);
std::uint64_t nilpotency_class(Facts& facts);

/// Only what is proved in a moment.
std::optional<bool> is_plainly_simple(Facts& facts, const Run& run);

/// From the character table, if need be.
bool is_simple(Facts& facts, const Run& run);

}  // namespace isotype::facts
