#pragma once

#include "representations/general/work_options.hpp"

namespace isotype::cli {

/// Shows the progress of each stage on standard error, once that stage has taken a while.
representations::StageObserver stage_display();

}  // namespace isotype::cli
