#pragma once

#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>

#include <complex>
#include <cstddef>
#include <vector>

namespace isotype {

/// The tensor product of two irreducibles, split into irreducibles.
struct ClebschGordan {
  /// The constituents by their places among all irreducibles: rising, and each as often as it occurs.
  std::vector<std::size_t> parts;
  /// Row by row, the unitary B for which B (D_left(g) x D_right(g)) B^-1 has the parts' matrices on its diagonal. In
  /// the Kronecker product the right factor's index runs fastest. Over the reals B is real.
  std::vector<std::complex<double>> basis;
};

/// In Basis::real, or else in Basis::unitary; any other that is not unitary throws InputError. It needs the character
/// table, and does not list the group.
///
/// A rule fixes B. The first row of a copy determines its others, and can be any unit vector in a certain space that
/// is orthogonal to the earlier copies. It is the normalized projection of a coordinate vector to that space: of the
/// first whose projection has at least 0.3678794 of the greatest squared length.
ISOTYPE_API ClebschGordan clebsch_gordan(const Group& group, std::size_t left, std::size_t right,
                                         const Options& options = {});

}  // namespace isotype
