// What Baum-Clausen will find, bounded beforehand, so that work which cannot fit is refused before it starts.
#pragma once

#include <string_view>
#include <vector>

#include "groups/pc/pc_relations.hpp"
#include "support/function_ref.hpp"

namespace isotype::representations {

struct TableSize {
  double irreducibles = 1;
  /// The sum of their degrees.
  double rows = 1;
  std::uint64_t root_order = 1;
};

/// For G_0 = G, G_1, and so on down to the trivial group.
using TableSizes = std::vector<TableSize>;

/// Below this order the work is over too soon to be worth a forecast.
inline constexpr std::uint64_t kLeastForecastOrder = std::uint64_t{1} << 20;

/// The largest G_i that is abelian.
struct AbelianBase {
  std::uint64_t order;
  std::uint64_t exponent;
};
AbelianBase abelian_base(const groups::PcRelations& chief);

/// Bounds from the relations alone, and from Baum-Clausen on direct factors whose tables are small. For G they are
/// exact if each factor is abelian, dihedral or a Heisenberg group, or is small.
TableSizes least_table_sizes(const groups::PcRelations& chief);
TableSizes most_table_sizes(const groups::PcRelations& chief);

/// The most that Baum-Clausen holds at one time, with this many columns of Galois automorphisms.
double baum_clausen_bytes(const groups::PcRelations& chief, const TableSizes& sizes, std::size_t galois_columns = 0);

/// Throws LimitError if even the least sizes need more `bytes` than there are, or more rows than a table can have.
/// `what` is the subject of the message.
void require_room(const groups::PcRelations& chief, std::string_view what,
                  FunctionRef<double(const TableSizes&)> bytes);

}  // namespace isotype::representations
