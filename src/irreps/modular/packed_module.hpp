// Modules over a prime field, and what the MeatAxe does with them. A module over GF(p^k) is held as one over GF(p),
// with the multiplication by z as a further generator.
#pragma once

#include <random>

#include "arithmetic/finite_fields/modular_polynomial.hpp"
#include "arithmetic/finite_fields/packed_matrix.hpp"
#include "groups/permutations/permutation.hpp"
#include "support/run.hpp"

namespace isotype::representations::modular {

using arithmetic::ModularFactor;
using arithmetic::ModularPolynomial;
using arithmetic::PackedBasis;
using arithmetic::PackedMatrix;
using arithmetic::PackedSubspace;

/// An invertible matrix for each generator. There is at least one.
using Module = std::vector<PackedMatrix>;

inline std::size_t dimension(const Module& module) { return module.front().rows(); }

/// The largest dimension over GF(p) that is split. It takes a minute or so.
std::size_t largest_dimension(std::uint64_t prime);
/// Throws LimitError beyond that, or if the work on such a module cannot fit in memory.
void require_room_for_module(std::size_t dimension, std::size_t generators, std::uint64_t prime);

/// On these points, which the permutations keep among themselves.
Module permutation_module(std::span<const groups::Permutation> generators, std::span<const std::uint32_t> points,
                          std::uint64_t prime);
Module tensor_product(const Module& left, const Module& right);
Module exterior_square(const Module& module);
Module symmetric_square(const Module& module);
/// Its submodules annihilate those of the module.
Module transposed(const Module& module);

/// Adds a vector and all its images to a submodule.
void spin(const Module& module, PackedMatrix seed, PackedSubspace& submodule, const Run& run);
/// On the subspace's basis.
Module submodule_action(const Module& module, const PackedSubspace& submodule);
/// On the unit vectors of the subspace's free columns.
Module quotient_action(const Module& module, const PackedSubspace& submodule);

/// vectors * polynomial(matrix)
PackedMatrix times_polynomial(const PackedMatrix& vectors, const ModularPolynomial& polynomial,
                              const PackedMatrix& matrix, const Run& run);
/// Polynomials whose product is the characteristic one, over the field that `scalar` generates. That commutes with the
/// matrix and has the degree e. Each is x^d less the sum of c[i e + j] scalar^j x^i, and is given as that c.
std::vector<std::vector<std::uint64_t>> cyclic_relations(const PackedMatrix& matrix, const PackedMatrix& scalar,
                                                         std::size_t e, const Run& run);
ModularPolynomial characteristic_polynomial(const PackedMatrix& matrix, const Run& run);
PackedMatrix random_vector(std::size_t length, std::uint64_t prime, std::mt19937_64& random);

/// Elements of the algebra that the generators span: a running sum of multiples of products, which are made by product
/// replacement. The sequence for the seed 0 fixes the standard basis, and must never change.
class AlgebraElements {
 public:
  explicit AlgebraElements(Module module, std::uint64_t seed = 0);
  const PackedMatrix& next();

 private:
  void step();

  Module pool_;
  PackedMatrix sum_;
  std::mt19937_64 random_;
};

}  // namespace isotype::representations::modular
