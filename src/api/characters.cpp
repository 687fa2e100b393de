#include <isotype/characters.hpp>

#include "api/call.hpp"
#include "api/proof.hpp"
#include "api/results.hpp"
#include "characters/operations/rounded_values.hpp"
#include "characters/tables/table_laws.hpp"
#include "support/errors.hpp"

namespace isotype {
namespace {

std::size_t checked_place(std::size_t place, std::size_t size, std::string_view kind) {
  if (place >= size) fail("there is no {} {}; they count from 0 to {}", kind, place, size - 1);
  return place;
}

}  // namespace

std::size_t CharacterTableData::row(std::size_t character) const {
  return checked_place(character, table.size(), "character");
}
std::size_t CharacterTableData::column(std::size_t conjugacy_class) const {
  return checked_place(conjugacy_class, table.size(), "class");
}

const representations::SchurIndex& CharacterTableData::schur_index(std::size_t character) const {
  const std::size_t place = row(character);
  return GroupAccess::facts(group).schur_indices(Call({}).run)[place];
}

CharacterTable::CharacterTable(const Group& group, const Options& options)
    : data_(std::make_shared<const CharacterTableData>(group, Call(options).run)) {}

std::size_t CharacterTable::size() const { return data_->table.size(); }

std::uint64_t CharacterTable::representative(std::size_t conjugacy_class) const {
  return data_->table.classes[data_->column(conjugacy_class)].representative;
}

std::uint64_t CharacterTable::class_size(std::size_t conjugacy_class) const {
  return data_->table.classes[data_->column(conjugacy_class)].size;
}

std::uint64_t CharacterTable::element_order(std::size_t conjugacy_class) const {
  return data_->table.classes[data_->column(conjugacy_class)].element_order;
}

std::vector<std::size_t> CharacterTable::power_map(std::uint64_t prime) const {
  for (const representations::PowerMap& map : data_->table.power_maps) {
    if (map.prime == prime) return {map.images.begin(), map.images.end()};
  }
  fail("there is no power map for {}; give a prime that divides the order {}", prime, data_->table.order);
}

std::uint64_t CharacterTable::degree(std::size_t character) const {
  return data_->table.degrees[data_->row(character)];
}

int CharacterTable::indicator(std::size_t character) const { return data_->table.indicators[data_->row(character)]; }

std::vector<std::size_t> CharacterTable::kernel(std::size_t character) const {
  const std::vector<std::uint32_t> classes = kernel_classes(data_->table, data_->row(character));
  return {classes.begin(), classes.end()};
}

std::string CharacterTable::field(std::size_t character) const {
  std::call_once(data_->has_fields, [&] { data_->fields = character_fields(data_->table); });
  return data_->fields[data_->row(character)].name();
}

std::uint64_t CharacterTable::schur_index(std::size_t character) const {
  return data_->schur_index(character).global();
}

std::uint64_t CharacterTable::local_schur_index(std::size_t character, std::uint64_t prime) const {
  if (prime != 0 && !arithmetic::is_prime(prime)) fail("{} is no prime; give a prime, or 0 for the reals", prime);
  const auto& local = data_->schur_index(character).local;
  return local.contains(prime) ? local.at(prime) : 1;
}

CharacterTable CharacterTable::with_schur_indices(const Options& options) const {
  const Call call(options);
  const auto data = std::make_shared<CharacterTableData>(data_->group, call.run);
  data->shown_indices = GroupAccess::facts(data_->group).schur_indices(call.run);
  return CharacterTable(data);
}

void prove(const CharacterTable& table, const Options& options) {
  const Call call(options);
  const CharacterTableData& data = CharacterTableData::of(table);
  require_proved(find_broken_law(data.table));
  require_proved(find_broken_law(data.table, data.shown_indices));
}

std::string CharacterTable::exact_value(std::size_t character, std::size_t conjugacy_class) const {
  return data_->table.value(data_->row(character), data_->column(conjugacy_class)).to_string();
}

std::complex<double> CharacterTable::complex_value(std::size_t character, std::size_t conjugacy_class) const {
  return data_->table.value(data_->row(character), data_->column(conjugacy_class)).to_complex();
}

std::vector<std::complex<double>> CharacterTable::complex_values() const {
  require_memory(static_cast<double>(data_->table.values.size()) * sizeof(std::complex<double>),
                 "the character table in floating point");
  const std::vector<std::complex<double>> numbers = rounded_numbers(data_->table);
  std::vector<std::complex<double>> values;
  values.reserve(data_->table.values.size());
  for (const std::uint32_t place : data_->table.values) values.push_back(numbers[place]);
  return values;
}

}  // namespace isotype
