// Products of random elements by each method, and what each costs to prepare. bench/characters.py sets GAP beside them.
#include <benchmark/benchmark.h>

#include <random>

#include "catalog/load_group.hpp"
#include "monomial/products/bulk_multiplier.hpp"

namespace {

using isotype::ElementPair;
using isotype::ProductMethod;
using isotype::representations::BulkMultiplier;

constexpr std::size_t kPairs = 1 << 18;
constexpr std::size_t kCheckedPairs = 1 << 10;

struct Method {
  const char* name;
  ProductMethod method;
  /// How many products the multiplier is told to expect.
  std::uint64_t count;
};

void products(benchmark::State& state, const char* name, Method method) {
  const auto group = isotype::catalog::load_group(name);
  const BulkMultiplier multiplier(*group, method.method, method.count, {1});
  std::mt19937_64 random(1);
  std::vector<ElementPair> pairs(method.count == 0 ? kPairs / 16 : kPairs);
  for (ElementPair& pair : pairs) pair = {random() % group->order(), random() % group->order()};

  std::vector<std::uint64_t> results;
  for ([[maybe_unused]] auto round : state) results = multiplier.multiply_all(pairs, {1});
  for (std::size_t k = 0; k < kCheckedPairs; ++k) {
    if (results[k] != group->multiply(pairs[k].left, pairs[k].right)) return state.SkipWithError("a product is wrong");
  }
  state.counters["pairs"] = static_cast<double>(pairs.size());
  state.SetLabel(multiplier.method() == ProductMethod::dft ? "dft" : "collect");
}

void preparation(benchmark::State& state, const char* name, Method method) {
  const auto group = isotype::catalog::load_group(name);
  for ([[maybe_unused]] auto round : state) {
    const BulkMultiplier multiplier(*group, method.method, method.count, {1});
    if (multiplier.multiply(1, 1) != group->multiply(1, 1)) state.SkipWithError("a product is wrong");
  }
}

}  // namespace

int main(int count, char** words) {
  for (const char* group : {"sylow:2,16", "sylow:3,27", "heisenberg:31", "unitriangular:8,2"}) {
    for (const Method method :
         {Method{"default", ProductMethod::automatic, kPairs}, Method{"dft", ProductMethod::dft, kPairs},
          Method{"collect", ProductMethod::collect, kPairs}, Method{"plain", ProductMethod::collect, 0}}) {
      const std::string name = std::string(group) + "/" + method.name;
      benchmark::RegisterBenchmark(("products/" + name).c_str(), products, group, method);
      benchmark::RegisterBenchmark(("preparation/" + name).c_str(), preparation, group, method);
    }
  }
  benchmark::Initialize(&count, words);
  benchmark::RunSpecifiedBenchmarks();
}
