#include "modules/decomposition.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "arithmetic/cyclotomic/number_field.hpp"
#include "formats/results/decomposition/given_representation.hpp"
#include "modules/splitting.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using arithmetic::Cyclotomic;
using arithmetic::CyclotomicMatrix;
using arithmetic::CyclotomicPolynomial;

/// By the powers of y and x.
using Bivariate = std::map<std::pair<std::size_t, std::size_t>, CyclotomicMatrix>;

GivenRepresentation read(std::string text) { return formats::parse_representation({"test", std::move(text)}); }

CyclotomicMatrix kronecker(const CyclotomicMatrix& left, const CyclotomicMatrix& right) {
  CyclotomicMatrix product(left.rows() * right.rows(), left.columns() * right.columns());
  for (std::size_t i = 0; i < product.rows(); ++i) {
    for (std::size_t j = 0; j < product.columns(); ++j) {
      product(i, j) = left(i / right.rows(), j / right.columns()) * right(i % right.rows(), j % right.columns());
    }
  }
  return product;
}

GivenRepresentation tensor_square(GivenRepresentation given) {
  for (PolynomialMatrix& generator : given.generators) generator[0] = kronecker(generator[0], generator[0]);
  return given;
}

/// Copies of a representation, mixed by a random change of basis.
GivenRepresentation disguised(GivenRepresentation given, std::size_t copies) {
  const std::size_t size = copies * given.generators[0][0].rows();
  std::mt19937_64 random(size);
  CyclotomicMatrix change = CyclotomicMatrix::identity(size);
  for (std::size_t k = 0; k < 2 * size; ++k) {
    const std::size_t row = random() % (size - 1);
    change(row, row + 1 + random() % (size - 1 - row)) = 1;
  }
  const CyclotomicMatrix back = change.inverse().value_or(change);
  for (PolynomialMatrix& generator : given.generators) {
    for (CyclotomicMatrix& part : generator) part = change * kronecker(CyclotomicMatrix::identity(copies), part) * back;
  }
  return given;
}

CyclotomicPolynomial power_modulo(std::size_t exponent, const CyclotomicPolynomial& modulus) {
  CyclotomicPolynomial power(exponent + 1);
  power.back() = 1;
  return modulus.empty() ? power : arithmetic::remainder(power, modulus);
}

/// sum += matrix y^j x^i, modulo the two relations.
void add_term(Bivariate& sum, const CyclotomicMatrix& matrix, const CyclotomicPolynomial& y,
              const CyclotomicPolynomial& x) {
  for (std::size_t j = 0; j < y.size(); ++j) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      CyclotomicMatrix& part = sum.try_emplace({j, i}, matrix.rows(), matrix.columns()).first->second;
      part = part + matrix.scaled(y[j] * x[i]);
    }
  }
}

void expect_invariant(const GivenRepresentation& given, const Decomposition& result, const IsotypicComponent& part) {
  const CyclotomicMatrix minus_one = CyclotomicMatrix::identity(part.multiplicity).scaled(-1);
  for (std::size_t g = 0; g < given.generators.size(); ++g) {
    Bivariate difference;
    for (std::size_t j = 0; j < part.subspace.size(); ++j) {
      for (std::size_t i = 0; i < part.subspace[j].size(); ++i) {
        for (std::size_t k = 0; k < given.generators[g].size(); ++k) {
          add_term(difference, part.subspace[j][i] * given.generators[g][k], power_modulo(j, part.field),
                   power_modulo(i + k, result.relation));
        }
        for (std::size_t k = 0; k < part.matrices[g].size(); ++k) {
          add_term(difference, kronecker(minus_one, part.matrices[g][k]) * part.subspace[j][i],
                   power_modulo(j + k, part.field), power_modulo(i, result.relation));
        }
      }
    }
    for (const auto& [powers, matrix] : difference) EXPECT_EQ(matrix.bits(), 0U) << "generator " << g;
    EXPECT_EQ(part.matrices[g][0].trace(), part.traces[g]);
  }
}

/// The rank of all subspaces together, in floating point, at the rightmost roots.
std::size_t numerical_rank(const Decomposition& result) {
  std::vector<std::vector<std::complex<double>>> orthonormal;
  for (const IsotypicComponent& part : result.constituents) {
    const std::complex<double> y = part.field.empty() ? 1 : arithmetic::rightmost_root(part.field);
    for (std::size_t row = 0; row < part.degree * part.multiplicity; ++row) {
      std::vector<std::complex<double>> vector(result.degree);
      const auto length = [&] {
        double sum = 0;
        for (const auto entry : vector) sum += std::norm(entry);
        return std::sqrt(sum);
      };
      for (std::size_t j = 0; j < part.subspace.size(); ++j) {
        for (std::size_t i = 0; i < part.subspace[j].size(); ++i) {
          const auto monomial = std::pow(y, static_cast<int>(j)) * std::pow(result.root, static_cast<int>(i));
          for (std::size_t c = 0; c < vector.size(); ++c)
            vector[c] += monomial * part.subspace[j][i](row, c).to_complex();
        }
      }
      const double before = length();
      for (const auto& other : orthonormal) {
        std::complex<double> product;
        for (std::size_t c = 0; c < vector.size(); ++c) product += vector[c] * std::conj(other[c]);
        for (std::size_t c = 0; c < vector.size(); ++c) vector[c] -= product * other[c];
      }
      const double after = length();
      if (after <= 1e-9 * before) continue;
      for (auto& entry : vector) entry /= after;
      orthonormal.push_back(vector);
    }
  }
  return orthonormal.size();
}

std::string pattern(const Decomposition& result) {
  std::multimap<std::pair<std::size_t, std::size_t>, int> sorted;
  for (const IsotypicComponent& part : result.constituents)
    sorted.emplace(std::pair(part.degree, part.multiplicity), 0);
  std::string text;
  for (const auto& [part, unused] : sorted)
    text += fmt::format("{}{}x{}", text.empty() ? "" : " ", part.first, part.second);
  return text;
}

/// Decomposes, and checks every law of the result.
Decomposition checked(const GivenRepresentation& given, std::string_view expected, DecompositionOptions options = {}) {
  Decomposition result = decompose(given, options);
  EXPECT_EQ(pattern(result), expected);
  EXPECT_EQ(numerical_rank(result), given.generators[0][0].rows());
  std::map<std::vector<Cyclotomic>, int> characters;
  for (const IsotypicComponent& part : result.constituents) {
    expect_invariant(given, result, part);
    EXPECT_EQ(++characters[part.traces], 1) << "the traces tell the constituents apart";
    for (std::size_t w = 0; w < result.words.size() && part.field.empty(); ++w) {
      CyclotomicMatrix value = CyclotomicMatrix::identity(part.degree);
      for (const std::uint32_t letter : result.words[w]) value = value * part.matrices[letter][0];
      EXPECT_EQ(value.trace(), part.traces[given.generators.size() + w]);
    }
  }
  options.multiplicities_only = true;
  EXPECT_EQ(pattern(decompose(given, options)), expected);
  return result;
}

const char* const kQuaternions = "(1,2,3,4)(5,6,7,8), (1,5,3,7)(2,8,4,6)";
const char* const kIcosahedron = R"({"field": "t^2-t-1", "generators": [
    [[0,1,0],[0,0,1],[1,0,0]], [[-1,0,0],[0,-1,0],[0,0,1]],
    [["-1/2","t/2","(t-1)/2"],["t/2","(t-1)/2","1/2"],["(t-1)/2","1/2","-t/2"]]]})";

TEST(Decomposition, EveryMethodSplitsRepeatedConstituents) {
  for (const auto method : {Splitting::automatic, Splitting::list, Splitting::tree}) {
    checked(disguised(read(kQuaternions), 1), "1x1 1x1 1x1 1x1 2x2", {.method = method});
    checked(tensor_square(read("(1,2,3,4,5), (3,4,5)")), "1x2 3x1 3x1 4x3 5x1", {.method = method});
    checked(disguised(read("(1,2,3,4,5,6,7), (2,3,5)(4,7,6)"), 2), "1x2 3x2 3x2", {.method = method});
    checked(tensor_square(tensor_square(read("[[[E(8),0],[0,E(8)^7]], [[0,1],[-1,0]]]"))), "1x1 1x1 1x3 1x3 2x4",
            {.method = method});
  }
}

TEST(Decomposition, NeedsNoListOfALargeGroup) {
  const auto given = disguised(read("(1,2,3,4,5,6,7,8,9,10,11,12), (1,2)"), 2);
  const Decomposition result = checked(given, "1x2 11x2");
  ASSERT_TRUE(has_plain_basis(result));
  EXPECT_EQ(result.constituents[1].subspace[0][0].conductor(), 1U) << "a rational basis is preferred";
  EXPECT_THROW(decompose(given, {.method = Splitting::list}), LimitError);
}

TEST(Decomposition, TheTreeReachesFieldsThatAreNotCyclotomic) {
  const auto given = disguised(read("(1,2,3,4,5,6,7,8), (1,2)"), 3);
  for (const std::uint64_t seed : {0, 1, 2}) {
    const Decomposition result = checked(given, "1x3 7x3", {.method = Splitting::tree, .seed = seed});
    EXPECT_FALSE(has_plain_basis(result));
    EXPECT_EQ(result.constituents[1].field.size(), 4U);
    EXPECT_TRUE(arithmetic::is_irreducible_over_rationals(result.constituents[1].field));
  }
}

TEST(Decomposition, TheTreeGivesAPlainBasisWhereItsFieldIsCyclotomic) {
  EXPECT_TRUE(has_plain_basis(decompose(read(kQuaternions), {.method = Splitting::tree})));
}

TEST(Decomposition, FindsRootsOfUnityThatTheEntriesLack) {
  const Decomposition result = checked(read("(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17)(18,19)"),
                                       "1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x1 1x2");
  EXPECT_EQ(result.constituents[0].traces, std::vector<Cyclotomic>{1}) << "the trivial constituent is first";
  EXPECT_EQ(result.constituents.back().traces[0].conductor(), 17U);
}

TEST(Decomposition, PutsACyclotomicRootInPlaceOfTheVariable) {
  const Decomposition result = checked(disguised(read(kIcosahedron), 2), "3x2");
  EXPECT_EQ(result.relation, arithmetic::parse_polynomial("x-(1+Sqrt(5))/2", "x"));
}

TEST(Decomposition, WorksOverAFieldThatIsNotAbelian) {
  // The permutations of three points, conjugated by diag(1, x, x^2).
  const auto given = read(R"({"field": [-2,0,0,1], "generators": [
      [[0,"x^2/2",0],[0,0,"x^2/2"],["x^2",0,0]], [[0,"x^2/2",0],["x",0,0],[0,0,1]]]})");
  for (const auto method : {Splitting::automatic, Splitting::list, Splitting::tree}) {
    EXPECT_EQ(checked(given, "1x1 2x1", {.method = method}).relation, given.field);
    checked(disguised(given, 2), "1x2 2x2", {.method = method});
  }
}

TEST(Decomposition, MixesTheVariableWithRootsOfUnity) {
  checked(read(R"x({"field": "x^4-2", "generators": [[["x^2*E(8)/Sqrt(2)", "x"], [0, -1]]]})x"), "1x1 1x1");
}

TEST(Decomposition, DoesNotDependOnTheThreads) {
  const auto given = tensor_square(read("(1,2,3,4,5), (3,4,5)"));
  const Decomposition one = decompose(given, {}, {.threads = 1});
  const Decomposition three = decompose(given, {}, {.threads = 3});
  for (std::size_t k = 0; k < one.constituents.size(); ++k)
    EXPECT_EQ(one.constituents[k].subspace, three.constituents[k].subspace);
}

TEST(Decomposition, EachLongLoopHeedsAStopRequest) {
  using namespace decomposition;
  const GivenRepresentation given = disguised(read(kQuaternions), 1);
  const ExactModule module{given.generators[0][0], given.generators[1][0]};
  Monitor monitor;
  const isotype::Run run{.monitor = &monitor};
  const decomposition::Constituents constituents(module, 0, run);
  Random random;

  monitor.request_stop();
  EXPECT_THROW(decompose(given, {.multiplicities_only = true}, run), Stopped);
  EXPECT_THROW(split_module(constituents.component(4).irreducible, random, run), Stopped);
  EXPECT_THROW(split_by_eigenvectors(constituents, 0, false, random), Stopped);
  EXPECT_THROW(split_by_eigenvectors(constituents, 4, false, random), Stopped);
  EXPECT_THROW(split_by_commuting_element(constituents, 4, random), Stopped);
}

TEST(DecompositionChecks, FindAWrongBasisAWrongIrreducibleAndDependentCopies) {
  using namespace decomposition;
  const GivenRepresentation given = disguised(read(kQuaternions), 1);
  const IsotypicComponent part = decompose(given, {.method = Splitting::list}).constituents.back();
  const ExactModule module{given.generators[0][0], given.generators[1][0]};
  const ExactModule irreducible{part.matrices[0][0], part.matrices[1][0]};
  const CyclotomicMatrix& basis = part.subspace[0][0];
  ASSERT_TRUE(intertwines(basis, module, irreducible));
  for (std::size_t place = 0; place < basis.entries().size(); ++place) {
    CyclotomicMatrix wrong = basis;
    wrong.entries()[place] += 1;
    EXPECT_FALSE(intertwines(wrong, module, irreducible)) << place;
  }
  EXPECT_FALSE(intertwines(basis, module, {irreducible[1], irreducible[0]}));
  EXPECT_FALSE(intertwines(basis, module, {irreducible[0], irreducible[1].scaled(-1)}));
  EXPECT_FALSE(intertwines(basis, module, ExactModule(2, CyclotomicMatrix::identity(2))));

  const auto residues = CyclotomicResidues::below(4);
  const auto copies = [&](const CyclotomicMatrix& rows) {
    return independent_copies(residues.reduce(ExactModule{rows}).value_or(ModularModule()), 2, {}).size();
  };
  CyclotomicMatrix repeated = basis.row_range(0, 2);
  repeated.append_rows(repeated.scaled(3));
  EXPECT_EQ(copies(basis), 2U);
  EXPECT_EQ(copies(repeated), 1U);

  Random random;
  const auto reduced = residues.reduce(irreducible).value_or(ModularModule());
  const ModularMatrix one = ModularMatrix::identity(2, residues.prime);
  EXPECT_TRUE(find_isomorphism(reduced, {reduced[1], reduced[0]}, random, {}));
  EXPECT_FALSE(find_isomorphism(reduced, {one, one}, random, {}));
}

TEST(Decomposition, RefusesWhatIsNoFiniteGroup) {
  for (const auto& [text, cause] : std::vector<std::pair<const char*, const char*>>{
           {"[[[1,1],[0,1]]]", "generator 1 has infinite order"},
           {"[[[1]],[[2]]]", "generator 2 has infinite order"},
           {"[[[3/5,4/5],[-4/5,3/5]]]", "infinite order"},
           {"[[[1,0],[0,0]]]", "singular"},
           {"[[[0,1],[-1,0]], [[0,1],[-1,-1]]]", "a product"},
           {"[[[-1,0],[0,1]], [[-1,0],[1,1]]]", "no finite group"},
           {"[[[E(101),0],[0,1]], [[E(101),0],[1,1]]]", "semisimple"},
           {R"({"field": "x^3-2", "generators": [[["x"]]]})", "infinite order"}}) {
    try {
      decompose(read(text), {.multiplicities_only = true});
      ADD_FAILURE() << text;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << text << ": " << error.what();
    }
  }
}

}  // namespace
}  // namespace isotype::representations
