#include "groups/listed/listed_group.hpp"

#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/run.hpp"

namespace isotype::groups {
namespace {

constexpr Place kUnlisted = UINT32_MAX;

/// Four-byte words for each element, beside the two tables of each generator.
constexpr std::uint64_t kWordsPerElement = 8;

std::vector<std::uint32_t> products_with(const FiniteGroup& group, Element generator, const Run& run) {
  std::vector<std::uint32_t> products(group.order());
  Stage progress(run, "products with a generator", products.size());
  run.parallel(products.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t x = begin; x < end; ++x) products[x] = static_cast<std::uint32_t>(group.multiply(x, generator));
    progress.advance(end - begin);
  });
  return products;
}

/// For each generator that the earlier ones do not generate, its products with all element numbers.
std::vector<std::vector<std::uint32_t>> needed_products(const FiniteGroup& group, const Run& run) {
  std::vector<std::vector<std::uint32_t>> tables;
  std::vector<std::uint32_t> members{static_cast<std::uint32_t>(group.identity())};
  std::vector<bool> reached(group.order());
  reached[group.identity()] = true;
  for (const Element generator : group.generators()) {
    if (reached[generator]) continue;
    require_memory(static_cast<double>(group.order() * sizeof(Place) * (kWordsPerElement + tables.size() + 2)),
                   fmt::format("listing the {} elements of the group", group.order()));
    tables.push_back(products_with(group, generator, run));
    for (std::size_t next = 0; next < members.size() && members.size() < group.order(); ++next) {
      for (const auto& table : tables) {
        const std::uint32_t product = table[members[next]];
        if (!reached[product]) {
          reached[product] = true;
          members.push_back(product);
        }
      }
    }
  }
  return tables;
}

}  // namespace

ListedGroup::ListedGroup(const FiniteGroup& group, const Run& run) : source_(&group) {
  list_breadth_first(needed_products(group, run));
  find_inverses();
}

void ListedGroup::list_breadth_first(std::span<const std::vector<std::uint32_t>> products) {
  const std::size_t order = source_->order();
  width_ = products.size();
  numbers_.reserve(order);
  tree_.reserve(order);
  right_.reserve(order * width_);
  places_.assign(order, kUnlisted);
  places_[source_->identity()] = 0;
  numbers_.push_back(static_cast<std::uint32_t>(source_->identity()));
  tree_.push_back({0, 0});
  for (Place x = 0; x < numbers_.size(); ++x) {
    for (std::uint32_t generator = 0; generator < width_; ++generator) {
      const std::uint32_t product = products[generator][numbers_[x]];
      if (places_[product] == kUnlisted) {
        places_[product] = static_cast<Place>(numbers_.size());
        numbers_.push_back(product);
        tree_.push_back({x, generator});
      }
      right_.push_back(places_[product]);
    }
  }
}

// (ys)^-1 = s^-1 y^-1
void ListedGroup::find_inverses() {
  std::vector<std::vector<Place>> divided;
  for (std::size_t generator = 0; generator < width_; ++generator) {
    divided.push_back(left_products(place(source_->inverse(number(times_generator(0, generator))))));
  }
  inverses_.assign(order(), 0);
  for (std::size_t y = 1; y < order(); ++y) {
    inverses_[y] = divided[tree_[y].generator][inverses_[tree_[y].parent]];
  }
}

void ListedGroup::left_products(Place x, std::span<Place> products) const {
  products[0] = x;
  for (std::size_t y = 1; y < products.size(); ++y) {
    products[y] = times_generator(products[tree_[y].parent], tree_[y].generator);
  }
}

std::vector<Place> ListedGroup::left_products(Place x) const {
  std::vector<Place> products(order());
  left_products(x, products);
  return products;
}

std::vector<Place> ListedGroup::subtree(std::vector<bool> marked) const {
  for (std::size_t y = order(); y-- > 1;)
    if (marked[y]) marked[tree_[y].parent] = true;
  std::vector<Place> places{0};
  for (Place y = 1; y < order(); ++y)
    if (marked[y]) places.push_back(y);
  return places;
}

void ListedGroup::left_products(Place x, std::span<const Place> subtree, std::span<Place> products) const {
  products[0] = x;
  for (const Place y : subtree.subspan(1)) products[y] = times_generator(products[tree_[y].parent], tree_[y].generator);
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
    conjugates[y] = conjugate_by_generator(conjugates[tree_[y].parent], tree_[y].generator);
  }
  return conjugates;
}

}  // namespace isotype::groups
