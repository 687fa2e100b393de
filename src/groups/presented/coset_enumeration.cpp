#include "groups/presented/coset_enumeration.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace isotype::groups {
namespace {

using Coset = std::uint32_t;
/// A word letter by letter, as columns of the table: 2g is the generator g, and 2g + 1 its inverse.
using Path = std::vector<std::uint32_t>;

constexpr Coset kUnknown = std::numeric_limits<Coset>::max();

/// Invariant between calls: among the live cosets, image(c, x) = d if and only if image(d, x ^ 1) = c.
class CosetTable {
 public:
  CosetTable(std::size_t generator_count, Coset capacity) : columns_(2 * generator_count) {
    require_memory(4.0 * static_cast<double>(columns_ + 2) * capacity, "the table of cosets");
    images_.reserve(columns_ * capacity);
    add_coset();
  }

  Coset size() const { return static_cast<Coset>(equal_to_.size()); }
  bool is_live(Coset coset) const { return equal_to_[coset] == coset; }

  /// Follows the path from both of its ends, which must be this coset. A gap of one letter gives a new entry, and no
  /// gap a coincidence. A wider gap is closed with new cosets, or else left.
  void trace(Coset coset, const Path& path, bool may_define) {
    Coset front = coset;
    Coset back = coset;
    for (std::size_t begin = 0, end = path.size();;) {
      while (begin < end && image(front, path[begin]) != kUnknown) front = image(front, path[begin++]);
      while (begin < end && image(back, path[end - 1] ^ 1) != kUnknown) back = image(back, path[--end] ^ 1);
      if (begin == end) return identify(front, back);
      if (begin + 1 == end) return link(front, path[begin], back);
      if (!may_define) return;
      link(front, path[begin], add_coset());
    }
  }

  void complete_row(Coset coset) {
    for (std::uint32_t column = 0; column < columns_; ++column) {
      if (image(coset, column) == kUnknown) link(coset, column, add_coset());
    }
  }

  /// Drops the dead cosets and keeps the order of the others. Returns how many are left below `mark`.
  Coset compact(Coset mark) {
    std::vector<Coset> live_below(size() + 1);
    for (Coset coset = 0; coset < size(); ++coset) live_below[coset + 1] = live_below[coset] + (is_live(coset) ? 1 : 0);
    for (Coset coset = 0; coset < size(); ++coset) {
      for (std::uint32_t column = 0; column < columns_ && is_live(coset); ++column) {
        const Coset old = image(coset, column);
        image(live_below[coset], column) = old == kUnknown ? kUnknown : live_below[old];
      }
    }
    images_.resize(columns_ * live_below.back());
    equal_to_.resize(live_below.back());
    std::iota(equal_to_.begin(), equal_to_.end(), Coset{0});
    return live_below[mark];
  }

  /// Of a complete table.
  CosetAction action() {
    CosetAction result{0, std::vector<std::vector<Coset>>(columns_ / 2)};
    std::vector<Coset> number(size(), kUnknown);
    std::vector<Coset> met{0};
    for (number[0] = 0; result.index < met.size(); ++result.index) {
      for (std::uint32_t column = 0; column < columns_; column += 2) {
        const Coset next = image(met[result.index], column);
        if (number[next] == kUnknown) {
          number[next] = static_cast<Coset>(met.size());
          met.push_back(next);
        }
        result.images[column / 2].push_back(number[next]);
      }
    }
    return result;
  }

 private:
  Coset& image(Coset coset, std::uint32_t column) { return images_[coset * columns_ + column]; }

  Coset add_coset() {
    images_.insert(images_.end(), columns_, kUnknown);
    equal_to_.push_back(size());
    return equal_to_.back();
  }

  void link(Coset from, std::uint32_t column, Coset to) {
    image(from, column) = to;
    image(to, column ^ 1) = from;
  }

  Coset representative(Coset coset) {
    while (!is_live(coset)) coset = equal_to_[coset] = equal_to_[equal_to_[coset]];
    return coset;
  }

  void merge(Coset a, Coset b) {
    a = representative(a);
    b = representative(b);
    if (a == b) return;
    equal_to_[std::max(a, b)] = std::min(a, b);
    dying_.push_back(std::max(a, b));
  }

  /// Makes two cosets one, and all the pairs that this forces. The entries of a dead coset pass to the one it equals.
  void identify(Coset a, Coset b) {
    merge(a, b);
    for (std::size_t done = 0; done < dying_.size();) {
      const Coset dead = dying_[done++];
      for (std::uint32_t column = 0; column < columns_; ++column) {
        const Coset target = image(dead, column);
        if (target == kUnknown) continue;
        image(target, column ^ 1) = kUnknown;
        const Coset from = representative(dead);
        const Coset to = representative(target);
        if (image(from, column) != kUnknown) {
          merge(to, image(from, column));
        } else if (image(to, column ^ 1) != kUnknown) {
          merge(from, image(to, column ^ 1));
        } else {
          link(from, column, to);
        }
      }
    }
    dying_.clear();
  }

  std::size_t columns_;
  std::vector<Coset> images_;
  std::vector<Coset> equal_to_;  ///< Itself for a live coset, and a lower one for a dead one.
  std::vector<Coset> dying_;     ///< Dead cosets whose entries are still to pass on.
};

/// Adds the words' lengths to `letters`, and stops short once that passes the limit.
std::vector<Path> paths_of(std::span<const Word> words, std::uint64_t& letters, std::uint64_t limit) {
  std::vector<Path> paths;
  for (const Word& word : words) {
    Path& path = paths.emplace_back();
    for (const auto& [generator, exponent] : word) {
      const auto count = static_cast<std::uint64_t>(std::abs(exponent));
      if (letters > limit || (letters += count) > limit) return {};
      path.insert(path.end(), count, 2 * generator + (exponent < 0 ? 1 : 0));
    }
  }
  return paths;
}

}  // namespace

std::optional<CosetAction> enumerate_cosets(const FinitePresentation& presentation, std::span<const Word> subgroup,
                                            CosetLimits limits, const Run& run) {
  // The work at one coset takes at most this many steps, and defines at most this many cosets.
  std::uint64_t round = 2 * presentation.generator_count;
  std::vector<Path> relators = paths_of(presentation.relators, round, limits.cosets);
  std::uint64_t steps = round;
  const std::vector<Path> stabilizing = paths_of(subgroup, steps, limits.cosets);
  if (steps >= limits.cosets) return std::nullopt;
  std::ranges::stable_sort(relators, {}, &Path::size);

  CosetTable table(presentation.generator_count, limits.cosets);
  const auto trace_relators = [&](Coset coset, bool may_define) {
    if (!table.is_live(coset)) return;
    if (coset % 1024 == 0) run.check_stop();
    steps += round;
    for (std::size_t k = 0; k < relators.size() && table.is_live(coset); ++k)
      table.trace(coset, relators[k], may_define);
    if (may_define && table.is_live(coset)) table.complete_row(coset);
  };
  for (const Path& path : stabilizing) table.trace(0, path, true);
  // Every relator holds at each live coset below `next`.
  for (Coset next = 0; next < table.size();) {
    if (steps > limits.steps) return std::nullopt;
    if (table.size() + round <= limits.cosets) {
      trace_relators(next++, true);
      continue;
    }
    for (Coset coset = next; coset < table.size() && steps <= limits.steps; ++coset) trace_relators(coset, false);
    next = table.compact(next);
    // Going on with little room would look ahead again and again.
    if (next < table.size() && table.size() + round > limits.cosets - limits.cosets / 16) return std::nullopt;
  }
  return table.action();
}

}  // namespace isotype::groups
