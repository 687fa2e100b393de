#pragma once

#include "characters/classes/class_powers.hpp"
#include "groups/listed/listed_group.hpp"

namespace isotype::representations {

using groups::ListedGroup;
using groups::Place;

/// The conjugacy classes of a listed group, as orbits. Each is represented by its least element number.
class ListedClasses : public ClassPowers {
 public:
  /// Refuses more than kMostClasses.
  ListedClasses(const ListedGroup& group, const Run& run);

  std::uint32_t class_of(Place x) const { return class_of_[x]; }

 private:
  std::vector<ConjugacyClass> find_orbits(const ListedGroup& group, const Run& run);

  std::vector<std::uint16_t> class_of_;
};

}  // namespace isotype::representations
