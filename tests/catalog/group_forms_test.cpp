#include <gtest/gtest.h>

#include <filesystem>
#include <numeric>
#include <set>

#include "catalog/load_group.hpp"
#include "facts/facts.hpp"
#include "groups/families/point_groups.hpp"
#include "groups/families/wallpaper_group.hpp"
#include "support/errors.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::catalog::forms_test {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

std::string generators_of(const std::string& description, const Catalog& catalog = Catalog()) {
  try {
    const groups::GroupPtr group = load_group(description, catalog);
    std::string text;
    for (const groups::Element x : group->generators()) text += (text.empty() ? "" : " ") + group->element_name(x);
    return text;
  } catch (const InputError& error) {
    return error.what();
  }
}

void expect_orders(const std::vector<std::pair<std::string, std::uint64_t>>& cases) {
  for (const auto& [description, order] : cases) EXPECT_EQ(load_group(description)->order(), order) << description;
}

std::uint64_t raised(std::uint64_t base, std::uint64_t exponent) {
  return exponent == 0 ? 1 : base * raised(base, exponent - 1);
}

TEST(GroupForms, ClassicalGroupsHaveTheOrdersOfTheirFormulas) {
  for (const std::uint64_t q : {2, 3, 4, 5, 7, 8, 9}) {
    for (std::uint64_t n = 2; raised(q, n) <= 800 && n <= 7; ++n) {
      std::uint64_t linear = 1;
      std::uint64_t unitary = 1;
      std::uint64_t symplectic = raised(q, n * n / 4);
      for (std::uint64_t i = 1; i <= n; ++i) {
        linear *= raised(q, n) - raised(q, i - 1);
        unitary *= raised(q, i - 1) * (raised(q, i) + (i % 2 == 1 ? 1 : -1));
        if (i % 2 == 0) symplectic *= raised(q, i) - 1;
      }
      const auto named = [&](const char* family) { return fmt::format("{}:{},{}", family, n, q); };
      expect_orders({{named("gl"), linear},
                     {named("sl"), linear / (q - 1)},
                     {named("pgl"), linear / (q - 1)},
                     {named("psl"), linear / (q - 1) / std::gcd(n, q - 1)}});
      if (n % 2 == 0) expect_orders({{named("sp"), symplectic}, {named("psp"), symplectic / (1 + q % 2)}});
      if (raised(q, 2 * n - 3) > 1100) continue;
      expect_orders({{named("su"), unitary / (q + 1)}, {named("psu"), unitary / (q + 1) / std::gcd(n, q + 1)}});
    }
  }
}

TEST(GroupForms, MathieuAndCoxeterGroupsHaveTheirOrders) {
  expect_orders({{"M10", 720}, {"M11", 7920}, {"M12", 95040}, {"M22", 443520}, {"M23", 10200960}, {"M24", 244823040}});
  expect_orders({{"coxeter:A1", 2},
                 {"coxeter:A6", 5040},
                 {"coxeter:B2", 8},
                 {"coxeter:C5", 3840},
                 {"coxeter:D3", 24},
                 {"coxeter:D4", 192},
                 {"coxeter:E6", 51840},
                 {"coxeter:E7", 2903040},
                 {"coxeter:E8", 696729600},
                 {"coxeter:F4", 1152},
                 {"coxeter:G2", 12},
                 {"coxeter:H2", 10},
                 {"coxeter:H3", 120},
                 {"coxeter:H4", 14400},
                 {"coxeter:I2(7)", 14}});
}

TEST(GroupForms, PointGroupsAreOrthogonalAndHaveTheirOrders) {
  std::vector<std::pair<std::string, std::uint64_t>> cases{{"Cs", 2},  {"Ci", 2}, {"C3i", 6}, {"T", 12}, {"Td", 24},
                                                           {"Th", 24}, {"O", 24}, {"Oh", 48}, {"I", 60}, {"Ih", 120}};
  for (const std::uint64_t n : {1, 2, 3, 4, 7, 12}) {
    const std::string axis = std::to_string(n);
    cases.insert(cases.end(), {{"C" + axis, n},
                               {"C" + axis + "v", 2 * n},
                               {"C" + axis + "h", 2 * n},
                               {"S" + axis, n + n % 2 * n},
                               {"D" + axis, 2 * n},
                               {"D" + axis + "h", 4 * n},
                               {"D" + axis + "d", 4 * n}});
  }
  for (const auto& [name, order] : cases) {
    expect_orders({{"point:" + name, order}});
    for (const arithmetic::CyclotomicMatrix& matrix : groups::point_group_matrices(name))
      EXPECT_TRUE(matrix * matrix.transposed() == arithmetic::CyclotomicMatrix::identity(3)) << name;
  }
}

/// On a torus of 12 cells. (p, x, y) is the motion p and then the translation, and products go from left to right.
TEST(GroupForms, WallpaperGroupsMultiplyAsTheirMotions) {
  using Point = std::array<std::int64_t, 2>;  // in halves of a cell
  const auto apply = [](Point v, const groups::PlaneMotion& motion) {
    const auto& [a, t] = motion;
    return Point{(v[0] * a[0] + v[1] * a[2] + t[0] + 48) % 24, (v[0] * a[1] + v[1] * a[3] + t[1] + 48) % 24};
  };
  std::set<std::vector<std::uint64_t>> kinds;
  for (const std::string name : {"p1", "p2", "pm", "pg", "cm", "pmm", "pmg", "pgg", "cmm", "p4", "p4m", "p4g", "p3",
                                 "p3m1", "p31m", "p6", "p6m"}) {
    const groups::WallpaperGroup group(groups::PlaneGroup::named(name), 12);
    const groups::PlaneGroup& plane = group.plane();
    const auto move = [&](Point v, groups::Element g) {
      if (g / 144 >= plane.rotations) v = apply(v, plane.mirror);
      for (std::uint64_t k = 0; k < g / 144 % plane.rotations; ++k) v = apply(v, plane.rotation());
      return apply(v, {.shift = {2 * static_cast<std::int64_t>(g / 12 % 12), 2 * static_cast<std::int64_t>(g % 12)}});
    };
    std::vector<std::uint64_t> kind{group.order(), 0, 0};
    for (groups::Element g = 0; g < group.order(); ++g) {
      const groups::Element h = (g * 1009 + 5) % group.order();
      for (const Point v : {Point{0, 0}, Point{1, 0}, Point{0, 1}})
        ASSERT_EQ(move(move(v, g), h), move(v, group.multiply(g, h))) << name;
      ASSERT_EQ(group.element(group.permutation(g)), g);
      ASSERT_EQ(groups::permutation_product(group.permutation(g), group.permutation(h)),
                group.permutation(group.multiply(g, h)));
      kind[1] += group.power(g, 2) == 0 ? 1 : 0;
      kind[2] += group.multiply(g, group.generators()[0]) == group.multiply(group.generators()[0], g) ? 1 : 0;
    }
    facts::Facts facts(load_group("wallpaper:" + name + ",12"));
    for (const auto& same : facts.degrees({})) kind.push_back(same.count);
    EXPECT_TRUE(kinds.insert(kind).second) << name;
    expect_orders({{"wallpaper:" + name + ",1", group.order() / 144}});
  }
}

TEST(GroupForms, GeneratorsStayAsTheyAre) {
  for (const auto& [description, generators] :
       Pairs{{"sl:2,3", "(1,2,4)(5,6,7) (1,3,6,8)(2,5,7,4)"},
             {"gl:2,3", "(1,2)(3,5)(4,7) (1,3,6)(2,4,8)"},
             {"psl:2,8", "(2,3,5,6,7,8,9) (1,2,4)(3,5,7)(6,8,9)"},
             {"sl:2,7", "(1,2)(3,5,9,4,7,10)(6,8)(11,13,15,12,14,16) (1,3,6)(2,4,8)(5,9,11)(7,10,12)"},
             {"sp:4,2",
              "(1,2)(5,7)(11,15)(13,14) (1,3)(5,9)(10,11)(12,13) (1,4)(2,6)(3,8)(7,11)(9,13)(10,14) "
              "(1,5)(2,7)(6,10)(8,12)(11,14)(13,15)"},
             {"psu:3,2", "(1,2)(4,6)(5,7)(8,9) (1,3)(4,8)(5,6)(7,9) (1,4,2,6)(5,9,7,8) (1,5,2,7)(4,8,6,9)"},
             {"M10", "(1,3,9,5,4)(2,6,7,10,8) (1,5,9,6)(2,8,3,4)"},
             {"M12", "(1,2,3,4,5,6,7,8,9,10,11) (3,7,11,8)(4,10,5,6) (1,12)(2,11)(3,6)(4,8)(5,9)(7,10)"},
             {"coxeter:A3", "(1,2) (2,3) (3,4)"},
             {"coxeter:D4", "(1,2)(7,8) (2,3)(6,7) (3,4)(5,6) (3,5)(4,6)"},
             {"point:Td", "(1,2,3,5)(4,6) (1,2,4)(3,5,6)"},
             {"point:C3v", "(1,2,3) (2,3)"},
             {"wallpaper:p4g,5", "m r x y"},
             {"symmetric:3 wr cyclic:2", "(1,2,3) (1,2) (1,4)(2,5)(3,6)"},
             {"cyclic:2 wr (Sym(2)*Sym(2))", "(1,2) (5,6) (1,3)(2,4) (5,7)(6,8)"}}) {
    EXPECT_EQ(generators_of(description), generators) << description;
  }
}

TEST(GroupForms, SpellingsOfGapAndMagmaAgree) {
  for (const auto& [one, other] :
       Pairs{{"SL(2,7)", "sl:2,7"},
             {"GL(2, GF(2^2))", "gl:2,4"},
             {"PSL(2,3^2)", "psl:2,9"},
             {"SymplecticGroup(4,2)", "Sp(4,2)"},
             {"MathieuGroup(11)", "mathieu:11"},
             {"CoxeterGroup(\"H3\")", "coxeter:h3"},
             {"coxeter:I2,5", "coxeter:H2"},
             {"TransitiveGroup(12,100)", "12T100"},
             {"PrimitiveGroup(6,1)", "psl:2,5"},
             {"WreathProduct(cyclic:2, DirectProduct(Sym(2), symmetric:3))", "cyclic:2 wr (symmetric:2*symmetric:3)"},
             {"M11*Sym(3) wr Sym(2)^2", "M11*(Sym(3) wr (Sym(2)^2))"}}) {
    EXPECT_EQ(generators_of(one), generators_of(other));
  }
}

TEST(GroupForms, AFileWinsOverANewNameButNotOverAReleasedOne) {
  const testing::Scratch scratch;
  const std::filesystem::path before = std::filesystem::current_path();
  std::filesystem::current_path(scratch.path(""));
  for (const char* name : {"M11", "12T100", "SL(2,7)", "8.3"}) scratch.write(name, "(1,2)");
  expect_orders({{"M11", 2}, {"12T100", 2}, {"SL(2,7)", 2}, {"8.3", 8}, {"M12", 95040}});
  std::filesystem::current_path(before);
}

TEST(GroupForms, APresentationMayStandInPlaceOfItsFile) {
  expect_orders({{"< a, b | a^2 = b^3 = (ab)^5 = 1 >", 60}, {"pc:< a, b | a^2, b^3 >", 6}});
  EXPECT_EQ(load_group("< s, t | s^2, t^3, (st)^5 >")->generator_names(), (std::vector<std::string>{"s", "t"}));
  EXPECT_FALSE(group_file_of("< a | a^2 >"));
}

TEST(GroupForms, RefusalsSayWhatIsInfiniteOrTooLarge) {
  for (const auto& [description, part] : Pairs{{"sl:2,6", "prime power"},
                                               {"sp:3,2", "even"},
                                               {"gl:99999999999,2", "too large"},
                                               {"sl:2,2^3", "ambiguous"},
                                               {"M13", "22, 23 or 24"},
                                               {"coxeter:E9", "infinite"},
                                               {"coxeter:B17", "too large"},
                                               {"point:Dinfh", "infinite"},
                                               {"point:C0", "Schoenflies"},
                                               {"wallpaper:p5,4", "p31m"},
                                               {"wallpaper:p4m", "CELLS"},
                                               {"Sym(9) wr Sym(9)", "too large"},
                                               {"Sym(3) wr dihedral:8", "permutation group"},
                                               {"12T302", "1 to 301"},
                                               {"32T1", "33 to 47"},
                                               {"primitive:4096,1", "2 to 4095"},
                                               {"primitive:100,38", "too large"}}) {
    EXPECT_NE(generators_of(description).find(part), std::string::npos) << generators_of(description);
  }
  const Catalog without({.gap = "/nonexistent"});
  EXPECT_NE(generators_of("4T3", without).find("apt install gap-transgrp"), std::string::npos);
  EXPECT_NE(generators_of("primitive:5,1", without).find("apt install gap-primgrp"), std::string::npos);
}

TEST(PermutationLibraries, HaveTheNumbersAndGeneratorsThatGapPrints) {
  const Catalog catalog;
  std::uint64_t transitive = 0;
  for (std::uint64_t degree = 2; degree <= 15; ++degree)
    transitive += catalog.libraries().count(Library::transitive, degree);
  EXPECT_EQ(transitive, 650U);
  EXPECT_EQ(catalog.libraries().count(Library::transitive, 24), 25000U);
  EXPECT_EQ(catalog.libraries().count(Library::primitive, 81), 155U);
  for (const auto& [description, generators] : Pairs{{"4T3", "(1,2,3,4) (1,3)"},
                                                     {"8T49", "(1,2,3,4,5,6,7) (6,7,8)"},
                                                     {"16T1", "(1,7,14,4,9,15,5,11,2,8,13,3,10,16,6,12)"},
                                                     {"primitive:5,1", "(1,2,3,4,5)"},
                                                     {"primitive:7,2", "(2,5)(3,6)(4,7) (1,2,4,3,6,7,5)"},
                                                     {"primitive:9,1", "(2,7,3,4)(5,8,9,6) (1,2,3)(4,5,6)(7,8,9)"}}) {
    EXPECT_EQ(generators_of(description, catalog), generators);
  }
  expect_orders({{"16T300", 128},
                 {"16T1836", 36864},
                 {"20T1103", 1658880000},
                 {"primitive:24,1", 244823040},
                 {"primitive:126,15", 1953000}});
}

}  // namespace
}  // namespace isotype::catalog::forms_test
