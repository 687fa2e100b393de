// From relations as written to the rules of a pc-presentation, and the order of its generators.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "formats/groups/written_presentation.hpp"
#include "groups/pc/pc_presentation.hpp"

namespace isotype::formats {

/// Generators are numbered from the top, as they stand in the normal form.
struct PcRules {
  std::vector<std::string> names;
  std::vector<std::uint64_t> relative_orders;
  /// One for each power and at most one for each pair, sorted by upper and then by lower.
  std::vector<groups::WrittenRelation> rules;
  std::vector<FreeWord> relators;     ///< All that were written, in their order.
  std::vector<std::size_t> repeated;  ///< Which of those give a second rule for a power or pair: they must follow.
};

/// Numbered generators stand by rising number (GAP, Magma) if the relations allow it, else by falling number (the
/// papers). Others stand as the relations demand, else as they first appear.
PcRules solve_for_rules(WrittenPresentation written, const TextInput& input);

}  // namespace isotype::formats
