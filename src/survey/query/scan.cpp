#include "survey/query/scan.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <optional>

#include "formats/hdf5/hdf5_threads.hpp"

namespace isotype::survey {
namespace {

/// Each lane has buffers and an index of its own. These keep a pass within 256 MiB.
constexpr std::uint64_t kMostLanes = 4;
constexpr std::uint64_t kMostLanesOnParts = 2;
constexpr std::uint64_t kMostIndexedUnits = 1 << 19;

/// Whose turn it is to hand in.
class Turns {
 public:
  /// False if the pass has ended.
  bool wait_for(std::uint64_t batch) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return turn_ >= batch; });
    return turn_ == batch;
  }

  void give_to(std::uint64_t batch) {
    const std::scoped_lock lock(mutex_);
    turn_ = batch;
    changed_.notify_all();
  }
  void end() { give_to(~std::uint64_t{0}); }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::uint64_t turn_ = 0;
};

/// None if a sweep has changed the files since `first` was read from them.
std::optional<SurveyFiles> open_again(const std::string& path, bool partial, const SurveyInfo& first) try {
  SurveyFiles files = open_survey(path, partial);
  const auto identity = [](const SurveyInfo& info) {
    return std::tie(info.definition.fingerprint, info.units, info.rows, info.matrices_digest, info.stamp.created);
  };
  return identity(files.info()) == identity(first) ? std::optional(std::move(files)) : std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
}

}  // namespace

Scan::Scan(SurveyFiles& files, std::string path, bool partial, const Run& run)
    : files_(files), path_(std::move(path)), partial_(partial), run_(run) {
  const std::uint64_t most = std::clamp<std::uint64_t>(kMostIndexedUnits / (info().units + 1), 1,
                                                       files.files().size() > 1 ? kMostLanesOnParts : kMostLanes);
  lanes_ = formats::can_read_hdf5_in_threads() ? std::min<std::uint64_t>(most, run.threads) : 1;
}

void Scan::pass(std::string_view stage, std::uint64_t batch_rows,
                FunctionRef<void(std::size_t, const SurveyRows&)> take,
                FunctionRef<bool(std::size_t, const Patterns&)> hand_in) {
  std::vector<std::uint64_t> starts{0};
  for (std::uint64_t index = 0, rows = 0; index < info().units; ++index) {
    rows += files_.record(index).rows;
    if (rows < batch_rows && index + 1 < info().units) continue;
    starts.push_back(index + 1);
    rows = 0;
  }
  const std::uint64_t batches = starts.size() - 1;
  Stage progress(stage.empty() ? run_.for_task() : run_, stage, info().rows, "groups");
  std::atomic<std::uint64_t> next_batch = 0;
  Turns turns;

  const auto do_batch = [&](std::size_t lane, SurveyFiles& files, std::uint64_t batch) {
    std::exception_ptr failure;
    try {
      for (std::uint64_t index = starts[batch]; index < starts[batch + 1]; ++index) {
        run_.check_stop();
        if (files.record(index).rows == 0) continue;
        SurveyUnit& unit = files.read(index, UnitDepth::rows);
        unpack_list(info().definition, unit);
        take(lane, unit.rows);
        progress.advance(unit.rows.size());
      }
    } catch (...) {
      failure = std::current_exception();
    }
    if (!turns.wait_for(batch) || !hand_in(lane, files.patterns())) return false;
    if (failure) std::rethrow_exception(failure);
    turns.give_to(batch + 1);
    return true;
  };

  run_.parallel(std::min<std::uint64_t>(lanes_, batches), 1, [&](std::size_t lane, std::size_t) {
    formats::can_read_hdf5_in_threads();
    std::optional<SurveyFiles> own = lane == 0 ? std::nullopt : open_again(path_, partial_, info());
    if (lane != 0 && !own) return;
    try {
      for (std::uint64_t batch = next_batch++; batch < batches; batch = next_batch++) {
        if (!do_batch(lane, own ? *own : files_, batch)) return turns.end();
      }
    } catch (...) {
      turns.end();
      throw;
    }
  });
}

}  // namespace isotype::survey
