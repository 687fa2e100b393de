#include "survey/store/survey_files.hpp"

#include <algorithm>
#include <filesystem>

#include "formats/atomic_file.hpp"
#include "survey/store/hashing.hpp"

namespace isotype::survey {
namespace {

/// An open file costs a descriptor, HDF5's own buffers, and those of its columns.
std::size_t bytes_while_open(const SurveyFile& file) {
  const std::size_t rows = file.has_long_chunks() ? kLongUnitRows : kExtentLayout.chunk_length;
  return (std::size_t{1} << 19) + 2 * sizeof(std::uint64_t) * rows * file.info().definition.columns.size();
}
constexpr std::size_t kMostBytesOpen = std::size_t{64} << 20;

}  // namespace

SurveyFiles::SurveyFiles(const std::vector<std::string>& paths) : last_uses_(paths.size()) {
  const auto table = std::make_shared<Patterns>();
  for (std::size_t file = 0; file < paths.size(); ++file) {
    const SurveyInfo& info = files_.emplace_back(paths[file], table).info();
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
      info_.may_be_timed_out |= info.may_be_timed_out;
      files_.back().close();
    }
    for (std::size_t place = 0; const UnitRecord& record : files_.back().records()) {
      sources_.push_back({record.number, file, place++});
    }
  }
  std::ranges::stable_sort(sources_, {}, &Source::number);
  // A unit is there twice if a run was killed between joining parts and removing them, or if it was done again.
  const auto same_unit = [](const Source& a, const Source& b) { return a.number == b.number; };
  sources_.erase(std::unique(sources_.begin(), sources_.end(), same_unit), sources_.end());

  std::uint64_t digest = 0;
  info_.groups_seen = info_.rows = info_.units = 0;
  for (const Source& source : sources_) {
    const UnitRecord& record = files_[source.file].records()[source.place];
    last_uses_[source.file] = info_.units++;
    info_.rows += record.rows;
    info_.groups_seen += record.groups;
    digest += record.digest;
  }
  info_.matrices_digest = hash_digits(digest);
}

SurveyUnit& SurveyFiles::read(std::size_t index, UnitDepth depth) {
  const Source& source = sources_.at(index);
  if (std::ranges::find(open_, source.file) == open_.end()) {
    // Files that have served make room, and then those opened last: shards are read in turn, so they are needed latest.
    std::size_t bytes = bytes_while_open(files_[source.file]);
    std::erase_if(open_, [&](std::size_t file) {
      const bool stays = last_uses_[file] >= index && bytes + bytes_while_open(files_[file]) <= kMostBytesOpen;
      stays ? void(bytes += bytes_while_open(files_[file])) : files_[file].close();
      return !stays;
    });
    open_.push_back(source.file);
  }
  files_[source.file].read(source.place, depth, unit_);
  return unit_;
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
