#include <isotype/characters.hpp>

#include <mutex>

#include "api/group_access.hpp"
#include "characters/character_field.hpp"
#include "characters/table_of_group.hpp"
#include "support/errors.hpp"
#include "support/threads.hpp"

namespace isotype {

struct CharacterTable::Data {
  representations::CharacterTable table;
  /// Found on the first call.
  mutable std::once_flag has_fields;
  mutable std::vector<representations::CharacterField> fields;

  std::size_t checked(std::size_t place, std::string_view kind) const {
    if (place >= table.size()) fail("there is no {} {}; they count from 0 to {}", kind, place, table.size() - 1);
    return place;
  }
  std::size_t row(std::size_t character) const { return checked(character, "character"); }
  std::size_t column(std::size_t conjugacy_class) const { return checked(conjugacy_class, "class"); }
};

CharacterTable::CharacterTable(const Group& group, const Options& options) {
  auto data = std::make_shared<Data>();
  data->table = representations::character_table(*GroupAccess::unwrap(group), Run::of(options));
  data_ = std::move(data);
}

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

std::string CharacterTable::exact_value(std::size_t character, std::size_t conjugacy_class) const {
  return data_->table.value(data_->row(character), data_->column(conjugacy_class)).to_string();
}

std::complex<double> CharacterTable::complex_value(std::size_t character, std::size_t conjugacy_class) const {
  return data_->table.value(data_->row(character), data_->column(conjugacy_class)).to_complex();
}

}  // namespace isotype
