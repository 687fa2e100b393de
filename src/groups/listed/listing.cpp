#include "groups/listed/listing.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace isotype::groups {
namespace {

constexpr std::size_t kProductsPerRun = 4096;

void require_room_to_list(std::uint64_t order, double bytes_each) {
  if (order >= Listing::kOutside) fail<LimitError>("a group of order {} is too large to list", order);
  require_memory(static_cast<double>(order) * bytes_each, "the list of the group's elements");
}

}  // namespace

void CayleyGraph::add_generator(const FiniteGroup& group, Element generator, const Run& run) {
  std::vector<std::uint32_t>& products = times_generator.emplace_back(group.order());
  Stage progress(run, "products with a generator", products.size());
  run.parallel(products.size(), kProductsPerRun, [&](std::size_t begin, std::size_t end) {
    for (std::size_t x = begin; x < end; ++x) products[x] = static_cast<std::uint32_t>(group.multiply(x, generator));
    progress.advance(end - begin);
  });
}

CayleyGraph cayley_graph(const FiniteGroup& group, const Run& run) {
  const std::vector<Element> generators = group.generators();
  require_room_to_list(group.order(), static_cast<double>(generators.size() * sizeof(std::uint32_t)));
  CayleyGraph graph{static_cast<std::uint32_t>(group.identity()), {}};
  for (const Element generator : generators) graph.add_generator(group, generator, run);
  return graph;
}

Listing::Listing(std::uint64_t bound, Element start, std::size_t generators, Action act, const Run& run) {
  require_room_to_list(bound, 2 * sizeof(Place) + sizeof(Step));
  members.reserve(bound);
  steps.reserve(bound);
  places.assign(bound, kOutside);
  const auto meet = [&](Element x, Step step) {
    if (contains(x)) return;
    places[x] = static_cast<Place>(size());
    members.push_back(static_cast<std::uint32_t>(x));
    steps.push_back(step);
  };
  meet(start, {});
  for (Place parent = 0; parent < size(); ++parent) {
    if (parent % 256 == 0) run.check_stop();
    for (std::uint32_t generator = 0; generator < generators; ++generator) {
      meet(act(members[parent], generator), {parent, generator});
    }
  }
}

Listing::Listing(const FiniteGroup& group, std::span<const Element> generators, const Run& run)
    : Listing(
          group.order(), group.identity(), generators.size(),
          [&](Element x, std::size_t s) { return group.multiply(x, generators[s]); }, run) {}

Listing::Listing(const CayleyGraph& graph, std::uint64_t order, const Run& run)
    : Listing(
          order, graph.identity, graph.times_generator.size(),
          [&](Element x, std::size_t s) { return graph.times_generator[s][x]; }, run) {}

std::vector<std::uint32_t> Listing::word(Element x) const {
  std::vector<std::uint32_t> letters;
  for (Place place = places[x]; place != 0; place = steps[place].parent) letters.push_back(steps[place].generator);
  std::ranges::reverse(letters);
  return letters;
}

}  // namespace isotype::groups
