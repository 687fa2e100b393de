#pragma once

#include <optional>
#include <string>

#include "batch/progress.hpp"
#include "representations/general/work_options.hpp"

namespace isotype::cli {

/// Shows the stages of a long computation on standard error, one bar after the other.
class StageBars {
 public:
  /// Valid as long as this object.
  representations::StageObserver observer() {
    return [this](std::string_view stage, std::uint64_t done, std::uint64_t total) {
      if (!bar_ || stage != stage_ || done < done_) {
        stage_ = stage;
        done_ = 0;
        bar_.emplace(stage_, "steps", total);
      }
      bar_->advance(done - done_);
      done_ = done;
    };
  }

 private:
  std::optional<batch::Progress> bar_;
  std::string stage_;
  std::uint64_t done_ = 0;
};

}  // namespace isotype::cli
