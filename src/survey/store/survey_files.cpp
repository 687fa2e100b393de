#include "survey/store/survey_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "survey/store/hashing.hpp"

namespace isotype::survey {
namespace {

/// An open file costs a descriptor and a few MiB.
constexpr std::size_t kMostOpenFiles = 16;

}  // namespace

SurveyFiles::SurveyFiles(std::vector<std::string> paths) : paths_(std::move(paths)), last_uses_(paths_.size()) {
  for (std::size_t file = 0; file < paths_.size(); ++file) {
    include(file);
  }
  const auto number = [](const Source& source) { return source.record.number; };
  std::ranges::stable_sort(sources_, {}, number);
  // A unit is there twice if a run was killed between joining parts and removing them.
  const auto same_unit = [&](const auto& a, const auto& b) { return number(a) == number(b); };
  sources_.erase(std::unique(sources_.begin(), sources_.end(), same_unit), sources_.end());

  std::uint64_t digest = 0;
  info_.rows = 0;
  for (std::size_t index = 0; index < sources_.size(); ++index) {
    last_uses_[sources_[index].file] = index;
    info_.rows += sources_[index].record.rows;
    digest += sources_[index].record.digest;
  }
  info_.matrices_digest = hash_digits(digest);
  info_.finished = sources_.size() == info_.shard.units_among(info_.definition.units);
}

void SurveyFiles::include(std::size_t file) {
  open_.clear();
  const SurveyFile& contents = open(file);
  const SurveyInfo& info = contents.info();
  if (file == 0) {
    info_ = info;
  } else if (info.definition.fingerprint != info_.definition.fingerprint) {
    fail("{} and {} belong to different surveys: '{}' and '{}'", paths_.front(), paths_[file], info_.definition.text(),
         info.definition.text());
  } else {
    info_.effort.include(info.effort);
    info_.shard = info.shard == info_.shard ? info.shard : Shard();
  }
  shards_.push_back(info.shard);
  for (std::size_t place = 0; place < contents.records().size(); ++place) {
    sources_.push_back({contents.records()[place], file, place});
  }
}

SurveyFile& SurveyFiles::open(std::size_t file) {
  if (const auto found = std::ranges::find(open_, file, &OpenFile::file); found != open_.end()) {
    return *found->contents;
  }
  // Shards are read in turn, so the one opened last is the one needed latest.
  if (open_.size() == kMostOpenFiles) open_.pop_back();
  open_.push_back({file, std::make_unique<SurveyFile>(paths_[file])});
  return *open_.back().contents;
}

void SurveyFiles::read(std::size_t index, UnitDepth depth, SurveyUnit& unit) {
  std::erase_if(open_, [&](const OpenFile& candidate) { return last_uses_[candidate.file] < index; });
  const Source& source = sources_.at(index);
  open(source.file).read(source.place, depth, unit);
}

std::string survey_target(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::filesystem::path target(path);
  std::error_code unreadable;
  for (int link = 0; link < kMostLinks && std::filesystem::is_symlink(target, unreadable); ++link) {
    target = target.parent_path() / std::filesystem::read_symlink(target, unreadable);
  }
  return target;
}

std::string parts_folder(const std::string& survey) { return survey_target(survey) + ".parts"; }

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
  if (!partial && (in_parts || !files.info().finished)) {
    fail(
        "the survey {} is not finished; run its sweep again, or read the {} saved rows "
        "with `isotype query --partial`",
        path, files.info().rows);
  }
  return files;
}

void unpack_list(const SurveyDefinition& definition, SurveyUnit& unit) {
  for (const SurveyArrayLayout& layout : array_layouts(definition)) {
    if (layout.array <= SurveyArray::message) {
      std::vector<std::string>& texts = layout.array == SurveyArray::name ? unit.rows.names : unit.rows.messages;
      ArrayUnpacker unpacker(unit[layout.array], layout.values, layout.path);
      texts.resize(unit.rows.size());
      std::ranges::generate(texts, [&] { return unpacker.next_text(); });
    }
  }
}

}  // namespace isotype::survey
