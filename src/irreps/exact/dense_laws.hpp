#pragma once

#include <optional>
#include <string>

#include "groups/listed/listing.hpp"
#include "irreps/exact/dense_irreps.hpp"
#include "support/run.hpp"

namespace isotype::representations {

using groups::cayley_graph;
using groups::CayleyGraph;

/// The first law that stored matrices break, in words, or nothing if they are a full set of inequivalent irreducibles.
/// It shares nothing with their construction: it follows a random vector along every edge of the graph, and compares
/// the sum of degree times trace with the regular character, modulo one prime of 60 bits. O(|G|^2) for each generator.
std::optional<std::string> find_broken_law(const CayleyGraph& graph, const DenseIrreps& irreps, const Run& run = {});

}  // namespace isotype::representations
