#include <isotype/brauer_table.hpp>

#include "api/call.hpp"
#include "api/group_access.hpp"
#include "api/proof.hpp"
#include "facts/modular.hpp"
#include "formats/results/characters/brauer_output.hpp"

namespace isotype {

struct BrauerTableData {
  static const BrauerTableData& of(const BrauerTable& table) { return *table.data_; }

  static std::size_t checked(std::size_t place, std::size_t count, std::string_view what) {
    if (place >= count) fail("there is no {} {}; they are numbered 0 to {}", what, place, count - 1);
    return place;
  }
  std::size_t row(std::size_t place) const { return checked(place, table.columns.size(), "Brauer character"); }
  std::size_t column(std::size_t place) const { return checked(place, table.columns.size(), "regular class"); }

  Group group;
  representations::BrauerTable table;
};

BrauerTable::BrauerTable(const Group& group, std::uint64_t prime, const Options& options)
    : data_(std::make_shared<const BrauerTableData>(
          BrauerTableData{group, facts::brauer_table(GroupAccess::facts(group), prime, Call(options).run)})) {}

std::uint64_t BrauerTable::prime() const { return data_->table.prime; }
std::size_t BrauerTable::size() const { return data_->table.columns.size(); }

std::size_t BrauerTable::ordinary_class(std::size_t regular_class) const {
  return data_->table.columns[data_->column(regular_class)];
}

std::uint64_t BrauerTable::degree(std::size_t character) const {
  return data_->table.regular.degrees[data_->row(character)];
}

std::string BrauerTable::exact_value(std::size_t character, std::size_t regular_class) const {
  return data_->table.regular.value(data_->row(character), data_->column(regular_class)).to_string();
}

std::complex<double> BrauerTable::complex_value(std::size_t character, std::size_t regular_class) const {
  return data_->table.regular.value(data_->row(character), data_->column(regular_class)).to_complex();
}

std::uint64_t BrauerTable::decomposition_number(std::size_t ordinary_character, std::size_t character) const {
  return data_->table.decomposition_number(
      BrauerTableData::checked(ordinary_character, data_->table.decomposition.size(), "character"),
      data_->row(character));
}

std::vector<BrauerBlock> BrauerTable::blocks() const {
  std::vector<BrauerBlock> all;
  for (const auto& [defect, ordinary, brauer] : data_->table.blocks)
    all.push_back({defect, {ordinary.begin(), ordinary.end()}, {brauer.begin(), brauer.end()}});
  return all;
}

void BrauerTable::write(const Output& output, std::size_t page_width) const {
  facts::Facts& facts = GroupAccess::facts(data_->group);
  formats::write_brauer_table(facts.group(), facts.characters(), data_->table, output, page_width);
}

void prove(const BrauerTable& table, const Options& options) {
  const BrauerTableData& data = BrauerTableData::of(table);
  require_proved(facts::find_broken_brauer_law(GroupAccess::facts(data.group), data.table, Call(options).run));
}

}  // namespace isotype
