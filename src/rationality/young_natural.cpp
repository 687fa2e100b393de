#include "rationality/young_natural.hpp"

#include <bit>
#include <numeric>

namespace isotype::rationality {
namespace {

struct Box {
  std::uint8_t row;
  std::uint8_t column;
};
/// The box of each point.
using Tableau = std::vector<Box>;

std::vector<Tableau> standard_tableaux(std::span<const std::uint32_t> partition) {
  std::vector<Tableau> tableaux(1);
  for (auto points = std::reduce(partition.begin(), partition.end()); points > 0; --points) {
    for (const Tableau& smaller : std::exchange(tableaux, {})) {
      std::vector<std::uint8_t> lengths(partition.size());
      for (const Box box : smaller) ++lengths[box.row];
      for (std::size_t row = 0; row < partition.size(); ++row) {
        if (lengths[row] == partition[row] || (row > 0 && lengths[row] == lengths[row - 1])) continue;
        tableaux.emplace_back(smaller).push_back({static_cast<std::uint8_t>(row), lengths[row]});
      }
    }
  }
  return tableaux;
}

/// The coefficient of the tabloid of `rows` in the polytabloid of `columns`: the sign of the permutation within the
/// columns that takes the one to the other, or 0.
int coefficient(const Tableau& columns, const Tableau& rows) {
  constexpr std::size_t kMostPoints = 20;
  std::array<std::uint32_t, kMostPoints> from{};
  std::array<std::uint32_t, kMostPoints> to{};
  int inversions = 0;
  for (std::size_t point = 0; point < rows.size(); ++point) {
    const auto [row, column] = columns[point];
    if ((to[column] >> rows[point].row & 1) != 0) return 0;
    inversions += std::popcount(from[column] >> row) + std::popcount(to[column] >> rows[point].row);
    from[column] |= 1U << row;
    to[column] |= 1U << rows[point].row;
  }
  return from != to ? 0 : inversions % 2 == 0 ? 1 : -1;
}

}  // namespace

// A standard polytabloid has its own tabloid once, and no standard one that comes before it.
std::vector<arithmetic::CyclotomicMatrix> young_natural_form(std::span<const std::uint32_t> partition,
                                                             std::span<const groups::Permutation> permutations,
                                                             const Run& run) {
  const std::vector<Tableau> tableaux = standard_tableaux(partition);
  const std::size_t degree = tableaux.size();
  std::vector<std::vector<std::pair<std::size_t, int>>> later(degree);
  run.parallel(degree, 1, [&](std::size_t k, std::size_t /*end*/) {
    for (std::size_t j = k + 1; j < degree; ++j) {
      if (const int sign = coefficient(tableaux[k], tableaux[j]); sign != 0) later[k].emplace_back(j, sign);
    }
  });
  std::vector matrices(permutations.size(), arithmetic::CyclotomicMatrix(degree, degree));
  run.parallel(degree * permutations.size(), 1, [&](std::size_t task, std::size_t /*end*/) {
    Tableau image(tableaux.front().size());
    for (std::size_t point = 0; point < image.size(); ++point)
      image[permutations[task / degree][point]] = tableaux[task % degree][point];
    std::vector<std::int64_t> rest(degree);
    for (std::size_t k = 0; k < degree; ++k) {
      rest[k] += coefficient(image, tableaux[k]);
      if (rest[k] == 0) continue;
      matrices[task / degree](task % degree, k) = rest[k];
      for (const auto& [j, sign] : later[k]) rest[j] -= sign * rest[k];
    }
  });
  return matrices;
}

}  // namespace isotype::rationality
