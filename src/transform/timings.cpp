#include "transform/timings.hpp"

#include <array>

#include "formats/text/json_writer.hpp"

namespace isotype::transform {
namespace {

constexpr std::array kColumns{"wall", "compute", "io", "waiting", "plan"};

/// Here `compute` includes the plan, so that compute, io and waiting add up to the wall time.
std::array<double, kColumns.size()> columns_of(const TransformSeconds& seconds) {
  return {seconds.wall(), seconds.plan + seconds.compute, seconds.io, seconds.waiting, seconds.plan};
}

void write_csv(formats::TextOutput& output, std::span<const TransformSeconds> ranks, int threads) {
  output.write("rank,threads");
  for (const char* name : kColumns) output.print(",{}", name);
  for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
    output.print("\n{},{}", rank, threads);
    for (const double seconds : columns_of(ranks[rank])) output.print(",{:.6f}", seconds);
  }
  output.write("\n");
}

void write_json(formats::TextOutput& output, std::span<const TransformSeconds> ranks, int threads) {
  formats::JsonWriter json(output, "isotype-timings", 1);
  json.key("ranks").begin_list();
  for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
    json.begin_object().key("rank").value(rank).key("threads").value(threads);
    const auto seconds = columns_of(ranks[rank]);
    for (std::size_t column = 0; column < kColumns.size(); ++column) json.key(kColumns[column]).value(seconds[column]);
    json.end();
  }
  json.close();
}

}  // namespace

std::string describe(const TransformSeconds& seconds) {
  return fmt::format("seconds: {:.3f} plan, {:.3f} compute, {:.3f} I/O, {:.3f} waiting\n", seconds.plan,
                     seconds.compute, seconds.io, seconds.waiting);
}

void write_timings(const std::string& path, std::span<const TransformSeconds> ranks, int threads) {
  formats::TextOutput output(path);
  (path.ends_with(".csv") ? write_csv : write_json)(output, ranks, threads);
  output.finish();
}

}  // namespace isotype::transform
