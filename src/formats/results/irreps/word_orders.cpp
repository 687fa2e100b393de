#include "formats/results/irreps/word_orders.hpp"

#include <algorithm>

namespace isotype::formats {
namespace {

constexpr std::size_t kCheckedWords = 12;

/// First each generator in turn, then by the number of ones in a counter.
std::size_t next_generator(std::size_t word, std::size_t generators) {
  return (word < generators ? word : std::popcount(word)) % generators;
}

std::vector<std::uint64_t> word_orders(const groups::FiniteGroup& group) {
  const std::vector<groups::Element> generators = group.generators();
  std::vector<std::uint64_t> orders;
  for (groups::Element g = group.identity();
       !generators.empty() && orders.size() < generators.size() + kCheckedWords;) {
    g = group.multiply(g, generators[next_generator(orders.size(), generators.size())]);
    std::uint64_t& order = orders.emplace_back(group.order());
    for (const std::uint64_t prime : arithmetic::prime_factors(group.order())) {
      if (group.power(g, static_cast<std::int64_t>(order / prime)) == group.identity()) order /= prime;
    }
  }
  return orders;
}

}  // namespace

void write_word_orders(Hdf5File& file, const groups::FiniteGroup& group) {
  file.write("word_orders", word_orders(group));
}

bool has_word_orders_of(const Hdf5File& file, const groups::FiniteGroup& group) {
  return file.read<std::uint64_t>("word_orders") == word_orders(group);
}

std::vector<OrderedWord> read_word_orders(const Hdf5File& file) {
  const std::size_t generators = file.dataset("generators").size();
  const auto orders = file.read<std::uint64_t>("word_orders");
  if (orders.size() != (generators == 0 ? 0 : generators + kCheckedWords) || std::ranges::count(orders, 0) > 0)
    fail<DamagedFile>("{}: /word_orders does not fit the generators", file.place());
  std::vector<OrderedWord> words;
  words.reserve(orders.size());
  for (const std::uint64_t order : orders) words.push_back({next_generator(words.size(), generators), order});
  return words;
}

}  // namespace isotype::formats
