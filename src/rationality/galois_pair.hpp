#pragma once

#include "arithmetic/cyclotomic/abelian_field.hpp"
#include "rationality/listed_subgroups.hpp"

namespace isotype::rationality {

using arithmetic::AbelianField;
using arithmetic::Units;

/// An element y that normalizes H, with lambda(y^-1 h y) = lambda(h)^unit.
struct Mover {
  Place element;
  std::uint64_t unit;
};

/// Those of the candidates that take lambda to a Galois conjugate.
std::vector<Mover> find_movers(const ListedSubgroup& within, const SubgroupCharacter& pair,
                               std::span<const Place> candidates);

/// A linear character lambda of a subgroup H, and a group N above H that takes it to Galois conjugates and in which
/// only H fixes it. The algebra that N spans is then a crossed product of Q(lambda) with N/H.
class GaloisPair {
 public:
  /// The movers are N, or a supplement of H in it.
  GaloisPair(const ListedSubgroup& within, SubgroupCharacter pair, std::span<const Mover> movers);

  std::uint64_t subgroup_order() const { return pair_.order(); }
  /// That of lambda.
  std::uint64_t root_order() const { return root_order_; }
  /// Generators of H in the whole group, each with the exponent of E(root_order()) that is its value.
  std::vector<std::pair<Element, std::uint64_t>> generators() const;

  /// These take units modulo any multiple of root_order().
  bool has_all(const Units& units) const;
  /// u, with lambda(u h u^-1) = lambda(h)^unit. It is the identity for 1.
  Element mover(std::uint64_t unit) const { return within_->element(place(unit)); }
  /// The exponent of lambda(u_a u_b u_ab^-1).
  std::uint64_t cocycle(std::uint64_t a, std::uint64_t b) const;

 private:
  Place place(std::uint64_t unit) const { return movers_.at(arithmetic::unit_product(unit, 1, root_order_)); }
  std::uint64_t exponent(Place h) const { return pair_.exponent(h) / (within_->analysed().exponent() / root_order_); }

  const ListedSubgroup* within_;
  SubgroupCharacter pair_;
  std::uint64_t root_order_;
  std::map<std::uint64_t, Place> movers_;
};

}  // namespace isotype::rationality
