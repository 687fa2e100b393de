#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "characters/character_graph.hpp"
#include "groups/finite_group.hpp"

namespace isotype::formats {

/// A graph that needs more columns than this is too wide to read.
inline constexpr std::size_t kWidestPlainGraph = 48;

/// What is drawn of a character graph, and where, whatever draws it.
struct GraphPicture {
  struct Node {
    std::uint64_t degree;
    /// How many characters it stands for.
    std::uint64_t count;
    /// The centre, in columns from the left edge.
    double x;
  };
  /// From a node to one of the level below. `count` is how many edges it stands for.
  struct Edge {
    std::uint32_t upper;
    std::uint32_t lower;
    std::uint64_t count;
  };
  /// The generator of a later level takes one node to another. A swap is listed once.
  struct Move {
    std::size_t generator_level;
    std::uint32_t from;
    std::uint32_t to;
    bool is_swap;
  };
  struct Span {
    double left;
    double right;
  };
  struct Row {
    std::uint64_t order = 1;
    std::string generator;
    std::size_t characters = 1;
    std::size_t orbit_count = 1;
    std::vector<Node> nodes;
    std::vector<Edge> edges;
    std::vector<Move> moves;
    /// The centres of the outer nodes of each orbit that is longer than 1.
    std::vector<Span> orbits;
  };

  std::string title;
  /// Whether the characters of one degree on one level are one node. Else nodes keep their places in the graph.
  bool is_merged = false;
  double columns = 1;
  std::vector<Row> rows;

  /// What the picture's marks mean, and that nodes are merged, if they are.
  std::vector<std::string> caption() const;
};

/// `name` is the GROUP as it was given. Without `merge`, nodes are merged if a level is wide.
GraphPicture lay_out(const groups::FiniteGroup& group, std::string_view name,
                     const representations::CharacterGraph& graph, std::optional<bool> merge);

/// The colour of the generator of a level, as "#rrggbb".
std::string_view generator_colour(std::size_t level);

/// Users' text as a label: valid UTF-8 without control characters, cut with an ellipsis to at most `length` characters.
std::string label_text(std::string_view text, std::size_t length);

}  // namespace isotype::formats
