#pragma once

#include "modules/constituents.hpp"

namespace isotype::representations::decomposition {

/// Reduces a module V over a number field to one over a cyclotomic field.
///
/// On the basis e_a x^j, V is a module over the cyclotomic field of its coefficients. Over the complex numbers, that
/// module is the sum of the conjugates of V, one for each root that x may stand for. Putting the chosen root in place
/// of x maps it onto V. So every constituent of V is among its constituents, and those copies whose images are
/// independent decompose V (Lemma 2.6).
class ScalarRestriction {
 public:
  /// `given` must have a field, and must outlive this object.
  explicit ScalarRestriction(const GivenRepresentation& given);

  const ExactModule& module() const { return module_; }
  std::complex<double> root() const { return root_; }
  /// The minimal polynomial of x over the cyclotomic field that has been used so far.
  const arithmetic::CyclotomicPolynomial& relation() const { return relation_; }

  /// For each constituent of module(), its multiplicity in V.
  std::vector<std::size_t> multiplicities(const Constituents& constituents);
  /// Replaces subspaces of module() by subspaces of V, with the multiplicities that V has.
  void project(std::vector<IsotypicComponent>& components, std::span<const std::size_t> multiplicities);

 private:
  struct Specialization;

  void adjoin_roots(std::uint64_t conductor);
  Specialization specialize(CyclotomicResidues residues) const;
  /// The matrix, polynomial in x, of the map from module() onto V.
  PolynomialMatrix projection() const;

  const GivenRepresentation& given_;
  std::complex<double> root_;
  std::uint64_t conductor_ = 1;
  arithmetic::CyclotomicPolynomial relation_;
  ExactModule module_;
};

}  // namespace isotype::representations::decomposition
