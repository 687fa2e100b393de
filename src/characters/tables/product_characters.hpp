#pragma once

#include <functional>
#include <vector>

#include "characters/classes/class_powers.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::representations {

struct ProductFactor {
  const groups::FiniteGroup* group;
  const CharacterTable* table;
  /// For each column, the element that represents it in the product.
  std::vector<groups::Element> representatives;
  /// The column of an element's class.
  std::function<std::uint32_t(groups::Element)> column_of;
};

/// The classes of a direct product are the tuples of its factors' classes, and its irreducible characters are the
/// products of theirs. The factors' groups and tables must outlast this.
class ProductClasses {
 public:
  /// An element's digits are its components, the last fastest. Throws LimitError if the table cannot fit.
  ProductClasses(std::vector<ProductFactor> factors, const Run& run);

  std::uint32_t column_of(groups::Element g) const;
  /// In O(k^2) for k classes.
  CharacterTable table(const Run& run) const;

 private:
  std::vector<ProductFactor> factors_;
  /// It was given the tuples in lexicographic order.
  ClassPowers classes_;
};

/// Refuses the table of a product with this many classes if it cannot be made in memory.
void require_product_memory(std::uint64_t classes);

}  // namespace isotype::representations
