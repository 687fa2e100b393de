#pragma once

#include <complex>
#include <cstdint>
#include <span>

namespace isotype::fourier {

/// Adds to each block's energy its share of the signal's sum of squares, by Plancherel's formula in a unitary basis. It
/// holds for the real basis too: each entry counts as often as its irreducible's degree.
template <class Value, class Offset>
void add_energies(std::span<const Value> spectrum, std::span<const std::uint32_t> degrees, const Offset& offset_of,
                  std::span<double> energies) {
  for (std::size_t block = 0; block < degrees.size(); ++block) {
    double sum = 0;
    for (std::uint64_t at = offset_of(block), end = offset_of(block + 1); at < end; ++at)
      sum += std::norm(spectrum[at]);
    energies[block] += sum * degrees[block] / static_cast<double>(spectrum.size());
  }
}

}  // namespace isotype::fourier
