#pragma once

#include <functional>

#include "characters/classes/class_powers.hpp"
#include "groups/finite_group.hpp"
#include "groups/permutations/permutation.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// So many elements of some set lie in this class.
struct ClassCount {
  std::uint32_t column;
  std::uint64_t count;
};

/// Row j counts the classes of z x, for one z of class j and all x of one class.
using ClassMatrix = std::vector<std::vector<ClassCount>>;

/// One such row. The class of z x is the same for all x in an orbit of the centralizer of z, so `column_of` is asked
/// for one x of each. `actions` are those of some elements of that centralizer on the places of the x.
std::vector<ClassCount> count_by_orbits(std::size_t size, std::span<const groups::Permutation> actions,
                                        FunctionRef<std::uint32_t(std::size_t)> column_of);

/// The subgroup <g> x P, where P is a Sylow subgroup of the centralizer of g, for a prime that does not divide g's
/// order.
struct ElementarySubgroup {
  groups::GroupPtr sylow;
  /// The column of g^power x, for the element x of `sylow`.
  std::function<std::uint32_t(std::uint64_t power, groups::Element x)> column_of;
};

/// The classes of a group that is not listed, and all else that its character table needs. Safe in threads.
class ClassSource {
 public:
  virtual ~ClassSource() = default;

  virtual const ClassPowers& classes() const = 0;
  /// The column of an element's class.
  virtual std::uint32_t column_of(groups::Element g) const = 0;

  /// For the x of this column. The time and memory grow with the size of the class.
  virtual ClassMatrix class_matrix(std::size_t column, const Run& run) const = 0;
  /// For a g of this column.
  virtual ElementarySubgroup elementary_subgroup(std::size_t column, std::uint64_t prime, const Run& run) const = 0;
  /// Generalized characters with integer values that come cheaply, such as permutation characters. Small ones save
  /// much work; there need not be any.
  virtual std::vector<std::vector<std::int64_t>> cheap_characters() const = 0;
};

}  // namespace isotype::representations
