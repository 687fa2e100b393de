// A network knows every address beforehand, so it can ask memory for them at a steady pace while it computes.
#pragma once

#include <span>

#include "fourier/planning/network.hpp"

namespace isotype::fourier {

/// Has each line prefetched some time before the step that is the first in a while to touch it.
void add_prefetches(Network& network, VectorFormat format);

/// Has the lines prefetched at an even pace.
void spread_prefetches(Network& network, std::span<const std::uint32_t> lines);

inline std::uint32_t line_word(NetworkStep::Array array, std::size_t line) {
  return static_cast<std::uint32_t>(4 * line + static_cast<std::size_t>(array));
}

}  // namespace isotype::fourier
