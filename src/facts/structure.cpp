#include "facts/structure.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <random>

#include "arithmetic/integers.hpp"
#include "groups/families/direct_product.hpp"
#include "groups/pc/induced_pcgs.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/block_systems.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "groups/subgroups/normal_closure.hpp"

namespace isotype::facts {
namespace {

bool has_only_faithful_rows(const representations::CharacterTable& table) {
  for (std::size_t character = 1; character < table.size(); ++character) {
    if (kernel_order(table, character) > 1) return false;
  }
  return true;
}

bool is_proper_product(const groups::FiniteGroup& group) {
  const auto* product = dynamic_cast<const groups::DirectProduct*>(&group);
  return product != nullptr &&
         std::ranges::count_if(product->factors(), [](const auto& factor) { return factor->order() > 1; }) > 1;
}

bool has_half_of_all_permutations(const groups::FiniteGroup& group) {
  if (!has_natural_action(group)) return false;
  std::size_t points = 0;
  for (const auto& orbit : natural_orbits(group)) points += orbit.size();
  std::optional<std::uint64_t> order = 1;
  for (; points > 2 && order; --points) order = arithmetic::checked_product(*order, points);
  return order == group.order();
}

/// For a perfect group. If it is primitive and not simple, the theorem of O'Nan and Scott and Schreier's conjecture
/// leave it an affine action, one of T x T on T, or a product of at least four like sets (Kantor, "Finding composition
/// factors of permutation groups of degree n <= 10^6", 1991).
std::optional<bool> is_simple_by_action(const groups::FiniteGroup& group) {
  const auto* permutations = dynamic_cast<const groups::PermutationGroup*>(&group);
  if (permutations == nullptr) return std::nullopt;
  const std::vector<groups::Permutation> action = primitive_action(*permutations);
  if (action.empty()) return std::nullopt;
  const std::uint64_t points = action.front().size();
  if (points < permutations->chain().degree() && groups::PermutationGroup(action).order() < group.order()) return false;
  if (group.order() == points * points) return std::nullopt;
  const std::vector<std::uint64_t> factors = arithmetic::prime_factors(points);
  std::size_t power = 0;
  for (const std::uint64_t prime : factors) power = std::gcd(power, std::ranges::count(factors, prime));
  return power >= (factors.front() == factors.back() ? 2 : 4) ? std::nullopt : std::optional(true);
}

/// Looks for a proper normal subgroup as the normal closure of an involution, among a few fixed ones.
bool shows_normal_subgroup(const groups::FiniteGroup& group, const Run& run) {
  constexpr int kElements = 24;
  int closures_left = 3;
  std::mt19937_64 random(group.order());
  const auto odd_part = static_cast<std::int64_t>(group.order() >> std::countr_zero(group.order()));
  for (int tried = 0; tried < kElements && closures_left > 0; ++tried) {
    groups::Element g = group.power(random() % group.order(), odd_part);
    if (g == group.identity()) continue;
    while (group.multiply(g, g) != group.identity()) g = group.multiply(g, g);
    if (normal_closure_order(group, g, run) < group.order()) return true;
    --closures_left;
  }
  return false;
}

/// The steps from G down to 1 by N -> [N, N], or in a nilpotent group by N -> [N, G]. The commutators of two induced pc
/// sequences generate those subgroups, with no normal closure.
std::uint64_t commutator_steps(const groups::PcRelations& chief, bool with_whole_group) {
  const groups::PcPresentation group(chief);
  groups::InducedPcgs derived(group);
  for (std::size_t j = chief.size(); j-- > 0;) {
    for (std::size_t i = 0; i < j; ++i) {
      // A conjugate x_j w has the commutator w.
      const groups::Element conjugate = chief.conjugate(j, i);
      derived.close_with(conjugate / 2 < chief.stride(j) ? conjugate - chief.stride(j)
                                                         : group.commutator(chief.stride(j), chief.stride(i)));
    }
  }
  std::uint64_t steps = chief.size() > 0 ? 1 : 0;
  for (std::vector term = derived.generators(); !term.empty(); ++steps) {
    groups::InducedPcgs next(group);
    for (std::size_t k = 0; k < term.size(); ++k) {
      const auto earlier = std::span<const groups::Element>(term).first(k);
      for (const groups::Element other : with_whole_group ? chief.strides() : earlier) {
        const groups::Element left = group.multiply(term[k], other);
        const groups::Element right = group.multiply(other, term[k]);
        if (left != right) next.close_with(group.multiply(group.inverse(right), left));
      }
    }
    term = next.generators();
  }
  return steps;
}

}  // namespace

bool is_soluble(Facts& facts, const Run& run) {
  return facts.is_supersolvable() || dynamic_cast<const groups::PcGroup*>(&facts.group()) != nullptr ||
         facts.derived_series(run).back() == 1;
}

// Just then every chief factor is central.
bool is_nilpotent(Facts& facts) {
  if (!facts.is_supersolvable()) return false;
  const groups::PcRelations& chief = *facts.chief_relations();
  for (std::size_t j = 0; j < chief.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (chief.digit(chief.conjugate(j, i), j) != 1) return false;
    }
  }
  return true;
}

std::uint64_t derived_length(Facts& facts, const Run& run) {
  if (facts.is_supersolvable()) return commutator_steps(*facts.chief_relations(), false);
  return is_soluble(facts, run) ? facts.derived_series(run).size() - 1 : 0;
}

std::uint64_t nilpotency_class(Facts& facts) {
  return is_nilpotent(facts) ? commutator_steps(*facts.chief_relations(), true) : 0;
}

std::optional<bool> is_plainly_simple(Facts& facts, const Run& run) {
  if (facts.order() == 1 || facts.derived_series(run).size() > 1) return arithmetic::is_prime(facts.order());
  if (is_proper_product(facts.group())) return false;
  if (has_half_of_all_permutations(facts.group())) return true;
  if (const std::optional<bool> known = is_simple_by_action(facts.group())) return known;
  if (const auto* table = facts.cheap_characters(run)) return has_only_faithful_rows(*table);
  return shows_normal_subgroup(facts.group(), run) ? std::optional(false) : std::nullopt;
}

bool is_simple(Facts& facts, const Run& run) {
  const std::optional<bool> known = is_plainly_simple(facts, run);
  return known ? *known : has_only_faithful_rows(facts.characters(run));
}

}  // namespace isotype::facts
