#pragma once

#include <string_view>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// The generators of a point group in three dimensions, by its Schoenflies name in any case, as orthogonal matrices
/// that act on rows (x, y, z). Cn turns x towards y about z, and Sn is Cn followed by the mirror h in the plane xy.
///
///   Cn: Cn    Cnv: Cn, the mirror in xz    Cnh: Cn, h    Sn: Sn    Cs: h    Ci: -1    Cni: -Cn
///   Dn: Cn, the half turn u about x        Dnh: Cn, u, h           Dnd: S2n, u
///   T: C2, t    Td: S4, t    O: C4, t    I: a turn by 72 degrees about (1, 0, phi), t    Th, Oh, Ih: T, O, I, then -1
///
/// Here t takes the axes x to y to z.
std::vector<arithmetic::CyclotomicMatrix> point_group_matrices(std::string_view name);

/// The matrix_group of those, which remembers them.
class PointGroup final : public PermutationGroup {
 public:
  PointGroup(std::vector<arithmetic::CyclotomicMatrix> matrices, const Run& run);
  const std::vector<arithmetic::CyclotomicMatrix>& matrices() const { return matrices_; }

 private:
  std::vector<arithmetic::CyclotomicMatrix> matrices_;
};

}  // namespace isotype::groups
