#include "groups/permutations/stabilizer_tree.hpp"

#include <bit>

#include "support/memory.hpp"

namespace isotype::groups {
namespace {

std::vector<bool> fixed_points(const Stabilizer& stabilizer, std::size_t degree) {
  std::vector<bool> fixed(degree);
  for (std::uint32_t point = 0; point < degree; ++point) fixed[point] = stabilizer.fixes(point);
  return fixed;
}

/// Random elements of a group of this order: enough to generate it, and to keep the ways to the roots short.
template <class Next>
std::unique_ptr<Stabilizer> generated(std::uint64_t order, std::size_t degree, Next next) {
  Subgroup group{{}, order};
  for (SchreierSims chain(degree); chain.order() < order;) {
    if (Permutation element = next(); chain.include(element)) group.generators.push_back(std::move(element));
  }
  while (group.generators.size() < std::bit_width(std::min<std::uint64_t>(order - 1, degree)))
    group.generators.push_back(next());
  return std::make_unique<Stabilizer>(std::move(group), degree);
}

}  // namespace

Subgroup as_subgroup(const PermutationGroup& group) {
  Subgroup whole{{}, group.order()};
  for (const Element g : group.generators()) whole.generators.push_back(group.chain().unrank(g));
  return whole;
}

Stabilizer::Stabilizer(Subgroup group, std::size_t degree)
    : group_(std::move(group)), roots_(degree), lengths_(degree), steps_(degree), children_(degree) {
  std::vector<Permutation> inverses(group_.generators.size());
  std::ranges::transform(group_.generators, inverses.begin(), permutation_inverse);
  std::vector<std::uint32_t> orbit;
  for (std::uint32_t root = 0; root < degree; ++root) {
    if (lengths_[root] != 0) continue;
    orbit.assign(1, root);
    lengths_[root] = 1;
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      for (std::size_t step = 0; step < inverses.size(); ++step) {
        const std::uint32_t point = inverses[step][orbit[next]];
        if (std::exchange(lengths_[point], 1) != 0) continue;
        steps_[point] = static_cast<std::uint16_t>(step);
        orbit.push_back(point);
      }
    }
    for (const std::uint32_t point : orbit) {
      roots_[point] = root;
      lengths_[point] = static_cast<std::uint32_t>(orbit.size());
    }
  }
}

StabilizerTree::StabilizerTree(const Subgroup& group, std::size_t degree) : degree_(degree) {
  RandomElements random(group.generators, degree);
  top_ = generated(group.order, degree, [&] { return random.next(); });
}

std::unique_ptr<Stabilizer> StabilizerTree::stabilize(const Stabilizer& parent, std::uint32_t root) const {
  RandomElements random(parent.group().generators, degree_);
  return generated(parent.group().order / parent.orbit_length(root), degree_, [&] {
    Permutation element = random.next();
    parent.carry(element[root], element);
    return element;
  });
}

const Stabilizer& StabilizerTree::add_child(const Stabilizer& parent, std::uint32_t root) const {
  const bool is_trivial = parent.group().order == parent.orbit_length(root);
  std::vector<bool> points = is_trivial ? std::vector(degree_, true) : fixed_points(parent, degree_);
  points[root] = true;
  std::unique_lock lock(mutex_);
  const Stabilizer* child = by_points_[points];
  if (child == nullptr) {
    const double bytes = 4.0 * static_cast<double>(degree_ * (parent.group().generators.size() + 5));
    if (std::has_single_bit(nodes_.size()))
      require_memory(bytes * static_cast<double>(nodes_.size()), "the tree of stabilizers");
    lock.unlock();
    std::unique_ptr<Stabilizer> found = stabilize(parent, root);
    const std::vector<bool> fixed = fixed_points(*found, degree_);
    lock.lock();
    const Stabilizer*& same = by_points_[fixed];
    if (same == nullptr) same = nodes_.emplace_back(std::move(found)).get();
    child = by_points_[points] = same;
  }
  parent.children_[root].store(child, std::memory_order_release);
  return *child;
}

}  // namespace isotype::groups
