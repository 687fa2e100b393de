#include "groups/families/coxeter_groups.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "groups/matrices/matrix_action.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

/// From here on the order has passed 2^63.
constexpr std::uint64_t kTooLargeRank = 20;

/// Each node of a diagram but the first is joined to one other, here counted from 0.
struct Bond {
  std::size_t neighbour;
  std::uint64_t order = 3;
};

Bond bond_of(char type, std::uint64_t number, std::size_t node) {
  const bool is_last = node + 1 == number;
  if (type == 'D' && is_last) return {node - 2};
  if (type == 'E' && node <= 3) return {std::array<std::size_t, 4>{0, 3, 0, 2}[node]};
  if (((type == 'B' || type == 'C') && is_last) || (type == 'F' && node == 2)) return {node - 1, 4};
  if (type >= 'G' && node == 1) return {0, type == 'G' ? 6 : type == 'H' ? 5 : number};
  return {node - 1};
}

bool is_finite_type(char type, std::uint64_t number) {
  constexpr std::array<std::uint64_t, 9> kLeast{1, 2, 2, 3, 6, 4, 2, 2, 3};
  constexpr std::uint64_t kAny = -1;
  constexpr std::array<std::uint64_t, 9> kMost{kAny, kAny, kAny, kAny, 8, 4, 2, 4, kAny};
  return type >= 'A' && type <= 'I' && number >= kLeast[type - 'A'] && number <= kMost[type - 'A'];
}

}  // namespace

// On the weights, s_i takes w_i to -w_i + the sum of 2 cos(pi / m_ij) w_j. The orbit is found modulo a large prime.
PermutationGroupPtr coxeter_group(char type, std::uint64_t number, const Run& run) {
  if (!is_finite_type(type, number)) {
    fail(
        "the finite types are An, Bn and Cn from n = 2, Dn from 3, E6, E7, E8, F4, G2, H2, H3, H4, and I2(m) from 3; "
        "other diagrams give infinite groups or products of these");
  }
  if (type == 'I' && number > kMostActionPoints)
    fail<LimitError>("I2(m) has the limit m = {}; use dihedral:N", kMostActionPoints);
  const std::size_t rank = type == 'I' ? 2 : number;
  if (rank >= kTooLargeRank) fail<LimitError>("the group is too large: the limit on the order is 2^63 - 1");
  const auto residues = arithmetic::CyclotomicResidues::below(type == 'I' ? 2 * number : 120);
  const auto field = arithmetic::SmallField::modulo(residues.prime);
  std::vector<FieldEntries> reflections(rank, FieldEntries(rank * rank));
  for (std::size_t node = 0; node < rank; ++node) {
    for (std::size_t i = 0; i < rank; ++i) reflections[node][i * rank + i] = i == node ? field.negate(1) : 1;
    if (node == 0) continue;
    const auto [neighbour, order] = bond_of(type, number, node);
    const std::uint64_t root = residues.root_of_order(2 * order);
    reflections[node][node * rank + neighbour] = reflections[neighbour][neighbour * rank + node] =
        field.add(root, field.inverse(root));
  }
  const bool ends_short = (type == 'E' && rank > 6) || (type == 'H' && rank > 2);
  return action_on_orbit(reflections, field, ends_short ? rank - 1 : 0, 0, run);
}

}  // namespace isotype::groups
