#include "monomial/table_room.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "groups/pc/pc_presentation.hpp"
#include "monomial/baum_clausen.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::representations {
namespace {

using groups::Element;
using groups::PcRelations;

/// A lower bound costs a trial only for a factor that the others multiply by this much, and never more than these rows.
constexpr double kLeastGrowth = 8;
constexpr double kMostTrialRows = 1 << 21;

struct Bounds {
  TableSize least;
  TableSize most;
};

/// A lower bound on the order of the largest abelian subgroup.
double abelian_order(const PcRelations& chief) {
  double least = 1;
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

/// There are |G : G'| linear characters. Each other degree is at least a prime, and at most the index of any abelian
/// subgroup. G' meets each step of the series at which a commutator starts, and none above the first of them.
Bounds bounds_from_relations(const PcRelations& chief) {
  std::vector<bool> starts(chief.size());
  for (std::size_t j = 0; j < chief.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const Element rest = chief.conjugate(j, i) - chief.stride(j);
      if (rest != 0) starts[chief.depth(rest)] = true;
    }
  }
  double least_linear = 1;
  double most_linear = 1;
  bool is_abelian = true;
  for (std::size_t i = 0; i < chief.size(); ++i) {
    is_abelian = is_abelian && !starts[i];
    if (is_abelian) least_linear *= static_cast<double>(chief.relative_order(i));
    if (!starts[i]) most_linear *= static_cast<double>(chief.relative_order(i));
  }
  const auto order = static_cast<double>(chief.order());
  const auto size = [&](double linear, double degree, std::uint64_t root_order) {
    return TableSize{linear + (order - linear) / (degree * degree), linear + (order - linear) / degree, root_order};
  };
  const std::uint64_t roots = abelian_base(chief).exponent;  // the irreducibles are diagonal there
  return {size(least_linear, std::min(order / abelian_order(chief), std::sqrt(order)), roots),
          size(most_linear, static_cast<double>(std::ranges::min(chief.relative_orders())),
               is_abelian ? roots : chief.order())};
}

/// Climbs the series while the tables are small. A step of index p multiplies their sizes by at most p.
void narrow_by_trial(const PcRelations& chief, Bounds& bounds) {
  const auto record = [&](std::size_t top, const TableSize& found) {
    const std::uint64_t index = top == 0 ? 1 : chief.order() / chief.stride(top - 1);
    const auto growth = static_cast<double>(index);
    auto& [least, most] = bounds;
    least = {std::max(least.irreducibles, found.irreducibles / growth), std::max(least.rows, found.rows),
             std::lcm(least.root_order, found.root_order)};
    most = {std::min(most.irreducibles, found.irreducibles * growth), std::min(most.rows, found.rows * growth),
            found.root_order * index};
    if (top > 0 && found.rows * static_cast<double>(chief.relative_order(top - 1)) > kMostTrialRows) {
      throw LimitError("the trial has gone far enough");
    }
  };
  const auto observer = [&](const Level& level) {
    const MonomialTable& table = level.upper();
    record(level.generator(),
           {static_cast<double>(table.size()), static_cast<double>(table.rows()), table.root_order()});
  };
  try {
    record(chief.size(), {});
    BaumClausen().irreps(chief, {}, {.observer = observer});
  } catch (const LimitError&) {
    return;  // the levels so far have told what they could
  }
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

/// The direct factors that the presentation shows.
std::vector<PcRelations> direct_factors(const PcRelations& chief) {
  const std::vector<std::size_t> labels = factor_labels(chief);
  std::vector<std::vector<std::size_t>> members(chief.size());
  for (std::size_t i = 0; i < chief.size(); ++i) members[labels[i]].push_back(i);
  std::vector<PcRelations> factors;
  for (const std::vector<std::size_t>& generators : members) {
    if (!generators.empty()) factors.push_back(restricted_to(chief, generators));
  }
  return factors;
}

/// The sizes of a direct product are the products of its factors'.
TableSize product_size(const PcRelations& chief, TableSize Bounds::*side, double least_growth) {
  const std::vector<PcRelations> factors = direct_factors(chief);
  std::vector<Bounds> bounds;
  double rows = 1;
  for (const PcRelations& factor : factors) rows *= bounds.emplace_back(bounds_from_relations(factor)).least.rows;
  TableSize product;
  for (std::size_t k = 0; k < factors.size(); ++k) {
    const double own = bounds[k].least.rows;
    if (own < bounds[k].most.rows && rows >= least_growth * own) narrow_by_trial(factors[k], bounds[k]);
    const TableSize& size = bounds[k].*side;
    product = {product.irreducibles * size.irreducibles, product.rows * size.rows,
               std::lcm(product.root_order, size.root_order)};
  }
  return product;
}

/// A subgroup has no more rows than the group, nor than its own order.
TableSizes most_sizes_below(const PcRelations& chief, const TableSize& top) {
  TableSizes sizes{top};
  for (std::size_t i = 0; i < chief.size(); ++i) {
    const double rows = std::min(top.rows, static_cast<double>(chief.stride(i)));
    const double irreducibles = sizes.back().irreducibles * static_cast<double>(chief.relative_order(i));
    sizes.push_back({std::min(rows, irreducibles), rows, top.root_order});
  }
  return sizes;
}

}  // namespace

AbelianBase abelian_base(const PcRelations& chief) {
  const groups::PcPresentation group(chief);
  std::uint64_t exponent = 1;
  for (std::size_t i = chief.size(); i-- > 0;) {
    for (std::size_t j = i + 1; j < chief.size(); ++j) {
      if (chief.conjugate(j, i) != chief.stride(j)) return {chief.stride(i), exponent};
    }
    for (Element rest = group.power(chief.stride(i), exponent); rest != 0;) {
      const std::uint64_t prime = chief.relative_order(chief.depth(rest));
      rest = group.power(rest, prime);
      exponent *= prime;
    }
  }
  return {chief.order(), exponent};
}

TableSizes least_table_sizes(const PcRelations& chief) {
  TableSizes sizes{product_size(chief, &Bounds::least, kLeastGrowth)};
  for (const std::uint64_t prime : chief.relative_orders()) {
    const auto index = static_cast<double>(prime);
    sizes.push_back({sizes.back().irreducibles / index, sizes.back().rows / index});
  }
  return sizes;
}

TableSizes most_table_sizes(const PcRelations& chief) {
  return most_sizes_below(chief, product_size(chief, &Bounds::most, 0));
}

double baum_clausen_bytes(const PcRelations& chief, const TableSizes& sizes, std::size_t galois_columns) {
  constexpr double kWorkspaceBytes = 20;  // for each irreducible of the lower level
  const TableSize lower = sizes.size() > 1 ? sizes[1] : TableSize();
  const double entry_bytes = MonomialTable::has_wide_entries(chief.order(), sizes[0].root_order) ? 8 : 4;
  return (sizes[0].rows + lower.rows) * static_cast<double>(chief.size() + galois_columns) * entry_bytes +
         kWorkspaceBytes * lower.irreducibles;
}

void require_room(const PcRelations& chief, std::string_view what, FunctionRef<double(const TableSizes&)> bytes) {
  if (chief.order() < kLeastForecastOrder) return;
  const auto order = static_cast<double>(chief.order());
  const double most = bytes(most_sizes_below(chief, {order, order, chief.order()}));
  if (chief.order() <= MonomialTable::kMostRows && most <= static_cast<double>(available_memory())) return;
  const TableSizes least = least_table_sizes(chief);
  require_memory(bytes(least), what);
  MonomialTable::require_rows(least[0].rows);
}

}  // namespace isotype::representations
