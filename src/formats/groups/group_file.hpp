// A group in a file: a pc-presentation, permutations or a multiplication table.
#pragma once

#include <cstdint>
#include <optional>

#include "formats/text/text_input.hpp"
#include "groups/finite_group.hpp"

namespace isotype::formats {

enum class GroupFileKind : std::uint8_t { presentation, permutations, table };

/// Without a kind, the content tells it. Throws InputError, with the line, unless the text defines a group.
groups::GroupPtr parse_group_file(TextInput input, std::optional<GroupFileKind> kind = std::nullopt);

}  // namespace isotype::formats
