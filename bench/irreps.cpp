// Baum-Clausen on one thread: single groups through the library, and the kernel on runs of the catalog.

#include <benchmark/benchmark.h>
#include <isotype/isotype.hpp>

#include <chrono>

#include "catalog/catalog.hpp"
#include "catalog/load_group.hpp"
#include "monomial/baum_clausen.hpp"
#include "monomial/monomial_irreps.hpp"

namespace {

using namespace isotype;

/// Whether the library's result has the matrices of a table that is proved right.
bool is_right(const std::string& name, const Irreps& result) {
  const groups::GroupPtr group = catalog::load_group(name);
  const groups::ChiefSeries& series = *group->chief_series();
  representations::BaumClausen algorithm;
  const auto& table = algorithm.irreps(series.relations);
  if (representations::find_broken_law(series.relations, table) || table.size() != result.size()) return false;
  for (std::size_t k = 0; k < table.size(); ++k) {
    for (std::size_t x = 0; x < table.width(); ++x) {
      const MonomialMatrix matrix = result[k].monomial_matrix(series.to_user(series.relations.stride(x)));
      for (std::size_t row = 0; row < table.degree(k); ++row) {
        const arithmetic::MonomialEntry entry{matrix.columns[row], matrix.exponents[row]};
        if (entry != table.entry(table.first_row(k) + row, x)) return false;
      }
    }
  }
  return true;
}

/// Each call starts from a fresh group, so it finds the chief series and allocates its result.
void library(benchmark::State& state, const std::string& name) {
  for ([[maybe_unused]] auto iteration : state) {
    irreps(load_group("cyclic:2"));  // so that no level is left over from the last call
    const Group group = load_group(name);
    const auto start = std::chrono::steady_clock::now();
    benchmark::DoNotOptimize(irreps(group, {.threads = 1}));
    state.SetIterationTime(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  const Irreps result = irreps(load_group(name), {.threads = 1});
  if (!is_right(name, result)) state.SkipWithError("the matrices are wrong");

  // The output length of Clausen and Müller's section 3.4: the entries of every level's matrices.
  const groups::GroupPtr group = catalog::load_group(name);
  const groups::PcRelations& chief = group->chief_series()->relations;
  double length = 0;
  representations::BaumClausen().irreps(
      chief, {}, {.observer = [&](const representations::Level& level) {
        length += static_cast<double>((chief.size() - level.generator()) * level.upper().rows());
      }});
  state.counters["order"] = static_cast<double>(chief.order());
  state.counters["classes"] = static_cast<double>(result.size());
  state.counters["output_length"] = length;
}

/// One workspace on runs of 200 consecutive ids, spread over the order.
void kernel(benchmark::State& state) {
  const catalog::Catalog library;
  const catalog::CatalogOrder& order = library.order(state.range(0));
  const auto cursor = order.cursor();
  std::vector<groups::PcRelations> sample;
  for (std::uint64_t k = 0; k < 10'000; ++k)
    sample.push_back(*cursor->relations(1 + k / 200 * (order.count() / 50) + k % 200));
  representations::BaumClausen algorithm;
  while (state.KeepRunningBatch(static_cast<std::int64_t>(sample.size()))) {
    for (const groups::PcRelations& chief : sample) benchmark::DoNotOptimize(digest(algorithm.irreps(chief)));
  }
  for (std::size_t k = 0; k < sample.size(); k += 7) {
    if (representations::find_broken_law(sample[k], algorithm.irreps(sample[k])))
      state.SkipWithError("a law is broken");
  }
}

}  // namespace

int main(int count, char** words) {
  for (const std::string name : {"sylow:2,16", "dihedral:6^7", "unitriangular:5,3", "heisenberg:101", "dihedral:6^5",
                                 "dihedral:6^6", "128.134"}) {
    benchmark::RegisterBenchmark(name.c_str(), library, name)
        ->UseManualTime()
        ->MinTime(0.15)
        ->Unit(benchmark::kMicrosecond);
  }
  benchmark::RegisterBenchmark("kernel", kernel)->Arg(256)->Arg(512)->Unit(benchmark::kMicrosecond);
  benchmark::Initialize(&count, words);
  benchmark::RunSpecifiedBenchmarks();
}
