#include "survey/store/merge.hpp"

#include <filesystem>
#include <map>

#include "formats/atomic_file.hpp"
#include "survey/store/writer.hpp"

namespace isotype::survey {
namespace {

void require_each_shard_once(const std::vector<std::string>& paths, const std::vector<Shard>& shards) {
  const std::uint64_t count = shards.front().count;
  std::map<std::uint64_t, std::size_t> places;
  for (std::size_t place = 0; place < shards.size(); ++place) {
    const Shard& shard = shards[place];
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
  formats::AtomicFile part(output.new_part_path());
  SurveyWriter writer(part.temporary_path(), output.name(), output.definition(), output.shard());
  Stage progress(show_progress ? run : run.for_task(), "merge", files.info().rows, "groups");
  SurveyUnit unit;
  for (std::size_t index = 0; index < files.unit_count(); ++index) {
    if (run.stop_requested())
      throw Stopped("stopped before " + output.name() + " was written; the same command goes on");
    unit.rows.patterns.clear();
    files.read(index, depth, unit);
    writer.append(unit);
    progress.advance(unit.record.rows);
  }
  writer.finish(files.info().effort);
  part.commit();
  return part.path();
}

MergeOutcome merge_shards(const std::vector<std::string>& shards, const std::string& output, bool overwrite,
                          const Run& run) {
  for (const std::string& shard : shards) {
    open_survey(shard, false);
    if (std::error_code missing; std::filesystem::equivalent(shard, output, missing)) {
      fail("{} is both a shard and the output; name another output", output);
    }
  }
  SurveyFiles files(shards);
  require_each_shard_once(shards, files.shards());
  if (!files.info().finished) fail("the shards do not hold every unit of the survey; check them with `isotype verify`");
  SurveyOutput claim(output, files.info().definition, Shard(), overwrite, run);
  if (!claim.finished()) claim.publish(join_into_part(files, UnitDepth::checked, claim, run, true));
  return {files.info().rows, claim.finished()};
}

}  // namespace isotype::survey
