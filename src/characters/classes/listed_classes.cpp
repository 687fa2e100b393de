#include "characters/classes/listed_classes.hpp"

namespace isotype::representations {
namespace {

constexpr std::uint16_t kNoClass = UINT16_MAX;
static_assert(kMostClasses < kNoClass);

}  // namespace

ListedClasses::ListedClasses(const ListedGroup& group, const Run& run) {
  const std::vector<ConjugacyClass> found = find_orbits(group, run);
  ClassPowers::operator=({found, [&](std::size_t place) {
                            const Place g = group.place(found[place].representative);
                            std::vector<std::uint32_t> powers{class_of(0)};
                            for (Place power = g; power != 0; power = group.multiply(power, g))
                              powers.push_back(class_of(power));
                            return powers;
                          }});
  for (std::uint16_t& place : class_of_) place = static_cast<std::uint16_t>(column_of(place));
}

std::vector<ConjugacyClass> ListedClasses::find_orbits(const ListedGroup& group, const Run& run) {
  class_of_.assign(group.order(), kNoClass);
  std::vector<ConjugacyClass> found;
  std::vector<Place> orbit;
  for (groups::Element number = 0; number < group.order(); ++number) {
    if (class_of_[group.place(number)] != kNoClass) continue;
    require_few_classes(found.size() + 1);
    const auto column = static_cast<std::uint16_t>(found.size());
    orbit.assign(1, group.place(number));
    class_of_[orbit.front()] = column;
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      if (next % 4096 == 0) run.check_stop();
      for (std::size_t generator = 0; generator < group.width(); ++generator) {
        const Place conjugate = group.conjugate_by_generator(orbit[next], generator);
        if (class_of_[conjugate] == kNoClass) {
          class_of_[conjugate] = column;
          orbit.push_back(conjugate);
        }
      }
    }
    found.push_back({.representative = number, .size = orbit.size(), .element_order = 0});
  }
  return found;
}

}  // namespace isotype::representations
