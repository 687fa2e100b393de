// All that the search for modules and their proof need of a group, in a form that a file can hold.
#pragma once

#include "groups/permutations/relators.hpp"

namespace isotype::representations::modular {

/// The letters are the generators, and then the products.
struct GroupWords {
  using Letters = groups::Relators::Letters;

  GroupWords() = default;
  GroupWords(const groups::FiniteGroup& group, std::span<const groups::Element> elements, const Run& run,
             bool with_relations = true);
  /// Without relations, and only for conjugates of these elements, whose orders are coprime to p. Where a short walk
  /// meets all their classes, that takes far fewer products.
  static GroupWords of_conjugates(const groups::FiniteGroup& group, std::span<const groups::Element> elements,
                                  std::uint64_t p, FunctionRef<std::uint32_t(groups::Element)> column_of,
                                  const Run& run);

  /// The values of all letters, from those of the generators.
  template <class Value, class Multiply>
  std::vector<Value> evaluate(std::vector<Value> values, Multiply multiply) const {
    for (std::size_t k = 0; k < products.size(); k += 2)
      values.push_back(multiply(values[products[k]], values[products[k + 1]]));
    return values;
  }
  /// For a group with as many generators. One of the same order that keeps the relations is the same group.
  bool hold_in(const groups::FiniteGroup& group) const;

  /// Two earlier letters for each.
  Letters products;
  /// Defining relations: the left side, and then the right side, of each.
  std::vector<Letters> sides;
  /// Those of the elements.
  std::vector<Letters> words;
};

}  // namespace isotype::representations::modular
