// Transforms from file to file: in memory, through scratch files, or shared among ranks.
#pragma once

#include <isotype/signals.hpp>

#include <string>
#include <vector>

#include "facts/facts.hpp"
#include "support/run.hpp"

namespace isotype::transform {

struct TransformJob : FileTransform {
  facts::Facts& facts;
  std::string group_name;
  std::vector<std::string> group_files;
  Basis basis = Basis::automatic;

  bool has_integers() const { return exact || field_size != 0; }
};

/// Every rank calls this. Returns, on the root, a few lines on the plan and on how the work was done.
std::string run_transform(const TransformJob& job, const Run& run);

}  // namespace isotype::transform
