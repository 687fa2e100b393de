#include "groups/families/wreath_product.hpp"

#include "arithmetic/integers.hpp"
#include "groups/families/direct_product.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

void require_wreath_points(std::uint64_t points) {
  if (points <= kMostActionPoints) return;
  fail<LimitError>("the wreath product is too large: it needs {} points or more, and the limit is {}", points,
                   kMostActionPoints);
}

/// Generators, each as long as the points were when it was added.
struct GrowingAction {
  std::vector<Permutation> generators;
  std::uint32_t points = 0;

  void add_at(std::uint32_t first, const Permutation& images) {
    Permutation& moved = generators.emplace_back(identity_permutation(first));
    for (const std::uint32_t image : images) moved.push_back(first + image);
  }

  void add_points_of(const FiniteGroup& group, bool needs_own_points) {
    if (const auto* product = dynamic_cast<const DirectProduct*>(&group)) {
      for (const GroupPtr& factor : product->factors()) add_points_of(*factor, needs_own_points);
      return;
    }
    const auto* own = dynamic_cast<const PermutationGroup*>(&group);
    if (own == nullptr && needs_own_points && group.generators().size() > 1) {
      fail("in A wr B, B must be a permutation group, such as symmetric:4, cyclic:4 or transitive:4,3");
    }
    const std::uint64_t degree = own != nullptr ? std::max<std::size_t>(own->degree(), 1) : group.order();
    require_wreath_points(points + degree);
    for (const Element generator : group.generators()) {
      Permutation images = own != nullptr ? own->permutation(generator) : Permutation();
      while (own == nullptr && images.size() < degree) images.push_back(group.multiply(images.size(), generator));
      add_at(points, images);
    }
    points += degree;
  }

  std::uint32_t image(std::size_t k, std::uint32_t point) const {
    return point < generators[k].size() ? generators[k][point] : point;
  }
};

}  // namespace

PermutationGroupPtr wreath_product(const FiniteGroup& base, const FiniteGroup& top) {
  GrowingAction outer;
  outer.add_points_of(top, true);
  std::optional<std::uint64_t> order = top.order();
  for (std::uint32_t block = 0; order && block < outer.points; ++block)
    order = arithmetic::checked_product(*order, base.order());
  if (!order) fail<LimitError>("the wreath product is too large: the limit on the order is 2^63 - 1");
  GrowingAction inner;
  inner.add_points_of(base, false);
  require_wreath_points(std::uint64_t{inner.points} * outer.points);

  GrowingAction wreath;
  std::vector<bool> is_reached(outer.points);
  for (std::uint32_t block = 0; block < outer.points && base.order() > 1; ++block) {
    if (is_reached[block]) continue;
    for (const Permutation& images : inner.generators) wreath.add_at(block * inner.points, images);
    for (std::vector<std::uint32_t> pending{block}; !pending.empty();) {
      const std::uint32_t next = pending.back();
      pending.pop_back();
      for (std::size_t k = 0; k < outer.generators.size() && !is_reached[next]; ++k)
        pending.push_back(outer.image(k, next));
      is_reached[next] = true;
    }
  }
  for (std::size_t k = 0; k < outer.generators.size(); ++k) {
    Permutation& images = wreath.generators.emplace_back(inner.points * outer.points);
    for (std::uint32_t point = 0; point < images.size(); ++point)
      images[point] = outer.image(k, point / inner.points) * inner.points + point % inner.points;
  }
  return std::make_shared<PermutationGroup>(wreath.generators);
}

}  // namespace isotype::groups
