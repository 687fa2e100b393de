#include "characters/character_graph.hpp"

#include "characters/orbits.hpp"
#include "monomial/baum_clausen.hpp"
#include "monomial/table_room.hpp"

namespace isotype::representations {
namespace {

/// A degree, a start, a constituent or more, and the images under the generators above the level.
double node_bytes(std::size_t generator) { return 16 + 4 * static_cast<double>(generator); }

GraphLevel record(const Level& level, const groups::ChiefSeries& series) {
  const std::size_t generator = level.generator();
  const auto size = static_cast<std::uint32_t>(level.upper().size());
  require_memory(size * node_bytes(generator), "the character graph");

  GraphLevel result;
  result.order = level.prime() * series.relations.stride(generator);
  result.generator = series.to_user(series.relations.stride(generator));
  result.degrees.reserve(size);
  result.starts.reserve(size + 1);
  result.constituents.reserve(size);
  for (const DegreeClass& degrees : level.upper().degree_classes()) {
    result.degrees.insert(result.degrees.end(), degrees.count, degrees.degree);
  }
  for (const Origin& origin : level.origins()) {
    std::uint32_t lower = origin.lower;
    result.constituents.push_back(lower);
    for (std::uint64_t k = 1; origin.extension == Origin::kInduced && k < level.prime(); ++k) {
      result.constituents.push_back(lower = level.lower_image(lower));
    }
    result.starts.push_back(static_cast<std::uint32_t>(result.constituents.size()));
  }
  for (std::size_t column = generator; column-- > 0;) {
    std::vector<std::uint32_t>& images = result.actions.emplace_back(size);
    for (std::uint32_t node = 0; node < size; ++node) images[node] = level.image(column, node);
  }
  return result;
}

void visit_orbits(const GraphLevel& level, FunctionRef<void(std::span<const OrbitPoint>)> visit) {
  const auto image = [&](std::size_t k, std::uint32_t node) { return level.actions[k][node]; };
  for_each_orbit(level.size(), level.actions.size(), image, visit);
}

}  // namespace

CharacterGraph character_graph(const groups::ChiefSeries& series, const Run& run) {
  require_room(series.relations, "the character graph", [&](const TableSizes& sizes) {
    double bytes = baum_clausen_bytes(series.relations, sizes) + sizeof(Origin) * sizes[0].irreducibles;
    for (std::size_t level = 0; level < sizes.size(); ++level) bytes += sizes[level].irreducibles * node_bytes(level);
    return bytes;
  });
  CharacterGraph graph(1);
  graph[0].degrees = {1};
  graph[0].starts = {0, 0};
  graph[0].actions.assign(series.relations.size(), {0});
  const auto observer = [&](const Level& level) { graph.push_back(record(level, series)); };
  BaumClausen().irreps(series.relations, run, {.observer = observer});
  return graph;
}

std::vector<std::vector<std::uint32_t>> orbits_on(const GraphLevel& level) {
  std::vector<std::vector<std::uint32_t>> orbits;
  visit_orbits(level, [&](std::span<const OrbitPoint> orbit) {
    std::vector<std::uint32_t>& nodes = orbits.emplace_back();
    for (const OrbitPoint& node : orbit) nodes.push_back(node.point);
  });
  return orbits;
}

std::vector<std::uint64_t> orbit_lengths(const GraphLevel& level) {
  std::vector<std::uint64_t> lengths;
  visit_orbits(level, [&](std::span<const OrbitPoint> orbit) { lengths.push_back(orbit.size()); });
  return lengths;
}

}  // namespace isotype::representations
