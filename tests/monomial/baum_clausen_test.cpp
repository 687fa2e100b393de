#include "monomial/baum_clausen.hpp"

#include <gtest/gtest.h>

#include <complex>
#include <map>
#include <numeric>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "catalog/catalog.hpp"
#include "catalog/load_group.hpp"
#include "monomial/monomial_irreps.hpp"
#include "monomial/table_room.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "tests/support/engines.hpp"

namespace isotype::representations {
namespace {

using arithmetic::MonomialEntry;
using catalog::load_group;
using groups::PcRelations;
using Matrix = std::vector<MonomialEntry>;

/// SmallGroup(1029,12): an element of order 3 acts on chief factors of order 7, where Phase 2 must chain its scalars
/// along the right cycle.
constexpr const char* kOrder1029 = "code:1029:777118375727";

const std::vector<std::string> kGroups{"cyclic:1",           "cyclic:360", "128.134",      "quaternion:64",
                                       "metacyclic:25,10,4", "affine:11",  "heisenberg:5", "486.61",
                                       kOrder1029,           "sylow:2,8",  "dihedral:6^3", "symmetric:3*affine:5"};

PcRelations chief_of(const std::string& name) { return load_group(name)->chief_series()->relations; }

MonomialTable table_of(const PcRelations& chief, const BaumClausenOptions& options = {}, int threads = 1) {
  BaumClausen algorithm;
  algorithm.irreps(chief, {threads}, options);
  SeriesIrreps result;
  algorithm.take(result);
  return std::move(result.table);
}

Matrix column_of(const MonomialTable& table, std::size_t irreducible, std::uint32_t column) {
  return table.matrix(irreducible, {{column, 1}});
}

Matrix product(const Matrix& a, const Matrix& b, std::uint64_t roots, std::uint64_t power_of_a = 1) {
  Matrix result;
  for (const MonomialEntry& entry : a) {
    result.push_back({b[entry.column].column, (entry.exponent * power_of_a + b[entry.column].exponent) % roots});
  }
  return result;
}

TEST(BaumClausen, IsAHomomorphismOnTheUsersGenerators) {
  for (const std::string& name : kGroups) {
    const groups::GroupPtr group = load_group(name);
    const groups::ChiefSeries& series = *group->chief_series();
    const MonomialTable along = series_irreps(series, {1});
    const MonomialTable shown = monomial_irreps(series, {1});
    const auto at = [&](std::size_t k, groups::Element g) {
      return along.matrix(k, series.relations.word(series.to_series(g)));
    };
    for (groups::Element g = 0; g < group->order(); g += 1 + group->order() / 10) {
      for (std::uint32_t x = 0; x < shown.width(); ++x) {
        for (std::size_t k = 0; k < shown.size(); ++k) {
          ASSERT_EQ(product(at(k, g), column_of(shown, k, x), shown.root_order()),
                    at(k, group->multiply(g, group->generators()[x])))
              << name;
        }
      }
    }
  }
}

TEST(BaumClausen, GivesTheRegularCharacter) {
  for (const std::string& name : kGroups) {
    const PcRelations chief = chief_of(name);
    const MonomialTable table = table_of(chief);
    for (groups::Element g = 0; g < chief.order(); ++g) {
      std::complex<double> sum = 0;
      for (std::size_t k = 0; k < table.size(); ++k) {
        const Matrix matrix = table.matrix(k, chief.word(g));
        for (std::size_t row = 0; row < matrix.size(); ++row) {
          if (matrix[row].column != row) continue;
          sum +=
              arithmetic::root_of_unity(matrix[row].exponent, table.root_order()) * static_cast<double>(matrix.size());
        }
      }
      ASSERT_LT(std::abs(sum - static_cast<double>(g == 0 ? chief.order() : 0)), 1e-8) << name << " at " << g;
    }
  }
}

/// The restriction to the lower group *equals* the direct sum that the traceback names.
void expect_adapted(const Level& level, std::size_t generators) {
  for (std::uint32_t k = 0; k < level.upper().size(); ++k) {
    const Origin origin = level.origins()[k];
    for (auto h = static_cast<std::uint32_t>(level.generator() + 1); h < generators; ++h) {
      Matrix sum;
      std::uint32_t f = origin.lower;
      do {
        const auto offset = static_cast<std::uint32_t>(sum.size());
        for (const MonomialEntry& entry : column_of(level.lower(), f, h))
          sum.push_back({entry.column + offset, entry.exponent});
        f = level.lower_image(f);
      } while (f != origin.lower);
      ASSERT_EQ(column_of(level.upper(), k, h), sum);
    }
    ASSERT_EQ(origin.extension == Origin::kInduced, level.lower_image(origin.lower) != origin.lower);
  }
}

TEST(BaumClausen, IsAdaptedToTheChiefSeries) {
  for (const std::string& name : kGroups) {
    SCOPED_TRACE(name);
    const PcRelations chief = chief_of(name);
    table_of(chief, {.observer = [&](const Level& level) { expect_adapted(level, chief.size()); }});
  }
}

void expect_intertwiners(const Level& level, const PcRelations& chief, std::span<const std::uint64_t> galois) {
  const MonomialTable& table = level.upper();
  for (std::uint32_t column = 0; column < table.width(); ++column) {
    const bool is_galois = column >= chief.size();
    if (!is_galois && column >= level.generator()) continue;
    for (std::uint32_t k = 0; k < table.size(); ++k) {
      const Matrix t = column_of(table, k, column);
      for (auto h = static_cast<std::uint32_t>(level.generator()); h < chief.size(); ++h) {
        const groups::Word image = chief.word(is_galois ? chief.stride(h) : chief.conjugate(h, column));
        ASSERT_EQ(product(column_of(table, k, h), t, table.root_order(), is_galois ? galois[column - chief.size()] : 1),
                  product(t, table.matrix(level.image(column, k), image), table.root_order()));
      }
    }
  }
}

TEST(BaumClausen, CarriesIntertwinersForGeneratorsAndGaloisAutomorphisms) {
  for (const std::string& name : kGroups) {
    SCOPED_TRACE(name);
    const PcRelations chief = chief_of(name);
    const std::vector<std::uint64_t> galois{13, 2 * chief.order() - 1};
    table_of(chief, {.galois_powers = galois,
                     .observer = [&](const Level& level) { expect_intertwiners(level, chief, galois); }});
  }
}

TEST(BaumClausen, FindsTheLeastRootOrder) {
  for (const std::string& name : kGroups) {
    const MonomialTable table = table_of(chief_of(name));
    std::uint64_t common = table.root_order();
    for (std::size_t row = 0; row < table.rows(); ++row) {
      for (std::size_t x = 0; x < table.width(); ++x) common = std::gcd(common, table.entry(row, x).exponent);
    }
    EXPECT_EQ(common, 1U) << name;
  }
}

TEST(BaumClausen, NumbersTheIrreduciblesOfAnAbelianGroupLikeItsElements) {
  const MonomialTable table = monomial_irreps(*load_group("abelian:4,30,9")->chief_series(), {1});
  ASSERT_EQ(table.root_order(), 180U);
  for (std::size_t k = 0; k < 1080; ++k) {
    ASSERT_EQ(table.entry(k, 0).exponent, k / 270 * 45);
    ASSERT_EQ(table.entry(k, 1).exponent, k / 9 % 30 * 6);
    ASSERT_EQ(table.entry(k, 2).exponent, k % 9 * 20);
  }
}

TEST(BaumClausen, IsTheSameOnAnyThreadsAndInAUsedWorkspace) {
  BaumClausen used;
  for (const char* name : {"unitriangular:7,2", "dihedral:6^7", "128.134", "heisenberg:101", "dihedral:200006"}) {
    const PcRelations chief = chief_of(name);
    const MonomialTable& table = used.irreps(chief, {.threads = 3});
    EXPECT_EQ(digest(table), digest(table_of(chief))) << name;
    EXPECT_EQ(find_broken_law(chief, table), std::nullopt) << name;
  }
}

TEST(BaumClausen, WidensItsEntriesForLargeRootOrders) {
  const PcRelations chief = chief_of("dihedral:2097166");
  const MonomialTable table = table_of(chief, {}, 2);
  EXPECT_EQ(table.bytes().size(), table.rows() * table.width() * sizeof(std::uint64_t));
  EXPECT_EQ(find_broken_law(chief, table), std::nullopt);
}

TEST(BaumClausen, HoldsOnEveryCatalogGroupOfSomeOrders) {
  const catalog::Catalog library;
  BaumClausen algorithm;
  for (const std::uint64_t order : {64, 100, 162, 243, 294, 343}) {
    for (std::uint64_t id = 1; id <= library.order(order).count(); ++id) {
      const groups::GroupPtr group = library.group(order, id);
      if (const groups::ChiefSeries* series = group->chief_series()) {
        ASSERT_EQ(find_broken_law(series->relations, algorithm.irreps(series->relations)), std::nullopt)
            << order << "." << id;
      }
    }
  }
}

TEST(BaumClausen, SharesLevelsWithTheLastGroupWithoutATrace) {
  const catalog::Catalog library;
  const std::vector<std::uint64_t> galois{5, 7};
  BaumClausen used;
  for (const std::uint64_t order : {128, 243, 96}) {
    for (std::uint64_t id = 1; id <= library.order(order).count(); ++id) {
      const groups::GroupPtr group = library.group(order, id);
      if (group->chief_series() == nullptr) continue;
      const PcRelations& chief = group->chief_series()->relations;
      const BaumClausenOptions options{.galois_powers = std::span(galois).subspan(id / 40 % 3)};
      ASSERT_EQ(digest(used.irreps(chief, {}, options)), digest(table_of(chief, options))) << order << "." << id;
      if (SeriesIrreps taken; id % 7 == 0) used.take(taken);
    }
  }
}

// Saved spectra rest on these matrices: a release must never change them.
TEST(BaumClausen, KeepsItsMatricesFromReleaseToRelease) {
  const std::map<std::string, std::uint64_t> golden{{"128.134", 0xa3decb269484dec9},
                                                    {"cyclic:360", 0xd95bdeb5b175d297},
                                                    {"dihedral:6^3", 0x94b2172d256acf28},
                                                    {"affine:11", 0xebb73112c8b3e5e7},
                                                    {kOrder1029, 0xcef723affa18c078},
                                                    {"sylow:2,16", 0x264d887a8fa604f2},
                                                    {"sylow:3,12", 0x67c1886c2c8df31e},
                                                    {"unitriangular:5,3", 0xdc96e5451d7be8ac},
                                                    {"100.12", 0x2e6516bc78d0b1f0},
                                                    {"162.10", 0xcc3dc53f04be0033},
                                                    {"symmetric:3*affine:5", 0xdbad1f74f6086993}};
  for (const auto& [name, expected] : golden) {
    EXPECT_EQ(digest(monomial_irreps(*load_group(name)->chief_series(), {1})), expected) << name;
  }
}

TEST(BaumClausen, RefusesATableThatCannotFit) {
  for (const char* name : {"cyclic:2^60", "cyclic:1000000000039", "unitriangular:11,2", "sylow:2,60"}) {
    EXPECT_THROW(table_of(chief_of(name)), LimitError) << name;
  }
}

TEST(BaumClausen, ADirectProductIsRefusedFromItsFactors) {
  const auto has_room = [](const char* name) {
    const PcRelations chief = chief_of(name);
    try {
      require_room(chief, "it", [&](const TableSizes& sizes) { return baum_clausen_bytes(chief, sizes); });
      return true;
    } catch (const LimitError&) {
      return false;
    }
  };
  const MemoryScope scope({.bytes = std::uint64_t{4} << 30});
  for (const char* name : {"dihedral:6^13", "sylow:2,48", "quaternion:8^8*symmetric:3^3"}) {
    EXPECT_FALSE(has_room(name)) << name;
  }
  for (const char* name : {"dihedral:6^10", "sylow:2,16*sylow:2,8*dihedral:16"}) EXPECT_TRUE(has_room(name)) << name;
}

TEST(TableSizes, EncloseEveryLevel) {
  for (const std::string& name : kGroups) {
    const PcRelations chief = chief_of(name);
    const TableSizes least = least_table_sizes(chief);
    const TableSizes most = most_table_sizes(chief);
    const auto observer = [&](const Level& level) {
      const std::size_t i = level.generator();
      EXPECT_LE(least[i].rows, level.upper().rows() + 1e-6) << name;
      EXPECT_LE(least[i].irreducibles, level.upper().size() + 1e-6) << name;
      EXPECT_GE(most[i].rows, level.upper().rows()) << name;
      EXPECT_GE(most[i].irreducibles, level.upper().size()) << name;
    };
    const MonomialTable table = table_of(chief, {.observer = observer});
    EXPECT_EQ(table.root_order() % least[0].root_order, 0U) << name;
    EXPECT_EQ(most[0].root_order % table.root_order(), 0U) << name;
  }
}

TEST(TableSizes, AreExactForTheFamiliesWithLargeTables) {
  for (const auto& [name, rows] : {std::pair{"cyclic:1073741824", 0x1p30},
                                   {"abelian:65536,1000003", 65536.0 * 1000003},
                                   {"dihedral:1073741824", 0x1p29 + 2},
                                   {"heisenberg:10007", 2.0 * 10007 * 10007 - 10007},
                                   {"dihedral:6^15", 0x1p30}}) {
    EXPECT_DOUBLE_EQ(least_table_sizes(chief_of(name))[0].rows, rows) << name;
    EXPECT_DOUBLE_EQ(most_table_sizes(chief_of(name))[0].rows, rows) << name;
  }
}

TEST(Laws, AreBrokenByATableOfIdentitiesOrOfAnotherGroup) {
  const PcRelations chief = chief_of("dihedral:8");
  EXPECT_NE(find_broken_law(chief, table_of(chief_of("quaternion:8"))), std::nullopt);
  EXPECT_NE(find_broken_law(chief, table_of(chief_of("dihedral:16"))), std::nullopt);
  MonomialTable table = table_of(chief);
  for (std::size_t k = 0; k < table.size(); ++k) {
    for (std::uint32_t row = 0; row < table.degree(k); ++row) {
      for (std::size_t x = 0; x < table.width(); ++x) table.set_entry(table.first_row(k) + row, x, {row, 0});
    }
  }
  EXPECT_EQ(find_broken_relation(chief, table), std::nullopt);
  EXPECT_NE(find_broken_law(chief, table), std::nullopt);
}

TEST(Laws, AreBrokenByAnyChangedEntry) {
  const PcRelations chief = chief_of("metacyclic:9,6,2");
  MonomialTable table = table_of(chief);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (std::size_t x = 0; x < table.width(); ++x) {
      const MonomialEntry kept = table.entry(row, x);
      for (std::uint64_t shift = 1; shift < table.root_order(); ++shift) {
        table.set_entry(row, x, {kept.column, (kept.exponent + shift) % table.root_order()});
        ASSERT_NE(find_broken_law(chief, table), std::nullopt) << row << ", " << x << ", " << shift;
      }
      table.set_entry(row, x, {kept.column + 1, kept.exponent});
      ASSERT_NE(find_broken_law(chief, table), std::nullopt);
      table.set_entry(row, x, kept);
    }
  }
  EXPECT_EQ(find_broken_law(chief, table), std::nullopt);
}

TEST(Laws, AreBrokenByAReducibleOrARepeatedRepresentation) {
  const PcRelations chief = chief_of("dihedral:10");
  for (const bool reducible : {false, true}) {
    MonomialTable table = table_of(chief);
    for (std::uint32_t row = 0; row < 2; ++row) {
      for (std::size_t x = 0; x < 2; ++x) {
        table.set_entry(4 + row, x, reducible ? MonomialEntry{row, 0} : table.entry(2 + row, x));
      }
    }
    EXPECT_EQ(find_broken_relation(chief, table), std::nullopt);
    EXPECT_NE(find_broken_law(chief, table), std::nullopt);
  }
}

}  // namespace
}  // namespace isotype::representations
