#include "modules/row_finder.hpp"

#include "modules/constituents.hpp"
#include "modules/words.hpp"

namespace isotype::representations::decomposition {

RowFinder::RowFinder(facts::Facts& facts, const Run& run)
    : facts_(facts), run_(run), table_(facts.characters(run)), relators_(facts.group(), run) {
  for (const Cyclotomic& number : table_.numbers) root_order_ = joint_root_order(root_order_, number.conductor());
}

bool RowFinder::is_representation(const ModularModule& module, Random& random) const {
  const ModularModule letters = relators_.evaluate(module, std::multiplies());
  arithmetic::ModularVector start(module.front().rows());
  for (std::uint64_t& entry : start) entry = random() % module.front().prime();
  const auto image = [&](const groups::Relators::Letters& word) {
    arithmetic::ModularVector vector = start;
    for (const std::uint32_t letter : word) vector = vector * letters[letter];
    return vector;
  };
  return relators_.all_hold([&](const auto& left, const auto& right) { return image(left) == image(right); }, run_);
}

std::optional<std::uint32_t> RowFinder::row_of(const ModularModule& irreducible,
                                               const CyclotomicResidues& residues) const {
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < table_.size(); ++row) {
    if (table_.degrees[row] == irreducible.front().rows()) rows.push_back(row);
  }
  const auto keep = [&](std::size_t column, std::uint64_t trace) {
    std::erase_if(rows, [&](std::uint32_t row) { return residues.reduce(table_.value(row, column)) != trace; });
  };
  const std::vector<groups::Element> generators = facts_.group().generators();
  for (std::size_t g = 0; g < generators.size(); ++g)
    keep(facts_.class_of(generators[g], run_), irreducible[g].trace());
  ModularModule letters;
  for (std::size_t column = 1; column < table_.size() && rows.size() > 1; ++column) {
    const auto agrees = [&](std::uint32_t row) { return table_.row(row)[column] == table_.row(rows.front())[column]; };
    if (std::ranges::all_of(rows, agrees)) continue;
    run_.check_stop();
    if (letters.empty()) letters = relators_.evaluate(irreducible, std::multiplies());
    keep(column, evaluate(letters, relators_.word(table_.classes[column].representative)).trace());
  }
  return rows.size() == 1 ? std::optional(rows.front()) : std::nullopt;
}

}  // namespace isotype::representations::decomposition
