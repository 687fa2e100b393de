#pragma once

#include <isotype/character_ring.hpp>

#include <mutex>

#include "characters/operations/virtual_character.hpp"
#include "groups/pc/chief_series.hpp"

namespace isotype {

struct SubgroupData {
  static const SubgroupData& of(const Subgroup& subgroup) { return *subgroup.data_; }

  SubgroupData(Group of, Group own, groups::ElementMap embedding)
      : whole(std::move(of)), group(std::move(own)), embed(std::move(embedding)) {}

  /// Found on the first call.
  const std::vector<std::uint32_t>& fusion(const Run& run) const;

  Group whole;
  Group group;
  groups::ElementMap embed;

 private:
  mutable std::mutex mutex_;
  mutable std::vector<std::uint32_t> fusion_;
};

struct CharacterData {
  static Character wrap(const CharacterTable& table, representations::VirtualCharacter character) {
    return Character(std::make_shared<const CharacterData>(CharacterData{table, std::move(character)}));
  }
  static const representations::VirtualCharacter& of(const Character& character) { return character.data_->character; }

  /// It keeps what the character refers to.
  CharacterTable table;
  representations::VirtualCharacter character;
};

}  // namespace isotype
