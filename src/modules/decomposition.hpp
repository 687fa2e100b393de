#pragma once

// The decomposition of a representation given on generators into absolutely irreducible constituents
// (Babai and Rónyai, "Computing irreducible representations of finite groups", 1990, Theorems 1.2 to 1.4 and 1.6).
//
// Vectors are rows and matrices act from the right. Two variables occur: x generates the user's number field, if there
// is one, and y the field of a constituent that was not split over a cyclotomic field.

#include <isotype/decomposition.hpp>

#include <complex>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"
#include "arithmetic/cyclotomic/cyclotomic_text.hpp"
#include "support/run.hpp"

namespace isotype::facts {
class Facts;
}  // namespace isotype::facts

namespace isotype::representations {

/// The limit on the size of the matrices, times the degree of their number field if there is one.
inline constexpr std::size_t kMaxDecomposedDegree = 1000;
inline constexpr std::size_t kMostDecomposedPoints = 10'000;
inline constexpr std::size_t kMaxDecomposedGenerators = 256;
inline constexpr std::size_t kMaxNumberFieldDegree = 32;
/// The largest group that is listed for Theorem 1.2.
inline constexpr std::size_t kMaxListedMatrixGroup = 10'000;

/// A matrix of polynomials in one variable, as its coefficients from the constant up. Never empty.
using PolynomialMatrix = std::vector<arithmetic::CyclotomicMatrix>;
/// A product of generators from left to right, by their places from 0.
using GeneratorWord = std::vector<std::uint32_t>;

struct GivenRepresentation {
  /// Monic, rational and irreducible, with the root x. Empty if all entries are cyclotomic.
  arithmetic::CyclotomicPolynomial field;
  /// What the user calls x.
  std::string variable = "x";
  /// Square, of one size, and polynomials in x. None just for permutations of more than kMaxDecomposedDegree points.
  std::vector<PolynomialMatrix> generators;
  /// The same by their images, if they were given as permutations.
  std::vector<std::vector<std::uint32_t>> permutations = {};

  std::size_t size() const { return generators.empty() ? permutations[0].size() : generators[0][0].rows(); }
};

struct IsotypicComponent {
  std::size_t degree = 0;
  std::size_t multiplicity = 0;
  /// The irreducible character on the generators, and then on Decomposition::words.
  std::vector<arithmetic::Cyclotomic> traces;
  /// Monic, with y any of its roots. Empty if y does not occur.
  arithmetic::CyclotomicPolynomial field;
  /// The irreducible representation: for each generator a polynomial in y.
  std::vector<PolynomialMatrix> matrices;
  /// subspace[j][i] is the coefficient of y^j x^i in a matrix B with degree * multiplicity independent rows. For each
  /// generator M, B M is B multiplied from the left by `multiplicity` copies of its irreducible matrix on the diagonal.
  std::vector<PolynomialMatrix> subspace;
  /// Over the rationals: the rows of its complex constituents, each as often as it occurs.
  std::vector<std::uint32_t> characters = {};
};

struct Decomposition {
  std::size_t degree = 0;
  /// With the generators, these tell the constituents apart.
  std::vector<GeneratorWord> words;
  /// The minimal polynomial of x over the cyclotomic field of the result. Empty if no number field was given.
  arithmetic::CyclotomicPolynomial relation;
  /// The root of the given polynomial that x stands for.
  std::complex<double> root;
  /// The trivial constituent first, then by rising degree.
  std::vector<IsotypicComponent> constituents;
  /// The place of each among the group's irreducibles, where that is known.
  std::vector<std::size_t> rows = {};
  /// Over the rationals: the group that `characters` refer to.
  std::shared_ptr<facts::Facts> group = {};
};

struct DecompositionOptions {
  /// Leaves `matrices` and `subspace` empty (Theorem 1.6).
  bool multiplicities_only = false;
  /// `list` is Theorem 1.2, and `tree` Theorems 1.3 and 1.4. `automatic` takes the irreducibles of a permutation group
  /// where those are quickly known; else rational eigenvectors of group elements, `list`, any eigenvectors, or `tree`.
  Splitting method = Splitting::automatic;
  std::uint64_t seed = 0;
  /// `least_field` and `rational` give the matrices that the group has in that basis.
  Basis basis = Basis::automatic;
};

/// Throws InputError if the matrices are found to generate no finite group; beyond that, finiteness is assumed.
/// Matrices and subspaces are checked exactly. For r generators of size n, each prime that is used costs O(r n^3).
Decomposition decompose(const GivenRepresentation& given, const DecompositionOptions& options, const Run& run = {});

/// Throws LimitError if that many matrices of this size are beyond the limits or the memory.
void check_decomposition_size(std::size_t generators, std::size_t size, std::size_t field_degree);

/// The same for permutations.
void check_action_size(std::size_t generators, std::size_t points);

/// Whether there are subspaces and none involves y, so that together they are one change of basis.
bool has_plain_basis(const Decomposition& decomposition);

}  // namespace isotype::representations
