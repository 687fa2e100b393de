#include "groups/pc/chief_series.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "arithmetic/integers.hpp"
#include "groups/pc/normal_flag.hpp"
#include "groups/pc/pc_sequence.hpp"

namespace isotype::groups {
namespace {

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

ElementMap compose(ElementMap first, ElementMap second) {
  return [first = std::move(first), second = std::move(second)](Element g) { return second(first(g)); };
}

void set_user_generators(ChiefSeries& series, std::span<const Element> generators) {
  series.user_generators.resize(generators.size());
  std::transform(generators.begin(), generators.end(), series.user_generators.begin(), std::cref(series.to_series));
}

/// Changes a series with prime steps to the pc generators that `search` finds in its presentation, if it finds any.
template <class Search>
bool repair(ChiefSeries& series, std::span<const Element> user_generators, Search search) {
  const auto group = std::make_shared<const PcPresentation>(series.relations);
  std::optional<std::vector<Element>> generators = search(*group);
  if (!generators) return false;
  const auto sequence = std::make_shared<const PcSequence>(*group, std::move(*generators));
  series.relations = sequence->relations();
  series.user_strides.reset();
  series.to_series = compose(series.to_series, [group, sequence](Element g) { return sequence->number(g); });
  series.to_user = compose([group, sequence](Element g) { return sequence->member(g); }, series.to_user);
  set_user_generators(series, user_generators);
  return true;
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
  if (series.relations.is_chief() || repair(series, relations.strides(), find_normal_flag)) return series;
  return std::nullopt;
}

ChiefSeries refine_to_layers(const PcRelations& relations) {
  ChiefSeries series = refine_to_primes(relations);
  if (!layer_starts(series.relations)) repair(series, relations.strides(), generators_by_layers);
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
