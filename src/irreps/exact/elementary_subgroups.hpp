#pragma once

#include <map>

#include "irreps/exact/subgroup_character.hpp"

namespace isotype::representations {

/// Linear characters of subgroups, by their multiplicity in the restriction of one irreducible character.
using Constituents = std::map<std::size_t, SubgroupCharacter>;

/// The E-subgroups <g, P> up to conjugacy, where P is a Sylow p-subgroup of the centralizer of g
/// (Babai and Ronyai 1990, section 3). They are nilpotent, so each of their irreducible characters is induced from a
/// linear character of a subgroup (section 4).
class ElementarySubgroups {
 public:
  explicit ElementarySubgroups(const AnalysedGroup& group);

  /// For each multiplicity with which an irreducible character psi of an E-subgroup occurs in chi, a linear character
  /// of a subgroup that induces to such a psi. By Proposition 3.2 the multiplicities have no common divisor.
  Constituents constituents(const ReducedCharacter& chi) const;

 private:
  const AnalysedGroup& group_;
  std::vector<std::vector<Place>> members_;
};

}  // namespace isotype::representations
