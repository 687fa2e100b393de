#include "irreps/finite_fields/descent.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "arithmetic/finite_fields/modular_matrix.hpp"
#include "catalog/load_group.hpp"
#include "facts/facts.hpp"
#include "irreps/finite_fields/field_laws.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using arithmetic::FiniteField;
using arithmetic::ModularMatrix;
using groups::Element;
using Numbers = std::vector<std::uint64_t>;

constexpr std::uint64_t kMersenne61 = (std::uint64_t{1} << 61) - 1;

struct Case {
  const char* group;
  std::uint64_t q;
  const char* degrees = "";
};

// The degrees are GAP's.
const std::vector<Case> kKnownDegrees{
    {"code:1:0", 2, "1^1"},
    {"code:7:0", 2, "1^1 3^2"},
    {"code:8:2343", 3, "1^4 2^1"},
    {"code:8:2343", 7, "1^4 2^1"},
    {"code:21:227", 2, "1^1 2^1 3^2"},
    {"code:21:227", 4, "1^3 3^2"},
    {"code:16:574759519", 3, "1^4 2^1 4^1"},
    {"code:27:36", 2, "1^1 2^4 6^1"},
    {"code:63:485831", 2, "1^1 2^1 3^2 6^3"},
    {"code:63:485831", 4, "1^3 3^8"},
    {"code:46:41645", 27, "1^2 22^1"},
    {"code:55:1439", 2, "1^1 4^1 10^1"},
    {"code:64:4433380448", 27, "1^8 2^12 4^1"},
    {"code:88:4111760009", 65537, "1^4 2^11 4^5"},
    {"code:125:4037", 13, "1^1 4^6 20^1"},
    {"code:44:296009", 9, "1^4 10^2"},
    {"code:36:425337683", 11, "1^2 2^3 6^2"},
    {"code:48:8411099444417", 25, "1^8 2^6 4^1"},
    {"code:57:8459", 16, "1^3 9^2"},
    {"code:20:2510403", 3, "1^2 2^1 4^1"},
};

// No power of a root of unity solves these norm equations: -1 is to be a sum of two squares, and the like.
const std::vector<Case> kHardDescents{
    {"quaternion:8", 3},       {"quaternion:8", 27},     {"quaternion:8", kMersenne61},  {"quaternion:16", 7},
    {"quaternion:32", 3},      {"quaternion:12", 5},     {"quaternion:28", 3},           {"quaternion:28", 125},
    {"quaternion:44", 65537},  {"metacyclic:7,9,2", 4},  {"metacyclic:7,9,2", 25},       {"metacyclic:5,8,2", 3},
    {"metacyclic:5,16,2", 13}, {"metacyclic:19,9,7", 4}, {"quaternion:8*dihedral:8", 3}, {"quaternion:8*cyclic:5", 7},
};

// The slow twin: GF(p^n) as n x n matrices over GF(p), from the modulus alone.

std::vector<ModularMatrix> powers_of_z(const FiniteField& field) {
  const std::size_t n = field.degree();
  const std::uint64_t p = field.characteristic();
  ModularMatrix companion(n, n, p);
  for (std::size_t k = 0; k + 1 < n; ++k) companion(k, k + 1) = 1;
  for (std::size_t k = 0; k < n; ++k) companion(n - 1, k) = (p - field.modulus()[k]) % p;
  std::vector powers{ModularMatrix::identity(n, p)};
  while (powers.size() < n) powers.push_back(powers.back() * companion);
  return powers;
}

ModularMatrix over_prime_field(const FiniteField& field, std::size_t degree, const Numbers& coefficients) {
  const std::size_t n = field.degree();
  const std::vector<ModularMatrix> powers = powers_of_z(field);
  ModularMatrix matrix(degree * n, degree * n, field.characteristic());
  for (std::size_t place = 0; place < coefficients.size(); ++place) {
    const std::size_t entry = place / n;
    for (std::size_t row = 0; row < n; ++row) {
      arithmetic::add_multiple(matrix.row(entry / degree * n + row).subspan(entry % degree * n, n),
                               powers[place % n].row(row), coefficients[place], field.characteristic());
    }
  }
  return matrix;
}

ModularMatrix scalar_matrix(const FiniteField& field, std::size_t degree, const Numbers& scalar) {
  Numbers coefficients(degree * degree * field.degree());
  for (std::size_t k = 0; k < degree; ++k) std::ranges::copy(scalar, &coefficients[k * (degree + 1) * field.degree()]);
  return over_prime_field(field, degree, coefficients);
}

/// The matrix of every element. Fails the test unless they multiply as the elements do.
std::vector<ModularMatrix> all_matrices(const groups::FiniteGroup& group, const FieldIrreps& set, std::size_t k) {
  std::vector<ModularMatrix> matrices(group.order());
  matrices[group.identity()] = scalar_matrix(set.field_of(k), set.irreps[k].degree, {1});
  const std::vector<Element> generators = group.generators();
  std::vector<ModularMatrix> images;
  for (std::size_t j = 0; j < generators.size(); ++j) {
    images.push_back(over_prime_field(set.field_of(k), set.irreps[k].degree, set.coefficients(k, j)));
  }
  std::vector<Element> reached{group.identity()};
  bool multiplicative = true;
  for (std::size_t done = 0; done < reached.size(); ++done) {
    for (std::size_t j = 0; j < generators.size(); ++j) {
      const Element next = group.multiply(reached[done], generators[j]);
      const ModularMatrix product = matrices[reached[done]] * images[j];
      if (matrices[next].rows() == 0) {
        matrices[next] = product;
        reached.push_back(next);
      }
      multiplicative = multiplicative && matrices[next] == product;
    }
  }
  EXPECT_TRUE(multiplicative) << "irreducible " << k;
  return matrices;
}

/// The dimension over the field of the matrices' span.
std::size_t span_dimension(const FiniteField& field, const std::vector<ModularMatrix>& matrices) {
  const std::size_t n = field.degree();
  const std::size_t size = matrices.front().rows();
  ModularMatrix span(0, size * size / n, field.characteristic());
  for (const ModularMatrix& matrix : matrices) {
    for (std::size_t power = 0; power < n; ++power) {  // row `power` of a block is z^power times its entry
      Numbers entries;
      for (std::size_t row = power; row < size; row += n)
        std::ranges::copy(matrix.row(row), std::back_inserter(entries));
      span.append_rows(entries);
    }
  }
  return span.rank() / n;
}

Numbers character(const FiniteField& field, const std::vector<ModularMatrix>& matrices) {
  const std::size_t n = field.degree();
  Numbers values = field.modulus();  // to keep the characters over different fields apart
  for (const ModularMatrix& matrix : matrices) {
    Numbers trace(n);
    for (std::size_t k = 0; k < matrix.rows(); k += n)
      arithmetic::add_multiple(trace, matrix.row(k).subspan(k, n), 1, field.characteristic());
    values.insert(values.end(), trace.begin(), trace.end());
  }
  return values;
}

ModularMatrix value_at(const FiniteField& field, const std::vector<ModularMatrix>& matrices, const Numbers& element) {
  const std::size_t size = matrices.front().rows();
  std::vector sums(field.degree(), ModularMatrix(size, size, field.characteristic()));
  Numbers digits(field.degree());
  for (std::size_t g = 0; g < matrices.size(); ++g) {
    field.decode(&element[g], digits);
    for (std::size_t power = 0; power < digits.size(); ++power) sums[power].add_multiple(matrices[g], digits[power]);
  }
  for (std::size_t power = 1; power < digits.size(); ++power) {
    std::ranges::fill(digits, 0);
    digits[power] = 1;
    sums[0].add_multiple(scalar_matrix(field, size / field.degree(), digits) * sums[power], 1);
  }
  return sums[0];
}

/// The idempotents show that no two share a constituent, so the spans' dimensions are those of the blocks.
void expect_full_set(const Case& given) {
  SCOPED_TRACE(fmt::format("{} over GF({})", given.group, given.q));
  const groups::GroupPtr group = catalog::load_group(given.group);
  const FiniteField field = FiniteField::of_size(given.q);
  facts::Facts facts(group);
  const FieldIrreps& set = facts.field_irreps(given.q);
  EXPECT_EQ(facts.find_broken_law(), std::nullopt);

  std::vector<Numbers> idempotents(set.irreps.size());
  for (std::size_t k = 0; k < set.irreps.size(); ++k) idempotents[k] = facts.field_idempotent(given.q, k);
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    const std::vector<ModularMatrix> matrices = all_matrices(*group, set, k);
    EXPECT_EQ(span_dimension(field, matrices), set.irreps[k].degree * set.irreps[k].absolute_degree);
    for (std::size_t other = 0; other < set.irreps.size(); ++other) {
      EXPECT_TRUE(value_at(field, matrices, idempotents[other]) ==
                  scalar_matrix(field, set.irreps[k].degree, {other == k ? 1U : 0U}))
          << "idempotent " << other << " in irreducible " << k;
    }
  }
}

void expect_full_absolute_set(const Case& given) {
  SCOPED_TRACE(fmt::format("{} over GF({})", given.group, given.q));
  const groups::GroupPtr group = catalog::load_group(given.group);
  facts::Facts facts(group);
  const FieldIrreps& set = facts.field_irreps(given.q, {}, true);
  EXPECT_EQ(facts.find_broken_law(), std::nullopt);
  std::set<Numbers> characters;
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    const std::vector<ModularMatrix> matrices = all_matrices(*group, set, k);
    EXPECT_EQ(span_dimension(set.field_of(k), matrices), set.irreps[k].degree * set.irreps[k].degree);
    characters.insert(character(set.field_of(k), matrices));
  }
  EXPECT_EQ(characters.size(), set.irreps.size());
}

TEST(Descent, DegreesAreThoseOfGapWithAndWithoutMatrices) {
  for (const Case& given : kKnownDegrees) {
    const groups::GroupPtr group = catalog::load_group(given.group);
    facts::Facts facts(group);
    EXPECT_EQ(degree_pattern(facts.field_degrees(given.q)), given.degrees);
    EXPECT_EQ(degree_pattern(IrrepSet(&facts.field_irreps(given.q)).degree_classes()), given.degrees);
  }
}

TEST(Descent, TheIrreduciblesAndIdempotentsSplitTheGroupAlgebra) {
  for (const Case& given : kKnownDegrees) expect_full_set(given);
}

TEST(Descent, NormEquationsWithoutARootOfUnityAsSolutionAreSolved) {
  for (const Case& given : kHardDescents) expect_full_set(given);
}

TEST(Descent, AbsoluteIrreduciblesSpanFullMatrixRingsOverTheirCharacterFields) {
  for (const Case& given : kHardDescents) expect_full_absolute_set(given);
  for (const Case& given : {Case{"cyclic:1", 2},
                            {"cyclic:21", 2},
                            {"metacyclic:13,3,3", 8},
                            {"cyclic:11", kMersenne61},
                            {"dihedral:34", 3037000493},
                            {"heisenberg:3", 2}}) {
    expect_full_absolute_set(given);
  }
}

TEST(Descent, TheLawsHoldOverEveryKindOfField) {
  for (const char* size :
       {"2", "3", "4", "5", "7", "8", "9", "49", "2^62", "3^39", "1000003^3", "9223372036854775783"}) {
    facts::Facts facts;  // one workspace for all the groups, as in a sweep
    for (const char* name : {"cyclic:1", "abelian:5,9", "sylow:2,8", "quaternion:64", "affine:11", "heisenberg:5",
                             "dihedral:6^2", "metacyclic:13,9,3", "symmetric:3"}) {
      const groups::GroupPtr group = catalog::load_group(name);
      if (group->order() % FiniteField::parse(size).characteristic() == 0) continue;
      const groups::ChiefSeries& series = *group->chief_series();
      facts.reset(group);
      for (const bool absolute : {false, true}) {
        SCOPED_TRACE(fmt::format("{} over GF({}), absolute: {}", name, size, absolute));
        const FieldIrreps& set = facts.field_irreps(FiniteField::parse(size).size(), {}, absolute);
        EXPECT_EQ(find_broken_law(series.relations, series.user_generators, set), std::nullopt);
      }
    }
  }
}

TEST(Descent, MatricesDependNeitherOnThreadsNorOnEarlierGroups) {
  const groups::GroupPtr group = catalog::load_group("quaternion:16*metacyclic:5,4,2");
  facts::Facts fresh(group);
  facts::Facts used(catalog::load_group("quaternion:40"));
  used.field_irreps(27);
  used.reset(group);
  EXPECT_TRUE(std::ranges::equal(fresh.field_irreps(27).entries, used.field_irreps(27, {.threads = 3}).entries));
}

TEST(Descent, ModularAndOversizedWorkIsRefused) {
  facts::Facts facts;
  const auto degrees = [&](const char* name) {
    facts.reset(catalog::load_group(name));
    return degree_pattern(IrrepSet(&facts.field_irreps(9)).degree_classes());
  };
  EXPECT_THROW(degrees("dihedral:6"), InputError);
  EXPECT_THROW(degrees("cyclic:2^50"), LimitError);
  EXPECT_THROW(degrees("cyclic:1000003"), LimitError);
  EXPECT_THROW(degrees("dihedral:16777216"), LimitError);
  EXPECT_EQ(degrees("cyclic:5"), "1^1 2^2");
}

}  // namespace
}  // namespace isotype::representations
