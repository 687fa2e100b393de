// Transforms from file to file: in memory, through scratch files, or shared among ranks.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/signals/signal.hpp"
#include "groups/finite_group.hpp"
#include "support/ranks.hpp"
#include "support/run.hpp"

namespace isotype::transform {

enum class TransformKind { forward, inverse, convolve, convolve_exactly, project };

struct TransformJob {
  TransformKind kind = TransformKind::forward;
  std::string group_name;
  /// Two for a convolution, of which either may be one signal while the other is a batch. Else one.
  std::vector<std::string> inputs;
  /// Empty for text on standard output.
  std::string output;
  /// The block that `project` keeps.
  std::size_t irrep = 0;
  /// `convolve_exactly` works over GF(field_size), and else over the integers.
  std::optional<std::uint64_t> field_size;

  formats::DecimalMark decimal_mark = formats::DecimalMark::detect;
  formats::TextLayout layout = formats::TextLayout::detect;

  /// The working memory of each rank, in bytes. By default its share of what is available.
  std::optional<std::uint64_t> memory;
  /// By default the output's folder.
  std::string scratch_folder;
  /// Where to write each rank's seconds, as CSV if the name ends so, and else as JSON.
  std::string timings_path;
};

/// Every rank calls this. Returns, on the root, a few lines on the plan and on how the work was done.
std::string run_transform(const groups::FiniteGroup& group, const TransformJob& job, Ranks& ranks, const Run& run);

}  // namespace isotype::transform
