#include "characters/faithful_sum.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "support/errors.hpp"

namespace isotype::representations {
namespace {

/// Of the search, in kernels looked at: some seconds.
constexpr std::uint64_t kMostKernelVisits = std::uint64_t{1} << 29;

/// Each as the set of the kernels that hold it, which tells the normal subgroups in G' apart.
std::vector<BitSet> minimal_normal_subgroups(std::span<const Kernel> kernels, std::span<const std::uint32_t> classes) {
  std::vector<BitSet> minimal;
  for (const std::uint32_t column : classes) {
    BitSet above(kernels.size());
    for (std::size_t k = 0; k < kernels.size(); ++k) above.insert(k, kernels[k].classes.contains(column));
    if (std::ranges::any_of(minimal, [&](const BitSet& other) { return above.lies_in(other); })) continue;
    std::erase_if(minimal, [&](const BitSet& other) { return other.lies_in(above); });
    minimal.push_back(std::move(above));
  }
  return minimal;
}

/// The minimal normal subgroups that are isomorphic to one as G-modules. They are the points of a projective space,
/// and a kernel holds a subspace.
struct SocleComponent {
  BitSet points;
  std::uint64_t field_size = 2;
  /// The most by which one kernel lowers the rank.
  std::uint64_t step = 1;
  /// Of one unit of rank. No irreducible has a degree below the price of all the rank that its kernel takes away.
  std::uint64_t price = 0;

  std::uint64_t rank_of(const BitSet& subspace) const {
    std::uint64_t rank = 0;
    for (std::uint64_t count = points.shared(subspace); count > 0; count = (count - 1) / field_size) ++rank;
    return rank;
  }
};

/// Two are isomorphic just if their product holds a third.
std::vector<SocleComponent> socle_components(std::span<const BitSet> minimal) {
  std::vector<SocleComponent> components;
  std::vector<bool> is_placed(minimal.size());
  for (std::size_t first = 0; first < minimal.size(); ++first) {
    if (is_placed[first]) continue;
    SocleComponent& component = components.emplace_back(SocleComponent{BitSet(minimal.size())});
    component.points.insert(first);
    for (std::size_t other = first + 1; other < minimal.size(); ++other) {
      if (is_placed[other]) continue;
      BitSet product = minimal[first];
      product.intersect(minimal[other]);
      const auto line = std::ranges::count_if(minimal, [&](const BitSet& third) { return product.lies_in(third); });
      if (line == 2) continue;
      component.field_size = line - 1;
      component.points.insert(other);
      is_placed[other] = true;
    }
  }
  return components;
}

class CoverSearch {
 public:
  CoverSearch(std::span<const Kernel> kernels, std::span<const BitSet> minimal, std::uint64_t centre_rank,
              const Run& run)
      : components_(socle_components(minimal)), centre_rank_(centre_rank), run_(run) {
    for (std::size_t k = 0; k < kernels.size(); ++k) {
      Choice& choice = choices_.emplace_back(Choice{BitSet(minimal.size()), kernels[k].degree});
      for (std::size_t point = 0; point < minimal.size(); ++point)
        choice.kept.insert(point, minimal[point].contains(k));
    }
    std::ranges::sort(choices_);
    const auto same = [](const Choice& a, const Choice& b) { return a.kept == b.kept; };
    choices_.erase(std::unique(choices_.begin(), choices_.end(), same), choices_.end());
    std::ranges::sort(choices_, {}, [](const Choice& c) { return std::pair(c.degree, c.kept.shared(c.kept)); });
    BitSet all(minimal.size());
    for (std::size_t point = 0; point < minimal.size(); ++point) all.insert(point);
    weigh_components(all);
    search(all, 0, 0);
  }

  std::uint64_t best() const { return best_; }

 private:
  struct Choice {
    BitSet kept;
    std::uint64_t degree;

    auto operator<=>(const Choice&) const = default;
  };

  void weigh_components(const BitSet& all) {
    std::vector<std::uint64_t> spent(choices_.size());
    std::vector<std::uint64_t> drops(choices_.size());
    for (SocleComponent& component : components_) {
      component.price = ~std::uint64_t{0};
      for (std::size_t k = 0; k < choices_.size(); ++k) {
        drops[k] = component.rank_of(all) - component.rank_of(choices_[k].kept);
        component.step = std::max(component.step, drops[k]);
        if (drops[k] > 0) component.price = std::min(component.price, (choices_[k].degree - spent[k]) / drops[k]);
      }
      for (std::size_t k = 0; k < choices_.size(); ++k) spent[k] += component.price * drops[k];
    }
  }

  /// No fewer irreducibles are faithful on these points.
  std::uint64_t least_count(const BitSet& points) const {
    std::uint64_t count = 0;
    for (const SocleComponent& component : components_) {
      count = std::max(count, (component.rank_of(points) + component.step - 1) / component.step);
    }
    return count;
  }

  /// `count` irreducibles with this sum of degrees have the points `kept` in their kernels.
  void search(const BitSet& kept, std::uint64_t degree, std::uint64_t count) {
    run_.check_stop();
    if ((visits_ += choices_.size()) > kMostKernelVisits) {
      fail<LimitError>("the group is too large for minimal_degree: the search passes its limit of {} steps",
                       kMostKernelVisits);
    }
    // What all irreducibles of a degree below d keep needs so many of the degree d or more.
    const std::uint64_t further = least_count(kept);
    std::uint64_t bound = degree;
    std::uint64_t below = 0;
    std::size_t dearest = 0;
    BitSet rest = kept;
    for (const Choice& choice : choices_) {
      if (choice.degree > below) {
        const std::uint64_t needed = least_count(rest);
        if (needed == 0) break;
        bound += needed * (choice.degree - std::exchange(below, choice.degree));
        dearest = rest.least();
      }
      rest.intersect(choice.kept);
    }
    bound += centre_rank_ - std::min(centre_rank_, count + further);
    std::uint64_t priced = degree;
    for (const SocleComponent& component : components_) priced += component.price * component.rank_of(kept);
    bound = std::max(bound, priced);
    if (further == 0) best_ = std::min(best_, bound);
    if (bound >= best_) return;
    const auto [seen, is_new] = seen_.try_emplace({kept, std::min(count, centre_rank_)}, degree);
    if (!is_new && seen->second <= degree) return;
    seen->second = degree;
    for (auto choice = choices_.begin(); choice != choices_.end() && bound < best_; ++choice) {
      if (choice->kept.contains(dearest)) continue;
      rest = kept;
      rest.intersect(choice->kept);
      search(rest, degree + choice->degree, count + 1);
    }
  }

  std::vector<SocleComponent> components_;
  /// By rising degree, and then the smallest kernel first.
  std::vector<Choice> choices_;
  std::uint64_t centre_rank_;
  const Run& run_;
  /// The least sum of degrees with which the search has been at these points, with this count.
  std::map<std::pair<BitSet, std::uint64_t>, std::uint64_t> seen_;
  std::uint64_t visits_ = 0;
  std::uint64_t best_ = ~std::uint64_t{0};
};

}  // namespace

void BitSet::intersect(const BitSet& other) {
  for (std::size_t k = 0; k < words_.size(); ++k) words_[k] &= other.words_[k];
}

bool BitSet::lies_in(const BitSet& other) const {
  return std::ranges::equal(words_, other.words_, [](std::uint64_t a, std::uint64_t b) { return (a & ~b) == 0; });
}

std::uint64_t BitSet::shared(const BitSet& other) const {
  std::uint64_t count = 0;
  for (std::size_t k = 0; k < words_.size(); ++k) count += std::popcount(words_[k] & other.words_[k]);
  return count;
}

std::size_t BitSet::least() const {
  std::size_t k = 0;
  while (words_[k] == 0) ++k;
  return 64 * k + std::countr_zero(words_[k]);
}

std::uint64_t least_faithful_sum(std::span<const Kernel> kernels, std::span<const std::uint32_t> prime_classes,
                                 std::uint64_t centre_rank, const Run& run) {
  return CoverSearch(kernels, minimal_normal_subgroups(kernels, prime_classes), centre_rank, run).best();
}

}  // namespace isotype::representations
