#pragma once

#include "groups/subgroups/point_orbits.hpp"
#include "unitary/irreps/unitary_basis.hpp"

namespace isotype::representations {

/// The permutation module of an action, in which the user's generators have these images.
class PointModule {
 public:
  /// The arguments must outlast it.
  PointModule(const groups::FiniteGroup& group, std::span<const groups::Permutation> images,
              const unitary::UnitaryBasis& basis, const Run& run);

  struct Copies {
    const groups::PointOrbit* orbit;
    /// Orthonormal columns that its first point's stabilizer fixes: one for each copy.
    unitary::Matrix vectors;
  };
  /// Those of an irreducible with real matrices are real. With `in_pairs`, of a quaternionic one's vector and its
  /// conjugate only the one is there.
  std::vector<Copies> copies(const unitary::UnitaryBlock& block, bool in_pairs) const;

  /// For each copy, a matrix B with orthonormal rows and B P = D B, on the orbit's points in their order.
  void embed(const unitary::UnitaryBlock& block, std::span<const Copies> copies,
             FunctionRef<void(const groups::PointOrbit& orbit, unitary::Matrix rows)> take) const;

 private:
  const unitary::UnitaryBasis& basis_;
  const Run& run_;
  std::vector<groups::Position> generators_;
  std::vector<groups::PointOrbit> orbits_;
  /// Orbits on which the generators act alike share their entry.
  std::vector<std::vector<groups::Position>> stabilizers_;
  std::vector<std::size_t> kinds_;
};

/// The rows of a quaternionic irreducible's copy give those of another copy, with the conjugate entries.
unitary::Matrix quaternion_partner(const unitary::Matrix& rows);

}  // namespace isotype::representations
