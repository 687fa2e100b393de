// Young's orthogonal form (James and Kerber, "The representation theory of the symmetric group", 3.4).
#include <map>

#include "unitary/irreps/levels.hpp"

namespace isotype::unitary {
namespace {

using Shape = std::vector<std::uint32_t>;
using Shapes = std::map<Shape, std::uint32_t, std::greater<>>;

struct Corner {
  std::size_t row;
  /// Its column minus its row.
  int content;
  Shape rest;
};

/// From the last row up.
std::vector<Corner> corners_of(const Shape& shape) {
  std::vector<Corner> corners;
  for (std::size_t row = shape.size(); row-- > 0;) {
    if (row + 1 < shape.size() && shape[row + 1] == shape[row]) continue;
    Corner& corner = corners.emplace_back(Corner{row, static_cast<int>(shape[row] - 1 - row), shape});
    if (--corner.rest[row] == 0) corner.rest.pop_back();
  }
  return corners;
}

Shapes shapes_above(const Shapes& lower) {
  Shapes upper;
  for (const auto& entry : lower) {
    for (std::size_t row = 0; row <= entry.first.size(); ++row) {
      Shape shape = entry.first;
      shape.resize(std::max(shape.size(), row + 1));
      ++shape[row];
      if (row == 0 || shape[row] <= shape[row - 1]) upper[shape];
    }
  }
  return upper;
}

/// The swap of the last two letters has 1/d on the diagonal, where d is the content of the last letter's box minus that
/// of the other, and sqrt(1 - 1/d^2) at the tableau with the two boxes exchanged.
SparseMatrix young_letters(const AdaptedIrreps& irreps, const AdaptedIrrep& irrep, std::span<const Corner> corners) {
  struct Tableaux {
    std::size_t count;
    std::size_t offset;
    int distance;
  };
  std::vector<std::pair<std::size_t, std::size_t>> rows;
  std::map<std::pair<std::size_t, std::size_t>, Tableaux> by_rows;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const AdaptedIrrep& lower = irreps[irreps.top()][irrep.constituents[k].irrep];
    const std::vector<Corner> inner = corners_of(corners[k].rest);
    for (std::size_t l = 0; l < inner.size(); ++l) {
      const std::size_t begin = irreps.top() == 0 ? 0 : lower.constituents[l].offset;
      const std::size_t end = l + 1 < inner.size() ? lower.constituents[l + 1].offset : lower.degree;
      by_rows[rows.emplace_back(corners[k].row, inner[l].row)] = {end - begin, irrep.constituents[k].offset + begin,
                                                                  corners[k].content - inner[l].content};
    }
  }
  SparseMatrix letters = SparseMatrix::identity(irrep.degree);
  for (const auto& [last, other] : rows) {
    const auto [count, offset, distance] = by_rows.at({last, other});
    for (std::size_t k = 0; k < count; ++k, letters.end_row()) {
      letters.add(offset + k, 1.0 / distance);
      if (std::abs(distance) == 1) continue;
      letters.add(by_rows.at({other, last}).offset + k, std::sqrt(1 - 1.0 / (distance * distance)));
    }
  }
  return letters;
}

}  // namespace

void add_young_levels(AdaptedIrreps& irreps, std::uint64_t largest_degree, const Run& run) {
  Shapes lower{{{1}, 0}};
  while (irreps.top() < irreps.chain.top()) {
    Shapes upper;
    std::vector<AdaptedIrrep> level;
    for (const auto& entry : shapes_above(lower)) {
      run.check_stop();
      const std::vector<Corner> corners = corners_of(entry.first);
      AdaptedIrrep irrep{0};
      for (const Corner& corner : corners) {
        const auto found = lower.find(corner.rest);
        if (found == lower.end()) break;
        irrep.constituents.push_back({found->second, irrep.degree});
        irrep.degree += irreps[irreps.top()][found->second].degree;
      }
      if (irrep.constituents.size() < corners.size() || irrep.degree > largest_degree) continue;
      require_memory(4.0 * irrep.degree * sizeof(SparseMatrix::Entry), "Young's orthogonal form");
      irrep.letters = young_letters(irreps, irrep, corners);
      upper[entry.first] = static_cast<std::uint32_t>(level.size());
      level.push_back(std::move(irrep));
    }
    irreps.add_level(std::move(level));
    lower = std::move(upper);
  }
  for (const auto& entry : lower) irreps.partitions.push_back(entry.first);
}

}  // namespace isotype::unitary
