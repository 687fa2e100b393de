#include "groups/permutations/level_proof.hpp"

#include <algorithm>
#include <random>

#include "groups/permutations/cycles.hpp"
#include "support/ranges.hpp"

namespace isotype::groups {
namespace {

using SharedPermutations = std::span<const SharedPermutation>;

/// A union of orbits.
class InvariantSet {
 public:
  explicit InvariantSet(std::size_t degree) : marks_(degree) {}

  std::span<const std::uint32_t> points() const { return points_; }

  /// Adds the orbit of a point. Returns whether it is new.
  bool add(std::uint32_t point, SharedPermutations generators) {
    const std::size_t before = points_.size();
    mark(point);
    for (std::size_t next = before; next < points_.size(); ++next)
      for (const SharedPermutation& generator : generators) mark((*generator)[points_[next]]);
    return points_.size() > before;
  }

  bool contains(std::uint32_t point) const { return marks_[point] != 0; }

 private:
  void mark(std::uint32_t point) {
    if (std::exchange(marks_[point], 1) == 0) points_.push_back(point);
  }

  std::vector<std::uint8_t> marks_;
  std::vector<std::uint32_t> points_;
};

/// A set T that H keeps, with the base B, its images under the generators, and a point of each orbit of G. Let N fix T
/// pointwise. If each Schreier generator agrees on T with an element of H, the stabilizer is NH, so N is the stabilizer
/// of B. As N fixes the images of B it is normal, and as it fixes a point of each orbit it is trivial.
InvariantSet test_points(const StabilizerChain& chain, std::size_t level) {
  InvariantSet tested(chain.degree());
  const SharedPermutations below = chain.generators(level + 1);
  InvariantSet met(chain.degree());
  for (const BasicOrbit& orbit : chain.orbits().subspan(level)) {
    met.add(orbit.base_point(), chain.generators(level));
    tested.add(orbit.base_point(), below);
    for (const SharedPermutation& generator : chain.generators(level))
      tested.add((*generator)[orbit.base_point()], below);
  }
  for (std::uint32_t point = 0; point < chain.degree(); ++point) {
    const std::size_t before = met.points().size();
    met.add(point, chain.generators(level));
    if (met.points().size() > before + 1) tested.add(point, below);
  }
  return tested;
}

/// Compares elements of G on a range of points that H keeps. Image lists are valid on those points only.
template <class Points>
class SchreierGeneratorCheck {
 public:
  SchreierGeneratorCheck(const StabilizerChain& chain, std::size_t level, Points points)
      : orbit_(chain.orbits()[level]),
        below_(chain.orbits().subspan(level + 1)),
        points_(points),
        storage_(4 * chain.degree()),
        degree_(chain.degree()) {}

  std::optional<Permutation> find_missing(ProvedPart proved) {
    for (std::size_t place = 0; place < orbit_.size(); ++place) {
      const SharedPermutations generators = orbit_.generators().subspan(place < proved.points ? proved.generators : 0);
      if (generators.empty()) continue;
      const std::uint32_t* const from = transversal(place, buffer(0));
      for (const SharedPermutation& generator : generators) {
        const std::size_t image = orbit_.place((*generator)[orbit_.points()[place]]);
        multiply(from, generator->data(), buffer(1));
        if (share_a_coset(buffer(1), buffer(2), transversal(image, buffer(3)))) continue;
        return permutation_product(permutation_product(orbit_.transversal(place), *generator),
                                   permutation_inverse(orbit_.transversal(image)));
      }
    }
    return std::nullopt;
  }

 private:
  std::uint32_t* buffer(std::size_t number) { return &storage_[number * degree_]; }

  void multiply(const std::uint32_t* first, const std::uint32_t* second, std::uint32_t* product) const {
#pragma GCC unroll 4
    for (const std::size_t point : points_) product[point] = second[first[point]];
  }

  const std::uint32_t* transversal(std::size_t place, std::uint32_t* room) {
    word_.clear();
    orbit_.climb(place, [&](const std::uint32_t* label) { word_.push_back(label); });
    if (word_.empty()) {
      for (const std::size_t point : points_) room[point] = static_cast<std::uint32_t>(point);
      return room;
    }
    const std::uint32_t* product = word_.back();
    for (std::size_t letter = word_.size() - 1; letter-- > 0; product = room) multiply(product, word_[letter], room);
    return product;
  }

  /// Whether h a = b for some h in H.
  bool share_a_coset(std::uint32_t* a, std::uint32_t* scratch, const std::uint32_t* b) const {
    for (const BasicOrbit& orbit : below_) {
      const std::uint32_t wanted = b[orbit.base_point()];
      const auto found = std::ranges::find(orbit.points(), wanted, [&](std::uint32_t point) { return a[point]; });
      if (found == orbit.points().end()) return false;
      orbit.climb(found - orbit.points().begin(), [&](const std::uint32_t* label) {
        multiply(label, a, scratch);
        std::swap(a, scratch);
      });
    }
    for (const std::size_t point : points_) {
      if (a[point] != b[point]) return false;
    }
    return true;
  }

  const BasicOrbit& orbit_;
  std::span<const BasicOrbit> below_;
  Points points_;
  std::vector<std::uint32_t> storage_;
  std::size_t degree_;
  std::vector<const std::uint32_t*> word_;
};

/// Each orbit of H has a root r, which t_r reaches from the base point, and u_p in H takes r to p. The union Y of the
/// cosets H t_r u_p is closed under H if it holds t_r H_r for each root. Then g = t_r^-1 conjugates H_r into H, so Y is
/// closed under g if it holds t_r' u_p g for one p in each orbit of H_r. With enough such g to be transitive, Y is a
/// group.
class DoubleCosetCheck {
 public:
  DoubleCosetCheck(const StabilizerChain& chain, std::size_t level)
      : chain_(chain),
        level_(level),
        orbit_(chain.orbits()[level]),
        forest_(orbit_.base_point(), chain.degree()),
        roots_{orbit_.base_point()} {
    forest_.extend(chain.generators(level + 1));
    const auto plant = [&](std::uint32_t root) {
      if (orbit_.place(root) == BasicOrbit::kOutside || forest_.place(root) != BasicOrbit::kOutside) return;
      forest_.add_tree(root);
      suborbits_.push_back({root, forest_.size() - roots_.size(), nullptr});
      roots_.resize(forest_.size(), root);
    };
    if (level + 1 < chain.orbits().size()) plant(chain.orbits()[level + 1].base_point());
    std::ranges::for_each(orbit_.points(), plant);
    std::ranges::stable_sort(suborbits_, {}, &Suborbit::size);
    choose_generators();
  }

  /// An estimate, in sifts.
  double cost() const {
    constexpr double kSiftsForStabilizer = 30;
    double sifts = 0;
    for (const Suborbit& suborbit : suborbits_) {
      const auto order = static_cast<double>(stabilizer_order(suborbit));
      if (order > 1) sifts += kSiftsForStabilizer;
      if (suborbit.generator) sifts += 3 * (static_cast<double>(orbit_.size()) / order + suborbits_.size());
    }
    return sifts;
  }

  std::optional<Permutation> find_missing() {
    for (const Suborbit& suborbit : suborbits_) {
      const std::vector<SharedPermutation> fixing = stabilizer(suborbit);
      for (const SharedPermutation& k : fixing)
        if (!holds(permutation_product(representative(suborbit.root), *k))) return missing_;
      if (!suborbit.generator) continue;
      InvariantSet done(chain_.degree());
      for (const std::uint32_t point : orbit_.points())
        if (done.add(point, fixing) && !holds(permutation_product(representative(point), *suborbit.generator)))
          return missing_;
    }
    for (const SharedPermutation& generator : orbit_.generators())
      if (!holds(*generator)) return missing_;
    return std::nullopt;
  }

 private:
  struct Suborbit {
    std::uint32_t root;
    std::size_t size;
    /// Its g, if that is needed.
    SharedPermutation generator;
  };

  void choose_generators() {
    std::vector<SharedPermutation> chosen(forest_.generators().begin(), forest_.generators().end());
    InvariantSet reached(chain_.degree());
    for (Suborbit& suborbit : suborbits_) {
      if (reached.contains(suborbit.root)) continue;
      suborbit.generator = std::make_shared<Permutation>(permutation_inverse(representative(suborbit.root)));
      chosen.push_back(suborbit.generator);
      reached = InvariantSet(chain_.degree());
      reached.add(orbit_.base_point(), chosen);
    }
  }

  std::uint64_t stabilizer_order(const Suborbit& suborbit) const { return chain_.order(level_ + 1) / suborbit.size; }

  /// Generators of H_r. Its order is known, so chance affects only the time.
  std::vector<SharedPermutation> stabilizer(const Suborbit& suborbit) {
    if (suborbit.size == 1 || suborbit.root == chain_.orbits()[level_ + 1].base_point()) {
      const SharedPermutations known = chain_.generators(suborbit.size == 1 ? level_ + 1 : level_ + 2);
      return {known.begin(), known.end()};
    }
    if (stabilizer_order(suborbit) == 1) return {};
    SchreierSims fixing(chain_.degree());
    Permutation scratch(chain_.degree());
    while (fixing.order() < stabilizer_order(suborbit)) {
      Permutation h = identity_permutation(chain_.degree());
      for (const BasicOrbit& orbit : chain_.orbits().subspan(level_ + 1))
        orbit.multiply_left(random_() % orbit.size(), h, scratch);
      forest_.multiply_left(forest_.place(std::ranges::find(h, suborbit.root) - h.begin()), h, scratch);
      fixing.include(std::move(h));
    }
    const SharedPermutations found = fixing.so_far().generators(0);
    return {found.begin(), found.end()};
  }

  /// t_r u_p
  Permutation representative(std::uint32_t point) const {
    Permutation element = forest_.transversal(forest_.place(point));
    Permutation scratch(element.size());
    orbit_.multiply_left(orbit_.place(roots_[forest_.place(point)]), element, scratch);
    return element;
  }

  /// Whether Y holds this element of G.
  bool holds(const Permutation& element) {
    missing_ = permutation_product(element, permutation_inverse(representative(element[orbit_.base_point()])));
    return chain_.contains(missing_);
  }

  const StabilizerChain& chain_;
  std::size_t level_;
  const BasicOrbit& orbit_;
  BasicOrbit forest_;
  /// For each place in the forest.
  std::vector<std::uint32_t> roots_;
  std::vector<Suborbit> suborbits_;
  std::minstd_rand random_;
  Permutation missing_;
};

/// Builds a second chain for G upwards through normal subgroups. It is complete at each step, with no Schreier
/// generator.
class CyclicExtensions {
 public:
  CyclicExtensions(const StabilizerChain& chain, std::size_t level)
      : generators_(chain.generators(level)), normal_(chain.degree()) {
    for (const SharedPermutation& h : chain.generators(level + 1)) {
      for (const SharedPermutation& g : generators_) {
        Permutation conjugate = permutation_conjugate(*h, *g);
        const std::uint32_t base_point = chain.orbits()[level].base_point();
        if (conjugate[base_point] != base_point || !chain.contains(std::move(conjugate))) return;
      }
    }
    for (std::size_t deeper = chain.orbits().size(); deeper-- > level + 1;)
      for (const SharedPermutation& h : chain.generators(deeper)) normal_.include(*h);
    if (normal_.order() != chain.order(level + 1)) normal_ = SchreierSims(chain.degree());
  }

  /// Null if it gives up.
  const StabilizerChain* build() {
    const bool built = std::ranges::all_of(generators_, [&](const auto& g) { return include_normal_closure(*g, 0); });
    return built ? &normal_.so_far() : nullptr;
  }

 private:
  /// `g` lies in the term `depth` of the derived series.
  bool include_normal_closure(const Permutation& g, int depth) {
    constexpr int kDeepest = 12;
    while (!normal_.so_far().contains(g)) {
      if (depth == kDeepest) return false;
      const std::optional<Permutation> obstacle = include_abelian_closure(g);
      if (obstacle && !include_normal_closure(*obstacle, depth + 1)) return false;
    }
    return true;
  }

  /// Adds the conjugates of g if they commute modulo the normal subgroup. Else returns a commutator outside it.
  std::optional<Permutation> include_abelian_closure(const Permutation& g) {
    SchreierSims larger = normal_;
    std::vector<Permutation> added{g};
    include_normalizing(larger, g);
    for (std::size_t next = 0; next < added.size(); ++next) {
      for (const SharedPermutation& generator : generators_) {
        Permutation conjugate = permutation_conjugate(added[next], *generator);
        if (larger.so_far().contains(conjugate)) continue;
        for (const Permutation& earlier : added) {
          Permutation commutator = permutation_commutator(conjugate, earlier);
          if (!normal_.so_far().contains(commutator)) return commutator;
        }
        include_normalizing(larger, conjugate);
        added.push_back(std::move(conjugate));
      }
    }
    normal_ = std::move(larger);
    return std::nullopt;
  }

  /// x makes just one orbit longer, say m times. Then x^m gets stuck further down, if at all.
  static void include_normalizing(SchreierSims& group, Permutation x) {
    for (std::uint64_t before = group.order(); group.include(x); before = group.order())
      x = permutation_power(x, group.order() / before);
  }

  SharedPermutations generators_;
  SchreierSims normal_;
};

}  // namespace

std::optional<Permutation> find_missing_element(const StabilizerChain& chain, std::size_t level, ProvedPart proved,
                                                ProofMethod method) {
  // Costs are in sifts. These two are what it takes to look for a better method, and to try cyclic extensions.
  constexpr double kPlanning = 100;
  constexpr double kTryingExtensions = 1000;
  const BasicOrbit& orbit = chain.orbits()[level];
  const auto pairs = static_cast<double>(orbit.size() * orbit.generators().size() - proved.points * proved.generators);
  const auto on_all_points = [&] {
    return SchreierGeneratorCheck(chain, level, numbers_below(chain.degree())).find_missing(proved);
  };
  if (pairs == 0) return std::nullopt;
  if (method == ProofMethod::cheapest && pairs <= kPlanning) return on_all_points();

  const InvariantSet tested = test_points(chain, level);
  const double share = static_cast<double>(tested.points().size()) / static_cast<double>(chain.degree());
  const auto on_test_points = [&] {
    return share > 0.75 ? on_all_points() : SchreierGeneratorCheck(chain, level, tested.points()).find_missing(proved);
  };
  if (method == ProofMethod::test_points || (method == ProofMethod::cheapest && pairs * share <= kPlanning))
    return on_test_points();

  DoubleCosetCheck double_cosets(chain, level);
  if (method == ProofMethod::double_cosets) return double_cosets.find_missing();
  if (method == ProofMethod::cyclic_extensions || std::min(pairs * share, double_cosets.cost()) > kTryingExtensions) {
    CyclicExtensions extensions(chain, level);
    if (const StabilizerChain* complete = extensions.build()) {
      for (const SharedPermutation& fixing : complete->generators(1))
        if (!chain.contains(*fixing)) return *fixing;
      return std::nullopt;
    }
  }
  return double_cosets.cost() < pairs * share ? double_cosets.find_missing() : on_test_points();
}

}  // namespace isotype::groups
