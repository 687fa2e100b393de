#pragma once

#include <optional>
#include <string>

#include "irreps/exact/dense_irreps.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// A group by the action of the user's generators on the element numbers.
struct CayleyGraph {
  std::uint32_t identity = 0;
  /// times_generator[s][x] is xs.
  std::vector<std::vector<std::uint32_t>> times_generator;
};

CayleyGraph cayley_graph(const groups::FiniteGroup& group);

/// The first law that stored matrices break, in words, or nothing if they are a full set of inequivalent irreducibles.
/// It shares nothing with their construction: it follows a random vector along every edge of the graph, and compares
/// the sum of degree times trace with the regular character, modulo one prime of 60 bits. O(|G|^2) for each generator.
std::optional<std::string> find_broken_law(const CayleyGraph& graph, const DenseIrreps& irreps, const Run& run = {});

}  // namespace isotype::representations
