// The MeatAxe: Holt and Rees, "Testing modules for irreducibility", J. Austral. Math. Soc. 57 (1994), and for its
// exceptional case Ivanyos and Lux, Experiment. Math. 9 (2000). O(n^3) for each split of a module of dimension n.
#pragma once

#include "groups/listed/listing.hpp"
#include "irreps/modular/packed_module.hpp"

namespace isotype::representations::modular {

/// An irreducible module on its standard basis (Parker 1984), so that isomorphic ones have equal matrices.
///
/// Let e be the degree of its field of endomorphisms. Take the first of the AlgebraElements whose characteristic
/// polynomial has a simple irreducible factor of degree e, and the first such factor. Any vector of that factor's
/// kernel, with those of its images, breadth first, that are independent of the earlier ones, is the basis.
class SimpleModule {
 public:
  /// The module is irreducible, and e divides `multiple`.
  SimpleModule(const Module& module, std::size_t multiple, const Run& run);

  const Module& generators() const { return generators_; }
  std::size_t dimension() const { return modular::dimension(generators_); }
  std::uint64_t prime() const { return field_.prime(); }
  /// e
  std::size_t field_degree() const { return field_.degree(); }
  /// An endomorphism with this minimal polynomial, whose degree is at least 2 and divides e. It is always the same.
  PackedMatrix endomorphism(const ModularPolynomial& minimal) const;

 private:
  bool try_basis(const Module& module, const PackedMatrix& seed, const PackedMatrix& element, const Run& run);
  /// The linear map that takes the first basis vector here, and commutes with the steps.
  PackedMatrix extended(PackedMatrix image) const;

  Module generators_;
  std::vector<groups::Step> steps_;
  /// That factor. Its kernel has the basis v, v w, v w^2, ... for the element w.
  ModularPolynomial field_;
  PackedMatrix kernel_;
};

/// A proper submodule, or else the degree of a simple factor with which Norton's test proved that there is none.
struct Verdict {
  std::optional<PackedSubspace> submodule;
  std::size_t factor_degree = 1;
};
Verdict find_submodule(const Module& module, std::mt19937_64& random, const Run& run);

/// Grows a small submodule towards a quarter of the whole, so that n small factors do not cost n large splits. It adds
/// vectors that ever longer divisors of a characteristic polynomial kill.
void enlarge(const Module& module, PackedSubspace& submodule, std::mt19937_64& random, const Run& run);

/// Shows `found` each composition factor as often as it occurs, until it returns false. Large pieces are split first.
void chop(Module module, const Run& run, FunctionRef<bool(SimpleModule)> found);

/// A vector other than 0 that a factor of the element's characteristic polynomial kills.
PackedMatrix null_vector(const PackedMatrix& element, const ModularPolynomial& characteristic,
                         const ModularFactor& factor, std::mt19937_64& random, const Run& run);

}  // namespace isotype::representations::modular
