#include "formats/results/graph/picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>

namespace isotype::formats {
namespace {

using representations::CharacterGraph;
using representations::GraphLevel;

constexpr std::size_t kLongestTitle = 60;
constexpr std::size_t kLongestGenerator = 24;

/// Each orbit of the group on a level lies over one orbit on the level below, so the orbits form a tree. Drawing that
/// tree leaves crossings only between an orbit and its children.
struct Orbit {
  std::vector<std::uint32_t> nodes;
  std::size_t parent = 0;
  /// The columns that it and all above it need, and that its children need together.
  double width = 0;
  double children_width = 0;
  /// Where its next child starts.
  double next_left = 0;
};
using OrbitTree = std::vector<std::vector<Orbit>>;

OrbitTree orbit_tree(const CharacterGraph& graph) {
  double bytes = 0;
  for (const GraphLevel& level : graph) {
    const std::size_t orbits = orbit_lengths(level).size();
    bytes += static_cast<double>(orbits * (sizeof(Orbit) + 32) + level.size() * sizeof(GraphPicture::Node) +
                                 level.constituents.size() * sizeof(GraphPicture::Edge));
  }
  require_memory(bytes, "the picture of the character graph");
  OrbitTree tree(graph.size());
  std::vector<std::size_t> lower_orbit;
  for (std::size_t level = 0; level < graph.size(); ++level) {
    std::vector<std::size_t> orbit_of(graph[level].size());
    for (std::vector<std::uint32_t>& nodes : orbits_on(graph[level])) {
      for (const std::uint32_t node : nodes) orbit_of[node] = tree[level].size();
      const std::size_t parent = level == 0 ? 0 : lower_orbit[graph[level].below(nodes[0])[0]];
      tree[level].push_back({.nodes = std::move(nodes), .parent = parent});
    }
    lower_orbit = std::move(orbit_of);
  }
  for (std::size_t level = graph.size(); level-- > 0;) {
    for (Orbit& orbit : tree[level]) {
      orbit.width = std::max(orbit.children_width, static_cast<double>(orbit.nodes.size()));
      if (level > 0) tree[level - 1][orbit.parent].children_width += orbit.width;
    }
  }
  return tree;
}

/// Centres each orbit in its columns, with its nodes in the order of their constituents.
void place_nodes(const GraphLevel& level, std::vector<Orbit>& orbits, std::vector<Orbit>& lower_orbits,
                 const GraphPicture::Row& lower, GraphPicture::Row& row) {
  row.nodes.resize(level.size());
  const auto pull = [&](std::uint32_t node) {
    double sum = 0;
    for (const std::uint32_t constituent : level.below(node)) sum += lower.nodes[constituent].x;
    return sum;
  };
  for (Orbit& orbit : orbits) {
    double& left = lower_orbits[orbit.parent].next_left;
    orbit.next_left = left + (orbit.width - orbit.children_width) / 2;
    const double first = left + (orbit.width - static_cast<double>(orbit.nodes.size()) + 1) / 2;
    left += orbit.width;
    std::stable_sort(orbit.nodes.begin(), orbit.nodes.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return pull(a) < pull(b); });
    double x = first - 1;
    for (const std::uint32_t node : orbit.nodes) row.nodes[node] = {level.degrees[node], 1, ++x};
    if (orbit.nodes.size() > 1) row.orbits.push_back({first, x});
  }
}

void connect_nodes(const GraphLevel& level, std::size_t place, GraphPicture::Row& row) {
  for (std::uint32_t node = 0; node < level.size(); ++node) {
    for (const std::uint32_t lower : level.below(node)) row.edges.push_back({node, lower, 1});
  }
  for (std::size_t k = 0; k < level.actions.size(); ++k) {
    const std::vector<std::uint32_t>& images = level.actions[k];
    for (std::uint32_t node = 0; node < level.size(); ++node) {
      const bool is_swap = images[images[node]] == node;
      if (!is_swap || node < images[node]) row.moves.push_back({place + 1 + k, node, images[node], is_swap});
    }
  }
}

void lay_out_plain(const CharacterGraph& graph, OrbitTree& tree, GraphPicture& picture) {
  picture.columns = tree[0][0].width;
  picture.rows[0].nodes = {{1, 1, picture.columns / 2}};
  for (std::size_t level = 1; level < graph.size(); ++level) {
    place_nodes(graph[level], tree[level], tree[level - 1], picture.rows[level - 1], picture.rows[level]);
    connect_nodes(graph[level], level, picture.rows[level]);
  }
}

/// A column for each degree, so that an extension goes straight up and an induction to the right.
void lay_out_merged(const CharacterGraph& graph, GraphPicture& picture) {
  std::set<std::uint64_t> degrees;
  for (const GraphLevel& level : graph) degrees.insert(level.degrees.begin(), level.degrees.end());
  picture.columns = static_cast<double>(degrees.size());
  std::vector<std::uint32_t> lower_merged;
  for (std::size_t place = 0; place < graph.size(); ++place) {
    const GraphLevel& level = graph[place];
    GraphPicture::Row& row = picture.rows[place];
    std::vector<std::uint32_t> merged;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint64_t> edges;
    for (std::size_t node = 0; node < level.size(); ++node) {
      const std::uint64_t degree = level.degrees[node];
      if (row.nodes.empty() || row.nodes.back().degree != degree) {
        row.nodes.push_back(
            {degree, 0, static_cast<double>(std::distance(degrees.begin(), degrees.find(degree))) + 0.5});
      }
      ++row.nodes.back().count;
      merged.push_back(static_cast<std::uint32_t>(row.nodes.size() - 1));
      for (const std::uint32_t lower : level.below(node)) ++edges[{merged.back(), lower_merged[lower]}];
    }
    for (const auto& [ends, count] : edges) row.edges.push_back({ends.first, ends.second, count});
    lower_merged = std::move(merged);
  }
}

/// The length of the UTF-8 character that starts the text, or 0 if it is none that a document may hold.
std::size_t printable_length(std::string_view text) {
  const auto byte = [&](std::size_t k) { return k < text.size() ? static_cast<unsigned char>(text[k]) : 0U; };
  if (byte(0) < 0x80) return byte(0) >= 0x20 && byte(0) != 0x7f ? 1 : 0;
  const std::size_t length = byte(0) >= 0xf0 ? 4 : byte(0) >= 0xe0 ? 3 : 2;
  std::uint32_t code = byte(0) & (0xffU >> (length + 1));
  for (std::size_t k = 1; k < length; ++k) {
    if ((byte(k) & 0xc0U) != 0x80) return 0;
    code = code << 6 | (byte(k) & 0x3fU);
  }
  constexpr std::array<std::uint32_t, 5> kLeast{0, 0, 0xa0, 0x800, 0x10000};
  const bool is_character = code <= 0x10ffff && (code >> 11) != 0x1b && (code | 1) != 0xffff;
  return byte(0) >= 0xc2 && byte(0) <= 0xf4 && code >= kLeast[length] && is_character ? length : 0;
}

}  // namespace

GraphPicture lay_out(const groups::FiniteGroup& group, std::string_view name, const CharacterGraph& graph,
                     std::optional<bool> merge) {
  // The plain picture is at least as wide as its top row.
  const bool is_plain_possible = merge ? !*merge : static_cast<double>(graph.back().size()) <= kWidestPlainGraph;
  OrbitTree tree = is_plain_possible ? orbit_tree(graph) : OrbitTree();
  GraphPicture picture;
  picture.title = fmt::format("Character graph of {}", label_text(name, kLongestTitle));
  picture.rows.resize(graph.size());
  for (std::size_t level = 1; level < graph.size(); ++level) {
    GraphPicture::Row& row = picture.rows[level];
    row.order = graph[level].order;
    row.generator = label_text(group.element_name(graph[level].generator), kLongestGenerator);
    row.characters = graph[level].size();
    row.orbit_count = orbit_lengths(graph[level]).size();
  }
  picture.is_merged = !is_plain_possible || (!merge && tree[0][0].width > kWidestPlainGraph);
  if (picture.is_merged) {
    lay_out_merged(graph, picture);
  } else {
    lay_out_plain(graph, tree, picture);
  }
  return picture;
}

std::vector<std::string> GraphPicture::caption() const {
  if (is_merged) {
    return {
        "Like nodes are merged: “4 ×60” stands for the 60 irreducible characters of degree 4 on its level.",
        "Lines join characters to the constituents of their restrictions. The JSON form has every node and action."};
  }
  return {"A node is an irreducible character, with its degree. Lines join it to the constituents of its restriction.",
          "Shading marks an orbit of the whole group. A coloured arc is the action of the generator of that colour."};
}

std::string_view generator_colour(std::size_t level) {
  constexpr std::array<std::string_view, 8> kColours{"#8a6d00", "#5f6b7a", "#8c564b", "#0e8a8a",
                                                     "#7b3fbf", "#1a8a3a", "#d1600a", "#c2185b"};
  return kColours[level % kColours.size()];
}

std::string label_text(std::string_view text, std::size_t length) {
  std::string label;
  for (std::size_t taken = 0; !text.empty(); ++taken) {
    const std::size_t bytes = printable_length(text);
    if (taken + 1 == length && text.size() > std::max<std::size_t>(bytes, 1)) return label + "…";
    label.append(bytes == 0 ? "?" : text.substr(0, bytes));
    text.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  return label;
}

}  // namespace isotype::formats
