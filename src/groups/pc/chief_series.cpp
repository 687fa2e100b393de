#include "groups/pc/chief_series.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "arithmetic/integers.hpp"
#include "groups/pc/normal_flag.hpp"

namespace isotype::groups {
namespace {

/// The relations among new pc generators with these relative orders. `renumber` takes an old number to the new one.
PcRelations relations_among(const PcPresentation& group, std::span<const Element> generators,
                            std::span<const std::uint64_t> orders, const ElementMap& renumber) {
  PcRelations relations(orders);
  for (std::size_t j = 0; j < generators.size(); ++j) {
    relations.power(j) = renumber(group.power(generators[j], orders[j]));
    for (std::size_t i = 0; i < j; ++i) {
      const Element conjugate = group.conjugate(generators[j], generators[i]);
      if (conjugate != generators[j]) relations.conjugate(j, i) = renumber(conjugate);
    }
  }
  return relations;
}

/// Moves each digit from its place in one numbering to its place in another.
ElementMap digit_shuffle(std::span<const std::uint64_t> orders, std::span<const Element> from,
                         std::span<const Element> to) {
  std::vector<std::array<std::uint64_t, 3>> digits;
  for (std::size_t i = 0; i < orders.size(); ++i) digits.push_back({orders[i], from[i], to[i]});
  return [digits = std::move(digits)](Element g) {
    Element moved = 0;
    for (const auto& [order, source, target] : digits) moved += g / source % order * target;
    return moved;
  };
}

/// Converts between the numbers of a presentation and those along a normal flag in it.
class FlagNumbering {
 public:
  explicit FlagNumbering(const PcRelations& relations) : group_(relations), pcgs_(group_) {}
  FlagNumbering(const FlagNumbering&) = delete;
  FlagNumbering& operator=(const FlagNumbering&) = delete;

  /// The relations along the flag, if there is one.
  std::optional<PcRelations> search() {
    const auto flag = find_normal_flag(group_);
    if (!flag) return std::nullopt;
    flag_ = *flag;
    for (const Element y : flag_) {
      pcgs_.insert(y);
      orders_.push_back(group_.relations().relative_order(group_.depth(y)));
    }
    return relations_among(group_, flag_, orders_, [this](Element g) { return to_flag(g); });
  }

  // A sift takes the generators by depth, not by their place in the flag, so it tells only the first exponent.
  Element to_flag(Element g) const {
    std::vector<std::uint64_t> exponents(flag_.size());
    pcgs_.sift(g, exponents);
    Element number = 0;
    for (std::size_t k = 0; k < flag_.size(); ++k) {
      const std::uint64_t exponent = exponents[group_.depth(flag_[k])];
      number = number * orders_[k] + exponent;
      if (exponent == 0) continue;
      g = group_.multiply(group_.inverse(group_.power(flag_[k], exponent)), g);
      pcgs_.sift(g, exponents);
    }
    return number;
  }

  Element from_flag(Element number) const {
    Element g = 0;
    for (std::size_t k = flag_.size(); k-- > 0; number /= orders_[k]) {
      g = group_.multiply(group_.power(flag_[k], number % orders_[k]), g);
    }
    return g;
  }

 private:
  PcPresentation group_;
  InducedPcgs pcgs_;
  std::vector<Element> flag_;
  std::vector<std::uint64_t> orders_;
};

ElementMap compose(ElementMap first, ElementMap second) {
  return [first = std::move(first), second = std::move(second)](Element g) { return second(first(g)); };
}

void set_user_generators(ChiefSeries& series, std::span<const Element> generators) {
  series.user_generators.resize(generators.size());
  std::transform(generators.begin(), generators.end(), series.user_generators.begin(), std::cref(series.to_series));
}

}  // namespace

bool ChiefSeries::has_user_generators() const { return std::ranges::equal(user_generators, relations.strides()); }

ChiefSeries refine_to_primes(const PcRelations& relations) {
  std::vector<std::uint64_t> primes;
  std::vector<Element> generators;
  for (std::size_t i = 0; i < relations.size(); ++i) {
    Element x = relations.stride(i);
    for (const std::uint64_t p : arithmetic::prime_factors(relations.relative_order(i))) {
      primes.push_back(p);
      generators.push_back(std::exchange(x, x * p));
    }
  }
  ChiefSeries series{relations, {}, generators, std::identity(), std::identity()};
  if (primes.size() > relations.size()) {
    const PcRelations shape(primes);
    series.to_series = digit_shuffle(primes, generators, shape.strides());
    series.to_user = digit_shuffle(primes, shape.strides(), generators);
    series.relations = relations_among(PcPresentation(relations), generators, primes, series.to_series);
  }
  set_user_generators(series, relations.strides());
  return series;
}

std::optional<ChiefSeries> find_chief_series(const PcRelations& relations) {
  ChiefSeries series = refine_to_primes(relations);
  if (series.relations.is_chief()) return series;
  const auto numbering = std::make_shared<FlagNumbering>(series.relations);
  auto repaired = numbering->search();
  if (!repaired) return std::nullopt;
  series.relations = std::move(*repaired);
  series.user_strides.reset();
  series.to_series = compose(series.to_series, [numbering](Element g) { return numbering->to_flag(g); });
  series.to_user = compose([numbering](Element g) { return numbering->from_flag(g); }, series.to_user);
  set_user_generators(series, relations.strides());
  return series;
}

std::optional<ChiefSeries> chief_series_through(const PcRelations& relations, std::span<const Element> generators,
                                                const ElementMap& user_to_pc, const ElementMap& pc_to_user) {
  std::optional<ChiefSeries> series = find_chief_series(relations);
  if (series) {
    series->user_strides.reset();
    series->to_series = compose(user_to_pc, series->to_series);
    series->to_user = compose(series->to_user, pc_to_user);
    set_user_generators(*series, generators);
  }
  return series;
}

}  // namespace isotype::groups
