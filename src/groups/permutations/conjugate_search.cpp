#include "groups/permutations/conjugate_search.hpp"

#include <bit>
#include <numeric>
#include <optional>
#include <tuple>

#include "groups/permutations/cycles.hpp"

namespace isotype::groups {
namespace {

/// A collision only makes a cell larger. The representatives of large groups' classes rest on this very function.
std::uint64_t mixed(std::uint64_t colour, std::uint64_t other) {
  const std::uint64_t product = (colour * 0x9e3779b97f4a7c15U + other + 1) * 0xd6e8feb86659fd93U;
  return product ^ product >> 29;
}

}  // namespace

SearchSpace::SearchSpace(const Subgroup& group, std::size_t degree, std::uint32_t active)
    : tree(group, degree),
      block_systems(some_block_systems(tree)),
      active_points(active),
      telling_points(identity_permutation(active)) {}

SearchSpace::SearchSpace(const Subgroup& group, std::size_t degree) : SearchSpace(group, degree, degree) {
  telling_points.clear();
  const Stabilizer* rest = &tree.top();
  for (std::uint32_t point = 0; point < degree; ++point) {
    if (rest->fixes(point)) continue;
    telling_points.push_back(point);
    rest = &tree.child(*rest, point);
  }
}

Fingerprint SearchSpace::fingerprint(std::span<const std::uint32_t> g) const {
  Fingerprint images(telling_points.size(), 0);
  std::ranges::transform(telling_points, images.begin(), [&](std::uint32_t point) { return g[point]; });
  return images;
}

ConjugateSearch::ConjugateSearch(const SearchSpace& space)
    : space_(space),
      conjugate_(space.tree.degree()),
      first_colours_(space.active_points),
      colours_(space.active_points),
      next_colours_(space.active_points),
      counts_(std::bit_ceil(2 * std::size_t{space.active_points} + 1)) {}

/// A point's colour holds the orbit of the pair that it forms with its image, and then those of its cycle and blocks.
void ConjugateSearch::colour_points() {
  const Stabilizer& top = space_.tree.top();
  std::vector<std::uint64_t>& colours = first_colours_;
  for (std::uint32_t point = 0; point < colours.size(); ++point) {
    std::uint32_t image = given_[point];
    top.carry(point, {&image, 1});
    colours[point] =
        mixed(top.root(point), top.fixes(point) ? top.root(image) : space_.tree.child(top, point).root(image));
  }
  const auto spread_along_cycles = [&] {
    for_each_cycle(given_.first(colours.size()), [&](std::span<const std::uint32_t> cycle) {
      std::uint64_t sum = 0;
      for (const std::uint32_t point : cycle) sum += colours[point];
      for (const std::uint32_t point : cycle) colours[point] = mixed(colours[point], sum);
    });
  };
  spread_along_cycles();
  for (const Partition& blocks : space_.block_systems) {
    std::ranges::fill(colours_, 0);
    for (std::uint32_t point = 0; point < colours.size(); ++point) colours_[blocks[point]] += colours[point];
    for (std::uint32_t point = 0; point < colours.size(); ++point)
      colours[point] = mixed(colours[point], colours_[blocks[point]]);
  }
  if (!space_.block_systems.empty()) spread_along_cycles();
}

std::uint64_t ConjugateSearch::signature() const { return std::reduce(first_colours_.begin(), first_colours_.end()); }

ConjugateSearch::Position ConjugateSearch::start(std::span<const std::uint32_t> g, CellRule rule) {
  given_ = g;
  rule_ = rule;
  if (rule == CellRule::refined) colour_points();
  Position top{&space_.tree.top(), identity_permutation(g.size()), {}};
  top.path.reserve(space_.telling_points.size() + 4);
  return top;
}

void ConjugateSearch::descend(Position& position, std::uint32_t point) const {
  position.stabilizer->carry(position.conjugator[point], position.conjugator);
  position.stabilizer = &space_.tree.child(*position.stabilizer, position.conjugator[point]);
  position.path.push_back(point);
}

void ConjugateSearch::settle(Position& position) {
  const Permutation& conjugator = position.conjugator;
  for (;;) {
    // The image of a fixed point is a cell of its own.
    while (rule_ == CellRule::refined && !position.path.empty() &&
           !position.stabilizer->fixes(conjugator[given_[position.path.back()]])) {
      descend(position, given_[position.path.back()]);
    }
    for (std::size_t point = 0; point < given_.size(); ++point)
      conjugate_[conjugator[point]] = conjugator[given_[point]];
    cell_.clear();
    if (commutes_with_all(conjugate_, position.stabilizer->group().generators)) return;
    rule_ == CellRule::refined ? pick_refined(position) : pick_lexicographic(position);
    if (cell_.size() > 1) return;
    descend(position, cell_.front());
  }
}

void ConjugateSearch::pick_refined(const Position& position) {
  const Stabilizer& stabilizer = *position.stabilizer;
  const Permutation& conjugator = position.conjugator;
  const std::uint32_t size = space_.active_points;
  for (std::uint32_t point = 0; point < size; ++point)
    colours_[point] = mixed(first_colours_[point], stabilizer.root(conjugator[point]));
  for (std::uint32_t point = 0; point < size; ++point)
    next_colours_[given_[point]] = mixed(colours_[given_[point]], colours_[point]);
  for (std::uint32_t point = 0; point < size; ++point)
    colours_[point] = mixed(next_colours_[point], next_colours_[given_[point]]);

  std::ranges::fill(counts_, std::pair(0, 0));
  for (std::uint32_t point = 0; point < size; ++point) {
    if (stabilizer.fixes(conjugator[point])) continue;
    std::size_t slot = colours_[point] & (counts_.size() - 1);
    while (counts_[slot].second != 0 && counts_[slot].first != colours_[point])
      slot = (slot + 1) & (counts_.size() - 1);
    counts_[slot] = {colours_[point], counts_[slot].second + 1};
    next_colours_[point] = slot;
  }
  const auto rank = [&](std::uint32_t point) {
    return std::tuple(counts_[next_colours_[point]].second, stabilizer.orbit_length(conjugator[point]),
                      colours_[point]);
  };
  std::tuple best(size + 1, size, std::uint64_t{0});
  for (std::uint32_t point = 0; point < size; ++point) {
    if (stabilizer.fixes(conjugator[point]) || best < rank(point)) continue;
    if (std::exchange(best, rank(point)) != rank(point)) cell_.clear();
    cell_.push_back(point);
  }
}

void ConjugateSearch::pick_lexicographic(const Position& position) {
  const Stabilizer& stabilizer = *position.stabilizer;
  const Permutation& conjugator = position.conjugator;
  std::uint32_t open = 0;  // the first point whose image can still change
  while (stabilizer.fixes(open) && stabilizer.fixes(conjugate_[open])) ++open;
  if (stabilizer.fixes(open)) {
    cell_.push_back(std::ranges::find(conjugator, conjugate_[open]) - conjugator.begin());
    return;
  }
  const Stabilizer& below = space_.tree.child(stabilizer, open);
  std::uint32_t best = space_.active_points;
  for (std::uint32_t point = 0; point < space_.active_points; ++point) {
    if (stabilizer.root(conjugator[point]) != open) continue;
    std::uint32_t image = conjugate_[conjugator[point]];
    stabilizer.carry(conjugator[point], {&image, 1});
    if (below.root(image) > best) continue;
    if (std::exchange(best, below.root(image)) != below.root(image)) cell_.clear();
    cell_.push_back(point);
  }
}

Fingerprint ConjugateSearch::first_leaf(std::span<const std::uint32_t> g, Permutation* conjugator) {
  Position position = start(g, CellRule::refined);
  for (settle(position); !cell_.empty(); settle(position)) descend(position, cell_.front());
  if (conjugator != nullptr) *conjugator = std::move(position.conjugator);
  return space_.fingerprint(conjugate_);
}

class ConjugateSearch::Explorer {
 public:
  Explorer(ConjugateSearch& search, const Run& run) : search_(search), run_(run) {}

  Conjugates explore(Position top) && {
    visit(std::move(top));
    return std::move(result_);
  }

 private:
  /// The subtree below the first `depth` points of the path, and the next one, is the image of an earlier subtree.
  struct Repetition {
    std::size_t depth;
    Permutation symmetry;
  };

  /// Whether the symmetry fixes the path, and joins any orbits on the cell.
  static bool join(Merger& orbits, std::span<const std::uint32_t> cell, std::span<const std::uint32_t> path,
                   const Permutation& symmetry) {
    if (!std::ranges::all_of(path, [&](std::uint32_t fixed) { return symmetry[fixed] == fixed; })) return false;
    return std::ranges::count_if(cell, [&](std::uint32_t point) { return orbits.join(point, symmetry[point]); }) > 0;
  }

  /// The members of the centralizer that it finds on the first way down stay in the result.
  std::optional<Repetition> visit(Position position) {
    run_.check_stop();
    const bool is_first = result_.leaves.empty();
    search_.settle(position);
    if (search_.cell_.empty()) return visit_leaf(std::move(position));

    std::vector<Permutation>& symmetries = result_.centralizer.generators;
    const std::vector<std::uint32_t> cell = search_.cell_;
    Merger orbits(identity_permutation(position.conjugator.size()));
    std::vector<std::uint32_t> visited;
    std::size_t merged = 0;
    for (const std::uint32_t point : cell) {
      if (std::ranges::any_of(visited, [&](std::uint32_t other) { return orbits.least(other) == orbits.least(point); }))
        continue;
      Position child = position;
      search_.descend(child, point);
      std::optional<Repetition> repetition = visit(std::move(child));
      if (repetition && repetition->depth < position.path.size()) return repetition;
      if (repetition) {
        symmetries.push_back(std::move(repetition->symmetry));
      } else {
        visited.push_back(point);
      }
      // The first child's stabilizer generates this node's, with those later symmetries that join orbits.
      for (const std::size_t kept = point == cell.front() ? symmetries.size() : 0; merged < symmetries.size();) {
        if (join(orbits, cell, position.path, symmetries[merged]) || merged < kept) {
          ++merged;
        } else {
          symmetries.erase(symmetries.begin() + static_cast<std::ptrdiff_t>(merged));
        }
      }
    }
    if (is_first) {
      result_.centralizer.order *= std::ranges::count_if(
          cell, [&](std::uint32_t point) { return orbits.least(point) == orbits.least(cell.front()); });
    }
    return std::nullopt;
  }

  std::optional<Repetition> visit_leaf(Position position) {
    const Fingerprint leaf = search_.space_.fingerprint(search_.conjugate_);
    Fingerprint way = leaf;
    for (const std::uint32_t point : position.path) way.push_back(position.conjugator[point]);
    const Permutation back = permutation_inverse(position.conjugator);
    if (const auto found = ways_.find(way); found != ways_.end()) {
      const Position& earlier = found->second;
      const auto depth =
          static_cast<std::size_t>(std::ranges::mismatch(earlier.path, position.path).in1 - earlier.path.begin());
      return Repetition{depth, permutation_product(earlier.conjugator, back)};
    }
    const Subgroup& rest = position.stabilizer->group();
    for (const Permutation& g : rest.generators)
      result_.centralizer.generators.push_back(permutation_conjugate(g, back));
    if (result_.leaves.empty()) result_.centralizer.order = rest.order;
    if (result_.leaves.empty() || search_.conjugate_ < result_.least) result_.least = search_.conjugate_;
    result_.leaves.push_back(leaf);
    if (std::has_single_bit(ways_.size()))
      require_memory(4.0 * static_cast<double>(ways_.size() * back.size()), "the search for a centralizer");
    ways_.emplace(std::move(way), std::move(position));
    return std::nullopt;
  }

  ConjugateSearch& search_;
  const Run& run_;
  Conjugates result_;
  /// By the leaf and the roots that were fixed on the way to it.
  std::unordered_map<Fingerprint, Position> ways_;
};

Conjugates ConjugateSearch::explore(std::span<const std::uint32_t> g, CellRule rule, const Run& run) {
  return Explorer(*this, run).explore(start(g, rule));
}

}  // namespace isotype::groups
