#include "groups/chains/symmetric_chain.hpp"

#include <algorithm>
#include <array>

namespace isotype::groups {
namespace {

/// Lists a symmetric group on at most 16 points, with four bits for each.
class SymmetricLister {
 public:
  static constexpr std::size_t kMostPoints = 16;

  SymmetricLister(const SubgroupChain& chain, const StabilizerChain& ranks) : cosets_(chain.top() + 1) {
    for (std::size_t level = 1; level <= chain.top(); ++level) {
      orders_[level] = chain.order(level);
      for (const ChainStep::Coset& coset : chain.step(level).cosets) {
        std::ranges::copy(ranks.unrank(coset.element), cosets_[level].emplace_back().begin());
      }
    }
  }

  void operator()(Position first, std::span<Element> elements) const {
    list(cosets_.back().front(), cosets_.size() - 1, first, elements);
  }

 private:
  using Images = std::array<std::uint8_t, kMostPoints>;

  /// The digit of a point is the number of smaller ones that have not been an image yet.
  Element rank(const Images& images) const {
    std::uint64_t smaller = 0xfedcba9876543210;
    Element rank = 0;
    for (std::size_t point = 0; point + 1 < cosets_.size(); ++point) {
      const unsigned shift = 4U * images[point];
      rank = rank * (cosets_.size() - point) + (smaller >> shift & 15);
      smaller -= std::uint64_t{0x1111111111111110} << shift;
    }
    return rank;
  }

  void list(const Images& prefix, std::size_t level, Position first, std::span<Element> elements) const {
    const std::uint64_t below = orders_[level - 1];
    std::size_t coset = first == 0 ? 0 : first / below;
    for (first -= coset * below; !elements.empty(); first = 0, ++coset) {
      Images images{};
      for (std::size_t point = 0; point < cosets_.size(); ++point) images[point] = cosets_[level][coset][prefix[point]];
      const std::size_t count = std::min<std::uint64_t>(elements.size(), below - first);
      if (level == 1) elements.front() = rank(images);
      if (level > 1) list(images, level - 1, first, elements.first(count));
      elements = elements.subspan(count);
    }
  }

  std::vector<std::vector<Images>> cosets_;
  std::array<std::uint64_t, kMostPoints> orders_{1};
};

}  // namespace

std::size_t symmetric_degree(const FiniteGroup& group) {
  const auto* permutations = dynamic_cast<const PermutationGroup*>(&group);
  if (permutations == nullptr) return 0;
  const std::size_t points = permutations->chain().degree();
  return permutations->chain().orbits().size() + 1 == points &&
                 std::ranges::all_of(
                     permutations->chain().orbits(),
                     [&](const BasicOrbit& orbit) { return orbit.size() + orbit.base_point() == points; })
             ? points
             : 0;
}

SubgroupChain symmetric_chain(const PermutationGroup& group) {
  SubgroupChain chain(group);
  const StabilizerChain& ranks = group.chain();
  for (std::uint32_t last = 1; last < ranks.degree(); ++last) {
    Permutation swap = identity_permutation(ranks.degree());
    std::swap(swap[last - 1], swap[last]);
    chain.extend({{.representative = ranks.rank(swap), .stabilizer_level = std::max(last, 2U) - 2}}, {},
                 [&ranks, last](Element g) {
                   const Permutation images = ranks.unrank(g);
                   return static_cast<std::uint32_t>(std::ranges::find(images, last) - images.begin());
                 });
  }
  if (ranks.degree() <= SymmetricLister::kMostPoints) chain.list_by(SymmetricLister(chain, ranks));
  return chain;
}

}  // namespace isotype::groups
