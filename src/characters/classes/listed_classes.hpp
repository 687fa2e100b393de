#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "characters/character_table.hpp"
#include "groups/listed/listed_group.hpp"

namespace isotype::representations {

using groups::ListedGroup;
using groups::Place;

/// The most conjugacy classes that a group may have if it is not supersolvable.
inline constexpr std::size_t kMostListedClasses = 8000;

/// The conjugacy classes of a listed group, as orbits, in the order of a table's columns.
/// Each is represented by its least element number.
class ListedClasses {
 public:
  /// The automorphism E(e) -> E(e)^multiplier takes the value at class c to that at `images[c]`.
  struct GaloisAction {
    std::uint64_t multiplier;
    std::vector<std::uint32_t> images;
  };

  /// Refuses more than `kMostListedClasses`.
  ListedClasses(const ListedGroup& group, const Run& run);

  std::size_t size() const { return classes_.size(); }
  const std::vector<ConjugacyClass>& all() const { return classes_; }
  const ConjugacyClass& operator[](std::size_t column) const { return classes_[column]; }
  std::uint32_t class_of(Place x) const { return class_of_[x]; }
  std::uint64_t exponent() const { return exponent_; }

  /// The class of g^exponent, for g in each class.
  std::vector<std::uint32_t> power_map(std::uint64_t exponent) const;
  /// The class of g^-1, for g in each class.
  std::vector<std::uint32_t> inverse_map() const { return power_map(exponent_ - 1); }
  /// One action for each generator of the Galois group of the field of the exponent.
  std::vector<GaloisAction> galois_actions() const;

  /// For one g from each conjugacy class of cyclic subgroups, the classes of 1, g, g^2, ...
  std::span<const std::vector<std::uint32_t>> cyclic_subgroups() const { return cyclic_subgroups_; }

  /// A class holds g^exponent, which generates the same cyclic subgroup as its g.
  struct Generator {
    std::uint32_t subgroup;
    std::uint64_t exponent;
  };
  Generator as_generator(std::size_t column) const { return generators_[column]; }

 private:
  void find_orbits(const ListedGroup& group, const Run& run);
  void find_powers(const ListedGroup& group);
  void sort_classes();

  std::vector<ConjugacyClass> classes_;
  std::vector<std::uint16_t> class_of_;
  std::vector<std::vector<std::uint32_t>> cyclic_subgroups_;
  std::vector<Generator> generators_;
  std::uint64_t exponent_ = 1;
};

}  // namespace isotype::representations
