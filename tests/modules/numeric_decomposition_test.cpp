#include "modules/numeric/numeric_decomposition.hpp"

#include <gtest/gtest.h>

#include "groups/small_action.hpp"
#include "support/errors.hpp"
#include "tests/unitary/examples.hpp"

namespace isotype::representations {
namespace {

using unitary::Complex;
using unitary::Matrix;

Matrix permutation_matrix(const groups::Permutation& images) {
  Matrix matrix(images.size(), images.size());
  for (std::size_t point = 0; point < images.size(); ++point) matrix[point][images[point]] = 1;
  return matrix;
}

std::vector<groups::Permutation> action_on_pairs(const std::string& name) {
  const auto group = unitary::example_group(name);
  std::vector<groups::Permutation> pairs;
  for (const auto& images : groups::generating_permutations(dynamic_cast<const groups::PermutationGroup&>(*group))) {
    groups::Permutation& both = pairs.emplace_back();
    for (const std::uint32_t a : images) {
      for (const std::uint32_t b : images) both.push_back(a * images.size() + b);
    }
  }
  return pairs;
}

void expect_blocks(const NumericDecomposition& result, std::span<const Matrix> generators, bool is_unitary,
                   double tolerance = 1e-12) {
  const NumericIrreps& irreps = *result.constituents.as<NumericIrreps>();
  for (std::size_t x = 0; x < generators.size(); ++x) {
    Matrix expected(0, result.degree);
    for (std::size_t k = 0; k < irreps.irreps.size(); ++k) {
      const Matrix block = unitary::square_of(irreps.on_generator(k, x));
      for (std::size_t copy = 0; copy < result.multiplicities[k]; ++copy) {
        expected.append((block * result.basis.some_rows(expected.rows(), block.rows())).values());
      }
    }
    EXPECT_LT(unitary::relative_error((result.basis * generators[x]).values(), expected.values()), tolerance);
  }
  const Matrix gram = result.basis * result.basis.adjoint();
  EXPECT_GT(unitary::hermitian_eigensystem(gram).values.front(), 1e-3);
  if (is_unitary) {
    EXPECT_LT(
        unitary::relative_error<std::span<const Complex>>(gram.values(), Matrix::identity(result.degree).values()),
        tolerance);
  }
}

TEST(NumericDecomposition, SplitsAnActionByAUnitaryBasisAsPointsAndAsMatrices) {
  for (const char* name :
       {"alternating:5", "sl:2,3", "psl:2,7", "symmetric:5", "(1,2,3,4)(5,6,7,8), (1,5,3,7)(2,8,4,6)",
        "(1,2,3,4,5,6,7), (2,3,5)(4,7,6)", "(1,2,3)(5,6)"}) {
    SCOPED_TRACE(name);
    NumericRepresentation as_points{{}, 0, action_on_pairs(name)};
    NumericRepresentation as_matrices{{}, 1e-5};
    std::vector<Matrix> generators;
    for (const groups::Permutation& images : as_points.permutations) {
      as_matrices.matrices.push_back(Matrix(generators.emplace_back(permutation_matrix(images))).take());
    }
    for (const bool over_reals : {false, true}) {
      for (const NumericRepresentation* given : {&as_points, &as_matrices}) {
        const NumericDecomposition result = decompose_numerically(*given, over_reals, false, {});
        expect_blocks(result, generators, true);
        EXPECT_EQ(decompose_numerically(*given, over_reals, true, {}).multiplicities, result.multiplicities);
      }
    }
  }
}

TEST(NumericDecomposition, GivesTheVeryMatricesOfTheGroupsIrreducibles) {
  const std::vector<groups::Permutation> pairs = action_on_pairs("mathieu:11");
  facts::Facts facts(std::make_shared<groups::PermutationGroup>(pairs));
  const IrrepSet all = facts::irreps_in(facts, Basis::unitary, {}, {});
  const NumericDecomposition result = decompose_numerically({{}, 0, pairs}, false, false, {});
  EXPECT_EQ(result.multiplicities, (std::vector<std::size_t>{2, 3, 1, 1}));
  for (std::size_t k = 0; k < result.constituents.size(); ++k) {
    EXPECT_LT(unitary::relative_error(result.constituents.as<NumericIrreps>()->on_generator(k, 1),
                                      all.as<NumericIrreps>()->on_generator(result.constituents.name(k).index, 1)),
              1e-12);
  }
}

TEST(NumericDecomposition, TakesRoundedMatricesInASkewBasis) {
  std::vector<Matrix> generators;
  NumericRepresentation given{{}, 1e-5};
  Matrix shear = Matrix::identity(4);
  Matrix back = Matrix::identity(4);
  back[0][2] = -(shear[0][2] = std::sqrt(2));
  for (const groups::Permutation& images : {groups::Permutation{1, 2, 3, 0}, {1, 0, 2, 3}}) {
    Matrix& matrix = generators.emplace_back(shear * permutation_matrix(images) * back);
    for (Complex& value : matrix.values()) value = std::round(value.real() * 1e8) / 1e8;
    given.matrices.push_back(Matrix(matrix).take());
  }
  const NumericDecomposition result = decompose_numerically(given, true, false, {});
  EXPECT_EQ(result.multiplicities, (std::vector<std::size_t>{1, 1}));
  expect_blocks(result, generators, false, 1e-7);
}

TEST(NumericDecomposition, RefusesWhatIsNoFiniteGroupOrNotReal) {
  const auto split = [](groups::ComplexEntries matrix, bool over_reals) {
    decompose_numerically({{std::move(matrix)}, 1e-5}, over_reals, false, {});
  };
  EXPECT_THROW(split({std::cos(1), std::sin(1), -std::sin(1), std::cos(1)}, false), InputError);
  EXPECT_THROW(split({1, 1, 0, 1}, false), InputError);
  EXPECT_THROW(split({1, 0, 0, 0}, false), InputError);
  EXPECT_THROW(split({Complex(0, 1)}, true), InputError);
  EXPECT_NO_THROW(split({Complex(0, 1)}, false));
}

}  // namespace
}  // namespace isotype::representations
