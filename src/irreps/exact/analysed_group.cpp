#include "irreps/exact/analysed_group.hpp"

#include <numeric>

#include "arithmetic/integers.hpp"
#include "support/memory.hpp"

namespace isotype::representations {

AnalysedGroup::AnalysedGroup(const ListedGroup& group, const ListedClasses& its_classes,
                             const CharacterTable& its_table, const Run& job)
    : run(job),
      listed(group),
      classes(its_classes),
      table(its_table),
      inverse_class(classes.inverse_map()),
      residues(arithmetic::CyclotomicResidues::below(classes.exponent())) {
  const std::vector<groups::Element> generators = group.source().generators();
  // The matrices of one generator have |G| entries in all, most of them with a term or more.
  constexpr double kBytesPerEntry = sizeof(Place) + sizeof(arithmetic::Cyclotomic) + sizeof(arithmetic::CyclotomicTerm);
  require_memory(kBytesPerEntry * static_cast<double>(generators.size() * group.order()), "the irreducibles");
  for (const groups::Element generator : generators)
    times_generator.push_back(listed.right_products(listed.place(generator)));
}

std::uint64_t AnalysedGroup::conductor(std::size_t character) const {
  std::uint64_t conductor = 1;
  for (const std::uint32_t place : table.row(character)) {
    const std::uint64_t own = table.numbers[place].conductor();
    if (conductor % own != 0) conductor = std::lcm(conductor, own);
  }
  return conductor;
}

arithmetic::ModularVector root_powers(const arithmetic::CyclotomicResidues& residues) {
  arithmetic::ModularVector powers(residues.root_order, 1);
  for (std::size_t exponent = 1; exponent < powers.size(); ++exponent)
    powers[exponent] = arithmetic::multiply_mod(powers[exponent - 1], residues.root, residues.prime);
  return powers;
}

ReducedCharacter::ReducedCharacter(const AnalysedGroup& group, std::size_t character,
                                   const arithmetic::CyclotomicResidues& residues)
    : classes_(&group.classes), prime_(residues.prime), roots_(root_powers(residues)) {
  for (const std::uint32_t own : group.inverse_class) {
    const std::uint32_t column = group.fusion.empty() ? own : group.fusion[own];
    inverse_values_.push_back(residues.reduce(group.table.value(character, column)).value_or(0));
  }
}

}  // namespace isotype::representations
