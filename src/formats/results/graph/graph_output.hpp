#pragma once

#include "formats/results/graph/picture.hpp"
#include "formats/text/text_output.hpp"

namespace isotype::formats {

/// A line for each level: its order, its generator, its degrees and the orbits of the group on it.
void write_graph_page(TextOutput& output, const groups::FiniteGroup& group,
                      const representations::CharacterGraph& graph);

void write_graph_json(TextOutput& output, const representations::CharacterGraph& graph);

/// For Graphviz's `dot`.
void write_graph_dot(TextOutput& output, const GraphPicture& picture);

/// One file that needs nothing else.
void write_graph_svg(TextOutput& output, const GraphPicture& picture);

}  // namespace isotype::formats
