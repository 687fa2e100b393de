#include <map>
#include <utility>

#include "groups/permutations/level_proof.hpp"
#include "groups/permutations/random_elements.hpp"
#include "groups/permutations/stabilizer_chain.hpp"

namespace isotype::groups {

bool SchreierSims::include(Permutation element, std::uint32_t first_point) {
  const std::uint32_t moved = chain_.sift(element, chain_.degree());
  if (moved == chain_.degree()) return false;
  const SharedPermutation residue = std::make_shared<Permutation>(std::move(element));
  const BasicOrbit* const last = &chain_.orbit_at(moved);
  for (std::size_t level = 0; level < chain_.orbits_.size(); ++level) {
    BasicOrbit& orbit = chain_.orbits_[level];
    if (orbit.generators().empty()) orbit.extend(chain_.generators(level + 1));
    if (orbit.base_point() >= first_point) orbit.extend({&residue, 1});
    if (&orbit == last) break;
  }
  chain_.order();  // refuses a group that has grown too large
  return true;
}

// From the top down, each level's group is sampled until a few elements in a row sift through.
void SchreierSims::include_random_elements() {
  constexpr int kQuietSteps = 4;
  for (std::size_t level = 0; level < chain_.orbits().size(); ++level) {
    std::vector<Permutation> generators;
    for (const SharedPermutation& generator : chain_.generators(level)) generators.push_back(*generator);
    RandomElements random(generators, chain_.degree());
    const std::uint32_t next_point = chain_.orbits()[level].base_point() + 1;
    for (int quiet = 0; quiet < kQuietSteps;) quiet = include(random.next(), next_point) ? 0 : quiet + 1;
  }
}

// Deepest level first, so that each is proved on top of a complete chain.
StabilizerChain SchreierSims::finish() && {
  // On fewer points the proof finds what is missing just as fast.
  constexpr std::size_t kLeastSampledDegree = 33;
  if (chain_.degree() >= kLeastSampledDegree) include_random_elements();
  std::map<std::uint32_t, ProvedPart> proved;
  for (std::size_t level = chain_.orbits().size(); level-- > 0;) {
    BasicOrbit& orbit = chain_.orbits_[level];
    orbit.flatten();
    ProvedPart& part = proved[orbit.base_point()];
    if (std::optional<Permutation> missing = find_missing_element(chain_, level, part)) {
      include(std::move(*missing), orbit.base_point() + 1);
      level = chain_.orbits().size();
    } else {
      part = {orbit.size(), orbit.generators().size()};
    }
  }
  return std::move(*this).finish_at_known_order();
}

StabilizerChain SchreierSims::finish_at_known_order() && {
  chain_.prepare_ranks();
  return std::move(chain_);
}

StabilizerChain schreier_sims(std::span<const Permutation> generators, std::size_t degree) {
  SchreierSims algorithm(degree);
  for (const Permutation& generator : generators) algorithm.include(generator);
  return std::move(algorithm).finish();
}

}  // namespace isotype::groups
