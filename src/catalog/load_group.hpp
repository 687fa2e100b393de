#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "catalog/catalog.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::catalog {

/// The group that a GROUP describes: an expression (group_expression.hpp), a presentation, or a file. Notices on how a
/// file was read go to `run`.
groups::GroupPtr load_group(std::string_view description, const Catalog& catalog = Catalog(), const Run& run = {});

/// The file that load_group would read, "-" for standard input, or nothing if the GROUP is no file.
std::optional<std::string> group_file_of(std::string_view description);

struct GroupId {
  std::uint64_t order;
  std::uint64_t id;
};

/// The id, if the GROUP is just one: "128.134", "smallgroup:128,134" or "SmallGroup(128,134)". It need not exist.
std::optional<GroupId> group_id_of(std::string_view description);

}  // namespace isotype::catalog
