#include "groups/listed/listed_group.hpp"

#include "groups/pc/pc_group.hpp"
#include "groups/pc/table_collector.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/run.hpp"

namespace isotype::groups {
namespace {

/// Up to this order, the tables of a collector take little room.
constexpr std::uint64_t kLargestTabledOrder = 1 << 16;

std::vector<std::uint32_t> products_with(const TableCollector& collector, Element generator) {
  std::vector<ElementPair> pairs(collector.relations().order());
  for (Element x = 0; x < pairs.size(); ++x) pairs[x] = {x, generator};
  std::vector<Element> products(pairs.size());
  collector.multiply_each(pairs, products.data());
  return {products.begin(), products.end()};
}

}  // namespace

ListedGroup::ListedGroup(const FiniteGroup& group, const Run& run) : source_(&group) {
  list_by_needed_generators(run);
  find_inverses(run);
}

void ListedGroup::list_by_needed_generators(const Run& run) {
  constexpr std::uint64_t kWordsPerElement = 8;  // beside the two tables of each generator
  const std::uint64_t size = source_->order();
  CayleyGraph graph{static_cast<std::uint32_t>(source_->identity()), {}};
  const auto list_anew = [&] {
    listing_ = {};
    require_memory(static_cast<double>(size) * static_cast<double>(sizeof(Place) * (kWordsPerElement + width_ + 2)),
                   fmt::format("listing the {} elements of the group", size));
    listing_ = Listing(graph, size, run);
  };
  std::optional<TableCollector> collector;
  if (const auto* presented = dynamic_cast<const PcGroup*>(source_);
      presented != nullptr && size <= kLargestTabledOrder) {
    collector.emplace(presented->presentation().relations());
  }
  list_anew();
  for (const Element generator : source_->generators()) {
    if (listing_.contains(generator)) continue;
    if (collector) {
      graph.times_generator.push_back(products_with(*collector, generator));
    } else {
      graph.add_generator(*source_, generator, run);
    }
    list_anew();
    ++width_;
  }
  right_.resize(size * width_);
  run.parallel(size, 1 << 16, [&](std::size_t begin, std::size_t end) {
    for (std::size_t x = begin; x < end; ++x) {
      for (std::size_t s = 0; s < width_; ++s) right_[x * width_ + s] = place(graph.times_generator[s][number(x)]);
    }
  });
}

// (ys)^-1 = s^-1 y^-1
void ListedGroup::find_inverses(const Run& run) {
  std::vector<std::vector<Place>> divided;
  for (std::size_t generator = 0; generator < width_; ++generator) {
    run.check_stop();
    divided.push_back(left_products(place(source_->inverse(number(times_generator(0, generator))))));
  }
  inverses_.assign(order(), 0);
  for (std::size_t y = 1; y < order(); ++y) {
    inverses_[y] = divided[listing_.steps[y].generator][inverses_[listing_.steps[y].parent]];
  }
}

void ListedGroup::left_products(Place x, std::span<Place> products) const {
  products[0] = x;
  for (std::size_t y = 1; y < products.size(); ++y) products[y] = continued(products, y);
}

std::vector<Place> ListedGroup::left_products(Place x) const {
  std::vector<Place> products(order());
  left_products(x, products);
  return products;
}

std::vector<Place> ListedGroup::subtree(std::vector<bool> marked) const {
  for (std::size_t y = order(); y-- > 1;)
    if (marked[y]) marked[listing_.steps[y].parent] = true;
  std::vector<Place> places{0};
  for (Place y = 1; y < order(); ++y)
    if (marked[y]) places.push_back(y);
  return places;
}

void ListedGroup::left_products(Place x, std::span<const Place> subtree, std::span<Place> products) const {
  products[0] = x;
  for (const Place y : subtree.subspan(1)) products[y] = continued(products, y);
}

std::vector<Place> ListedGroup::right_products(Place x) const {
  const std::vector<Place> inverted = left_products(inverse(x));
  std::vector<Place> products(order());
  for (Place y = 0; y < order(); ++y) products[y] = inverse(inverted[inverse(y)]);
  return products;
}

std::vector<Place> ListedGroup::conjugates(Place x) const {
  std::vector<Place> conjugates(order(), x);
  for (std::size_t y = 1; y < order(); ++y) {
    conjugates[y] = conjugate_by_generator(conjugates[listing_.steps[y].parent], listing_.steps[y].generator);
  }
  return conjugates;
}

}  // namespace isotype::groups
