#include "survey/sweep/part_store.hpp"

#include <algorithm>
#include <filesystem>

#include "survey/store/merge.hpp"

namespace isotype::survey {
namespace {

/// A part stays open for half of the run so far, within these bounds. The upper one grows with the ranks, so that the
/// job makes few files in a second.
constexpr double kShortestPartSeconds = 0.4;
double longest_part_seconds(std::uint64_t ranks) { return std::clamp(static_cast<double>(ranks) / 8, 3.0, 60.0); }

/// Of one rank. Cluster file systems are slow with many files.
std::size_t most_parts(std::uint64_t ranks) { return std::max<std::size_t>(6, 64 / ranks); }

bool is_in_order(const SurveyFile& file) { return std::ranges::is_sorted(file.records(), {}, &UnitRecord::number); }

}  // namespace

PartStore::PartStore(PartFolder folder, std::vector<std::string> parts, const SurveyEffort& crew, const Run& run)
    : folder_(std::move(folder)), run_(run), crew_(crew), parts_(std::move(parts)) {}

bool PartStore::is_long(const SurveyUnit& unit) const {
  return unit.record.rows == kLongUnitRows && folder_.definition.has_long_chunks();
}

bool PartStore::lacks_numbers_for(const SurveyUnit& unit) const {
  for (std::size_t k = 0; is_long(unit) && k < unit.rows.patterns.size(); ++k) {
    if (!shared_patterns_.contains(unit.rows.patterns[k])) return true;
  }
  return false;
}

void PartStore::add(const SurveyUnit& unit, double compute_seconds) {
  if (!open_[0].writer && !open_[1].writer) {
    if (parts_.size() >= most_parts(crew_.ranks)) join_smaller_parts();
    own_patterns_ = {};
    since_opened_.restart();
  }
  auto& [writer, effort] = open_[is_long(unit) ? 1 : 0];
  if (!writer) {
    writer.emplace(folder_, is_long(unit), is_long(unit) ? shared_patterns_ : own_patterns_);
    effort = crew_;
  }
  writer->append(unit);
  effort.compute_microseconds += static_cast<std::uint64_t>(compute_seconds * 1e6);
}

void PartStore::save_if_due() {
  const double lifetime =
      std::clamp(since_start_.seconds() / 2, kShortestPartSeconds, longest_part_seconds(crew_.ranks));
  if (since_opened_.seconds() >= lifetime) save();
}

void PartStore::save() {
  for (auto& [writer, effort] : open_) {
    if (writer) parts_.push_back(writer->commit(effort));
    writer.reset();
  }
}

void PartStore::join_smaller_parts() {
  std::ranges::sort(parts_, std::greater(), [](const std::string& part) { return std::filesystem::file_size(part); });
  const std::size_t kept = most_parts(crew_.ranks) / 3;
  std::array<std::vector<std::string>, 2> smaller;
  for (const std::string& part : std::span(parts_).subspan(kept)) {
    smaller[SurveyFile(part).has_long_chunks() ? 1 : 0].push_back(part);
  }
  for (const bool long_chunks : {false, true}) {
    const std::vector<std::string>& joined = smaller[long_chunks ? 1 : 0];
    if (joined.size() < 2) continue;
    SurveyFiles files(joined);
    parts_.push_back(join_into_part(files, UnitDepth::packed, folder_, long_chunks, run_.for_task()));
    for (const std::string& part : joined) {
      std::filesystem::remove(part);
      std::erase(parts_, part);
    }
  }
}

void publish_parts(const std::vector<std::string>& parts, SurveyOutput& output, const SurveyEffort& crew,
                   const Run& run) {
  const PartFolder& folder = output.folder();
  // A shard without units still becomes a file.
  if (Patterns none; parts.empty()) return output.publish(PartWriter(folder, false, none).commit(crew));
  try {
    SurveyFiles files(parts);
    if (!files.info().finished()) fail("some units are in no part");
    // The one part of a short run on one thread is the survey already.
    const bool is_whole = parts.size() == 1 && is_in_order(files.file(0));
    output.publish(is_whole
                       ? parts[0]
                       : join_into_part(files, UnitDepth::packed, folder, folder.definition.has_long_chunks(), run));
  } catch (const InputError& error) {
    fail<RunError>("the parts of {} changed during the run: {}; the same command mends them", folder.name,
                   error.what());
  }
}

}  // namespace isotype::survey
