#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "irreps/exact/dense_irreps.hpp"
#include "irreps/finite_fields/field_irreps.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::representations {

/// A full set of irreducibles, however its matrices are held: the trivial one first, then by rising degree.
/// Cheap to copy.
class IrrepSet {
 public:
  /// Refers to matrices that outlast it.
  template <class Matrices>
  explicit IrrepSet(const Matrices* matrices) : matrices_(matrices) {}

  template <class Matrices>
  static IrrepSet owning(Matrices matrices) {
    const auto owner = std::make_shared<const Matrices>(std::move(matrices));
    IrrepSet set(owner.get());
    set.owner_ = owner;
    return set;
  }

  /// Calls visitor(matrices) with the MonomialTable, DenseIrreps or FieldIrreps.
  template <class Visitor>
  auto visit(Visitor visitor) const {
    return std::visit([&](const auto* matrices) { return visitor(*matrices); }, matrices_);
  }
  /// Null if the matrices are of another kind.
  template <class Matrices>
  const Matrices* as() const {
    const auto* found = std::get_if<const Matrices*>(&matrices_);
    return found != nullptr ? *found : nullptr;
  }

  std::size_t size() const;
  std::size_t degree(std::size_t k) const;
  std::vector<DegreeClass> degree_classes() const;

  /// These two are for complex irreducibles. Every entry lies in the field of E(root_order()).
  std::uint64_t root_order() const;
  /// With the zeros written out.
  DenseIrrep exact(std::size_t k) const;

 private:
  std::variant<const MonomialTable*, const DenseIrreps*, const FieldIrreps*> matrices_;
  std::shared_ptr<const void> owner_;
};

}  // namespace isotype::representations
