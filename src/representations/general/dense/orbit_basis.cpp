#include "representations/general/dense/orbit_basis.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <unordered_map>

#include "arithmetic/integers.hpp"

namespace isotype::representations {
namespace {

using arithmetic::ModularVector;
using arithmetic::multiply_mod;

/// The cosets, by the length of their orbit under the subgroup, and orbit by orbit.
std::vector<std::uint32_t> by_suborbit(const AnalysedGroup& group, const SubgroupCharacter& pair,
                                       const InducedModule& induced) {
  std::vector<std::vector<Place>> tables;
  for (const Place generator : pair.generators()) tables.push_back(group.listed.right_products(generator));
  std::vector<std::pair<std::size_t, std::uint32_t>> keys(induced.dimension());
  for (std::uint32_t first = 0; first < keys.size(); ++first) {
    if (keys[first].first != 0) continue;
    std::vector<std::uint32_t> suborbit{first};
    keys[first].first = 1;
    for (std::size_t next = 0; next < suborbit.size(); ++next) {
      for (const std::vector<Place>& table : tables) {
        const std::uint32_t image = induced.image_of(table[induced.representative(suborbit[next])]).coset;
        if (std::exchange(keys[image].first, 1) == 0) suborbit.push_back(image);
      }
    }
    for (const std::uint32_t coset : suborbit) keys[coset] = {suborbit.size(), first};
  }
  std::vector<std::uint32_t> cosets(keys.size());
  std::iota(cosets.begin(), cosets.end(), 0U);
  std::ranges::sort(cosets, {}, [&](std::uint32_t coset) { return std::pair(keys[coset], coset); });
  return cosets;
}

/// The inverses of residues that are not 0, for one inversion in all (Montgomery's trick).
ModularVector inverses(const ModularVector& residues, std::uint64_t prime) {
  ModularVector result(residues.size());
  std::uint64_t product = 1;
  for (std::size_t place = 0; place < residues.size(); ++place)
    result[place] = std::exchange(product, multiply_mod(product, residues[place], prime));
  product = arithmetic::inverse_mod(product, prime);
  for (std::size_t place = residues.size(); place-- > 0;) {
    result[place] = multiply_mod(result[place], product, prime);
    product = multiply_mod(product, residues[place], prime);
  }
  return result;
}

/// The first of the places whose key is the most frequent, and all the others with that key.
std::vector<std::size_t> most_frequent(const ModularVector& keys) {
  std::unordered_map<std::uint64_t, std::size_t> counts(keys.size());
  for (const std::uint64_t key : keys) ++counts[key];
  const std::uint64_t best = std::ranges::max(keys, {}, [&](std::uint64_t key) { return counts[key]; });
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < keys.size(); ++place)
    if (keys[place] == best) places.push_back(place);
  return places;
}

/// The orbit vectors that lie outside a growing subspace, modulo that subspace.
/// Each carries two random linear forms as its last coordinates; their ratio names its direction.
class OrbitQuotient {
 public:
  OrbitQuotient(CosetOrbit& orbit, std::size_t cosets, const ReducedCharacter& chi) : chi_(chi) {
    std::mt19937_64 random;
    arithmetic::ModularMatrix forms(chi.degree(), 2, chi.prime());
    std::ranges::generate(forms.entries(), [&] { return random() % chi.prime(); });
    for (std::uint32_t coset = 0; coset < cosets; ++coset) {
      ModularVector vector = orbit[coset];
      const ModularVector values = vector * forms;
      vector.insert(vector.end(), values.begin(), values.end());
      rests_.push_back({coset, std::move(vector)});
    }
    drop_zeros();
  }

  bool empty() const { return rests_.empty(); }

  void divide_by(std::uint32_t coset) {
    const auto found = std::ranges::lower_bound(rests_, coset, {}, &Rest::coset);
    if (found == rests_.end() || found->coset != coset) return;
    const std::uint64_t prime = chi_.prime();
    const auto pivot = std::ranges::find_if(found->vector, [](std::uint64_t x) { return x != 0; });
    const auto column = pivot - found->vector.begin();
    ModularVector negated(found->vector.size());
    arithmetic::add_multiple(negated, found->vector, prime - arithmetic::inverse_mod(*pivot, prime), prime);
    for (Rest& rest : rests_) {
      arithmetic::add_multiple(rest.vector, negated, rest.vector[column], prime);
      rest.vector.erase(rest.vector.begin() + column);
    }
    drop_zeros();
  }

  /// In the most frequent direction, a vector of the most frequent length up to roots of unity.
  std::uint32_t most_typical() const {
    ModularVector lengths;
    for (const Rest& rest : rests_) lengths.push_back(rest.vector.back());
    ModularVector directions = inverses(lengths, chi_.prime());
    for (std::size_t place = 0; place < rests_.size(); ++place)
      directions[place] = multiply_mod(directions[place], rests_[place].vector.rbegin()[1], chi_.prime());
    const std::vector<std::size_t> parallel = most_frequent(directions);
    ModularVector powers;
    for (const std::size_t place : parallel)
      powers.push_back(arithmetic::power_mod(lengths[place], 2 * chi_.roots().size(), chi_.prime()));
    return rests_[parallel[most_frequent(powers).front()]].coset;
  }

 private:
  struct Rest {
    std::uint32_t coset;
    ModularVector vector;
  };

  void drop_zeros() {
    std::erase_if(rests_, [](const Rest& rest) { return rest.vector.back() == 0; });
  }

  const ReducedCharacter& chi_;
  std::vector<Rest> rests_;
};

}  // namespace

// The inner product of w t_a and w t_b vanishes exactly if the projection of v has a 0 at the coset of t_a t_b^-1.
std::vector<std::uint32_t> orthogonal_cosets(const AnalysedGroup& group, const SubgroupCharacter& pair,
                                             const InducedModule& induced, const ReducedCharacter& chi) {
  const ModularVector inner_products = induced.projection(chi);
  std::vector<std::uint32_t> candidates = by_suborbit(group, pair, induced);
  std::vector<std::uint32_t> chosen;
  while (!candidates.empty()) {
    chosen.push_back(candidates.front());
    const std::vector<Place> products = group.listed.left_products(induced.representative(chosen.back()));
    std::erase_if(candidates, [&](std::uint32_t coset) {
      return inner_products[induced.image_of(products[group.listed.inverse(induced.representative(coset))]).coset] != 0;
    });
  }
  return chosen;
}

std::vector<std::uint32_t> completed_basis(std::vector<std::uint32_t> cosets, CosetOrbit& orbit,
                                           const InducedModule& induced, const ReducedCharacter& chi) {
  if (cosets.size() == chi.degree()) return cosets;
  OrbitQuotient quotient(orbit, induced.dimension(), chi);
  for (const std::uint32_t coset : cosets) quotient.divide_by(coset);
  while (!quotient.empty()) {
    cosets.push_back(quotient.most_typical());
    quotient.divide_by(cosets.back());
  }
  return cosets;
}

}  // namespace isotype::representations
