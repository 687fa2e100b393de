#include "rationality/character_orbits.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "arithmetic/integers.hpp"
#include "characters/character_field.hpp"

namespace isotype::rationality {

std::uint32_t CharacterOrbit::conjugate(std::uint64_t unit) const {
  const std::uint64_t n = field.conductor();
  const std::uint64_t back = n == 1 ? 1 : arithmetic::inverse_mod(unit % n, n);
  return std::ranges::find_if(conjugates, [&](const auto& own) { return field.is_fixed_by(own.first * back); })->second;
}

std::vector<CharacterOrbit> character_orbits(const representations::CharacterTable& table) {
  const std::vector<representations::CharacterField> fields = character_fields(table);
  std::unordered_map<arithmetic::Cyclotomic, std::uint32_t> places;
  for (const arithmetic::Cyclotomic& number : table.numbers) places.emplace(number, places.size());
  std::map<std::vector<std::uint32_t>, std::uint32_t> open;
  for (std::uint32_t row = 0; row < table.size(); ++row) {
    if (fields[row].degree > 1) open.emplace(std::vector(table.row(row).begin(), table.row(row).end()), row);
  }
  // For each power, the images of the numbers so far.
  std::map<std::uint64_t, std::unordered_map<std::uint32_t, std::uint32_t>> images;
  std::vector<bool> is_known(table.size());
  std::vector<CharacterOrbit> orbits;
  for (std::uint32_t row = 0; row < table.size(); ++row) {
    if (is_known[row]) continue;
    const std::uint64_t n = fields[row].conductor;
    CharacterOrbit& orbit =
        orbits.emplace_back(CharacterOrbit{row, arithmetic::AbelianField::fixed_by(n, fields[row].stabilizer), {}});
    if (n == 1) orbit.conjugates.emplace_back(1, row);
    for (const std::uint64_t unit : n == 1 ? arithmetic::Units() : arithmetic::units_modulo(n)) {
      if (orbit.conjugates.size() == fields[row].degree) break;
      std::vector values(table.row(row).begin(), table.row(row).end());
      for (auto& known = images[unit]; std::uint32_t & place : values) {
        if (table.numbers[place].is_rational()) continue;
        const auto [image, is_new] = known.try_emplace(place);
        if (is_new) image->second = places.at(table.numbers[place].galois(unit));
        place = image->second;
      }
      const std::uint32_t found = open.at(values);
      if (!is_known[found]) orbit.conjugates.emplace_back(unit, found);
      is_known[found] = true;
    }
  }
  return orbits;
}

}  // namespace isotype::rationality
