#include "groups/presented/presented_group.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

constexpr std::uint64_t kNoBound = -1;

/// Small indices are sought first, so that the subgroups of huge index cost little. Element numbers rest on these.
struct SearchRound {
  std::uint32_t largest_index;
  CosetLimits limits;
};

constexpr std::array<SearchRound, 2> kQuickRounds{{{64, {1U << 13, 1U << 20}}, {2048, {1U << 16, 1U << 22}}}};

SearchRound last_round(std::size_t generators) {
  const auto cosets = static_cast<std::uint32_t>(std::clamp<std::size_t>((1U << 22) / (generators + 1), 1U << 17, -1));
  return {kMostActionPoints, {cosets, (std::uint64_t{1} << 30) / (generators + 2) / (generators + 2)}};
}

struct TriedSubgroup {
  std::vector<Word> generators;
  /// The one generator that it lacks. Else its order is at most `order`.
  std::optional<std::uint32_t> lacks = {};
  std::uint64_t order = 1;
  std::optional<CosetAction> cosets = {};
};

TriedSubgroup root_of(const Word& relator) {
  if (relator.size() == 1)
    return {{{{relator[0].generator, 1}}}, {}, static_cast<std::uint64_t>(std::abs(relator[0].exponent))};
  for (std::size_t length = 2; length < relator.size(); ++length) {
    const auto end = relator.begin() + static_cast<std::ptrdiff_t>(length);
    if (relator.size() % length == 0 && std::equal(end, relator.end(), relator.begin()))
      return {{Word(relator.begin(), end)}, {}, relator.size() / length};
  }
  return {};
}

std::vector<TriedSubgroup> subgroups_to_try(const FinitePresentation& presentation) {
  std::vector<TriedSubgroup> subgroups;
  for (std::uint32_t lacks = presentation.generator_count; lacks-- > 0;) {
    subgroups.push_back({{}, lacks});
    for (std::uint32_t k = 0; k < presentation.generator_count; ++k) {
      if (k != lacks) subgroups.back().generators.push_back({{k, 1}});
    }
  }
  TriedSubgroup cyclic;
  for (const Word& relator : presentation.relators) {
    if (TriedSubgroup root = root_of(relator); root.order > cyclic.order) cyclic = std::move(root);
  }
  if (cyclic.order > 1) subgroups.push_back(std::move(cyclic));
  subgroups.emplace_back();
  return subgroups;
}

/// The subgroup is a quotient of this group.
FinitePresentation without_generator(const FinitePresentation& presentation, std::uint32_t lacks) {
  FinitePresentation rest{presentation.generator_count - 1, {}};
  for (const Word& relator : presentation.relators) {
    if (std::ranges::count(relator, lacks, &Letter::generator) > 0) continue;
    for (Letter& letter : rest.relators.emplace_back(relator)) letter.generator -= letter.generator > lacks ? 1 : 0;
  }
  return rest;
}

std::uint64_t order_bound(const FinitePresentation& presentation, const Run& run);

std::uint64_t order_bound(const FinitePresentation& presentation, const TriedSubgroup& subgroup, std::uint64_t index,
                          const Run& run) {
  const std::uint64_t order =
      subgroup.lacks ? order_bound(without_generator(presentation, *subgroup.lacks), run) : subgroup.order;
  return arithmetic::checked_product(order, index).value_or(kNoBound);
}

std::uint64_t order_bound(const FinitePresentation& presentation, const Run& run) {
  const std::vector<TriedSubgroup> subgroups = subgroups_to_try(presentation);
  for (const SearchRound& round : kQuickRounds) {
    for (const TriedSubgroup& subgroup : subgroups) {
      const auto cosets = enumerate_cosets(presentation, subgroup.generators, round.limits, run);
      if (cosets) return order_bound(presentation, subgroup, cosets->index, run);
    }
  }
  return kNoBound;
}

/// Null unless the cosets make the action more faithful, within the limit on the points.
PermutationGroupPtr joined(const CosetAction& cosets, const PermutationGroup& group) {
  if (cosets.index + group.degree() > kMostActionPoints) return nullptr;
  std::vector<Permutation> generators = cosets.images;
  for (std::size_t k = 0; const Permutation& images : generating_permutations(group)) {
    for (const std::uint32_t image : images) generators[k].push_back(cosets.index + image);
    ++k;
  }
  auto larger = std::make_shared<const PermutationGroup>(generators);
  return larger->order() > group.order() ? larger : nullptr;
}

}  // namespace

PermutationGroupPtr presented_group(const FinitePresentation& presentation, const Run& run) {
  std::vector<TriedSubgroup> subgroups = subgroups_to_try(presentation);
  PermutationGroupPtr group =
      std::make_shared<PermutationGroup>(std::vector<Permutation>(presentation.generator_count));
  std::uint64_t bound = kNoBound;
  for (const SearchRound& round : {kQuickRounds[0], kQuickRounds[1], last_round(presentation.generator_count)}) {
    Stage stage(run, "coset enumeration", subgroups.size(), "subgroups");
    std::vector<TriedSubgroup*> found;
    for (TriedSubgroup& subgroup : subgroups) {
      if (!subgroup.cosets) subgroup.cosets = enumerate_cosets(presentation, subgroup.generators, round.limits, run);
      stage.advance();
      if (!subgroup.cosets || subgroup.cosets->images.empty()) continue;
      if (!subgroup.lacks) bound = std::min(bound, order_bound(presentation, subgroup, subgroup.cosets->index, run));
      if (subgroup.cosets->index <= round.largest_index) found.push_back(&subgroup);
    }
    std::ranges::stable_sort(found, {}, [](const TriedSubgroup* subgroup) { return subgroup->cosets->index; });
    for (std::size_t k = 0; k < found.size() && group->order() < bound; ++k) {
      PermutationGroupPtr larger = joined(*found[k]->cosets, *group);
      found[k]->cosets->images.clear();  // so that no later round tries them again
      if (!larger) continue;
      group = std::move(larger);
      if (group->order() < bound)
        bound = std::min(bound, order_bound(presentation, *found[k], found[k]->cosets->index, run));
    }
    if (group->order() == bound || presentation.generator_count == 0) return on_few_points(group, run);
  }
  if (bound == kNoBound) return nullptr;
  fail<LimitError>(
      "the group is finite, of order at most {}, but no action was proved faithful within the limit of {} points; give "
      "it by permutations",
      bound, kMostActionPoints);
}

}  // namespace isotype::groups
