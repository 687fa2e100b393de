// From relations as written to the rules of a pc-presentation, and the order of its generators.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "formats/groups/written_presentation.hpp"

namespace isotype::formats {

/// top^relative_order = value, if low == top; else low^top = value.
/// The value is any word in the generators below top.
struct PcRule {
  std::uint32_t top = 0;
  std::uint32_t low = 0;
  std::uint64_t relative_order = 0;
  FreeWord value;
  std::size_t offset = 0;
};

/// Generators are numbered from the top, as they stand in the normal form.
struct PcRules {
  std::vector<std::string> names;
  std::vector<PcRule> rules;             ///< One for each power, at most one for each pair.
  std::vector<StatedRelation> repeated;  ///< Second rules for a power or pair: they must follow.
};

/// Numbered generators stand by rising number (GAP, Magma) if the relations allow it, else by
/// falling number (the papers). Others stand as the relations demand, else as they first appear.
PcRules solve_for_rules(WrittenPresentation written, const TextInput& input);

}  // namespace isotype::formats
