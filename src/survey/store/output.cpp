#include "survey/store/output.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <filesystem>
#include <random>

#include "survey/store/survey_files.hpp"

namespace isotype::survey {
namespace {

namespace fs = std::filesystem;

void remove_file(const fs::path& path) {
  std::error_code error;
  if (fs::remove(path, error); error) fail<RunError>("cannot remove {}: {}", path.string(), error.message());
}

void sync_folder_of(const fs::path& file) {
  const int descriptor = open(file.has_parent_path() ? file.parent_path().c_str() : ".", O_RDONLY | O_CLOEXEC);
  if (descriptor >= 0) {
    fsync(descriptor);
    close(descriptor);
  }
}

std::string describe(const SurveyDefinition& definition, Shard shard) {
  return definition.text() + (shard.count > 1 ? fmt::format(" --shard {}/{}", shard.index, shard.count) : "");
}

}  // namespace

void DoneUnits::add(const SurveyDefinition& definition, SurveyUnit& unit) {
  if (has[unit.record.number]) return;
  has[unit.record.number] = true;
  rows += unit.record.rows;
  const std::uint64_t others = unit.record.rows - static_cast<std::uint64_t>(std::ranges::count(unit.rows[kStatus], 0));
  if (others == 0) return;
  not_ok += others;
  unpack_list(definition, unit);
  for (std::size_t row = 0; row < unit.rows.size(); ++row) {
    if (unit.rows.status(row) != GroupStatus::too_large) continue;
    // Only a list's rows keep their cause. A group of the catalog is within every fixed limit.
    if (definition.listed && unit.rows.messages[row].find(" is available") == std::string::npos) continue;
    if (short_of_memory++ == 0) example = unit.rows.group(row);
  }
}

SurveyOutput::SurveyOutput(const std::string& path, SurveyDefinition definition, Shard shard, bool overwrite,
                           const Run& run)
    : name_(path),
      target_(formats::link_target(path)),
      definition_(std::move(definition)),
      shard_(shard),
      overwrite_(overwrite),
      run_(run) {
  done_.has.resize(definition_.units);
  std::error_code unreadable;
  if (path.empty() || path == "-" || (fs::exists(target_, unreadable) && !fs::is_regular_file(target_, unreadable))) {
    fail("cannot write a survey to '{}': it is not a regular file; name one such as survey.h5", path);
  }
  if (const fs::file_status old = fs::status(target_, unreadable); fs::exists(old)) replaced_mode_ = old.permissions();
  // A finished survey needs no lock, so it may lie in a folder that cannot be written.
  if (!overwrite_ && !fs::exists(parts_folder(target_), unreadable)) {
    examine_output();
    if (finished_) return;
  }
  lock_.emplace(parts_folder(target_), name_, run);
  examine_output();
  examine_parts();
  remove_leftovers(finished_);
}

std::optional<std::string> SurveyOutput::take_up(SurveyFile& file) {
  const SurveyInfo& info = file.info();
  if (info.definition.fingerprint != definition_.fingerprint || info.shard != shard_) {
    const std::string found = describe(info.definition, info.shard);
    if (found != describe(definition_, shard_)) return fmt::format("a different survey ({})", found);
    return fmt::format("a different survey ({}, whose groups {}have changed since)", found,
                       definition_.columns.back().is_implied ? "" : "or columns ");
  }
  DoneUnits with_file = done_;  // none of a damaged file counts
  SurveyUnit unit;
  for (std::size_t place = 0; place < info.units; ++place) {
    run_.check_stop();
    file.read(place, UnitDepth::checked, unit);
    with_file.add(definition_, unit);
  }
  done_ = std::move(with_file);
  return std::nullopt;
}

void SurveyOutput::remove_if_overwriting(const std::string& path, const std::string& contents) const {
  if (!overwrite_) fail("{} holds {}; name another output, or give --overwrite", name_, contents);
  remove_file(path);
}

void SurveyOutput::examine_output() {
  std::error_code missing;
  if (fs::file_size(target_, missing) == 0 || missing) return;
  std::optional<std::string> foreign;
  try {
    SurveyFile file(target_);
    foreign = file.info().finished() ? take_up(file) : "a part of a survey";
  } catch (const InputError& error) {
    foreign = fmt::format("no sound survey ({})", error.what());
  }
  finished_ = !foreign;
  if (foreign) remove_if_overwriting(target_, *foreign);
}

void SurveyOutput::examine_parts() {
  for (const std::string& part : saved_parts(target_)) {
    std::optional<std::string> foreign;
    try {
      SurveyFile file(part);
      foreign = take_up(file);
    } catch (const InputError& error) {
      const bool damaged = dynamic_cast<const formats::DamagedFile*>(&error) != nullptr;
      // A part that merely cannot be read, or that a later release wrote, is somebody's work.
      if (damaged || (access(part.c_str(), R_OK) == 0 && !formats::Hdf5File::is_hdf5(part))) {
        run_.notice(fmt::format("{}; its groups will be done again", error.what()));
        remove_file(part);
        continue;
      }
      foreign = fmt::format("something else ({})", error.what());
    }
    if (foreign) remove_if_overwriting(part, "saved parts of " + *foreign);
  }
}

void SurveyOutput::remove_leftovers(bool parts_too) const {
  std::error_code unreadable;
  for (const auto& entry : fs::directory_iterator(parts_folder(target_), unreadable)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(".part-") || (parts_too && name.starts_with("part-"))) remove_file(entry.path());
  }
}

std::string SurveyOutput::new_part_path() const {
  std::random_device random;
  return fmt::format("{}/part-{:08x}{:08x}.h5", parts_folder(target_), random(), random());
}

void SurveyOutput::publish(const std::string& part) {
  std::error_code error;
  if (replaced_mode_) fs::permissions(part, *replaced_mode_, error);
  if (fs::rename(part, target_, error); error) fail<RunError>("cannot write {}: {}", name_, error.message());
  sync_folder_of(target_);
  remove_leftovers(true);
}

}  // namespace isotype::survey
