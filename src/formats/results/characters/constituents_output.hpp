#pragma once

#include <optional>
#include <string>
#include <vector>

#include "characters/operations/virtual_character.hpp"
#include "formats/text/text_output.hpp"

namespace isotype::formats {

/// Characters of a group and of one subgroup, to be shown by their constituents.
struct ConstituentsReport {
  struct Entry {
    std::string expression;
    bool is_of_subgroup;
    const representations::VirtualCharacter* character;
  };

  const representations::CharacterTable* table = nullptr;
  /// Null if there is no subgroup.
  const representations::CharacterTable* subgroup = nullptr;
  std::vector<std::size_t> fusion = {};
  std::vector<Entry> entries = {};
};

void write_constituents_page(TextOutput& output, const ConstituentsReport& report);
void write_constituents_json(TextOutput& output, const ConstituentsReport& report, const Run& run);

}  // namespace isotype::formats
