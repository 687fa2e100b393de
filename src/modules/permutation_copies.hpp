#pragma once

#include <unordered_map>

#include "groups/listed/listing.hpp"
#include "groups/permutations/permutation.hpp"
#include "modules/meataxe.hpp"

namespace isotype::representations::decomposition {

/// The copies of irreducibles in a permutation module, by Frobenius reciprocity. The columns b of a homomorphism from D
/// have b(i) = D(g) b(i^g). So on each orbit, the first is a vector that the stabilizer fixes, and it gives the others.
/// For one thread at a time.
class PermutationCopies {
 public:
  /// The run must outlive it.
  PermutationCopies(std::span<const groups::Permutation> generators, const Run& run);

  /// As copies_of_model, for a model that is irreducible over the field of its entries and occurs that often.
  /// With n points and degree d, a monomial model takes O(d n), and another O(d^3 log n + d^2 n) for each copy.
  CyclotomicMatrix of(const ExactModule& model, std::size_t multiplicity);

 private:
  /// Breadth first under the inverses of the generators.
  struct Orbit {
    std::vector<std::uint32_t> points;
    std::vector<groups::Step> steps;
  };
  /// Takes a homomorphism, and returns whether more are wanted.
  using Sink = FunctionRef<bool(CyclotomicMatrix)>;

  /// Returns false, with nothing done, unless each row has one entry, a root of unity.
  bool list_monomial(const ExactModule& model, Sink take);
  void list_dense(const ExactModule& model, Sink take);
  ModularMatrix fixed_vectors(const Orbit& orbit, const ModularModule& transposes);
  CyclotomicMatrix spread(const Orbit& orbit, const CyclotomicMatrix& first, const ExactModule& transposes) const;

  const Run& run_;
  std::vector<groups::Permutation> inverses_;
  std::vector<Orbit> orbits_;
  /// Of each point in its orbit.
  std::vector<groups::Place> places_;
  /// By their order, and then by exponent. A 0 is one that has not been needed.
  std::unordered_map<std::uint64_t, std::vector<Cyclotomic>> roots_;
  Random random_;
};

}  // namespace isotype::representations::decomposition
