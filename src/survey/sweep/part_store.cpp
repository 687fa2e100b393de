#include "survey/sweep/part_store.hpp"

#include <algorithm>
#include <filesystem>

#include "survey/store/merge.hpp"

namespace isotype::survey {
namespace {

/// A part stays open for half of the run so far, within these bounds.
constexpr double kShortestPartSeconds = 0.4;
constexpr double kLongestPartSeconds = 3;
/// Cluster file systems are slow with many files.
constexpr std::size_t kMostParts = 64;

}  // namespace

PartStore::PartStore(SurveyOutput& output, std::uint64_t ranks, std::uint64_t threads, const Run& run)
    : output_(output), run_(run), effort_{ranks, threads, 0}, parts_(saved_parts(output.name())) {
  for (std::uint64_t unit = 0; unit < output.definition().units; ++unit) {
    if (holds_unit(output.shard(), unit) && !output.done().has[unit]) missing_.push_back(unit);
  }
  // A shard without units still becomes a file.
  if (parts_.empty() && missing_.empty()) open_.emplace(output_);
}

void PartStore::add(SurveyUnit& unit, double compute_seconds) {
  if (!open_) {
    if (parts_.size() >= kMostParts) join_smaller_parts();
    open_.emplace(output_);
    since_opened_.restart();
    effort_.compute_microseconds = 0;
  }
  open_->append(unit);
  output_.done().add(output_.definition(), unit);
  if (units_in_order_ < missing_.size() && missing_[units_in_order_] == unit.record.number) ++units_in_order_;
  effort_.compute_microseconds += static_cast<std::uint64_t>(compute_seconds * 1e6);
}

void PartStore::save_if_due() {
  const double lifetime = std::clamp(since_start_.seconds() / 2, kShortestPartSeconds, kLongestPartSeconds);
  if (open_ && since_opened_.seconds() >= lifetime) save();
}

void PartStore::save() {
  if (open_) parts_.push_back(open_->commit(effort_));
  open_.reset();
}

void PartStore::join_smaller_parts() {
  std::ranges::sort(parts_, std::greater(), [](const std::string& part) { return std::filesystem::file_size(part); });
  const std::vector<std::string> smaller(parts_.begin() + kMostParts / 2, parts_.end());
  SurveyFiles files(smaller);
  const std::string joined = join_into_part(files, UnitDepth::packed, output_, run_, false);
  parts_.resize(kMostParts / 2);
  parts_.push_back(joined);
  for (const std::string& part : smaller) std::filesystem::remove(part);
}

void PartStore::finish() {
  save();
  // The one part of a short run on one thread is the survey already.
  if (parts_.size() == 1 && units_in_order_ == missing_.size() && !missing_.empty()) return output_.publish(parts_[0]);
  try {
    SurveyFiles files(parts_);
    if (!files.info().finished()) fail("some units are in no part");
    output_.publish(join_into_part(files, UnitDepth::packed, output_, run_, true));
  } catch (const InputError& error) {
    fail<RunError>("the parts of {} changed during the run: {}; the same command mends them", output_.name(),
                   error.what());
  }
}

}  // namespace isotype::survey
