#include "characters/brauer/regular_classes.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"

namespace isotype::representations {

std::vector<std::uint32_t> regular_columns(const CharacterTable& table, std::uint64_t prime) {
  std::vector<std::uint32_t> columns;
  for (std::uint32_t column = 0; column < table.size(); ++column) {
    if (table.classes[column].element_order % prime != 0) columns.push_back(column);
  }
  return columns;
}

bool has_defect_zero(const CharacterTable& table, std::size_t character, std::uint64_t prime) {
  return table.order / table.degrees[character] % prime != 0;
}

RegularClasses::RegularClasses(const groups::FiniteGroup& group, const CharacterTable& table,
                               std::uint64_t characteristic, FunctionRef<std::uint32_t(groups::Element)> column_of,
                               const Run& run)
    : prime(characteristic), columns(regular_columns(table, prime)), powers(columns.size(), {UINT32_MAX, 0}) {
  for (std::size_t place = columns.size(); place-- > 0;) {
    if (powers[place].cycle != UINT32_MAX) continue;
    const ConjugacyClass& found = table.classes[columns[place]];
    Cycle cycle{found.representative, {}};
    groups::Element power = group.identity();
    for (std::uint32_t k = 0; k < found.element_order; ++k, power = group.multiply(power, cycle.generator)) {
      run.check_stop();
      cycle.powers.push_back(std::ranges::lower_bound(columns, column_of(power)) - columns.begin());
      Power& known = powers[cycle.powers.back()];
      if (known.cycle == UINT32_MAX) known = {static_cast<std::uint32_t>(cycles.size()), k};
    }
    cycles.push_back(std::move(cycle));
  }
}

std::vector<groups::Element> RegularClasses::cycle_generators() const {
  std::vector<groups::Element> generators(cycles.size());
  std::ranges::transform(cycles, generators.begin(), &Cycle::generator);
  return generators;
}

}  // namespace isotype::representations
