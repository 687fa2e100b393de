#include "monomial/table_room.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "monomial/baum_clausen.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::representations {
namespace {

using groups::Element;
using groups::PcRelations;

/// A factor is computed only if the others make the whole table at least this many times as large.
constexpr double kLeastGrowth = 8;

/// The degree sum is at least the square root of the order, and at least the order of any abelian subgroup.
double least_degree_sum(const PcRelations& chief) {
  double least = std::sqrt(static_cast<double>(chief.order()));
  for (std::size_t start = chief.size(); start-- > 0;) {
    std::vector<std::size_t> commuting;
    double order = 1;
    for (std::size_t tried = 0; tried < chief.size(); ++tried) {
      const std::size_t i = (start + chief.size() - tried) % chief.size();
      const auto commutes = [&](std::size_t j) {
        return chief.conjugate(std::max(i, j), std::min(i, j)) == chief.stride(std::max(i, j));
      };
      if (!std::all_of(commuting.begin(), commuting.end(), commutes)) continue;
      commuting.push_back(i);
      order *= static_cast<double>(chief.relative_order(i));
    }
    least = std::max(least, order);
  }
  return least;
}

/// A label for each generator. Those that meet in a relation, other than by commuting, have the same.
std::vector<std::size_t> factor_labels(const PcRelations& chief) {
  std::vector<std::size_t> labels(chief.size());
  std::iota(labels.begin(), labels.end(), std::size_t{0});
  const auto join = [&](std::size_t i, Element g) {
    for (const groups::Letter& letter : chief.word(g)) {
      const std::size_t absorbed = labels[letter.generator];
      const std::size_t kept = labels[i];
      std::ranges::replace(labels, absorbed, kept);
    }
  };
  for (std::size_t i = 0; i < chief.size(); ++i) {
    join(i, chief.power(i));
    for (std::size_t j = i + 1; j < chief.size(); ++j) {
      if (chief.conjugate(j, i) != chief.stride(j)) join(i, chief.conjugate(j, i));
    }
  }
  return labels;
}

/// The presentation on some generators, whose relations mention no others.
PcRelations restricted_to(const PcRelations& chief, std::span<const std::size_t> generators) {
  std::vector<std::uint64_t> orders(generators.size());
  std::ranges::transform(generators, orders.begin(), [&](std::size_t i) { return chief.relative_order(i); });
  PcRelations factor(orders);
  const auto renumbered = [&](Element g) {
    Element number = 0;
    for (std::size_t i = 0; i < generators.size(); ++i) number += chief.digit(g, generators[i]) * factor.stride(i);
    return number;
  };
  for (std::size_t i = 0; i < generators.size(); ++i) {
    factor.power(i) = renumbered(chief.power(generators[i]));
    for (std::size_t j = i + 1; j < generators.size(); ++j) {
      factor.conjugate(j, i) = renumbered(chief.conjugate(generators[j], generators[i]));
    }
  }
  return factor;
}

/// The direct factors that the presentation shows, the smallest first.
std::vector<PcRelations> direct_factors(const PcRelations& chief) {
  const std::vector<std::size_t> labels = factor_labels(chief);
  std::vector<std::vector<std::size_t>> members(chief.size());
  for (std::size_t i = 0; i < chief.size(); ++i) members[labels[i]].push_back(i);
  std::vector<PcRelations> factors;
  for (const std::vector<std::size_t>& generators : members) {
    if (!generators.empty()) factors.push_back(restricted_to(chief, generators));
  }
  std::ranges::sort(factors, {}, &PcRelations::order);
  return factors;
}

}  // namespace

void require_room_for_table(const PcRelations& chief, std::size_t width) {
  const double row_bytes = 4 * static_cast<double>(width);
  const auto available = static_cast<double>(available_memory());
  const auto require_rows = [&](double rows) {
    if (rows * row_bytes > available) require_memory(rows * row_bytes, "the table of the irreducibles");
    if (rows > 0x1p31) fail<LimitError>("the group is too large: the limit is a degree sum of 2^31");
  };
  require_rows(least_degree_sum(chief));
  if (static_cast<double>(chief.order()) * row_bytes <= available) return;

  // The degree sum of a direct product is the product of its factors', and a subgroup's is at most the group's.
  const std::vector<PcRelations> factors = direct_factors(chief);
  std::vector<double> sums(factors.size());
  std::ranges::transform(factors, sums.begin(), least_degree_sum);
  for (std::size_t k = 0; k < factors.size(); ++k) {
    double others = 1;
    for (std::size_t other = 0; other < sums.size(); ++other) others *= other == k ? 1 : sums[other];
    require_rows(sums[k] * others);
    if (others < kLeastGrowth || sums[k] >= static_cast<double>(factors[k].order())) continue;
    const auto check = [&](const Level& level) { require_rows(static_cast<double>(level.upper().rows()) * others); };
    sums[k] = static_cast<double>(BaumClausen().irreps(factors[k], {}, {.observer = check}).rows());
  }
}

}  // namespace isotype::representations
