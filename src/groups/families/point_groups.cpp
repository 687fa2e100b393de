#include "groups/families/point_groups.hpp"

#include <algorithm>
#include <array>

#include "groups/matrices/matrix_action.hpp"
#include "support/scanner.hpp"
#include "support/words.hpp"

namespace isotype::groups {
namespace {

using arithmetic::Cyclotomic;
using arithmetic::CyclotomicMatrix;

constexpr std::uint64_t kLargestAxis = 1000;

CyclotomicMatrix spatial(const std::array<Cyclotomic, 9>& entries) {
  CyclotomicMatrix matrix(3, 3);
  std::ranges::copy(entries, matrix.entries().begin());
  return matrix;
}

CyclotomicMatrix signs(std::int64_t x, std::int64_t y, std::int64_t z) { return spatial({x, 0, 0, 0, y, 0, 0, 0, z}); }

/// Cn, or with z = -1 Sn.
CyclotomicMatrix turn(std::uint64_t n, std::int64_t z = 1) {
  const Cyclotomic half = Cyclotomic::root(n).scaled({1, 2});
  const Cyclotomic cosine = half + half.conjugate();
  const Cyclotomic sine = (half.conjugate() - half) * Cyclotomic::root(4);
  return spatial({cosine, sine, 0, -sine, cosine, 0, 0, 0, z});
}

CyclotomicMatrix icosahedral_turn() {
  const Cyclotomic small = Cyclotomic::root(5) + Cyclotomic::root(5, 4);  // 1 / phi
  const Cyclotomic phi = small + 1;
  return spatial({1, phi, small, -phi, small, 1, small, -1, phi}).scaled(arithmetic::Rational(1, 2));
}

}  // namespace

std::vector<CyclotomicMatrix> point_group_matrices(std::string_view name) {
  // The name with n in place of its number.
  Scanner in(name);
  std::string series(in.skip(in.run(is_letter).size()));
  const bool has_axis = is_digit(in.peek());
  const std::uint64_t n = has_axis ? in.expect_number("the order of the axis", kLargestAxis) : 1;
  series.append(has_axis ? "#" : "").append(in.rest());
  const auto is = [&](std::string_view known) { return n > 0 && same_letters(series, known); };
  const CyclotomicMatrix inversion = signs(-1, -1, -1);
  const CyclotomicMatrix h = signs(1, 1, -1);
  const CyclotomicMatrix u = signs(1, -1, -1);
  const CyclotomicMatrix t = spatial({0, 1, 0, 0, 0, 1, 1, 0, 0});
  if (is("C#")) return {turn(n)};
  if (is("C#v")) return {turn(n), signs(1, -1, 1)};
  if (is("C#h")) return {turn(n), h};
  if (is("S#") || is("Cs")) return {turn(n, -1)};
  if (is("C#i") || is("Ci")) return {turn(n) * inversion};
  if (is("D#")) return {turn(n), u};
  if (is("D#h")) return {turn(n), u, h};
  if (is("D#d")) return {turn(2 * n, -1), u};
  if (is("T")) return {turn(2), t};
  if (is("Td")) return {turn(4, -1), t};
  if (is("Th")) return {turn(2), t, inversion};
  if (is("O")) return {turn(4), t};
  if (is("Oh")) return {turn(4), t, inversion};
  if (is("I")) return {icosahedral_turn(), t};
  if (is("Ih")) return {icosahedral_turn(), t, inversion};
  if (is("Cinfv") || is("Dinfh") || is("C∞v") || is("D∞h") || is("K") || is("Kh"))
    fail<LimitError>("the point group {} is infinite; take a finite subgroup, such as C12v or D12h", name);
  fail(
      "{} is no Schoenflies name; those are Cn, Cnv, Cnh, Cs, Ci, Sn, Dn, Dnh, Dnd, T, Td, Th, O, Oh, I and Ih, with a "
      "number from 1 for n",
      excerpt(name));
}

PointGroup::PointGroup(std::vector<CyclotomicMatrix> matrices, const Run& run)
    : PermutationGroup(generating_permutations(*matrix_group(matrices, run))), matrices_(std::move(matrices)) {}

}  // namespace isotype::groups
