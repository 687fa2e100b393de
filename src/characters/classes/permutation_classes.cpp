#include "characters/classes/permutation_classes.hpp"

#include <bit>
#include <map>
#include <mutex>
#include <numeric>
#include <set>

#include "arithmetic/integers.hpp"
#include "groups/permutations/cycles.hpp"
#include "groups/permutations/sylow.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using groups::ConjugateSearch;
using groups::Fingerprint;
using groups::Permutation;

/// Elements of all classes: first the powers of those that were new, then random ones. A random element of the
/// centralizer of a random class lies in each class with the same probability.
class ClassWalk {
 public:
  void add(const Permutation& member, groups::RandomElements centralizer) {
    centralizers_.push_back(std::move(centralizer));
    const std::uint64_t order = groups::permutation_order(member);
    for (const std::uint64_t prime : arithmetic::prime_divisors(order))
      pending_.push_back(groups::permutation_power(member, prime));
  }

  Permutation next() {
    if (pending_.empty()) return centralizers_[random_() % 4 == 0 ? 0 : random_() % centralizers_.size()].next();
    Permutation last = std::move(pending_.back());
    pending_.pop_back();
    return last;
  }

 private:
  std::minstd_rand random_;
  /// The first is the whole group.
  std::vector<groups::RandomElements> centralizers_;
  std::vector<Permutation> pending_;
};

}  // namespace

PermutationClasses::PermutationClasses(const groups::PermutationGroup& group, const Run& run)
    : chain_(group.chain()), space_(as_subgroup(group), chain_.degree()) {
  find_classes(run);
  if (group.order() <= kLargestListedOrder) {
    run.parallel(found_.size(), 1, [&](std::size_t place, std::size_t /*end*/) {
      Found& found = found_[place];
      found.representative =
          chain_.rank(ConjugateSearch(space_).explore(found.member, groups::CellRule::lexicographic, run).least);
    });
  }
  find_powers(run);
}

// Each thread draws elements and explores the new ones. Those with different signatures are not conjugate.
void PermutationClasses::find_classes(const Run& run) {
  std::mutex mutex;
  ClassWalk walk;
  std::set<std::uint64_t> being_explored;
  std::uint64_t missing = group().order;
  bool has_failed = false;
  double bytes = 0;
  Stage progress(run, "classes", 0, "classes");
  const auto explore = [&](ConjugateSearch& search, Permutation member) {
    groups::Conjugates explored = search.explore(member, groups::CellRule::refined, run);
    groups::RandomElements random(explored.centralizer.generators, member.size());
    const groups::Element representative = chain_.rank(explored.least);
    const std::scoped_lock lock(mutex);
    require_few_classes(found_.size() + 1);
    // The walk keeps a second copy of the generators. Each check is for as much again as is held.
    bytes += 4.0 * static_cast<double>(chain_.degree() * (2 * explored.centralizer.generators.size() + 8));
    if (std::has_single_bit(found_.size())) require_memory(bytes, "the list of the classes' centralizers");
    for (Fingerprint& leaf : explored.leaves) leaves_.emplace(std::move(leaf), found_.size());
    walk.add(member, std::move(random));
    missing -= group().order / explored.centralizer.order;
    being_explored.erase(search.signature());
    progress.advance();
    found_.push_back({std::move(member), std::move(explored.centralizer), representative});
  };
  const auto draw = [&](ConjugateSearch& search) {
    run.check_stop();
    std::unique_lock lock(mutex);
    if (missing == 0 || has_failed) return false;
    Permutation element = walk.next();
    lock.unlock();
    const Fingerprint leaf = search.first_leaf(element);
    lock.lock();
    if (leaves_.contains(leaf) || !being_explored.insert(search.signature()).second) return true;
    lock.unlock();
    explore(search, std::move(element));
    return true;
  };
  ConjugateSearch first(space_);
  explore(first, groups::identity_permutation(chain_.degree()));
  run.parallel(run.threads, 1, [&](std::size_t /*begin*/, std::size_t /*end*/) {
    try {
      for (ConjugateSearch search(space_); draw(search);) {
      }
    } catch (...) {
      const std::scoped_lock lock(mutex);
      has_failed = true;
      throw;
    }
  });
}

std::uint32_t PermutationClasses::place_of(ConjugateSearch& search, const Permutation& g) const {
  const auto found = leaves_.find(search.first_leaf(g));
  if (found == leaves_.end()) fail<RunError>("an element lies in none of the classes, though they add up to the order");
  return found->second;
}

void PermutationClasses::find_powers(const Run& run) {
  std::vector<ConjugacyClass> found;
  found.reserve(found_.size());
  for (const Found& one : found_) {
    found.push_back({one.representative, group().order / one.centralizer.order, groups::permutation_order(one.member)});
  }
  std::vector<std::map<std::uint64_t, std::uint32_t>> known(found.size());
  const auto power = [&](ConjugateSearch& search, std::size_t place, std::uint64_t exponent) {
    run.check_stop();
    const auto [image, is_new] = known[place].try_emplace(exponent);
    if (is_new) image->second = place_of(search, groups::permutation_power(found_[place].member, exponent));
    return image->second;
  };
  // Threads share the powers that are nearly always asked for: by each prime of the order, and by the least unit.
  run.parallel(run.threads > 1 ? found.size() : 0, 2, [&](std::size_t begin, std::size_t end) {
    ConjugateSearch search(space_);
    for (std::size_t place = begin; place < end; ++place) {
      const std::uint64_t order = found[place].element_order;
      for (const std::uint64_t prime : arithmetic::prime_divisors(order)) power(search, place, prime);
      std::uint64_t unit = 2;
      while (std::gcd(unit, order) != 1) ++unit;
      if (unit < order) power(search, place, unit);
    }
  });
  ConjugateSearch search(space_);
  classes_ = ClassPowers::by_single_powers(
      found, [&](std::size_t place, std::uint64_t exponent) { return power(search, place, exponent); });
  places_.resize(found_.size());
  for (std::uint32_t place = 0; place < found_.size(); ++place) places_[classes_.column_of(place)] = place;
}

std::uint32_t PermutationClasses::column_of(groups::Element g) const {
  ConjugateSearch search(space_);
  return classes_.column_of(place_of(search, chain_.unrank(g)));
}

ClassMatrix PermutationClasses::class_matrix(std::size_t column, const Run& run) const {
  const groups::ClassMembers members = members_of(column, run);
  ClassMatrix matrix(classes_.size());
  run.parallel(matrix.size(), 4, [&](std::size_t begin, std::size_t end) {
    ConjugateSearch search(space_);
    for (std::size_t row = begin; row < end; ++row) {
      groups::RandomElements random(centralizer(row).generators, chain_.degree());
      std::vector<Permutation> actions;
      for (const Permutation& by : random.slots().last(3)) actions.push_back(members.action_of(by));
      matrix[row] = count_by_orbits(members.size(), actions, [&](std::size_t place) {
        run.check_stop();
        return classes_.column_of(place_of(search, groups::permutation_product(member(row), members[place])));
      });
    }
  });
  return matrix;
}

ElementarySubgroup PermutationClasses::elementary_subgroup(std::size_t column, std::uint64_t prime,
                                                           const Run& run) const {
  // The Sylow subgroup also lies in the centralizer of g times any element of its centre. The least of these is taken.
  const auto sylow_order = [&](std::size_t k) { return arithmetic::prime_part(centralizer(k).order, prime); };
  const auto exponent = [&](std::size_t k) { return arithmetic::prime_part(classes_[k].element_order, prime); };
  std::size_t best = column;
  for (std::size_t k = 0; k < classes_.size(); ++k) {
    if (classes_[k].size > classes_[best].size && classes_.power(k, exponent(k)) == column &&
        sylow_order(k) == sylow_order(column))
      best = k;
  }
  const auto sylow = std::make_shared<const groups::PermutationGroup>(
      groups::sylow_subgroup(centralizer(best), chain_.degree(), prime, run).generators);
  return {sylow, [this, sylow, g = groups::permutation_power(member(best), exponent(best))](std::uint64_t power,
                                                                                            groups::Element x) {
            ConjugateSearch search(space_);
            const Permutation product =
                groups::permutation_product(groups::permutation_power(g, power), sylow->permutation(x));
            return classes_.column_of(place_of(search, product));
          }};
}

std::vector<std::vector<std::int64_t>> PermutationClasses::cheap_characters() const {
  const groups::Stabilizer& top = space_.tree.top();
  std::vector<groups::Partition> systems = space_.block_systems;
  systems.push_back(groups::identity_permutation(chain_.degree()));
  std::set<std::vector<std::int64_t>> characters;
  for (const groups::Partition& blocks : systems) {
    std::map<std::uint32_t, std::vector<std::int64_t>> by_orbit;
    for (std::uint32_t point = 0; point < blocks.size(); ++point) {
      if (blocks[point] != point) continue;
      std::vector<std::int64_t>& fixed = by_orbit.try_emplace(top.root(point), classes_.size()).first->second;
      for (std::size_t column = 0; column < fixed.size(); ++column)
        fixed[column] += blocks[member(column)[point]] == point ? 1 : 0;
    }
    for (auto& [root, fixed] : by_orbit) characters.insert(std::move(fixed));
  }
  return {characters.begin(), characters.end()};
}

}  // namespace isotype::representations
