#include "survey/store/merge.hpp"

#include <filesystem>
#include <map>

#include "formats/distinct_files.hpp"
#include "support/stopwatch.hpp"
#include "survey/store/writer.hpp"

namespace isotype::survey {
namespace {

void require_each_shard_once(const std::vector<std::string>& paths, const std::vector<SurveyFile>& shards) {
  const std::uint64_t count = shards.front().info().shard.count;
  std::map<std::uint64_t, std::size_t> places;
  for (std::size_t place = 0; place < shards.size(); ++place) {
    const Shard& shard = shards[place].info().shard;
    if (!shards[place].info().finished()) open_survey(paths[place]);  // refuses it
    if (shard.count != count) {
      fail("{} is one of {} shards, but {} is one of {}; merge the shards of one job", paths.front(), count,
           paths[place], shard.count);
    }
    if (const auto [earlier, is_new] = places.emplace(shard.index, place); !is_new) {
      fail("{} and {} are both shard {}/{}; give each shard once", paths[earlier->second], paths[place], shard.index,
           count);
    }
  }
  constexpr std::size_t kMostNamed = 10;
  const std::uint64_t missing = count - places.size();
  std::string names;
  for (std::uint64_t index = 0, named = 0; named < std::min<std::uint64_t>(missing, kMostNamed); ++index) {
    if (!places.contains(index)) names += fmt::format("{}{}/{}", named++ == 0 ? "" : ", ", index, count);
  }
  if (missing > 0) {
    fail("{} of the {} shards {} missing: {}{}; sweep with those values of --shard, and merge all", missing, count,
         missing == 1 ? "is" : "are", names, missing > kMostNamed ? ", ..." : "");
  }
}

}  // namespace

std::string join_into_part(SurveyFiles& files, UnitDepth depth, const SurveyOutput& output, const Run& run,
                           bool show_progress) {
  PartWriter writer(output);
  Stage progress(show_progress ? run : run.for_task(), "merge", files.info().rows, "groups");
  for (std::size_t index = 0; index < files.info().units; ++index) {
    if (run.stop_requested()) fail<Stopped>("stopped before {} was written; the same command goes on", output.name());
    const SurveyUnit& unit = files.read(index, depth);
    writer.append(unit);
    progress.advance(unit.record.rows);
  }
  return writer.commit(files.info().effort);
}

SurveyOutcome merge_shards(const MergeRequest& request, const Run& run) {
  const Stopwatch stopwatch;
  if (request.shards.empty()) fail("no shard is named; give every output of sweep --shard K/N");
  for (const std::string& shard : request.shards) {
    if (std::error_code missing; !std::filesystem::exists(shard, missing)) open_survey(shard);  // says why
  }
  formats::require_distinct_files({{request.output}}, request.shards);
  SurveyFiles files(request.shards);
  require_each_shard_once(request.shards, files.files());
  if (!files.info().finished())
    fail("the shards do not hold every unit of the survey; check them with `isotype verify`");
  SurveyOutput output(request.output, files.info().definition, Shard(), request.overwrite, run);
  if (!output.finished()) output.publish(join_into_part(files, UnitDepth::checked, output, run, true));
  return {.was_finished = output.finished(), .groups = files.info().rows, .seconds = stopwatch.seconds()};
}

}  // namespace isotype::survey
