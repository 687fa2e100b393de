#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "survey/query/tally.hpp"

namespace isotype::survey {

/// So many groups have a value from `first` to `last`.
struct HistogramBin {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::uint64_t count = 0;
};

inline constexpr std::size_t kHistogramBinLimit = 32;

/// A bin for each value if there are few. Else bins of one width, a power of two; or, where those would put
/// most values into the first, bins whose ends grow by a constant factor.
std::vector<HistogramBin> histogram_bins(const Tally& values);

/// A column chart as an `svg` element, styled by the report's classes. Counts that differ by more than a
/// factor of 100 get a logarithmic axis, which says so.
std::string histogram_svg(const std::vector<HistogramBin>& bins, std::string_view title);

}  // namespace isotype::survey
