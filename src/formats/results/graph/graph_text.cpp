#include <algorithm>

#include "formats/results/graph/graph_output.hpp"
#include "formats/results/group_output.hpp"

namespace isotype::formats {
namespace {

using representations::CharacterGraph;
using representations::GraphLevel;

constexpr int kJsonVersion = 1;

std::string pattern_of(std::vector<std::uint64_t> numbers) {
  std::sort(numbers.begin(), numbers.end());
  return representations::degree_pattern(representations::classify_degrees(numbers));
}

/// For use between quotes. Graphviz also reads entities there.
std::string dot_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c;
    if (c == '&') escaped += "amp;";
  }
  return escaped;
}

void write_dot_row(TextOutput& output, const GraphPicture& picture, std::size_t level) {
  const GraphPicture::Row& row = picture.rows[level];
  output.print(
      "  {{\n    rank=same;\n    level{0} [shape=plaintext, label=\"G{0}, order {1}{2}{3}\", fontcolor=\"{4}\"];\n",
      level, row.order, level == 0 ? "" : "\\nadds ", dot_text(row.generator), generator_colour(level));
  for (std::size_t k = 0; k < row.nodes.size(); ++k) {
    const GraphPicture::Node& node = row.nodes[k];
    output.print("    n{}_{} [label=\"{}{}\"];\n", level, k, node.degree,
                 picture.is_merged ? fmt::format(" ×{}", node.count) : "");
  }
  output.write("  }\n");
  if (level > 0) output.print("  level{} -> level{} [style=invis];\n", level - 1, level);
  for (const GraphPicture::Edge& edge : row.edges) {
    output.print("  n{}_{} -> n{}_{};\n", level - 1, edge.lower, level, edge.upper);
  }
  for (const GraphPicture::Move& move : row.moves) {
    output.print("  n{0}_{1} -> n{0}_{2} [constraint=false, dir={3}, color=\"{4}\", tooltip=\"{5}\"];\n", level,
                 move.from, move.to, move.is_swap ? "both" : "forward", generator_colour(move.generator_level),
                 dot_text(picture.rows[move.generator_level].generator));
  }
}

}  // namespace

void write_graph_page(TextOutput& output, const groups::FiniteGroup& group, const CharacterGraph& graph) {
  write_summary(output, group.order(), "classes", representations::classify_degrees(graph.back().degrees));
  output.write("\n");
  std::vector<std::vector<std::string>> lines{{"level", "order", "adds", "degrees", "orbit lengths"}};
  for (std::size_t level = graph.size(); level-- > 0;) {
    lines.push_back({std::to_string(level), std::to_string(graph[level].order),
                     level == 0 ? "" : group.element_name(graph[level].generator), pattern_of(graph[level].degrees),
                     pattern_of(orbit_lengths(graph[level]))});
  }
  std::vector<std::size_t> widths(lines.front().size());
  for (const auto& line : lines) {
    for (std::size_t k = 0; k < line.size(); ++k) widths[k] = std::max(widths[k], line[k].size());
  }
  for (const auto& line : lines) {
    output.print("{:>{}}  {:>{}}  {:<{}}  {:<{}}  {}\n", line[0], widths[0], line[1], widths[1], line[2], widths[2],
                 line[3], widths[3], line[4]);
  }
  output.write("\nFor the picture, add -o FILE.svg.\n");
}

void write_graph_json(TextOutput& output, const CharacterGraph& graph) {
  JsonWriter json(output, "isotype-graph", kJsonVersion);
  json.key("order").value(graph.back().order).key("chief_series").begin_list();
  for (const GraphLevel& level : std::span(graph).subspan(1)) json.value(level.generator);
  json.end().key("levels").begin_list();
  for (const GraphLevel& level : graph) {
    json.begin_list();
    for (std::size_t node = 0; node < level.size(); ++node) {
      json.begin_object().key("degree").value(level.degrees[node]).key("below").list(level.below(node)).end();
    }
    json.end();
  }
  json.end().key("actions").begin_list();
  for (std::size_t level = 0; level < graph.size(); ++level) {
    json.begin_list();
    for (std::size_t k = 0; k < graph[level].actions.size(); ++k) {
      json.begin_object().key("generator").value(graph[level + 1 + k].generator);
      json.key("images").list(graph[level].actions[k]).end();
    }
    json.end();
  }
  json.close();
}

void write_graph_dot(TextOutput& output, const GraphPicture& picture) {
  output.print("digraph characters {{\n  label=\"{}", dot_text(picture.title));
  output.print("\\n{}\";\n", dot_text(picture.caption().front()));
  output.print("  labelloc=t;\n  rankdir=BT;\n  node [shape={}];\n  edge [dir=none, arrowsize=0.6];\n",
               picture.is_merged ? "box, style=rounded" : "circle, width=0.35, margin=0");
  for (std::size_t level = 0; level < picture.rows.size(); ++level) write_dot_row(output, picture, level);
  output.write("}\n");
}

}  // namespace isotype::formats
