// Matrix groups as permutations of row vectors. Matrices are square and of one size, and there is at least one.
//
// The points are orbits of unit vectors, each numbered breadth first: a vector's products with the matrices in their
// order. The unit vectors whose orbits have at most kFewActionPoints vectors come first, then the others. Once
// an orbit passes the limit, a few more are tried for orbits of up to 10,000. One that lies in the span of the earlier
// points is left out. So the points span the space, and the action is faithful.
// Then on_few_points applies. The rule is the same for each kind of entry.
//
// Each call throws InputError for a singular matrix, and LimitError beyond kMostActionPoints, as for an infinite group.
#pragma once

#include <complex>
#include <span>

#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"
#include "arithmetic/finite_fields/small_field.hpp"
#include "groups/small_action.hpp"

namespace isotype::groups {

/// Row by row.
using FieldEntries = std::vector<std::uint64_t>;
using ComplexEntries = std::vector<std::complex<double>>;

PermutationGroupPtr matrix_group(std::span<const arithmetic::CyclotomicMatrix> matrices, const Run& run);

PermutationGroupPtr matrix_group(std::span<const FieldEntries> matrices, const arithmetic::SmallField& field,
                                 const Run& run);

/// Two vectors are one if no coordinates differ by more than the tolerance, and two if some differ by more than its
/// square root. A pair that is neither throws InputError.
PermutationGroupPtr matrix_group(std::span<const ComplexEntries> matrices, double tolerance, const Run& run);

struct VectorOrbits {
  std::vector<Permutation> permutations;
  /// The points, one after another.
  ComplexEntries vectors;
};
/// The action of that group before on_few_points.
VectorOrbits vector_orbits(std::span<const ComplexEntries> matrices, double tolerance, const Run& run);

/// Not by the rule above: the points are all the unit vectors, and then breadth first what they reach.
std::vector<Permutation> action_on_vectors(std::span<const arithmetic::CyclotomicMatrix> matrices, const Run& run,
                                           std::size_t most_vectors = kMostActionPoints);

/// Just the action on the orbit of one unit vector, which need not be faithful. Unless `scalar_index` is 0, vectors
/// count up to the powers of z^scalar_index, in a field that has logarithms: with 1 the points are lines.
PermutationGroupPtr action_on_orbit(std::span<const FieldEntries> matrices, const arithmetic::SmallField& field,
                                    std::size_t unit, std::uint64_t scalar_index, const Run& run);

}  // namespace isotype::groups
