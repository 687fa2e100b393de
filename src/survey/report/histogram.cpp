#include "survey/report/histogram.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "support/words.hpp"

namespace isotype::survey {
namespace {

// The chart's frame, in its own pixels.
constexpr double kWidth = 520;
constexpr double kHeight = 230;
constexpr double kLeft = 44;
constexpr double kRight = kWidth - 12;
constexpr double kTop = 24;
constexpr double kBottom = kHeight - 26;
constexpr double kDigitWidth = 6.6;

/// Bins of one width, from the one that holds `least` to the one that holds `greatest`.
std::vector<HistogramBin> even_bins(std::uint64_t least, std::uint64_t greatest) {
  int shift = 0;
  while ((greatest >> shift) - (least >> shift) >= kHistogramBinLimit) ++shift;
  std::vector<HistogramBin> bins;
  for (std::uint64_t bin = least >> shift; bins.empty() || bins.back().last < greatest; ++bin) {
    bins.push_back({std::max(least, bin << shift), ((bin + 1) << shift) - 1});
  }
  return bins;
}

std::vector<HistogramBin> growing_bins(std::uint64_t least, std::uint64_t greatest) {
  const std::size_t doublings = std::bit_width(greatest / std::max<std::uint64_t>(least, 1));
  const int bits = doublings < kHistogramBinLimit - 1 ? 1 : 3;
  std::vector<HistogramBin> bins;
  for (std::uint64_t first = least; bins.empty() || bins.back().last < greatest; first = bins.back().last + 1) {
    const int end = static_cast<int>(std::bit_width(first)) + bits - 1;
    bins.push_back({first, end >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << end) - 1});
  }
  return bins;
}

/// "5k", "20M", and "2^40" for the long numbers that orders of p-groups are.
std::string abbreviated(std::uint64_t number) {
  constexpr std::uint64_t kThousand = 1000;
  if (number >= kThousand * kThousand && number % (kThousand * kThousand) == 0) {
    return fmt::format("{}M", number / kThousand / kThousand);
  }
  if (number >= kThousand && number % kThousand == 0) return fmt::format("{}k", number / kThousand);
  if (number >= 100 * kThousand && std::has_single_bit(number)) return fmt::format("2^{}", std::countr_zero(number));
  return std::to_string(number);
}

/// The axis of counts.
struct CountAxis {
  bool logarithmic = false;
  std::vector<std::uint64_t> ticks;  ///< The last is the top of the chart.

  double y(std::uint64_t count) const {
    constexpr double kHeightOfOne = 0.35;  // in decades, so that a single group shows
    const auto scaled = [this](std::uint64_t value) {
      if (!logarithmic || value == 0) return static_cast<double>(value);
      return std::log10(static_cast<double>(value)) + kHeightOfOne;
    };
    return kBottom - (kBottom - kTop) * scaled(count) / scaled(ticks.back());
  }
};

CountAxis count_axis(const std::vector<HistogramBin>& bins) {
  std::uint64_t most = 1;
  std::uint64_t fewest = ~std::uint64_t{0};
  for (const HistogramBin& bin : bins) {
    most = std::max(most, bin.count);
    if (bin.count > 0) fewest = std::min(fewest, bin.count);
  }
  CountAxis axis{most / fewest > 100, {}};
  if (axis.logarithmic) {
    for (axis.ticks = {1}; axis.ticks.back() < most;) axis.ticks.push_back(10 * axis.ticks.back());
    return axis;
  }
  std::uint64_t step = 1;  // 1, 2, 5, 10, 20, ...
  for (int k = 0; 5 * step < most; ++k) step = k % 3 == 1 ? step / 2 * 5 : 2 * step;
  for (axis.ticks = {0}; axis.ticks.back() < most;) axis.ticks.push_back(axis.ticks.back() + step);
  return axis;
}

void draw_axis(std::string& svg, const CountAxis& axis) {
  svg += fmt::format(R"(<text x="0" y="11">groups{}</text>)", axis.logarithmic ? ", on a logarithmic scale" : "");
  for (const std::uint64_t tick : axis.ticks) {
    const double y = axis.y(tick);
    svg += fmt::format(R"(<path class="grid" d="M{} {:.1f}H{}"/><text x="{}" y="{:.1f}" text-anchor="end">{}</text>)",
                       kLeft, y, kRight, kLeft - 6, y + 4, abbreviated(tick));
  }
  svg += fmt::format(R"(<path class="axis" d="M{} {}H{}"/>)", kLeft, kBottom, kRight);
}

/// A bin of one value is labelled under its middle, and a range at its beginning.
void draw_bins(std::string& svg, const std::vector<HistogramBin>& bins, const CountAxis& axis) {
  constexpr double kWidestBar = 56;
  const double pitch = (kRight - kLeft) / static_cast<double>(bins.size());
  const double bar = std::min(0.86 * pitch, kWidestBar);
  const bool ranges = std::ranges::any_of(bins, [](const HistogramBin& bin) { return bin.first != bin.last; });
  const bool gaps = bins.back().last - bins.front().first >= bins.size();
  svg += fmt::format(R"(<text x="{}" y="11" text-anchor="end">{}</text>)", kRight,
                     ranges ? "each bar is a range"
                     : gaps ? "only the values that occur"
                            : "");
  std::size_t longest = 0;
  for (const HistogramBin& bin : bins) longest = std::max(longest, abbreviated(bin.first).size());
  const auto label_every = static_cast<std::size_t>(std::ceil(kDigitWidth * static_cast<double>(longest + 2) / pitch));

  for (std::size_t k = 0; k < bins.size(); ++k) {
    const HistogramBin& bin = bins[k];
    const double start = kLeft + pitch * static_cast<double>(k);
    const std::string values =
        bin.first == bin.last ? std::to_string(bin.first) : fmt::format("{} to {}", bin.first, bin.last);
    svg += fmt::format(
        R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"><title>{}: {} group{}</title></rect>)",
        start + (pitch - bar) / 2, axis.y(bin.count), bar, kBottom - axis.y(bin.count), values, with_commas(bin.count),
        bin.count == 1 ? "" : "s");
    if (k % label_every != 0) continue;
    const double x = ranges ? start : start + pitch / 2;
    svg += fmt::format(
        R"(<path class="axis" d="M{0:.1f} {1}v4"/><text x="{0:.1f}" y="{2}" text-anchor="middle">{3}</text>)", x,
        kBottom, kBottom + 17, abbreviated(bin.first));
  }
}

}  // namespace

std::vector<HistogramBin> histogram_bins(const Tally& values) {
  const std::vector<std::size_t> entries = values.by_rising_key();
  const auto value = [&](std::size_t place) { return values.key(entries[place])[0]; };
  std::vector<HistogramBin> bins;
  if (entries.size() <= kHistogramBinLimit) {
    for (std::size_t place = 0; place < entries.size(); ++place) bins.push_back({value(place), value(place)});
  } else {
    bins = even_bins(value(0), value(entries.size() - 1));
    if (value(entries.size() / 3) <= bins.front().last) bins = growing_bins(value(0), value(entries.size() - 1));
  }
  auto bin = bins.begin();
  for (std::size_t place = 0; place < entries.size(); ++place) {
    while (bin->last < value(place)) ++bin;
    bin->count += values.count(entries[place]);
  }
  return bins;
}

std::string histogram_svg(const std::vector<HistogramBin>& bins, std::string_view title) {
  std::string svg = fmt::format(R"(<svg viewBox="0 0 {} {}" role="img" aria-label="{}">)", kWidth, kHeight, title);
  const CountAxis axis = count_axis(bins);
  draw_axis(svg, axis);
  draw_bins(svg, bins, axis);
  return svg + "</svg>\n";
}

}  // namespace isotype::survey
