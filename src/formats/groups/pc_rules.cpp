#include "formats/groups/pc_rules.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "arithmetic/integers.hpp"
#include "arithmetic/signed_residues.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

using arithmetic::least_residue;

using GeneratorSet = std::uint64_t;
using Ranking = std::vector<std::uint32_t>;  ///< The written generators, from the top.

/// top^relative_order = value, if low == top; else low^top = value.
struct PcRule {
  std::uint32_t top = 0;
  std::uint32_t low = 0;
  std::uint64_t relative_order = 0;
  FreeWord value;
};

GeneratorSet only(std::uint32_t generator) { return GeneratorSet{1} << generator; }

/// The letters of a cyclic word strictly between two places; all but one if they are equal.
FreeWord between(const FreeWord& relator, std::size_t after, std::size_t before) {
  FreeWord word;
  for (std::size_t place = (after + 1) % relator.size(); place != before; place = (place + 1) % relator.size()) {
    word.push_back(relator[place]);
  }
  return word;
}

/// Solves a relator for a power of one generator, or for a conjugate by it.
class RelatorSolver {
 public:
  explicit RelatorSolver(const WrittenPresentation& written) : periods_(written.generators.size()) {
    for (const StatedRelation& relation : written.relations) {
      if (const groups::Letter first = relation.relator[0]; relation.relator.size() == 1) {
        periods_[first.generator] = static_cast<std::uint64_t>(std::abs(first.exponent));
      }
    }
  }

  /// Is there a relation generator^m = 1?
  bool has_period(std::uint32_t generator) const { return periods_[generator] != 0; }

  std::optional<PcRule> solve(const StatedRelation& relation, std::uint32_t top) const {
    const FreeWord& relator = relation.relator;
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < relator.size() && places.size() < 3; ++place) {
      if (relator[place].generator == top) places.push_back(place);
    }
    if (places.size() != 2) return places.size() == 1 ? solve_power(relator, places[0]) : std::nullopt;
    const std::optional<PcRule> rule = solve_conjugate(relator, places[0], places[1]);
    return rule ? rule : solve_conjugate(relator, places[1], places[0]);
  }

 private:
  static std::optional<PcRule> solve_power(const FreeWord& relator, std::size_t place) {
    const auto [top, exponent] = relator[place];
    if (std::abs(exponent) < 2) return std::nullopt;
    const FreeWord rest = between(relator, place, place);
    return PcRule{top, top, static_cast<std::uint64_t>(std::abs(exponent)), exponent > 0 ? inverse_word(rest) : rest};
  }

  bool has_exponent(groups::Letter letter, std::int64_t exponent) const {
    const std::uint64_t period = periods_[letter.generator];
    return letter.exponent == exponent ||
           (period != 0 && least_residue(letter.exponent, period) == least_residue(exponent, period));
  }

  /// top^-1 low^k top rest = 1, with top^-1 at `open` and top at `close`.
  std::optional<PcRule> solve_conjugate(const FreeWord& relator, std::size_t open, std::size_t close) const {
    if ((open + 2) % relator.size() != close || !has_exponent(relator[open], -1) || !has_exponent(relator[close], 1)) {
      return std::nullopt;
    }
    const std::uint32_t top = relator[open].generator;
    const groups::Letter low = relator[(open + 1) % relator.size()];
    const FreeWord rest = between(relator, close, open);
    if (has_exponent(low, 1) || has_exponent(low, -1)) {
      return PcRule{top, low.generator, 0, has_exponent(low, 1) ? inverse_word(rest) : rest};
    }
    // b a b^-1 = a^k, as books write metacyclic groups, says that a^b = a^(1/k).
    const std::uint64_t period = periods_[low.generator];
    if (period == 0 || rest.size() != 1 || rest[0].generator != low.generator ||
        std::gcd(least_residue(low.exponent, period), period) != 1) {
      return std::nullopt;
    }
    const std::uint64_t exponent =
        arithmetic::multiply_mod(least_residue(-rest[0].exponent, period),
                                 arithmetic::inverse_mod(least_residue(low.exponent, period), period), period);
    if (exponent == 0) return std::nullopt;
    return PcRule{top, low.generator, 0, {{low.generator, static_cast<std::int64_t>(exponent)}}};
  }

  std::vector<std::uint64_t> periods_;  ///< The m of a relation generator^m = 1, or 0.
};

/// The highest generator that a relation mentions must be one for which it can be solved.
struct Demand {
  GeneratorSet mentioned = 0;
  GeneratorSet powers = 0;        ///< Solving for these gives a power relation.
  GeneratorSet tops = 0;          ///< Those, and the ones that give a conjugate.
  GeneratorSet written_tops = 0;  ///< Of the tops, those that the relation's form suggests.
};

using Tops = GeneratorSet Demand::*;

Demand demand_of(const StatedRelation& relation, const RelatorSolver& solver) {
  Demand demand;
  for (const groups::Letter& letter : relation.relator) demand.mentioned |= only(letter.generator);
  bool only_commutes = false;
  for (GeneratorSet rest = demand.mentioned; rest != 0; rest &= rest - 1) {
    const auto top = static_cast<std::uint32_t>(std::countr_zero(rest));
    if (const std::optional<PcRule> rule = solver.solve(relation, top)) {
      demand.tops |= only(top);
      demand.powers |= rule->low == top ? only(top) : 0;
      only_commutes |= rule->low != top && rule->value.size() == 1 && rule->value[0].generator == rule->low &&
                       rule->value[0].exponent == 1;
    }
  }
  const GeneratorSet written = relation.written_top ? only(*relation.written_top) : 0;
  if ((written & demand.powers) != 0) {
    // x^m = y^n defines x's power; but beside x^k = 1 it defines y's, as in quaternion groups.
    const bool defines_other =
        solver.has_period(*relation.written_top) && relation.relator.size() == 2 && demand.powers != written;
    demand.tops = defines_other ? demand.powers & ~written : written;
    demand.powers = demand.tops;
  }
  demand.written_tops = (written & demand.tops) != 0 && !only_commutes ? written : demand.tops;
  return demand;
}

/// The first relation that forbids `top` to stand highest among the generators not yet `placed`.
std::optional<std::size_t> obstacle(const std::vector<Demand>& demands, Tops tops, GeneratorSet placed,
                                    std::uint32_t top) {
  for (std::size_t place = 0; place < demands.size(); ++place) {
    const Demand& demand = demands[place];
    if ((demand.mentioned & placed) == 0 && (demand.mentioned & ~(demand.*tops) & only(top)) != 0) return place;
  }
  return std::nullopt;
}

/// Takes each time the first of `preferred` that may come next. Placing a generator only removes
/// obstacles, so this finds a ranking if there is one; else it returns the part that it found.
Ranking greedy_ranking(Ranking preferred, const std::vector<Demand>& demands, Tops tops) {
  Ranking ranking;
  GeneratorSet placed = 0;
  while (true) {
    const auto next =
        std::ranges::find_if(preferred, [&](std::uint32_t top) { return !obstacle(demands, tops, placed, top); });
    if (next == preferred.end()) return ranking;
    ranking.push_back(*next);
    placed |= only(*next);
    preferred.erase(next);
  }
}

/// The generators by rising number, if all are one stem and a number.
std::optional<Ranking> by_number(const std::vector<WrittenGenerator>& generators, Ranking ranking) {
  std::vector<std::pair<std::size_t, std::string_view>> numbers;
  std::string_view common_stem;
  for (const WrittenGenerator& generator : generators) {
    const std::string_view name(generator.name.data(), generator.name.size() - (generator.name.ends_with(']') ? 1 : 0));
    const std::string_view number = name.substr(name.find_last_not_of("0123456789") + 1);
    const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789_[") + 1);
    if (number.empty() || (!numbers.empty() && stem != common_stem)) return std::nullopt;
    common_stem = stem;
    numbers.emplace_back(number.size(), number);
  }
  std::ranges::sort(ranking, {}, [&](std::uint32_t generator) { return numbers[generator]; });
  return ranking;
}

class RuleSolver {
 public:
  RuleSolver(WrittenPresentation written, const TextInput& input)
      : written_(with_default_powers(std::move(written))), input_(&input), solver_(written_) {
    for (const StatedRelation& relation : written_.relations) demands_.push_back(demand_of(relation, solver_));
  }

  PcRules solve() const {
    GeneratorSet defined = 0;
    for (const Demand& demand : demands_) defined |= demand.powers;
    require_power_relations(defined);
    for (std::size_t place = 0; place < demands_.size(); ++place) {
      if (demands_[place].tops == 0) {
        input_->fail(written_.relations[place].offset,
                     "this is no relation of a consistent pc-presentation, which has the forms x^m = w with m >= 2, "
                     "y^x = w and [y,x] = w, where y and the word w lie below x, and y^x is not 1");
      }
    }
    return rules_in_order(find_ranking());
  }

 private:
  static WrittenPresentation with_default_powers(WrittenPresentation written) {
    if (written.default_relative_orders.empty()) return written;
    const RelatorSolver solver(written);
    GeneratorSet stated = 0;
    for (const StatedRelation& relation : written.relations) {
      // These texts number from the top, so a relation is about the first generator that it mentions.
      const Demand demand = demand_of(relation, solver);
      stated |= demand.powers & only(std::countr_zero(demand.mentioned));
    }
    for (std::uint32_t top = 0; top < written.default_relative_orders.size(); ++top) {
      if ((stated & only(top)) == 0) {
        const auto order = static_cast<std::int64_t>(written.default_relative_orders[top]);
        written.relations.push_back({{{top, order}}, top, written.generators[top].offset});
      }
    }
    return written;
  }

  void require_power_relations(GeneratorSet defined) const {
    std::array<std::vector<WrittenGenerator>, 2> by_having_one;
    for (std::uint32_t generator = 0; generator < written_.generators.size(); ++generator) {
      by_having_one[defined >> generator & 1].push_back(written_.generators[generator]);
    }
    if (by_having_one[0].empty()) return;
    const auto& [name, offset] = by_having_one[0].front();
    input_->fail(offset,
                 fmt::format("{} is not a generator, as it has no power relation such as x^2 = 1; the file defines {}",
                             excerpt(name), listed_names(by_having_one[1])));
  }

  Ranking find_ranking() const {
    Ranking preferred(written_.generators.size());
    std::iota(preferred.begin(), preferred.end(), 0U);
    const auto readings = {&Demand::written_tops, &Demand::tops};
    if (const std::optional<Ranking> rising = by_number(written_.generators, preferred)) {
      const Ranking falling(rising->rbegin(), rising->rend());
      for (const Tops tops : readings) {
        for (const Ranking& ranking : {*rising, falling}) {
          if (greedy_ranking(ranking, demands_, tops) == ranking) return ranking;
        }
      }
      preferred = *rising;
    }
    Ranking ranking;
    for (const Tops tops : readings) {
      ranking = greedy_ranking(preferred, demands_, tops);
      if (ranking.size() == preferred.size()) return ranking;
    }
    GeneratorSet placed = 0;
    for (const std::uint32_t generator : ranking) placed |= only(generator);
    const std::uint32_t next =
        *std::ranges::find_if(preferred, [&](std::uint32_t generator) { return (placed & only(generator)) == 0; });
    const std::size_t relation = obstacle(demands_, &Demand::tops, placed, next).value_or(0);
    input_->fail(written_.relations[relation].offset,
                 fmt::format("no order of the generators makes this a consistent pc-presentation: this relation needs "
                             "a generator above {}, but other relations put each such generator below another",
                             written_.generators[next].name));
  }

  PcRules rules_in_order(const Ranking& ranking) const {
    PcRules result;
    std::vector<std::uint32_t> rank(ranking.size());
    for (const std::uint32_t generator : ranking) {
      rank[generator] = static_cast<std::uint32_t>(result.names.size());
      result.names.push_back(written_.generators[generator].name);
    }
    const auto renumbered = [&](FreeWord word) {
      for (groups::Letter& letter : word) letter.generator = rank[letter.generator];
      return word;
    };
    // For each (top, low), the rule that counts and the relation that it came from. Of two powers, the lower counts.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::pair<PcRule, std::size_t>> chosen;
    GeneratorSet defined = 0;
    for (std::size_t place = 0; place < demands_.size(); ++place) {
      const std::uint32_t top = *std::ranges::find_if(
          ranking, [&](std::uint32_t generator) { return (demands_[place].mentioned & only(generator)) != 0; });
      std::pair candidate{solver_.solve(written_.relations[place], top).value(), place};
      defined |= candidate.first.low == top ? only(top) : 0;
      result.relators.push_back(renumbered(written_.relations[place].relator));
      auto [known, is_new] = chosen.try_emplace({rank[top], rank[candidate.first.low]}, candidate);
      if (is_new) continue;
      if (candidate.first.relative_order < known->second.first.relative_order) std::swap(candidate, known->second);
      result.repeated.push_back(candidate.second);
    }
    require_power_relations(defined);
    for (const auto& [pair, source] : chosen) {
      if (pair.first == pair.second) result.relative_orders.push_back(source.first.relative_order);
      result.rules.push_back({pair.second, pair.first, renumbered(source.first.value)});
    }
    return result;
  }

  WrittenPresentation written_;
  const TextInput* input_;
  RelatorSolver solver_;
  std::vector<Demand> demands_;  ///< One for each relation.
};

}  // namespace

PcRules solve_for_rules(WrittenPresentation written, const TextInput& input) {
  return RuleSolver(std::move(written), input).solve();
}

}  // namespace isotype::formats
