// How fast groups come in: decoding the catalog, and reading files of a usual size and of ten times that size.
#include <benchmark/benchmark.h>

#include <string>

#include "catalog/catalog.hpp"
#include "formats/groups/group_file.hpp"
#include "groups/pc/pc_code.hpp"
#include "support/errors.hpp"

namespace isotype {
namespace {

/// Every group of an order, by rising id. The last one is elementary abelian.
void decode_order(benchmark::State& state) {
  const catalog::Catalog catalog;
  const catalog::CatalogOrder& order = catalog.order(state.range(0));
  const auto cursor = order.cursor();
  const std::uint64_t count = order.count();
  while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(count))) {
    for (std::uint64_t id = 1; id <= count; ++id) benchmark::DoNotOptimize(cursor->relations(id));
  }
  if (*cursor->relations(count) != groups::decode_pc_code(state.range(0), "0").relations()) {
    state.SkipWithError("the last group is not elementary abelian");
  }
}
BENCHMARK(decode_order)->Arg(256)->Arg(512);

/// Ids that lie far apart.
void seek_id(benchmark::State& state) {
  const catalog::Catalog catalog;
  const catalog::CatalogOrder& order = catalog.order(state.range(0));
  const auto cursor = order.cursor();
  std::uint64_t id = 1;
  while (state.KeepRunning()) {
    id = 1 + (id + 1'234'567) % order.count();
    benchmark::DoNotOptimize(cursor->relations(id));
  }
  if (*cursor->relations(id) != *order.cursor()->relations(id)) state.SkipWithError("a new cursor gives another group");
}
BENCHMARK(seek_id)->Arg(256)->Arg(512)->Unit(benchmark::kMicrosecond);

/// Times the whole way from the bytes to the checked group.
void time_reading(benchmark::State& state, const std::string& text, std::uint64_t order) {
  while (state.KeepRunning()) {
    if (formats::parse_group_file(formats::decode_text("text", text))->order() != order) {
      state.SkipWithError("wrong order");
    }
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
  state.counters["bytes"] = static_cast<double>(text.size());
}

/// The cyclic group of that order, as CSV with CRLF.
void read_table(benchmark::State& state) {
  const std::int64_t order = state.range(0);
  std::string text;
  for (std::int64_t cell = 0; cell < order * order; ++cell) {
    text += std::to_string((cell / order + cell) % order) + (cell % order == order - 1 ? "\r\n" : ",");
  }
  time_reading(state, text, order);
}
BENCHMARK(read_table)->Arg(512)->Arg(1620)->Unit(benchmark::kMillisecond);

/// The symmetric group on four points, acting alike on each four of so many points.
void read_permutations(benchmark::State& state) {
  std::string rotation;
  std::string swap;
  for (std::int64_t point = 1; point <= state.range(0); point += 4) {
    rotation += fmt::format("({},{},{},{})\n", point, point + 1, point + 2, point + 3);
    swap += fmt::format("({},{})\n", point, point + 1);
  }
  time_reading(state, fmt::format("Group([ {}, {} ])", rotation, swap), 24);
}
BENCHMARK(read_permutations)->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond);

/// An elementary abelian group of order 2^62, whose commutators are written as words of that many letters.
void read_presentation(benchmark::State& state) {
  std::string word = "1";
  for (std::int64_t letters = 0; letters < state.range(0); letters += 4) word += "*g61*g62*g61*g62";
  std::string text;
  for (int i = 1; i <= 62; ++i) {
    text += fmt::format("g{}^2 = 1\n", i);
    for (int j = i + 1; j <= 60; ++j) text += fmt::format("[g{},g{}] = {}\n", j, i, word);
  }
  time_reading(state, text, std::uint64_t{1} << 62);
}
BENCHMARK(read_presentation)->Arg(20)->Arg(200)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace isotype

BENCHMARK_MAIN();
