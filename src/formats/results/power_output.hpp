#pragma once

#include "formats/text/text_output.hpp"
#include "irreps/irrep_set.hpp"

namespace isotype::formats {

struct PowerSpectrum {
  std::string group;
  std::span<const std::uint32_t> degrees;
  /// May be empty.
  std::vector<representations::IrrepName> names;
  std::vector<double> energies;
};

/// page, json, csv or svg. The shares of a signal that is 0 are 0. Throws LimitError if the energy overflows.
void write_power(TextOutput& output, const PowerSpectrum& power, std::string_view format);

}  // namespace isotype::formats
