#include "characters/character_field.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "arithmetic/cyclotomic/abelian_field.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::representations {
namespace {

using arithmetic::multiply_mod;
using Places = std::vector<std::uint32_t>;

/// It tries one unit of each coset of the stabilizer so far, and a unit that moves a value mostly moves the first.
CharacterField field_of(const CharacterTable& table, Places places) {
  const auto conductor_at = [&](std::uint32_t place) { return table.numbers[place].conductor(); };
  const auto rank = [&](std::uint32_t place) {
    return std::pair(~conductor_at(place), table.numbers[place].terms().size());
  };
  std::sort(places.begin(), places.end(), [&](std::uint32_t a, std::uint32_t b) { return rank(a) < rank(b); });
  CharacterField field;
  for (const std::uint32_t place : places) field.conductor = std::lcm(field.conductor, conductor_at(place));

  std::uint64_t units = 1;
  std::vector<std::uint64_t> stabilizer{1};
  std::vector<bool> known(field.conductor);
  for (std::uint64_t unit = 2; unit < field.conductor; ++unit) {
    if (std::gcd(unit, field.conductor) != 1) continue;
    ++units;
    if (known[unit]) continue;
    const auto is_fixed = [&](std::uint32_t place) {
      const std::uint64_t power = unit % conductor_at(place);
      return power == 1 || table.numbers[place].galois(power) == table.numbers[place];
    };
    if (std::all_of(places.begin(), places.end(), is_fixed)) {
      field.stabilizer.push_back(unit);
      arithmetic::extend_units(stabilizer, unit, field.conductor);
      for (const std::uint64_t member : stabilizer) known[member] = true;
    } else {
      for (const std::uint64_t member : stabilizer) known[multiply_mod(member, unit, field.conductor)] = true;
    }
  }
  field.degree = units / stabilizer.size();
  return field;
}

}  // namespace

std::string CharacterField::name() const { return arithmetic::field_name(conductor, stabilizer); }

std::vector<CharacterField> character_fields(const CharacterTable& table) {
  // Galois conjugate characters take the same values, so few distinct sets of irrational values occur.
  std::map<Places, CharacterField> by_values;
  std::vector<std::size_t> last_row(table.numbers.size(), table.size());
  std::vector<CharacterField> fields;
  for (std::size_t character = 0; character < table.size(); ++character) {
    Places places;
    for (const std::uint32_t place : table.row(character)) {
      if (std::exchange(last_row[place], character) == character) continue;
      if (!table.numbers[place].is_rational()) places.push_back(place);
    }
    std::sort(places.begin(), places.end());
    const auto [found, is_new] = by_values.try_emplace(places);
    if (is_new) found->second = field_of(table, std::move(places));
    fields.push_back(found->second);
  }
  return fields;
}

}  // namespace isotype::representations
