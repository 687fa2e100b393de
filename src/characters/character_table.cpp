#include "characters/character_table.hpp"

#include <tuple>

#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::representations {

bool precedes(const ConjugacyClass& left, const ConjugacyClass& right) {
  return std::tie(left.element_order, left.size, left.representative) <
         std::tie(right.element_order, right.size, right.representative);
}

void require_table_memory(std::uint64_t classes, bool is_lower_bound) {
  const auto side = static_cast<double>(classes);
  require_memory(side * side * sizeof(std::uint32_t),
                 fmt::format("a character table of {1}{0} x {0} values", classes, is_lower_bound ? "at least " : ""));
}

std::vector<std::uint32_t> kernel_classes(const CharacterTable& table, std::size_t character) {
  const auto row = table.row(character);
  std::vector<std::uint32_t> kernel;
  for (std::uint32_t column = 0; column < row.size(); ++column) {
    if (row[column] == row[0]) kernel.push_back(column);
  }
  return kernel;
}

std::uint64_t kernel_order(const CharacterTable& table, std::size_t character) {
  const auto row = table.row(character);
  std::uint64_t order = 0;
  for (std::size_t column = 0; column < row.size(); ++column) {
    order += row[column] == row[0] ? table.classes[column].size : 0;
  }
  return order;
}

}  // namespace isotype::representations
