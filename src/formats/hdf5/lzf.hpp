#pragma once

#include <cstdint>
#include <span>

namespace isotype::formats {

/// Expands Marc Lehmann's LZF, which h5py offers as a filter, and returns the length of the result. Writes only what
/// `output` has room for, so an empty one measures. Returns 0 for damaged input.
std::size_t expand_lzf(std::span<const std::uint8_t> input, std::span<std::uint8_t> output);

/// Lets HDF5 read such chunks, unless it can already.
void register_lzf_filter();

}  // namespace isotype::formats
