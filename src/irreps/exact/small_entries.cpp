#include "irreps/exact/small_entries.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "irreps/exact/basis_exchange.hpp"
#include "irreps/exact/proof.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using arithmetic::CyclotomicMatrix;
using arithmetic::CyclotomicResidues;
using arithmetic::ModularMatrix;

/// The pairs are tried round by round, until the height has no more bits than the round asks for.
struct Round {
  ExchangeEffort effort;
  std::size_t enough_bits;
};
constexpr std::array<Round, 3> kRounds{{{{3, 24}, 11}, {{2, 80}, 14}, {{1, 200}, 19}}};
constexpr std::size_t kMostPairs = 6;

/// The bits of the largest numerator, denominator or sum of absolute coefficients in an entry.
std::size_t height_bits(const CyclotomicMatrix& matrix) {
  double largest = 0;
  for (const arithmetic::Cyclotomic& entry : matrix.entries()) {
    double sum = 0;
    for (const arithmetic::CyclotomicTerm& term : entry.terms()) sum += std::abs(term.coefficient.to_double());
    largest = std::max(largest, sum);
  }
  // Large values spoil the transforms in floating point, so they count double.
  return std::max(matrix.bits(), static_cast<std::size_t>(std::max(0, 2 * std::ilogb(largest))));
}

/// A pair, the field of its matrices, and the basis in its orbit.
struct Plan {
  const SubgroupCharacter* pair;
  std::uint64_t conductor;
  Round round;
  std::vector<std::uint32_t> cosets;
};

class Lifter {
 public:
  Lifter(const AnalysedGroup& group, std::size_t character, const ModuleSource& source)
      : group_(group), character_(character), chi_(group, character, group.residues), source_(source) {}

  CyclotomicMatrix smallest(std::span<const SubgroupCharacter> pairs) const {
    std::vector<Plan> plans = plans_for(pairs);
    std::optional<CyclotomicMatrix> best;
    std::size_t best_bits = SIZE_MAX;
    const Plan* best_plan = &plans.front();
    for (Plan& plan : plans) {
      if (best_bits <= plan.round.enough_bits) break;
      const InducedModule induced(group_, *plan.pair);
      choose_basis(plan, induced);
      std::optional<CyclotomicMatrix> candidate = lift(plan, induced, 1, [](const CyclotomicMatrix&) { return true; });
      const std::size_t bits = candidate ? height_bits(*candidate) : SIZE_MAX;
      if (bits >= best_bits) continue;
      best = std::move(candidate);
      best_bits = bits;
      best_plan = &plan;
    }
    const InducedModule induced(group_, *best_plan->pair);
    const auto is_proved = [&](const CyclotomicMatrix& stacked) {
      return proves_irreducible(stacked, group_, character_, induced, best_plan->cosets);
    };
    if (!best || !is_proved(*best)) best = lift(*best_plan, induced, arithmetic::LiftOptions().max_primes, is_proved);
    if (!best) fail<RunError>("no matrices for character {} have passed their check", character_);
    return std::move(*best);
  }

 private:
  /// Short orbits and small fields first: they are the cheapest to lift.
  std::vector<Plan> plans_for(std::span<const SubgroupCharacter> pairs) const {
    const std::uint64_t conductor = std::lcm(group_.conductor(character_), source_.root_order);
    std::vector<Plan> plans;
    for (const SubgroupCharacter& pair : pairs)
      plans.push_back({&pair, std::lcm(conductor, pair.character_order()), kRounds.front(), {}});
    std::ranges::sort(plans, {}, [](const Plan& plan) {
      return std::pair(plan.pair->index() * arithmetic::euler_phi(plan.conductor), plan.pair);
    });
    if (!is_unique(plans.front())) return {plans.front()};
    plans.resize(std::min(plans.size(), kMostPairs));
    std::vector<Plan> rounds;
    for (const Round& round : kRounds)
      for (const Plan& plan : plans) rounds.push_back({plan.pair, plan.conductor, round, {}});
    return rounds;
  }

  /// Whether the pair fixes its vector up to a scalar.
  bool is_unique(const Plan& plan) const { return plan.pair->multiplicity_in(chi_) == 1; }

  /// Independence is decided modulo the first prime that is fit.
  void choose_basis(Plan& plan, const InducedModule& induced) const {
    constexpr int kMostUnfitPrimes = 16;
    CyclotomicResidues residues = group_.residues;
    for (int unfit = 0; unfit < kMostUnfitPrimes; ++unfit, residues = residues.next()) {
      const ReducedCharacter chi(group_, character_, residues);
      const std::optional<PointedModule> pointed = source_.image(chi, *plan.pair, induced);
      if (!pointed) continue;
      CosetOrbit orbit(pointed->module, induced, chi.roots(), pointed->vector);
      plan.cosets = orbit.basis({});
      if (plan.cosets.size() != chi_.degree()) continue;
      if (is_unique(plan))
        plan.cosets =
            orbit.basis(exchanged_basis(plan.cosets, group_, character_, induced, plan.conductor, plan.round.effort));
      return;
    }
    fail<RunError>("the module of character {} has the wrong dimension", character_);
  }

  std::optional<CyclotomicMatrix> lift(const Plan& plan, const InducedModule& induced, std::size_t max_primes,
                                       const std::function<bool(const CyclotomicMatrix&)>& accept) const {
    // Embeddings that agree on chi and on these roots of unity have the same image.
    const std::uint64_t root_order = std::lcm(source_.root_order, induced.character_order());
    std::map<arithmetic::ModularVector, std::optional<ModularMatrix>> images;
    std::uint64_t prime = 0;
    const auto image = [&](const CyclotomicResidues& residues) {
      group_.run.check_stop();
      if (std::exchange(prime, residues.prime) != residues.prime) images.clear();
      const ReducedCharacter chi(group_, character_, residues);
      arithmetic::ModularVector key = chi.inverse_values();
      key.push_back(residues.root_of_order(root_order));
      const auto [known, is_new] = images.try_emplace(std::move(key));
      if (const auto pointed = is_new ? source_.image(chi, *plan.pair, induced) : std::nullopt)
        known->second =
            CosetOrbit(pointed->module, induced, chi.roots(), pointed->vector).matrices_in_basis(plan.cosets);
      return known->second;
    };
    return lift_matrix({.conductor = plan.conductor, .root_order = group_.exponent(), .max_primes = max_primes}, image,
                       accept);
  }

  const AnalysedGroup& group_;
  std::size_t character_;
  ReducedCharacter chi_;
  const ModuleSource& source_;
};

}  // namespace

CyclotomicMatrix lift_with_small_entries(const AnalysedGroup& group, std::size_t character,
                                         std::span<const SubgroupCharacter> pairs, const ModuleSource& source) {
  return Lifter(group, character, source).smallest(pairs);
}

}  // namespace isotype::representations
