#include "fourier/planning/prefetches.hpp"

#include <algorithm>
#include <utility>

namespace isotype::fourier {
namespace {

// Time counts the lines that steps take in. A line is asked for between kLead and kLead + kSpread before its use, and
// is taken to be in the cache for kWarm after it.
constexpr std::size_t kLead = 128;
constexpr std::size_t kSpread = 4096;
constexpr std::size_t kWarm = 16384;

/// due(step) is how many of the lines should have been asked for by its end.
void deal_lines(Network& network, std::span<const std::uint32_t> lines, const auto& due) {
  std::size_t dealt = 0;
  for (std::size_t number = 0; number < network.steps.size(); ++number) {
    NetworkStep& step = network.steps[number];
    const std::size_t wanted = std::max(dealt, due(number)) - dealt;
    step.fetches = static_cast<std::uint32_t>((wanted + step.count - 1) / step.count);
    step.first_line = static_cast<std::uint32_t>(network.lines.size());
    for (std::size_t left = std::size_t{step.fetches} * step.count; left > 0; --left)
      network.lines.push_back(lines[std::min(dealt++, lines.size() - 1)]);
  }
  network.lines.shrink_to_fit();
}

}  // namespace

void add_prefetches(Network& network, VectorFormat format) {
  constexpr std::size_t kAddressesPerLine = Network::kLineBytes / NetworkStep::kAddressBytes;
  const std::size_t value_addresses = format.value_bytes / NetworkStep::kAddressBytes;
  std::vector<std::uint32_t> lines;
  std::vector<std::uint32_t> deadlines;
  std::vector<std::size_t> step_ends;
  std::vector<std::uint32_t> warm_until;  // by line_word
  std::size_t bytes = 0;
  for (const NetworkStep& step : network.steps) {
    const std::size_t lanes = step.work == NetworkStep::Work::one_butterfly ? 1 : format.lanes;
    const std::uint32_t* word = &network.records[step.first_record];
    for (std::size_t record = 0; record < step.count; ++record, bytes += step.size * lanes * format.value_bytes) {
      const auto now = static_cast<std::uint32_t>(bytes / Network::kLineBytes);
      const auto touch = [&](NetworkStep::Array array, std::size_t address) {
        const std::uint32_t line = line_word(array, address / kAddressesPerLine);
        if (line >= warm_until.size()) warm_until.resize(2 * std::size_t{line} + 1);
        if (std::exchange(warm_until[line], now + kWarm) > now) return;
        lines.push_back(line);
        deadlines.push_back(now);
      };
      for (const NetworkStep::Side& side : {step.from, step.to}) {
        for (const std::uint32_t* end = word + step.size * (side.is_apart ? lanes : 1); word != end; ++word) {
          touch(side.array, *word);
          if (!side.is_apart) touch(side.array, *word + (lanes - 1) * value_addresses);
        }
      }
      for (const NetworkStep::Side& side : {step.from, step.to})
        word += side.factors == NetworkStep::Factors::none ? 0 : step.size;
    }
    step_ends.push_back(bytes / Network::kLineBytes);
  }
  deal_lines(network, lines, [&](std::size_t step) {
    constexpr std::size_t kSamples = 8;
    std::size_t sum = 0;
    for (std::size_t sample = 0; sample < kSamples; ++sample)
      sum += std::ranges::upper_bound(deadlines, step_ends[step] + kLead + sample * kSpread / kSamples) -
             deadlines.begin();
    return sum / kSamples;
  });
}

void spread_prefetches(Network& network, std::span<const std::uint32_t> lines) {
  std::vector<std::size_t> step_ends;
  std::size_t vectors = 0;
  for (const NetworkStep& step : network.steps) step_ends.push_back(vectors += std::size_t{step.count} * step.size);
  deal_lines(network, lines, [&](std::size_t step) { return lines.size() * step_ends[step] / vectors; });
}

}  // namespace isotype::fourier
