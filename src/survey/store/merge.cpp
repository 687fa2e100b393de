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

std::string join_into_part(SurveyFiles& files, UnitDepth depth, const PartFolder& folder, bool long_chunks,
                           const Run& run) {
  Patterns patterns;
  std::vector<bool> may_copy;
  for (const SurveyFile& file : files.files()) {
    may_copy.push_back(depth == UnitDepth::packed && file.has_long_chunks() && file.extend_numbering(patterns));
  }
  PartWriter writer(folder, long_chunks, patterns);
  Stage progress(run, "merge", files.info().rows, "groups");
  const auto advance = [&](std::uint64_t rows) {
    if (run.stop_requested()) fail<Stopped>("stopped before {} was written; the same command goes on", folder.name);
    progress.advance(rows);
  };
  // The copies wait, so that each file is opened once however its units are interleaved with the others'.
  std::vector<std::vector<std::pair<std::size_t, std::uint64_t>>> copies(may_copy.size());
  for (std::size_t index = 0; const auto& [number, file, place] : files.sources()) {
    if (const auto first_row = may_copy[file] ? writer.reserve(files.file(file), place) : std::nullopt) {
      copies[file].emplace_back(place, *first_row);
    } else {
      advance(files.record(index).rows);
      writer.append(files.read(index, depth));
    }
    ++index;
  }
  for (std::size_t file = 0; file < copies.size(); ++file) {
    for (const auto& [place, first_row] : copies[file]) {
      advance(kLongUnitRows);
      writer.copy(files.file(file), place, first_row);
    }
    files.file(file).close();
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
  const SurveyInfo& info = files.info();
  SurveyOutput output({request.output, info.definition, Shard()}, request.overwrite, false, run);
  if (!output.finished()) {
    output.publish(join_into_part(files, UnitDepth::checked, output.folder(), info.definition.has_long_chunks(), run));
  }
  return {
      .was_finished = output.finished(), .groups = info.groups_seen, .seconds = stopwatch.seconds(), .rows = info.rows};
}

}  // namespace isotype::survey
