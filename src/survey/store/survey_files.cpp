#include "survey/store/survey_files.hpp"

#include <algorithm>
#include <filesystem>

#include "survey/store/hashing.hpp"

namespace isotype::survey {
namespace {

/// An open file costs a descriptor and a few MiB.
constexpr std::size_t kMostOpenFiles = 16;

}  // namespace

SurveyFiles::SurveyFiles(const std::vector<std::string>& paths) : last_uses_(paths.size()) {
  for (std::size_t file = 0; file < paths.size(); ++file) {
    const SurveyInfo& info = files_.emplace_back(paths[file]).info();
    if (file == 0) {
      info_ = info;
      open_.push_back(file);
    } else if (info.definition.fingerprint != info_.definition.fingerprint) {
      fail("{} and {} belong to different surveys: '{}' and '{}'", paths.front(), paths[file], info_.definition.text(),
           info.definition.text());
    } else {
      SurveyEffort& effort = info_.effort;
      effort = {std::max(effort.ranks, info.effort.ranks), std::max(effort.threads, info.effort.threads),
                effort.compute_microseconds + info.effort.compute_microseconds};
      info_.shard = info.shard == info_.shard ? info.shard : Shard();
      files_.back().close();
    }
    for (std::size_t place = 0; const UnitRecord& record : files_.back().records()) {
      sources_.push_back({record.number, file, place++});
    }
  }
  std::ranges::stable_sort(sources_, {}, &Source::number);
  // A unit is there twice if a run was killed between joining parts and removing them.
  const auto same_unit = [](const Source& a, const Source& b) { return a.number == b.number; };
  sources_.erase(std::unique(sources_.begin(), sources_.end(), same_unit), sources_.end());

  std::uint64_t digest = 0;
  info_.rows = info_.units = 0;
  for (const Source& source : sources_) {
    const UnitRecord& record = files_[source.file].records()[source.place];
    last_uses_[source.file] = info_.units++;
    info_.rows += record.rows;
    digest += record.digest;
  }
  info_.matrices_digest = hash_digits(digest);
}

SurveyUnit& SurveyFiles::read(std::size_t index, UnitDepth depth) {
  const Source& source = sources_.at(index);
  if (std::ranges::find(open_, source.file) == open_.end()) {
    // A file that has served makes room. Else the one opened last does: shards are read in turn, so it is needed
    // latest.
    auto spare = std::ranges::find_if(open_, [&](std::size_t file) { return last_uses_[file] < index; });
    if (spare == open_.end() && open_.size() == kMostOpenFiles) --spare;
    if (spare != open_.end()) {
      files_[*spare].close();
      open_.erase(spare);
    }
    open_.push_back(source.file);
  }
  files_[source.file].read(source.place, depth, unit_);
  return unit_;
}

void SurveyFiles::scan(const Run& run, std::string_view stage, FunctionRef<bool(const SurveyRows&)> visit) {
  Stage progress(stage.empty() ? run.for_task() : run, stage, info_.rows, "groups");
  for (std::size_t index = 0; index < info_.units; ++index) {
    run.check_stop();
    unpack_list(info_.definition, read(index, UnitDepth::rows));
    if (!visit(unit_.rows)) return;
    progress.advance(unit_.record.rows);
  }
}

std::string parts_folder(const std::string& survey) { return formats::link_target(survey) + ".parts"; }

std::vector<std::string> saved_parts(const std::string& survey) {
  std::vector<std::string> paths;
  std::error_code missing;
  for (const auto& entry : std::filesystem::directory_iterator(parts_folder(survey), missing)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with("part-") && name.ends_with(".h5")) paths.push_back(entry.path().string());
  }
  std::ranges::sort(paths);
  return paths;
}

SurveyFiles open_survey(const std::string& path, bool partial) {
  std::error_code unreadable;
  std::vector<std::string> paths;
  if (!std::filesystem::exists(path, unreadable)) {
    paths = saved_parts(path);
    if (paths.empty() && std::filesystem::exists(parts_folder(path), unreadable)) {
      fail("the sweep into {} has saved nothing yet", path);
    }
  }
  const bool in_parts = !paths.empty();
  SurveyFiles files(in_parts ? paths : std::vector{path});
  if (!partial && (in_parts || !files.info().finished())) {
    fail(
        "the survey {} is not finished; run its sweep again, or read the {} saved rows "
        "with `isotype query --partial`",
        path, files.info().rows);
  }
  return files;
}

}  // namespace isotype::survey
