#include "fourier/planning/coset_tiles.hpp"

#include <algorithm>

namespace isotype::fourier {
namespace {

constexpr std::size_t kSmallestTile = 1024;
constexpr std::size_t kLargestTile = 16384;

}  // namespace

std::vector<CosetTile> coset_tiles(const Numbering& numbering, std::size_t order) {
  const std::size_t cosets = numbering.cosets.size();
  const std::size_t rows = order / cosets;
  const std::size_t bands = (cosets + kBandCosets - 1) / kBandCosets;
  const auto width_of = [&](std::size_t band) { return std::min(kBandCosets, cosets - band * kBandCosets); };
  std::vector<std::uint32_t> elements(order);
  const auto elements_of = [&](std::size_t band) {
    return std::span(elements).subspan(band * kBandCosets * rows, width_of(band) * rows);
  };
  std::vector<std::uint32_t> band_of(order);
  for (std::uint32_t band = 0; band < bands; ++band) {
    numbering.list(band * kBandCosets, width_of(band), elements_of(band).data());
    for (const std::uint32_t element : elements_of(band)) band_of[element] = band;
  }

  std::vector<CosetTile> tiles;
  std::vector<bool> is_taken(bands);
  std::vector<std::size_t> shared(bands);  // pairs of elements in a line, with the open tile
  for (std::size_t first = 0; first < bands;) {
    std::vector<std::size_t> members;
    std::vector<std::uint32_t> met;
    for (std::size_t band = first; band < bands;) {
      members.push_back(band);
      is_taken[band] = true;
      while (first < bands && is_taken[first]) ++first;
      for (const std::uint32_t element : elements_of(band)) {
        const std::size_t start = element / kValuesPerLine * kValuesPerLine;
        for (std::size_t other = start; other < std::min(order, start + kValuesPerLine); ++other) {
          if (shared[band_of[other]]++ == 0) met.push_back(band_of[other]);
        }
      }
      const std::size_t size = members.size() * kBandCosets * rows;
      const auto gain = [&](std::size_t other) { return is_taken[other] ? 0 : shared[other]; };
      const std::size_t best = *std::ranges::max_element(met, {}, gain);
      const bool is_worth = gain(best) >= rows && size < kLargestTile;
      band = is_worth ? best : size < kSmallestTile ? first : bands;
    }
    for (const std::uint32_t band : met) shared[band] = 0;
    std::ranges::sort(members);
    CosetTile& tile = tiles.emplace_back();
    for (const std::size_t band : members) {
      for (std::size_t k = 0; k < width_of(band); ++k)
        tile.cosets.push_back(static_cast<std::uint32_t>(band * kBandCosets + k));
    }
    for (std::size_t row = 0; row < rows; ++row) {
      for (const std::size_t band : members) {
        const auto own = elements_of(band).subspan(row * width_of(band), width_of(band));
        tile.elements.insert(tile.elements.end(), own.begin(), own.end());
      }
    }
  }
  return tiles;
}

}  // namespace isotype::fourier
