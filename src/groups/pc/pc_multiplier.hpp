#pragma once

#include <isotype/products.hpp>

#include "groups/pc/pc_relations.hpp"

namespace isotype::groups {

/// A way to multiply in a pc-group, and what follows from it. It refers to the relations, which must outlast it.
/// Safe to share among threads.
class PcMultiplier {
 public:
  virtual ~PcMultiplier() = default;

  /// a b modulo G_depth: the first `depth` digits of the product, and zeros after them.
  virtual Element multiply_to(Element a, Element b, std::size_t depth) const = 0;
  /// The product of each pair.
  virtual void multiply_each(std::span<const ElementPair> pairs, Element* products) const;

  const PcRelations& relations() const { return *relations_; }
  Element multiply(Element a, Element b) const { return multiply_to(a, b, relations_->size()); }
  Element power(Element a, std::uint64_t exponent) const;
  /// At most one product for each generator.
  Element inverse(Element a) const;
  /// a^b
  Element conjugate(Element a, Element b) const { return multiply(inverse(b), multiply(a, b)); }
  /// The relative orders must be prime.
  std::uint64_t element_order(Element a) const;

 protected:
  void refer_to(const PcRelations& relations) { relations_ = &relations; }

 private:
  const PcRelations* relations_ = nullptr;
};

}  // namespace isotype::groups
