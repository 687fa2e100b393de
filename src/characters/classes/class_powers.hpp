#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "characters/character_table.hpp"
#include "support/function_ref.hpp"

namespace isotype::representations {

/// Up to this order any group can be listed, and a class is represented by its least element number.
inline constexpr std::uint64_t kLargestListedOrder = 50'000'000;
/// The most conjugacy classes that a group may have if it is not supersolvable.
inline constexpr std::size_t kMostClasses = 8000;

/// Throws LimitError beyond kMostClasses.
void require_few_classes(std::size_t count);

/// The conjugacy classes of a group in the order of a table's columns, with the classes of all their powers.
class ClassPowers {
 public:
  /// The automorphism E(e) -> E(e)^multiplier takes the value at class c to that at `images[c]`.
  struct GaloisAction {
    std::uint64_t multiplier;
    std::vector<std::uint32_t> images;
  };

  /// A class holds g^exponent, which generates the same cyclic subgroup as its g.
  struct Generator {
    std::uint32_t subgroup;
    std::uint64_t exponent;
  };

  ClassPowers() = default;
  /// `found` has the representatives and sizes, in any order. powers(k) gives the places in `found` of the classes of
  /// 1, g, g^2, ..., g^(order - 1), for a g in class k. It is called for one class of each cyclic subgroup, by rising
  /// representative.
  ClassPowers(std::span<const ConjugacyClass> found, FunctionRef<std::vector<std::uint32_t>(std::size_t)> powers);

  /// The same where a power's class is costly. `found` has the element orders too, and power(k, exponent) gives the
  /// place of the class of g^exponent. It is asked for a few exponents for each class.
  static ClassPowers by_single_powers(std::span<const ConjugacyClass> found,
                                      FunctionRef<std::uint32_t(std::size_t, std::uint64_t)> power);

  /// The column of the class that had this place in `found`.
  std::uint32_t column_of(std::size_t place) const { return columns_[place]; }

  std::size_t size() const { return classes_.size(); }
  const std::vector<ConjugacyClass>& all() const { return classes_; }
  const ConjugacyClass& operator[](std::size_t column) const { return classes_[column]; }
  std::uint64_t order() const { return order_; }
  std::uint64_t exponent() const { return exponent_; }

  /// The class of g^exponent, for g in this class, and in each.
  std::uint32_t power(std::size_t column, std::uint64_t exponent) const;
  std::vector<std::uint32_t> power_map(std::uint64_t exponent) const;
  /// The class of g^-1, for g in each class.
  std::vector<std::uint32_t> inverse_map() const { return power_map(exponent_ - 1); }
  /// One for each of these units modulo the exponent.
  std::vector<GaloisAction> galois_actions(std::span<const std::uint64_t> units) const;

  /// For one g from each conjugacy class of cyclic subgroups, the classes of 1, g, g^2, ...
  std::span<const std::vector<std::uint32_t>> cyclic_subgroups() const { return cyclic_subgroups_; }
  Generator as_generator(std::size_t column) const { return generators_[column]; }

 private:
  std::vector<ConjugacyClass> classes_;
  std::vector<std::uint32_t> columns_;
  std::vector<std::vector<std::uint32_t>> cyclic_subgroups_;
  std::vector<Generator> generators_;
  std::uint64_t order_ = 0;
  std::uint64_t exponent_ = 1;
};

}  // namespace isotype::representations
