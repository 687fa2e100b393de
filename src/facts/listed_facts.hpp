#pragma once

#include <optional>

#include "characters/classes/class_source.hpp"
#include "characters/classes/listed_classes.hpp"
#include "characters/tables/product_characters.hpp"
#include "facts/facts.hpp"

namespace isotype::facts {

/// All that follows from listing a group. The calls throw LimitError beyond their largest orders.
class ListedFacts {
 public:
  /// The group must outlast this.
  explicit ListedFacts(const groups::FiniteGroup& group) : group_(group) {}

  const representations::CharacterTable& characters(const Run& run);
  /// Rising. A small group gets them without its table.
  std::vector<std::uint64_t> degrees(const Run& run);
  /// Once the table is known.
  std::uint32_t class_of(groups::Element g) const;
  const representations::DenseIrreps& irreps(representations::DenseMethod method, const Run& run);

  /// Degrees that came without the table are checked against it.
  std::optional<std::string> find_broken_law(const Run& run);

 private:
  void list(const Run& run);

  const groups::FiniteGroup& group_;
  /// Of a group whose table needs no list.
  std::unique_ptr<const representations::ClassSource> source_;
  std::optional<representations::ProductClasses> product_;
  /// Kept only where the matrices can be asked for.
  std::optional<groups::ListedGroup> listed_;
  std::optional<representations::ListedClasses> classes_;
  std::optional<representations::CharacterTable> table_;
  std::vector<std::uint64_t> counted_degrees_;
  /// By element number, for a table that came from the list.
  std::vector<std::uint16_t> columns_;
  std::optional<representations::DenseIrreps> automatic_;
  std::optional<representations::DenseIrreps> by_brauer_;
};

}  // namespace isotype::facts
