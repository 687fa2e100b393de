// A multiplication table among titles, headers and labels.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "formats/groups/cell_grid.hpp"

namespace isotype::formats {

/// Elements are numbered by their rows. Whether the table is a group's is not yet checked.
struct WrittenTable {
  std::size_t order = 0;
  std::vector<std::uint32_t> products;  ///< Row times column, row by row.
  std::vector<std::string> names;
};

WrittenTable table_in_grid(CellGrid grid, const TextInput& input);

}  // namespace isotype::formats
