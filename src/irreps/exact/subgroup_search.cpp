#include "irreps/exact/subgroup_search.hpp"

#include <algorithm>
#include <array>
#include <random>
#include <set>

namespace isotype::representations {
namespace {

using Random = std::minstd_rand;

constexpr int kSampledPairs = 48;
constexpr std::size_t kMostStarts = 6;
constexpr int kUsualClimbs = 48;
constexpr int kMostClimbs = 2000;

/// Small classes lead to normal subgroups and to large stabilizers, so some draws favour them.
Place draw(const AnalysedGroup& group, std::span<const Place> candidates, Random& random) {
  const auto class_size = [&](Place x) { return group.classes[group.classes.class_of(x)].size; };
  Place chosen = candidates[random() % candidates.size()];
  for (auto further = random() % 4; further > 0; --further)
    chosen = std::ranges::min(chosen, candidates[random() % candidates.size()], {}, class_size);
  return chosen;
}

/// A rare extension brings the multiplicity down. But a frequent one tends to have the larger stabilizer, and the first
/// has the values of least order, which keeps the field small.
std::uint64_t choose(std::vector<SubgroupCharacter::Extension> extensions, Random& random) {
  if (random() % 2 == 0) std::swap(extensions.front(), extensions[random() % extensions.size()]);
  constexpr auto kMultiplicity = &SubgroupCharacter::Extension::multiplicity;
  return (random() % 2 == 0 ? std::ranges::max(extensions, {}, kMultiplicity)
                            : std::ranges::min(extensions, {}, kMultiplicity))
      .exponent;
}

/// The pairs of the least multiplicity so far.
class Findings {
 public:
  explicit Findings(const ReducedCharacter& chi) : chi_(chi) {}

  void add(SubgroupCharacter pair) {
    const std::size_t multiplicity = pair.multiplicity_in(chi_);
    if (multiplicity > least_ || is_monomial()) return;
    if (multiplicity < least_ || pair.index() == chi_.degree()) pairs_.clear();
    least_ = multiplicity;
    if (seen_.insert(pair.fingerprint()).second) pairs_.push_back(std::move(pair));
  }

  bool is_monomial() const { return !pairs_.empty() && pairs_.front().index() == chi_.degree(); }
  bool has_multiplicity_one() const { return least_ == 1; }
  std::vector<SubgroupCharacter> pairs() && { return std::move(pairs_); }

 private:
  const ReducedCharacter& chi_;
  std::size_t least_ = SIZE_MAX;
  std::set<std::uint64_t> seen_;
  std::vector<SubgroupCharacter> pairs_;
};

}  // namespace

SubgroupCharacter climb(const AnalysedGroup& group, SubgroupCharacter pair, const ReducedCharacter& chi,
                        Random& random) {
  while (pair.index() > chi.degree() || !group.fusion.empty()) {
    std::vector<Place> candidates = pair.stabilizer(all_places(group.listed));
    std::erase_if(candidates, [&](Place x) { return pair.contains(x); });
    if (candidates.empty()) break;
    const Place x = draw(group, candidates, random);
    const SubgroupCharacter::Step step = pair.step_towards(x, random());
    pair.extend(step, choose(pair.extensions_in(chi, step), random));
  }
  return pair;
}

SubgroupSearch::SubgroupSearch(const AnalysedGroup& group) : group_(group) {
  Random random;
  const std::vector<Place> everything = all_places(group.listed);
  for (int sample = 0; sample < kSampledPairs; ++sample) {
    SubgroupCharacter start(group, std::array{draw(group, everything, random), draw(group, everything, random)});
    const auto is_alike = [&](const SubgroupCharacter& other) { return other.order() == start.order(); };
    if (start.index() > 1 && std::ranges::none_of(starts_, is_alike)) starts_.push_back(std::move(start));
  }
  std::ranges::sort(starts_, {}, &SubgroupCharacter::index);
}

std::vector<SubgroupCharacter> SubgroupSearch::least_multiplicity(const ReducedCharacter& chi) const {
  Random random;
  Findings findings(chi);
  const SubgroupCharacter trivial(group_, std::span<const Place>());
  for (int climbs = 0; climbs < (findings.has_multiplicity_one() ? kUsualClimbs : kMostClimbs); ++climbs) {
    if (findings.is_monomial()) break;
    findings.add(climb(group_, trivial, chi, random));
  }
  std::size_t used = 0;
  for (const SubgroupCharacter& start : starts_) {
    if (findings.is_monomial() || used == kMostStarts) break;
    if (start.multiplicity_in(chi) == 0) continue;
    findings.add(climb(group_, start, chi, random));
    ++used;
  }
  return std::move(findings).pairs();
}

}  // namespace isotype::representations
