#include "characters/classes/listed_classes.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

constexpr std::uint16_t kNoClass = UINT16_MAX;
static_assert(kMostListedClasses < kNoClass);

/// Generators of (Z/n)^*: each is the least unit that the earlier ones do not generate.
std::vector<std::uint64_t> generating_units(std::uint64_t n) {
  std::vector<std::uint64_t> generators;
  const auto times = [&](std::uint64_t x, std::size_t k) { return x * generators[k] % n; };
  groups::Listing reached(n, 1 % n, 0, times);
  for (std::uint64_t unit = 2; unit < n; ++unit) {
    if (reached.contains(unit) || std::gcd(unit, n) != 1) continue;
    generators.push_back(unit);
    reached = groups::Listing(n, 1, generators.size(), times);
  }
  return generators;
}

}  // namespace

ListedClasses::ListedClasses(const ListedGroup& group, const Run& run) {
  find_orbits(group, run);
  find_powers(group);
  sort_classes();
}

void ListedClasses::find_orbits(const ListedGroup& group, const Run& run) {
  class_of_.assign(group.order(), kNoClass);
  std::vector<Place> orbit;
  for (groups::Element number = 0; number < group.order(); ++number) {
    if (class_of_[group.place(number)] != kNoClass) continue;
    if (size() == kMostListedClasses) {
      fail<LimitError>(
          "the group has more than {} conjugacy classes, which is the limit for a "
          "group that is not supersolvable",
          kMostListedClasses);
    }
    const auto column = static_cast<std::uint16_t>(size());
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
    classes_.push_back({.representative = number, .size = orbit.size(), .element_order = 0});
  }
}

void ListedClasses::find_powers(const ListedGroup& group) {
  generators_.resize(size());
  for (const ConjugacyClass& first : classes_) {
    if (first.element_order != 0) continue;
    const Place g = group.place(first.representative);
    std::vector<std::uint32_t> powers{class_of(0)};
    for (Place power = g; power != 0; power = group.multiply(power, g)) powers.push_back(class_of(power));
    for (std::uint64_t exponent = 0; exponent < powers.size(); ++exponent) {
      if (classes_[powers[exponent]].element_order == 0 && std::gcd(exponent, powers.size()) == 1) {
        classes_[powers[exponent]].element_order = powers.size();
        generators_[powers[exponent]] = {static_cast<std::uint32_t>(cyclic_subgroups_.size()), exponent};
      }
    }
    exponent_ = std::lcm(exponent_, powers.size());
    cyclic_subgroups_.push_back(std::move(powers));
  }
}

void ListedClasses::sort_classes() {
  std::vector<std::uint32_t> found(size());
  std::iota(found.begin(), found.end(), 0U);
  std::ranges::sort(found, precedes, [&](std::uint32_t column) -> const ConjugacyClass& { return classes_[column]; });
  std::vector<std::uint16_t> sorted(size());
  const std::vector<ConjugacyClass> classes = classes_;
  const std::vector<Generator> generators = generators_;
  for (std::size_t column = 0; column < size(); ++column) {
    sorted[found[column]] = static_cast<std::uint16_t>(column);
    classes_[column] = classes[found[column]];
    generators_[column] = generators[found[column]];
  }
  for (std::uint16_t& column : class_of_) column = sorted[column];
  for (auto& powers : cyclic_subgroups_) {
    for (std::uint32_t& column : powers) column = sorted[column];
  }
}

std::vector<std::uint32_t> ListedClasses::power_map(std::uint64_t exponent) const {
  std::vector<std::uint32_t> images;
  images.reserve(size());
  for (const Generator& generator : generators_) {
    const auto& powers = cyclic_subgroups_[generator.subgroup];
    images.push_back(powers[exponent % powers.size() * generator.exponent % powers.size()]);
  }
  return images;
}

std::vector<ListedClasses::GaloisAction> ListedClasses::galois_actions() const {
  std::vector<GaloisAction> actions;
  for (const std::uint64_t unit : generating_units(exponent_)) actions.push_back({unit, power_map(unit)});
  return actions;
}

}  // namespace isotype::representations
