#include "characters/classes/class_powers.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

/// The classes of all powers, from those of a few.
class PowerTable {
 public:
  PowerTable(std::span<const ConjugacyClass> found, FunctionRef<std::uint32_t(std::size_t, std::uint64_t)> power)
      : found_(found), power_(power), known_(found.size()) {}

  std::vector<std::uint32_t> powers_of(std::uint32_t place) {
    if (known_[place].powers == nullptr) find(place);
    const auto& [powers, unit] = known_[place];
    std::vector<std::uint32_t> own(powers->size());
    for (std::size_t exponent = 0; exponent < own.size(); ++exponent)
      own[exponent] = (*powers)[exponent * unit % own.size()];
    return own;
  }

 private:
  static constexpr std::uint32_t kUnknown = UINT32_MAX;

  /// The class holds g^unit, for the g with these powers.
  struct Known {
    const std::vector<std::uint32_t>* powers = nullptr;
    std::uint64_t unit = 1;
  };

  void find(std::uint32_t place) {
    const std::uint64_t order = found_[place].element_order;
    std::vector<std::uint32_t>& powers = subgroups_.try_emplace(place, order, kUnknown).first->second;
    for (const std::uint64_t prime : arithmetic::prime_divisors(order)) {
      const std::vector<std::uint32_t> below = powers_of(power_(place, prime));
      for (std::size_t exponent = 0; exponent < below.size(); ++exponent) powers[exponent * prime] = below[exponent];
    }
    powers[1 % order] = place;
    known_[place] = {&powers, 1};
    // The units that are known to keep the class, and all units whose class is known.
    std::vector<std::uint64_t> keeping{1};
    std::vector<std::uint64_t> done{1};
    const auto set = [&](std::uint64_t unit, std::uint32_t its_place) {
      if (std::exchange(powers[unit], its_place) != kUnknown) return;
      done.push_back(unit);
      if (its_place == place) keeping.push_back(unit);
    };
    for (std::uint64_t unit = 2; unit < order; ++unit) {
      if (powers[unit] != kUnknown) continue;
      const std::uint32_t other = power_(place, unit);
      if (known_[other].powers == nullptr) {
        known_[other] = {&powers, unit};
        for (const std::uint64_t factor : keeping) set(unit * factor % order, other);
        continue;
      }
      const std::uint64_t factor = unit * arithmetic::inverse_mod(known_[other].unit, order) % order;
      for (std::size_t next = 0; next < done.size(); ++next) set(done[next] * factor % order, powers[done[next]]);
    }
  }

  std::span<const ConjugacyClass> found_;
  FunctionRef<std::uint32_t(std::size_t, std::uint64_t)> power_;
  std::map<std::uint32_t, std::vector<std::uint32_t>> subgroups_;
  std::vector<Known> known_;
};

template <class Order>
std::vector<std::uint32_t> places_in_order(std::size_t size, Order is_before) {
  std::vector<std::uint32_t> places(size);
  std::iota(places.begin(), places.end(), 0U);
  std::ranges::sort(places, is_before);
  return places;
}

}  // namespace

void require_few_classes(std::size_t count) {
  if (count <= kMostClasses) return;
  fail<LimitError>(
      "the group has more than {} conjugacy classes, which is the limit for a group that is not supersolvable",
      kMostClasses);
}

ClassPowers::ClassPowers(std::span<const ConjugacyClass> found,
                         FunctionRef<std::vector<std::uint32_t>(std::size_t)> powers)
    : columns_(found.size()) {
  std::vector<ConjugacyClass> classes(found.begin(), found.end());
  std::vector<Generator> generators(found.size());
  std::vector<bool> has_powers(found.size());
  for (const std::uint32_t first : places_in_order(
           found.size(), [&](auto a, auto b) { return found[a].representative < found[b].representative; })) {
    order_ += found[first].size;
    if (has_powers[first]) continue;
    const std::vector<std::uint32_t>& own = cyclic_subgroups_.emplace_back(powers(first));
    exponent_ = std::lcm(exponent_, own.size());
    for (std::uint64_t exponent = 0; exponent < own.size(); ++exponent) {
      if (has_powers[own[exponent]] || std::gcd(exponent, own.size()) != 1) continue;
      has_powers[own[exponent]] = true;
      classes[own[exponent]].element_order = own.size();
      generators[own[exponent]] = {static_cast<std::uint32_t>(cyclic_subgroups_.size() - 1), exponent};
    }
  }
  for (const std::uint32_t place :
       places_in_order(found.size(), [&](auto a, auto b) { return precedes(classes[a], classes[b]); })) {
    columns_[place] = static_cast<std::uint32_t>(classes_.size());
    classes_.push_back(classes[place]);
    generators_.push_back(generators[place]);
  }
  for (std::vector<std::uint32_t>& own : cyclic_subgroups_) {
    for (std::uint32_t& place : own) place = columns_[place];
  }
}

ClassPowers ClassPowers::by_single_powers(std::span<const ConjugacyClass> found,
                                          FunctionRef<std::uint32_t(std::size_t, std::uint64_t)> power) {
  PowerTable table(found, power);
  return {found, [&](std::size_t place) { return table.powers_of(static_cast<std::uint32_t>(place)); }};
}

std::uint32_t ClassPowers::power(std::size_t column, std::uint64_t exponent) const {
  const std::vector<std::uint32_t>& powers = cyclic_subgroups_[generators_[column].subgroup];
  return powers[exponent % powers.size() * generators_[column].exponent % powers.size()];
}

std::vector<std::uint32_t> ClassPowers::power_map(std::uint64_t exponent) const {
  std::vector<std::uint32_t> images(size());
  for (std::size_t column = 0; column < size(); ++column) images[column] = power(column, exponent);
  return images;
}

std::vector<ClassPowers::GaloisAction> ClassPowers::galois_actions(std::span<const std::uint64_t> units) const {
  std::vector<GaloisAction> actions;
  for (const std::uint64_t unit : units) actions.push_back({unit, power_map(unit)});
  return actions;
}

}  // namespace isotype::representations
