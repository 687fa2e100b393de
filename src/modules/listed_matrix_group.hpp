#pragma once

#include "irreps/exact/dense_irreps.hpp"
#include "modules/constituents.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::representations::decomposition {

/// Theorem 1.2: a group that is small enough to list has all its irreducibles over the cyclotomic field of its
/// exponent, and the homomorphisms from one of them into the module split its isotypic component.
class ListedMatrixGroup {
 public:
  /// Empty if the group has more than kMaxListedMatrixGroup elements.
  static std::optional<ListedMatrixGroup> list(const Constituents& constituents, std::uint64_t seed, const Run& run);

  IsotypicComponent split(const Constituents& constituents, std::size_t constituent, Random& random) const;

 private:
  std::size_t count() const { return dense_.irreps.empty() ? monomial_.size() : dense_.irreps.size(); }
  std::size_t degree(std::size_t k) const {
    return dense_.irreps.empty() ? monomial_.degree(k) : dense_.irreps[k].degree;
  }
  ExactModule matrices(std::size_t k) const;
  ExactModule irreducible_of(const Constituents& constituents, std::size_t constituent, Random& random) const;

  /// One of the two is filled.
  MonomialTable monomial_;
  DenseIrreps dense_;
};

}  // namespace isotype::representations::decomposition
