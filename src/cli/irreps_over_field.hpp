#pragma once

#include "cli/command.hpp"
#include "groups/finite_group.hpp"
#include "irreps/finite_fields/field_irreps.hpp"

namespace isotype::cli {

/// `irreps` with --field or --absolute. Reads those, --format, -o and --threads. Returns the exit status.
int irreps_over_field(const Arguments& arguments, const groups::FiniteGroup& group);

/// Prints a set that is at hand, as --format and -o say.
void write_field_irreps(const Arguments& arguments, const groups::FiniteGroup& group,
                        const representations::FieldIrreps& set);

}  // namespace isotype::cli
