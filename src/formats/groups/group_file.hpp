// A group in a file: a presentation, permutations, signed permutations, matrices or a multiplication table.
#pragma once

#include <cstdint>
#include <optional>

#include "formats/text/text_input.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::formats {

/// `pc` is a presentation in which every pair without a relation commutes, in brackets too.
enum class GroupFileKind : std::uint8_t { presentation, pc, permutations, table };

/// Without a kind, the content tells it. Throws InputError, with the line, unless the text defines a group.
/// Where it settles on one of two readings, it says so in a notice.
groups::GroupPtr parse_group_file(TextInput input, std::optional<GroupFileKind> kind = std::nullopt,
                                  const Run& run = {});

}  // namespace isotype::formats
