#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "formats/results/graph/graph_output.hpp"

namespace isotype::formats {
namespace {

using Row = GraphPicture::Row;
using Node = GraphPicture::Node;

// Lengths are in pixels.
constexpr double kMargin = 24;
constexpr double kTitleHeight = 104;
constexpr double kCaptionHeight = 76;
constexpr double kLeastWidth = 740;
constexpr double kRadius = 11;
/// A little more than a digit takes in the labels' font.
constexpr double kCharacterWidth = 7.6;

constexpr std::string_view kInk = "#1f2933";
constexpr std::string_view kFaint = "#616e7c";

double text_width(std::string_view text) { return kCharacterWidth * static_cast<double>(text.size()); }

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

struct Arc {
  const GraphPicture::Move* move;
  double from;
  double to;
  /// -1 above the row, +1 below it.
  int side = -1;
  /// From 1, outwards.
  int lane = 1;
};

/// Short arcs go first. Each passes outside all that it overlaps, on the side where that is nearer to the row.
std::vector<Arc> route_arcs(const Row& row) {
  std::vector<Arc> arcs;
  for (const GraphPicture::Move& move : row.moves)
    arcs.push_back({&move, row.nodes[move.from].x, row.nodes[move.to].x});
  std::stable_sort(arcs.begin(), arcs.end(),
                   [](const Arc& a, const Arc& b) { return std::abs(a.to - a.from) < std::abs(b.to - b.from); });
  // The outermost lane in use over each gap between two columns, above and below.
  std::map<long, std::array<int, 2>> used;
  for (Arc& arc : arcs) {
    const auto first = static_cast<long>(std::min(arc.from, arc.to));
    const auto end = static_cast<long>(std::max(arc.from, arc.to));
    std::array<int, 2> outermost{};
    for (long gap = first; gap < end; ++gap) {
      outermost = {std::max(outermost[0], used[gap][0]), std::max(outermost[1], used[gap][1])};
    }
    const std::size_t below = outermost[1] < outermost[0] ? 1 : 0;
    arc.side = below == 1 ? 1 : -1;
    arc.lane = outermost[below] + 1;
    for (long gap = first; gap < end; ++gap) used[gap][below] = arc.lane;
  }
  return arcs;
}

class SvgDrawing {
 public:
  SvgDrawing(TextOutput& output, const GraphPicture& picture)
      : output_(output), picture_(picture), row_height_(picture.is_merged ? 54 : 90) {
    for (const Row& row : picture.rows) {
      left_ = std::max({left_, 76 + text_width(row.generator) + text_width("adds "), 76 + text_width(order_text(row))});
      for (const Node& node : row.nodes) node_width_ = std::max(node_width_, label_width(node));
    }
    column_width_ = node_width_ + (picture.is_merged ? 26 : 16);
    const double right = picture.is_merged ? 190 : 0;
    const double graph_width = picture.columns * column_width_;
    width_ = std::max(kLeastWidth, left_ + graph_width + right + kMargin);
    left_ += (width_ - left_ - graph_width - right - kMargin) / 2;
    height_ = y_of(0) + kCaptionHeight + kMargin;
  }

  void draw() {
    write_head();
    for (const auto layer : {&SvgDrawing::draw_margin, &SvgDrawing::draw_orbits, &SvgDrawing::draw_edges,
                             &SvgDrawing::draw_moves, &SvgDrawing::draw_nodes}) {
      for (std::size_t level = 0; level < picture_.rows.size(); ++level) (this->*layer)(level);
    }
    double y = y_of(0) + 36;
    for (const std::string& line : picture_.caption())
      write_text(kMargin, y += 18, 12, kFaint, "start", xml_text(line));
    output_.write("</svg>\n");
  }

 private:
  static std::string order_text(const Row& row) { return fmt::format("order {}", row.order); }

  double label_width(const Node& node) const {
    const double degree = text_width(std::to_string(node.degree));
    return std::max(2 * kRadius,
                    picture_.is_merged ? degree + text_width(std::to_string(node.count)) + 28 : degree + 6);
  }
  double x_of(double column) const { return left_ + column * column_width_; }
  double y_of(std::size_t level) const {
    return kTitleHeight + row_height_ * static_cast<double>(picture_.rows.size() - 1 - level);
  }

  void write_text(double x, double y, int size, std::string_view colour, std::string_view anchor,
                  std::string_view xml) {
    output_.print(R"(<text x="{:.1f}" y="{:.1f}" font-size="{}" fill="{}" text-anchor="{}">{}</text>)"
                  "\n",
                  x, y, size, colour, anchor, xml);
  }

  void write_pill(double left, double right, double y, double radius, std::string_view style) {
    output_.print(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="{:.1f}" {}/>)"
                  "\n",
                  left, y - radius, right - left, 2 * radius, radius, style);
  }

  void write_head() {
    output_.print(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}")"
        R"( role="img" font-family="Helvetica, Arial, sans-serif">)"
        "\n<title>{2}</title>\n"
        R"(<rect width="100%" height="100%" fill="#ffffff"/>)"
        "\n",
        width_, height_, xml_text(picture_.title));
    const Row& top = picture_.rows.back();
    write_text(kMargin, 36, 18, kInk, "start",
               fmt::format(R"(<tspan font-weight="bold">{}</tspan>)", xml_text(picture_.title)));
    write_text(kMargin, 56, 13, kFaint, "start",
               fmt::format("{}, {}{}", order_text(top), counted(top.characters, "irreducible character"),
                           picture_.is_merged ? "; like nodes are merged" : ""));
  }

  /// The subgroup's name, and its generator in the colour of that generator's arcs.
  void draw_margin(std::size_t level) {
    const Row& row = picture_.rows[level];
    const double y = y_of(level);
    write_text(kMargin, y + 5, 16, kInk, "start",
               fmt::format(R"(<tspan font-style="italic">G</tspan><tspan dy="4" font-size="11">{}</tspan>)", level));
    write_text(kMargin + 34, level == 0 ? y + 4 : y - 3, 12, kFaint, "start", order_text(row));
    if (level > 0) {
      write_text(kMargin + 34, y + 12, 12, kFaint, "start",
                 fmt::format(R"(adds <tspan font-weight="bold" fill="{}">{}</tspan>)",
                             picture_.is_merged ? kInk : generator_colour(level), xml_text(row.generator)));
    }
    if (!picture_.is_merged) return;
    write_text(width_ - kMargin, y + 4, 12, kFaint, "end",
               fmt::format("{} in {}", row.characters, counted(row.orbit_count, "orbit")));
  }

  void draw_orbits(std::size_t level) {
    const double reach = node_width_ / 2 + 5;
    for (const GraphPicture::Span& orbit : picture_.rows[level].orbits) {
      write_pill(x_of(orbit.left) - reach, x_of(orbit.right) + reach, y_of(level), kRadius + 5, R"(fill="#dfe8f3")");
    }
  }

  void draw_edges(std::size_t level) {
    const Row& row = picture_.rows[level];
    for (const GraphPicture::Edge& edge : row.edges) {
      const double thickness = 1 + std::log10(static_cast<double>(edge.count));
      output_.print(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="#9aa5b1" stroke-width="{:.1f}"/>)"
                    "\n",
                    x_of(row.nodes[edge.upper].x), y_of(level), x_of(picture_.rows[level - 1].nodes[edge.lower].x),
                    y_of(level - 1), thickness);
    }
  }

  void draw_moves(std::size_t level) {
    const std::vector<Arc> arcs = route_arcs(picture_.rows[level]);
    int lanes = 1;
    for (const Arc& arc : arcs) lanes = std::max(lanes, arc.lane);
    const double lane_height = std::min(9.0, (row_height_ / 2 - kRadius) / lanes);
    for (const Arc& arc : arcs) {
      const double from = x_of(arc.from);
      const double to = x_of(arc.to);
      const double y = y_of(level) + arc.side * kRadius;
      // A cubic reaches three quarters of the way to its control points.
      const double rise = arc.side * (4 + lane_height * arc.lane);
      const std::string_view colour = generator_colour(arc.move->generator_level);
      output_.print(R"(<path d="M{0:.1f} {2:.1f}C{0:.1f} {3:.1f} {1:.1f} {3:.1f} {1:.1f} {2:.1f}" fill="none")"
                    R"( stroke="{4}" stroke-width="1.7"><title>{5}</title></path>)"
                    "\n",
                    from, to, y, y + rise, colour, xml_text(picture_.rows[arc.move->generator_level].generator));
      if (arc.move->is_swap) continue;
      const double heading = from < to ? 1 : -1;
      output_.print(R"(<path d="M{:.1f} {:.1f}l{} -3.5v7z" fill="{}"/>)"
                    "\n",
                    (from + to) / 2 + 4 * heading, y + 0.75 * rise, -8 * heading, colour);
    }
  }

  void draw_nodes(std::size_t level) {
    const std::vector<Node>& nodes = picture_.rows[level].nodes;
    const bool is_top = level + 1 == picture_.rows.size();
    const std::string style =
        fmt::format(R"(fill="{}" stroke="{}" stroke-width="1.2")", is_top ? kInk : "#ffffff", kInk);
    const double y = y_of(level);
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      const double x = x_of(nodes[k].x);
      const double reach = (picture_.is_merged ? node_width_ : label_width(nodes[k])) / 2;
      write_pill(x - reach, x + reach, y, kRadius, style);
      std::string label = fmt::format(R"(<tspan font-weight="bold">{}</tspan>)", nodes[k].degree);
      if (picture_.is_merged) label += fmt::format(" ×{}", nodes[k].count);
      write_text(x, y + 4.3, 12, is_top ? "#ffffff" : kInk, "middle", label);
      if (is_top && !picture_.is_merged) write_text(x, y - 18, 11, kFaint, "middle", fmt::format("X.{}", k + 1));
    }
  }

  TextOutput& output_;
  const GraphPicture& picture_;
  double row_height_;
  double node_width_ = 0;
  double column_width_ = 0;
  /// Where column 0 starts.
  double left_ = 0;
  double width_ = 0;
  double height_ = 0;
};

}  // namespace

void write_graph_svg(TextOutput& output, const GraphPicture& picture) { SvgDrawing(output, picture).draw(); }

}  // namespace isotype::formats
