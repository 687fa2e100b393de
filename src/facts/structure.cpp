#include "facts/structure.hpp"

#include <algorithm>
#include <bit>
#include <random>

#include "arithmetic/integers.hpp"
#include "groups/families/direct_product.hpp"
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

}  // namespace

// Just then every chief factor is central.
bool is_nilpotent(Facts& facts) {
  if (!facts.is_supersolvable()) return false;
  const groups::PcRelations& chief = facts.series()->relations;
  for (std::size_t j = 0; j < chief.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (chief.digit(chief.conjugate(j, i), j) != 1) return false;
    }
  }
  return true;
}

std::optional<bool> is_plainly_simple(Facts& facts, const Run& run) {
  if (facts.order() == 1 || facts.derived_series(run).size() > 1) return arithmetic::is_prime(facts.order());
  if (is_proper_product(facts.group())) return false;
  if (has_half_of_all_permutations(facts.group())) return true;
  if (const auto* table = facts.cheap_characters(run)) return has_only_faithful_rows(*table);
  return shows_normal_subgroup(facts.group(), run) ? std::optional(false) : std::nullopt;
}

bool is_simple(Facts& facts, const Run& run) {
  const std::optional<bool> known = is_plainly_simple(facts, run);
  return known ? *known : has_only_faithful_rows(facts.characters(run));
}

}  // namespace isotype::facts
