// The relations of a pc-presentation as a text states them, before their meaning is worked out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "formats/groups/free_words.hpp"
#include "formats/text/text_input.hpp"

namespace isotype::formats {

/// What the form of a presentation says about a pair of generators that has no relation.
enum class UnlistedPairs : std::uint8_t {
  commute,                ///< Bare relations, and the pc-groups of GAP and Magma.
  commute_beside_listed,  ///< Bare brackets: only if some other pair has a conjugate or commutator.
  free                    ///< Magma's Group< ... >, and a quotient of a FreeGroup.
};

struct StatedRelation {
  FreeWord relator;  ///< Cyclically reduced, and not empty.
  /// The x of a left side x^m or y^x: the generator that the writer puts above the others.
  std::optional<std::uint32_t> written_top;
  std::size_t offset = 0;
};

struct WrittenPresentation {
  std::vector<WrittenGenerator> generators;  ///< As declared, or as they first appear.
  std::vector<StatedRelation> relations;
  UnlistedPairs unlisted = UnlistedPairs::commute;
  std::optional<std::uint64_t> stated_order;  ///< From Magma's heading.
  /// Where the text leaves out the trivial power relations: one for each generator. Else empty.
  std::vector<std::uint64_t> default_relative_orders;
};

/// Reads a list of relations: bare, in < generators | ... >, under Magma's "GrpPC" heading, as a quotient of a
/// FreeGroup, or in the function that GapInputPcGroup prints. The input is in plain notation.
WrittenPresentation read_written_presentation(const TextInput& input);

}  // namespace isotype::formats
