#include "characters/character_graph.hpp"

#include "characters/orbits.hpp"
#include "monomial/baum_clausen.hpp"

namespace isotype::representations {
namespace {

GraphLevel record(const Level& level, const groups::ChiefSeries& series) {
  const std::size_t generator = level.generator();
  const auto size = static_cast<std::uint32_t>(level.upper().size());
  require_memory(4.0 * size * static_cast<double>(generator + 8), "the character graph");

  GraphLevel result;
  result.order = level.prime() * series.relations.stride(generator);
  result.generator = series.to_user(series.relations.stride(generator));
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

}  // namespace

CharacterGraph character_graph(const groups::ChiefSeries& series, const Run& run) {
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
  for_each_orbit(
      level.size(), level.actions.size(), [&](std::size_t k, std::uint32_t node) { return level.actions[k][node]; },
      [&](std::span<const OrbitPoint> orbit) {
        std::vector<std::uint32_t>& nodes = orbits.emplace_back();
        for (const OrbitPoint& node : orbit) nodes.push_back(node.point);
      });
  return orbits;
}

}  // namespace isotype::representations
