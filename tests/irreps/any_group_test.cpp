#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "catalog/load_group.hpp"
#include "characters/tables/dixon_schneider.hpp"
#include "characters/tables/monomial_characters.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "irreps/exact/construction.hpp"
#include "irreps/exact/dense_laws.hpp"
#include "irreps/exact/pasting.hpp"
#include "irreps/exact/proof.hpp"
#include "irreps/exact/subgroup_search.hpp"
#include "irreps/left_ideals.hpp"
#include "monomial/monomial_irreps.hpp"
#include "support/errors.hpp"
#include "tests/support/engines.hpp"

namespace isotype::representations {
namespace {

using arithmetic::Cyclotomic;
using arithmetic::CyclotomicMatrix;
using catalog::load_group;
using groups::Element;
using groups::FiniteGroup;

/// PSL(2, p) on the projective line, from x + 1 and -1/x.
groups::GroupPtr projective_group(std::uint32_t prime) {
  groups::Permutation shift(prime + 1, prime);
  groups::Permutation flip(prime + 1, 0);
  flip[0] = prime;
  for (std::uint32_t x = 0; x < prime; ++x) {
    shift[x] = (x + 1) % prime;
    for (std::uint32_t y = 1; y < prime; ++y)
      if (x * y % prime == prime - 1) flip[x] = y;
  }
  return std::make_shared<groups::PermutationGroup>(std::vector{shift, flip});
}

/// The slow twin of the proof: the exact matrix of every element, with every product by a generator compared.
std::vector<CyclotomicMatrix> all_matrices(const FiniteGroup& group, const DenseIrrep& irrep) {
  std::vector<CyclotomicMatrix> matrices(group.order());
  matrices[group.identity()] = CyclotomicMatrix::identity(irrep.degree);
  const std::vector<Element> generators = group.generators();
  std::vector<Element> elements{group.identity()};
  for (std::size_t next = 0; next < elements.size(); ++next) {
    for (std::size_t s = 0; s < generators.size(); ++s) {
      const Element product = group.multiply(elements[next], generators[s]);
      const CyclotomicMatrix matrix = matrices[elements[next]] * irrep.matrices[s];
      if (matrices[product].rows() == 0) {
        elements.push_back(product);
        matrices[product] = matrix;
      }
      EXPECT_TRUE(matrices[product] == matrix);
    }
  }
  return matrices;
}

void expect_affords(const FiniteGroup& group, const DenseIrrep& irrep, const CharacterTable& table, std::size_t row) {
  const std::vector<CyclotomicMatrix> matrices = all_matrices(group, irrep);
  for (std::size_t column = 0; column < table.size(); ++column)
    EXPECT_EQ(matrices[table.classes[column].representative].trace().to_string(), table.value(row, column).to_string());
}

std::size_t largest_bits(const DenseIrreps& irreps) {
  std::size_t bits = 0;
  for (const DenseIrrep& irrep : irreps.irreps)
    for (const CyclotomicMatrix& matrix : irrep.matrices) bits = std::max(bits, matrix.bits());
  return bits;
}

/// Each character with its indicator, as its values on the classes, which are named by their least elements.
std::set<std::pair<int, std::map<Element, Cyclotomic>>> characters_of(const FiniteGroup& group,
                                                                      const CharacterTable& table) {
  std::vector<Element> least;
  for (const ConjugacyClass& column : table.classes) {
    least.push_back(column.representative);
    for (Element y = 0; y < group.order(); ++y)
      least.back() = std::min(least.back(), group.multiply(group.inverse(y), group.multiply(column.representative, y)));
  }
  std::set<std::pair<int, std::map<Element, Cyclotomic>>> characters;
  for (std::size_t row = 0; row < table.size(); ++row) {
    std::map<Element, Cyclotomic> values;
    for (std::size_t column = 0; column < table.size(); ++column) values[least[column]] = table.value(row, column);
    characters.emplace(table.indicators[row], values);
  }
  return characters;
}

TEST(DixonSchneider, AgreesWithTheTracesOfBaumClausen) {
  for (const char* name : {"1.1", "2.1", "cyclic:60", "quaternion:32", "affine:13", "heisenberg:5", "128.134", "162.10",
                           "metacyclic:29,14,7"}) {
    const groups::GroupPtr group = load_group(name);
    EXPECT_TRUE(characters_of(*group, dixon_schneider(*group, {1})) ==
                characters_of(*group, monomial_character_table(*group->chief_series(), {1})))
        << name;
  }
}

TEST(DixonSchneider, GivesTheTableOfA5) {
  const CharacterTable table = dixon_schneider(*groups::alternating_group(5), {1});
  EXPECT_EQ(table.degrees, (std::vector<std::uint64_t>{1, 3, 3, 4, 5}));
  EXPECT_EQ(table.power_maps.front().images, (std::vector<std::uint32_t>{0, 0, 2, 4, 3}));
  EXPECT_EQ((std::set{table.value(1, 3), table.value(1, 4)}),
            (std::set{Cyclotomic::parse("(1+Sqrt(5))/2"), Cyclotomic::parse("(1-Sqrt(5))/2")}));
}

TEST(DixonSchneider, DoesNotDependOnThreads) {
  const groups::GroupPtr group = load_group("24.3*cyclic:3^2*cyclic:7");
  const CharacterTable one = dixon_schneider(*group, {1});
  const CharacterTable three = dixon_schneider(*group, {3});
  EXPECT_EQ(one.size(), 441U);
  EXPECT_TRUE(one.values == three.values && one.numbers == three.numbers && one.classes == three.classes);
}

// The small classes tell the characters of the first group apart, and not those of the second.
TEST(DixonSchneider, ColumnsAreOrthogonal) {
  for (const char* name : {"alternating:5^2*cyclic:4", "alternating:8"}) {
    const CharacterTable table = dixon_schneider(*load_group(name), {1});
    for (std::size_t column = 0; column < table.size(); ++column) {
      Cyclotomic with_first;
      Cyclotomic with_itself;
      for (std::size_t row = 0; row < table.size(); ++row) {
        with_first += table.value(row, column) * table.value(row, 0);
        with_itself += table.value(row, column) * table.value(row, column).conjugate();
      }
      EXPECT_EQ(with_first.to_integer(), column == 0 ? table.order : 0) << name;
      EXPECT_EQ(with_itself.to_integer(), table.order / table.classes[column].size) << name;
    }
  }
}

TEST(AnyGroup, LimitsAreRefused) {
  EXPECT_THROW(dixon_schneider(*load_group("alternating:4*cyclic:2003"), {1}), LimitError);
  EXPECT_THROW(dense_irreps(*groups::symmetric_group(10)), LimitError);
}

TEST(DenseIrreps, AreRepresentationsThatAffordTheTable) {
  for (const char* name : {"1.1", "12.3", "24.3", "48.28", "48.29", "alternating:5", "72.3", "120.5", "quaternion:8"}) {
    SCOPED_TRACE(name);
    const groups::GroupPtr group = load_group(name);
    const CharacterTable table = dixon_schneider(*group, {1});
    for (const DenseMethod method : {DenseMethod::automatic, DenseMethod::brauer}) {
      const DenseIrreps irreps = dense_irreps(*group, {}, method);
      ASSERT_EQ(irreps.irreps.size(), table.size());
      for (std::size_t row = 0; row < table.size(); ++row) expect_affords(*group, irreps.irreps[row], table, row);
    }
  }
}

TEST(DenseIrreps, KeepTheirEntriesSmall) {
  for (const groups::GroupPtr& group : {load_group("symmetric:6"), projective_group(13), projective_group(17)}) {
    const DenseIrreps irreps = dense_irreps(*group);
    EXPECT_EQ(find_broken_law(cayley_graph(*group), irreps), std::nullopt);
    EXPECT_LE(largest_bits(irreps), 12U);
    EXPECT_TRUE(irreps == dense_irreps(*group, {.threads = 3}));
  }
}

TEST(DenseIrreps, ReportEachStageToItsEnd) {
  struct Stages : Monitor {
    void progress(const Progress& now) override { finished[std::string(now.stage)] = now.done == now.total; }
    std::map<std::string, bool> finished;
  } stages;
  auto& finished = stages.finished;
  dense_irreps(*load_group("24.3"), {.monitor = &stages});
  EXPECT_TRUE(finished["irreducibles"]);
  for (const auto& [stage, is_finished] : finished) EXPECT_TRUE(is_finished) << stage;
}

TEST(Pasting, TakesTheLeastSumThatIsOneModuloTheDegree) {
  const auto summands = [](const std::vector<std::size_t>& multiplicities, std::size_t degree) {
    const std::vector<std::size_t> chosen = pasting_summands(multiplicities, degree);
    return std::multiset(chosen.begin(), chosen.end());
  };
  EXPECT_EQ(summands({1, 2}, 6), (std::multiset<std::size_t>{1}));
  EXPECT_EQ(summands({2, 3}, 6), (std::multiset<std::size_t>{2, 2, 3}));
  EXPECT_EQ(summands({6, 10, 15}, 30), (std::multiset<std::size_t>{6, 10, 15}));
  EXPECT_TRUE(summands({2, 4}, 6).empty());
}

// The module of A5 of degree 5 is cut out of 11 copies of itself, and out of 36, where findfree starts from seeded
// vectors.
TEST(Pasting, FindfreeLeavesOneCopy) {
  const groups::GroupPtr group = groups::alternating_group(5);
  const Analysis analysis(*group);
  const AnalysedGroup& analysed = analysis.group;
  const InducedModule regular(analysed, {analysed, std::span<const Place>()});
  const SubgroupCharacter involution(analysed, std::array{analysed.listed.place(analysed.classes[1].representative)});
  const ReducedCharacter chi(analysed, 4, analysed.residues);
  const ModularModule five = homogeneous_component(regular, chi, 5).value_or(ModularModule());
  const ModularModule three = homogeneous_component({analysed, involution}, chi, 3).value_or(ModularModule());
  for (const std::size_t fives : {1, 6}) {
    std::vector<const ModularModule*> summands(fives, &five);
    summands.insert(summands.end(), {&three, &three});
    const ModularModule cut = cut_free_submodule(summands, 5, {}).value_or(ModularModule());
    ASSERT_EQ(cut.size(), 2U);
    EXPECT_EQ(cut[0].rows(), 5U);
    EXPECT_EQ(cut[0] * cut[0] * cut[0] * cut[0] * cut[0], arithmetic::ModularMatrix::identity(5, chi.prime()));
    EXPECT_EQ(cut[0].trace(), 0U);
    EXPECT_EQ(cut[1].trace(), chi.prime() - 1);
  }
}

// Small groups have constituents of multiplicity one. Without those, and with the trivial subgroup as the only pair,
// nothing but pasting and findfree decides the matrices.
TEST(Pasting, NeedsNoCharacterOfMultiplicityOne) {
  std::size_t pasted = 0;
  for (const char* name : {"120.5", "symmetric:5", "168.42"}) {
    const groups::GroupPtr group = load_group(name);
    const Analysis analysis(*group);
    const AnalysedGroup& analysed = analysis.group;
    const ElementarySubgroups elementary(analysed);
    const std::array pairs{SubgroupCharacter(analysed, std::span<const Place>())};
    for (std::size_t row = 1; row < analysed.table.size(); ++row) {
      Constituents constituents = elementary.constituents({analysed, row, analysed.residues});
      constituents.erase(1);
      std::size_t divisor = analysed.table.degrees[row];
      for (const auto& constituent : constituents) divisor = std::gcd(divisor, constituent.first);
      if (divisor != 1 || constituents.empty()) continue;
      expect_affords(*group, irrep_by_pasting(analysed, row, constituents, pairs), analysed.table, row);
      ++pasted;
    }
  }
  EXPECT_GE(pasted, 4U);
}

// A7 has no constituent of multiplicity one in its degree 35.
TEST(ElementarySubgroups, GiveMultiplicitiesWithNoCommonDivisor) {
  const groups::GroupPtr group = groups::alternating_group(7);
  const Analysis analysis(*group);
  const AnalysedGroup& analysed = analysis.group;
  const ElementarySubgroups elementary(analysed);
  for (std::size_t row = 0; row < analysed.table.size(); ++row) {
    const Constituents constituents = elementary.constituents({analysed, row, analysed.residues});
    std::size_t divisor = 0;
    for (const auto& constituent : constituents) divisor = std::gcd(divisor, constituent.first);
    EXPECT_EQ(divisor, 1U);
    EXPECT_EQ(constituents.contains(1), analysed.table.degrees[row] != 35);
  }
}

TEST(Proof, RejectsMatricesThatAreRightOnlyModuloItsFirstPrime) {
  const groups::GroupPtr group = load_group("symmetric:3");
  const Analysis analysis(*group);
  const AnalysedGroup& analysed = analysis.group;
  const Place rotation = analysed.listed.place(group->generators()[0]);
  SubgroupCharacter pair(analysed, std::span<const Place>());
  pair.extend(pair.step_towards(rotation, 0), 2);
  const InducedModule induced(analysed, pair);
  const std::array<std::uint32_t, 2> basis{0, 1};
  CyclotomicMatrix stacked(4, 2);
  stacked(0, 0) = Cyclotomic::root(3, 1);
  stacked(1, 1) = Cyclotomic::root(3, 2);
  stacked(2, 1) = stacked(3, 0) = 1;
  EXPECT_TRUE(proves_irreducible(stacked, analysed, 2, induced, basis));
  EXPECT_FALSE(proves_irreducible(stacked, analysed, 1, induced, basis));
  stacked(3, 1) = static_cast<std::int64_t>(analysed.residues.prime);
  EXPECT_FALSE(proves_irreducible(stacked, analysed, 2, induced, basis));
}

TEST(Proof, RejectsEveryChangedEntryAndMatricesWithAnotherCharacter) {
  const groups::GroupPtr group = load_group("symmetric:3");
  const Analysis analysis(*group);
  const AnalysedGroup& analysed = analysis.group;
  SubgroupCharacter pair(analysed, std::span<const Place>());
  pair.extend(pair.step_towards(analysed.listed.place(group->generators()[0]), 0), 2);
  const InducedModule induced(analysed, pair);
  const auto is_proved = [&](const std::array<Cyclotomic, 8>& entries, std::array<std::uint32_t, 2> basis = {0, 1}) {
    CyclotomicMatrix stacked(4, 2);
    std::ranges::copy(entries, stacked.entries().begin());
    return proves_irreducible(stacked, analysed, 2, induced, basis);
  };
  const Cyclotomic w = Cyclotomic::root(3);
  const std::array<Cyclotomic, 8> right{w, 0, 0, w * w, 0, 1, 1, 0};
  ASSERT_TRUE(is_proved(right));
  for (std::size_t place = 0; place < right.size(); ++place) {
    std::array<Cyclotomic, 8> wrong = right;
    wrong[place] += w;
    EXPECT_FALSE(is_proved(wrong)) << place;
  }
  EXPECT_FALSE(is_proved({1, 0, 0, 1, 1, 0, 0, 1}));
  EXPECT_FALSE(is_proved({1, 0, 0, 1, 0, 1, 1, 0}));
  EXPECT_FALSE(is_proved(right, {0, 0}));
}

TEST(AnyGroup, EachLongLoopHeedsAStopRequest) {
  const groups::GroupPtr group = groups::alternating_group(5);
  Monitor monitor;
  const isotype::Run run{.monitor = &monitor};
  const ListedGroup listed(*group, run);
  const ListedClasses classes(listed, run);
  const CharacterTable table = dixon_schneider(listed, classes, run);
  const AnalysedGroup analysed(listed, classes, table, run);
  const ReducedCharacter chi(analysed, 3, analysed.residues);
  const SubgroupSearch search(analysed);
  const ElementarySubgroups elementary(analysed);
  const std::vector<SubgroupCharacter> pairs = search.least_multiplicity(chi);
  const Constituents constituents = elementary.constituents(chi);

  monitor.request_stop();
  EXPECT_THROW(groups::Listing(*group, group->generators(), run), Stopped);
  EXPECT_THROW(ListedClasses(listed, run), Stopped);
  EXPECT_THROW(dixon_schneider(listed, classes, run), Stopped);
  EXPECT_THROW(search.least_multiplicity(chi), Stopped);
  EXPECT_THROW(elementary.constituents(chi), Stopped);
  EXPECT_THROW(irrep_by_induction(analysed, 3, pairs), Stopped);
  EXPECT_THROW(irrep_by_pasting(analysed, 3, constituents, pairs), Stopped);
}

TEST(DenseLaws, FindEachKindOfFault) {
  const groups::GroupPtr group = groups::alternating_group(5);
  const DenseIrreps right = dense_irreps(*group);
  const auto fault = [&](const std::function<void(std::vector<DenseIrrep>&)>& spoil) {
    DenseIrreps wrong = right;
    spoil(wrong.irreps);
    return find_broken_law(cayley_graph(*group), wrong).value_or("none");
  };
  using Irreps = std::vector<DenseIrrep>;
  EXPECT_EQ(fault([](Irreps&) {}), "none");
  EXPECT_NE(fault([](Irreps& all) { all[4].matrices[1](2, 3) += 1; }).find("relation"), std::string::npos);
  EXPECT_NE(fault([](Irreps& all) { all[2] = all[1]; }).find("inequivalent"), std::string::npos);
  EXPECT_NE(fault([](Irreps& all) {
              std::ranges::fill(all[3].matrices, CyclotomicMatrix::identity(4));
            }).find("irreducibles"),
            std::string::npos);
  const auto make_sum = [](Irreps& all) {  // of the trivial one and another
    for (std::size_t s = 0; s < all[3].matrices.size(); ++s) {
      all[3].matrices[s] = CyclotomicMatrix::identity(4);
      for (std::size_t k = 0; k < 9; ++k) all[3].matrices[s](k / 3, k % 3) = all[1].matrices[s](k / 3, k % 3);
    }
  };
  EXPECT_NE(fault(make_sum).find("irreducibles"), std::string::npos);
  EXPECT_NE(fault([](Irreps& all) { std::swap(all[4].matrices[0], all[4].matrices[1]); }).find("relation"),
            std::string::npos);
  EXPECT_NE(fault([](Irreps& all) { all[2].matrices.pop_back(); }).find("lacks"), std::string::npos);
  EXPECT_NE(fault([](Irreps& all) { all.pop_back(); }).find("squares"), std::string::npos);
  EXPECT_NE(fault([](Irreps& all) { all[1].matrices[0](0, 0) = Cyclotomic::root(7); }).find("field"),
            std::string::npos);
}

void expect_matrix_units(const FiniteGroup& group, const std::vector<DenseIrrep>& irreps) {
  std::vector<std::vector<CyclotomicMatrix>> matrices;
  matrices.reserve(irreps.size());
  for (const DenseIrrep& irrep : irreps) matrices.push_back(all_matrices(group, irrep));
  for (std::size_t k = 0; k < irreps.size(); ++k) {
    const std::size_t column = irreps[k].degree / 2;
    const CyclotomicMatrix basis = minimal_left_ideal(group, irreps[k], column);
    for (std::size_t member = 0; member < basis.rows(); ++member) {
      for (std::size_t other = 0; other < irreps.size(); ++other) {
        CyclotomicMatrix image(irreps[other].degree, irreps[other].degree);
        CyclotomicMatrix expected = image;
        if (other == k) expected(member, column) = 1;
        for (Element g = 0; g < group.order(); ++g) image = image + matrices[other][g].scaled(basis(member, g));
        EXPECT_TRUE(image == expected);
      }
    }
  }
}

TEST(LeftIdeals, AreTheColumnsOfTheWedderburnBlocks) {
  const groups::GroupPtr binary_tetrahedral = load_group("24.3");
  expect_matrix_units(*binary_tetrahedral, dense_irreps(*binary_tetrahedral).irreps);

  const groups::GroupPtr frobenius = load_group("21.1");
  const MonomialTable table = monomial_irreps(*frobenius->chief_series(), {1});
  std::vector<DenseIrrep> irreps(table.size());
  for (std::size_t k = 0; k < table.size(); ++k) irreps[k] = IrrepSet(&table).exact(k);
  expect_matrix_units(*frobenius, irreps);
}

}  // namespace
}  // namespace isotype::representations
