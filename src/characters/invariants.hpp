#pragma once

#include <cstdint>
#include <memory>

#include "groups/pc/pc_relations.hpp"

namespace isotype::representations {

class GaloisGenerators;
struct CharacterTable;
struct SeriesIrreps;

/// What a survey records of a group beyond its degrees.
struct GroupInvariants {
  std::uint64_t exponent = 1;
  std::uint64_t centre = 1;           ///< The order of the centre.
  std::uint64_t orthogonal = 0;       ///< How many irreducibles have indicator +1,
  std::uint64_t symplectic = 0;       ///< have indicator -1,
  std::uint64_t rational = 0;         ///< have a rational character,
  std::uint64_t faithful = 0;         ///< and are faithful.
  std::uint64_t conductor = 1;        ///< The least n with every character value in Q(E(n)).
  std::uint64_t faithful_degree = 0;  ///< The least degree of a faithful irreducible, or 0 if there is none.

  friend bool operator==(const GroupInvariants&, const GroupInvariants&) = default;
};

/// Reads the invariants off a character table, in O(classes^2).
GroupInvariants invariants(const CharacterTable& table);

/// Finds the invariants of a supersolvable group without its character table: the indicators and fields from Galois
/// columns of Baum-Clausen (Omrani and Shokrollahi, Math. Comp. 66 (1997), section 2), the rest from the classes.
/// Keep one for each thread: it allocates nothing once it has seen its largest group of an order.
class MonomialInvariants {
 public:
  MonomialInvariants();
  MonomialInvariants(MonomialInvariants&&) noexcept;
  MonomialInvariants& operator=(MonomialInvariants&&) noexcept;
  ~MonomialInvariants();

  /// The first Galois columns of `irreps` are those of `galois`.
  GroupInvariants of(const groups::PcRelations& chief, const SeriesIrreps& irreps, const GaloisGenerators& galois);

 private:
  class Workspace;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace isotype::representations
