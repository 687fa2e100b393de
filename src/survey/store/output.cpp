#include "survey/store/output.hpp"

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

std::string describe(const SurveyDefinition& definition, Shard shard) {
  return definition.text() + (shard.count > 1 ? fmt::format(" --shard {}/{}", shard.index, shard.count) : "");
}

}  // namespace

void DoneUnits::add(const SurveyUnit& unit) {
  if (has[unit.record.number]) return;
  const UnitCounts own = UnitCounts::of(unit);
  has[unit.record.number] = true;
  has_failure[unit.record.number] = own.failures != 0;
  counts += own;
}

std::string PartFolder::new_part_path() const {
  std::random_device random;
  return fmt::format("{}/part-{:08x}{:08x}.h5", parts_folder(name), random(), random());
}

SurveyOutput::SurveyOutput(PartFolder folder, bool overwrite, bool retry, const Run& run)
    : folder_(std::move(folder)), target_(formats::link_target(folder_.name)), overwrite_(overwrite), run_(run) {
  const std::string& path = folder_.name;
  const std::vector<bool> none(folder_.definition.units);
  done_ = {none, is_retried_ = none, {}};
  std::error_code unreadable;
  if (path.empty() || path == "-" || (fs::exists(target_, unreadable) && !fs::is_regular_file(target_, unreadable))) {
    fail("cannot write a survey to '{}': it is not a regular file; name one such as survey.h5", path);
  }
  replaced_rights_ = formats::rights_of(target_);
  const auto is_final = [&] { return finished_ && !(retry && done_.counts.failures != 0); };
  // A finished survey needs no lock, so it may lie in a folder that cannot be written.
  if (!overwrite_ && !fs::exists(parts_folder(target_), unreadable)) {
    examine_output();
    if (is_final()) return;
  }
  lock_.emplace(parts_folder(target_), path, run);
  done_ = {none, none, {}};
  examine_output();
  // Beside a finished survey, the parts are those of a retry.
  DoneUnits retried{none, none, {}};
  examine_parts(finished_ ? retried : done_);
  is_retried_ = std::move(retried.has);
  remove_leftovers(is_final());
}

std::vector<std::uint64_t> SurveyOutput::missing_units() const {
  std::vector<std::uint64_t> units;
  for (std::uint64_t unit = 0; unit < done_.has.size(); ++unit) {
    if (holds_unit(folder_.shard, unit) && !done_.has[unit]) units.push_back(unit);
  }
  return units;
}

std::vector<std::uint64_t> SurveyOutput::units_to_retry() const {
  std::vector<std::uint64_t> units;
  for (std::uint64_t unit = 0; unit < done_.has.size(); ++unit) {
    if (done_.has_failure[unit] && !is_retried_[unit]) units.push_back(unit);
  }
  return units;
}

std::optional<std::string> SurveyOutput::take_up(SurveyFile& file, DoneUnits& done) {
  const auto& [name, definition, shard] = folder_;
  const SurveyInfo& info = file.info();
  if (info.definition.fingerprint != definition.fingerprint || info.shard != shard) {
    const std::string found = describe(info.definition, info.shard);
    if (found != describe(definition, shard)) return fmt::format("a different survey ({})", found);
    return fmt::format("a different survey ({}, whose groups {}have changed since)", found,
                       definition.columns.back().is_implied ? "" : "or columns ");
  }
  DoneUnits with_file = done;  // none of a damaged file counts
  SurveyUnit unit;
  for (std::size_t place = 0; place < info.units; ++place) {
    run_.check_stop();
    file.read(place, UnitDepth::checked, unit);
    with_file.add(unit);
  }
  done = std::move(with_file);
  if (file.has_long_chunks()) file.extend_numbering(patterns_);
  return std::nullopt;
}

void SurveyOutput::remove_if_overwriting(const std::string& path, const std::string& contents) const {
  if (!overwrite_) fail("{} holds {}; name another output, or give --overwrite", folder_.name, contents);
  remove_file(path);
}

void SurveyOutput::examine_output() {
  std::error_code missing;
  if (fs::file_size(target_, missing) == 0 || missing) return;
  std::optional<std::string> foreign;
  try {
    SurveyFile file(target_);
    foreign = file.info().finished() ? take_up(file, done_) : "a part of a survey";
  } catch (const InputError& error) {
    foreign = fmt::format("no sound survey ({})", error.what());
  }
  finished_ = !foreign;
  if (foreign) remove_if_overwriting(target_, *foreign);
}

void SurveyOutput::examine_parts(DoneUnits& done) {
  for (const std::string& part : saved_parts(target_)) {
    std::optional<std::string> foreign;
    try {
      SurveyFile file(part);
      foreign = take_up(file, done);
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

void SurveyOutput::publish(const std::string& part) {
  formats::move_into_place(part, target_, replaced_rights_);
  remove_leftovers(true);
}

}  // namespace isotype::survey
