#include "survey/sweep/timings.hpp"

#include <algorithm>

#include "formats/text/json_writer.hpp"

namespace isotype::survey {
namespace {

void write_shares(const RankTimings& rank, double seconds, formats::JsonWriter& json) {
  json.key("threads").value(rank.threads);
  json.key("units").value(rank.units);
  json.key("compute_seconds").value(rank.compute);
  json.key("waiting_seconds").value(std::max(0.0, static_cast<double>(rank.threads) * seconds - rank.compute));
}

}  // namespace

RankTimings SweepTimings::all() const {
  RankTimings sum;
  for (const RankTimings& rank : ranks)
    sum = {sum.threads + rank.threads, sum.units + rank.units, sum.compute + rank.compute};
  return sum;
}

void write_json(const SweepTimings& timings, formats::TextOutput& output) {
  const RankTimings all = timings.all();
  const auto units = static_cast<double>(std::max<std::uint64_t>(all.units, 1));
  formats::JsonWriter json(output, "isotype-sweep-timings", 1);
  json.key("ranks").value(timings.ranks.size());
  json.key("groups").value(timings.groups);
  write_shares(all, timings.units, json);
  json.key("wall_seconds").value(timings.wall());
  json.key("setup_seconds").value(timings.setup);
  json.key("sweep_seconds").value(timings.units);
  json.key("dispatch_seconds").value(timings.dispatch);
  json.key("io_seconds").value(timings.io);
  json.key("relay_seconds").value(timings.relay);
  json.key("merge_seconds").value(timings.merge);
  json.key("root_seconds_per_unit").value((timings.dispatch + timings.relay) / units);
  json.key("merge_seconds_per_unit").value(timings.merge / units);
  json.key("per_rank").begin_list();
  for (const RankTimings& rank : timings.ranks) {
    write_shares(rank, timings.units, json.begin_object());
    json.end();
  }
  json.close();
  output.finish();
}

}  // namespace isotype::survey
