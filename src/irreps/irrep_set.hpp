#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "irreps/exact/dense_irreps.hpp"
#include "irreps/finite_fields/field_irreps.hpp"
#include "irreps/numeric_irreps.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::representations {

/// As options and files spell it.
std::string_view name_of(Basis basis);

struct IrrepName {
  /// In the full set.
  std::size_t index = 0;
  std::vector<std::uint32_t> partition = {};
  std::string mulliken = {};
  /// In the least-field basis: the field of the entries, and whether no smaller one can serve.
  std::string field = {};
  bool is_least = true;
  /// Over the rationals: the rows of its complex constituents, each as often as it occurs.
  std::vector<std::uint32_t> characters = {};

  /// The one or the other, if there is any.
  std::string label() const;
};

/// A full set of irreducibles or a part of it, however its matrices are held: the trivial one first, then by rising
/// degree. Cheap to copy.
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

  /// Calls visitor(matrices) with the MonomialTable, DenseIrreps, FieldIrreps or NumericIrreps.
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

  Basis basis() const;
  std::size_t size() const;
  std::size_t degree(std::size_t k) const;
  std::vector<DegreeClass> degree_classes() const;

  /// One for each, or none for a full set without labels.
  void set_names(std::vector<IrrepName> names, bool is_full);
  IrrepName name(std::size_t k) const { return names_ != nullptr ? (*names_)[k] : IrrepName{k}; }
  bool is_full() const { return is_full_; }
  /// A copy of the exact complex matrices at these rising places.
  IrrepSet part(std::span<const std::uint32_t> places) const;

  /// These two are for exact complex irreducibles. Every entry lies in the field of E(root_order()).
  std::uint64_t root_order() const;
  /// With the zeros written out.
  DenseIrrep exact(std::size_t k) const;

 private:
  std::variant<const MonomialTable*, const DenseIrreps*, const FieldIrreps*, const NumericIrreps*> matrices_;
  std::shared_ptr<const void> owner_;
  std::shared_ptr<const std::vector<IrrepName>> names_;
  bool is_full_ = true;
};

}  // namespace isotype::representations
