// The cyclic group whose transform serves for a prime that has no kernel.
#pragma once

#include "groups/pc/pc_relations.hpp"

namespace isotype::fourier {

/// The length of the cyclic convolution that stands in for a DFT of this prime: p - 1 if that has only
/// small factors, and else the cheapest such number from 2p - 3 on.
std::uint64_t rader_length(std::uint64_t prime);

/// The cyclic group of such a length on the powers of a generator, which is also the engine's order of its elements.
groups::PcRelations rader_group(std::uint64_t length);

}  // namespace isotype::fourier
