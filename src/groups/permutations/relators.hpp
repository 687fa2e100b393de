// Defining relations of any group on the user's generators, without listing it.
#pragma once

#include <random>

#include "groups/listed/listing.hpp"
#include "support/function_ref.hpp"

namespace isotype::groups {

class PcRelations;

/// Schreier's relations along the subgroups that the first element numbers make up: the point stabilizers of a
/// permutation group, or the series of a pc-group. Words are in a few letters, which a straight-line program makes of
/// the generators. No inverse occurs, so matrices that keep the relations are a representation, if the empty word is
/// read as the unit matrix. It does not depend on chance. The group must outlast it.
class Relators {
 public:
  /// Letters, from left to right. The user's generators are the first.
  using Letters = std::vector<std::uint32_t>;

  /// Throws LimitError if a step has an index above 2^24.
  Relators(const FiniteGroup& group, const Run& run);

  /// The values of all letters, from those of the generators. Those that no word needs stay Value().
  template <class Value, class Multiply>
  std::vector<Value> evaluate(std::vector<Value> values, Multiply multiply) const {
    for (const Product& product : products_) {
      values.push_back(product.is_needed ? multiply(values[product.left], values[product.right]) : Value());
    }
    return values;
  }

  /// Of a length that is logarithmic in the order.
  Letters word(Element g) const { return word(g, 0); }
  /// Whether holds(left, right) for each relation left = right. It ends at the first that does not.
  bool all_hold(FunctionRef<bool(const Letters&, const Letters&)> holds, const Run& run) const;

 private:
  struct Product {
    std::uint32_t left;
    std::uint32_t right;
    bool is_needed = false;
  };
  /// The right cosets of the next subgroup, whose order is `stride`. That of g is g / stride.
  struct Level {
    std::uint64_t stride;
    std::uint64_t index;
    Letters letters = {};
    /// Breadth first from the subgroup, and towards it.
    Listing away = {};
    Listing back = {};
    std::vector<Element> members = {};
    /// Random elements of the level's group.
    Letters pool = {};
  };

  void add_squares();
  Letters normal_form(Element g) const;
  Letters power(std::size_t generator, std::uint64_t exponent) const;
  bool presentation_holds(FunctionRef<bool(const Letters&, const Letters&)> holds, const Run& run) const;
  std::uint32_t product(std::uint32_t left, std::uint32_t right);
  std::uint32_t draw(std::size_t level, bool afresh);
  bool find_cosets(Level& level, const Run& run) const;
  Letters coset_word(const Level& level, std::uint64_t coset) const;
  Letters word(Element g, std::size_t first_level) const;

  const FiniteGroup& group_;
  std::vector<Element> values_;
  std::vector<Product> products_;
  std::vector<Level> levels_;
  std::minstd_rand random_;
  /// A pc-group has fewer relations of its own. They are spelled in each generator's repeated squares.
  const PcRelations* presentation_ = nullptr;
  std::vector<Letters> squares_;
};

/// Falling from the order to 1: bounds below which the element numbers make up a subgroup H, such that a number's
/// quotient by |H| names its right coset in the subgroup before.
std::vector<std::uint64_t> numbered_subgroups(const FiniteGroup& group);

}  // namespace isotype::groups
