#include "cli/stage_display.hpp"

#include <memory>
#include <optional>
#include <string>

#include "batch/progress.hpp"

namespace isotype::cli {

representations::StageObserver stage_display() {
  struct Shown {
    std::string stage;
    std::uint64_t done = 0;
    std::optional<batch::Progress> progress;
  };
  return [shown = std::make_shared<Shown>()](std::string_view stage, std::uint64_t done, std::uint64_t total) {
    if (!shown->progress || stage != shown->stage || done < shown->done) {
      shown->stage = stage;
      shown->done = 0;
      shown->progress.emplace(shown->stage, "steps", total);
    }
    shown->progress->advance(done - shown->done);
    shown->done = done;
    if (done == total) shown->progress.reset();
  };
}

}  // namespace isotype::cli
