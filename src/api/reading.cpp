#include <isotype/files.hpp>

#include <filesystem>

#include "api/results.hpp"
#include "characters/tables/table_laws.hpp"
#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/results/characters/table_file.hpp"
#include "formats/results/irreps/irreps_output.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"
#include "survey/store/stored_irreps.hpp"

namespace isotype {
namespace {

void require_sound(const formats::Hdf5File& file, const Group& group) {
  const std::vector<std::string> faults = formats::broken_seals(file);
  if (!faults.empty()) fail<formats::DamagedFile>("{}: {}", file.place(), faults.front());
  if (file.integer("order") != group.order()) {
    fail("{} belongs to a group of order {}, not {}", file.place(), file.integer("order"), group.order());
  }
}

/// Complex ones for q = 0.
representations::IrrepSet stored_set(const Group& group, std::uint64_t q, const std::string& path) {
  std::error_code absent;
  if (!std::filesystem::exists(path, absent) || !formats::kind_of(formats::Hdf5File::open(path)).ends_with("irreps")) {
    return survey::stored_irreps(path, group.description(), q);
  }
  const formats::Hdf5File file = formats::Hdf5File::open(path);
  require_sound(file, group);
  representations::IrrepSet set = formats::read_irreps_file(file);
  const auto* over_field = set.as<representations::FieldIrreps>();
  const std::uint64_t stored = over_field != nullptr ? over_field->fields.front().size() : 0;
  const auto name = [](std::uint64_t size) { return size == 0 ? "the complex numbers" : fmt::format("GF({})", size); };
  if (stored != q) fail("{} holds matrices over {}, not over {}", path, name(stored), name(q));
  if (!formats::is_file_of(file, set, GroupAccess::unwrap(group))) {
    fail("{} belongs to another group of order {}, or to other generators", path, group.order());
  }
  return set;
}

}  // namespace

Irreps read_irreps(const Group& group, const std::string& path) {
  return IrrepsData::wrap(group, stored_set(group, 0, path), nullptr);
}

FieldIrreps read_irreps_over_field(const Group& group, std::uint64_t q, const std::string& path) {
  return FieldIrrepsData::wrap(group, stored_set(group, arithmetic::FiniteField::of_size(q).size(), path));
}

CharacterTable read_characters(const Group& group, const std::string& path) {
  const formats::Hdf5File file = formats::Hdf5File::open(path);
  representations::CharacterTable table = formats::read_character_file(file);
  require_sound(file, group);
  if (const auto law = find_broken_law(table)) fail<formats::DamagedFile>("{}: {}", file.place(), *law);
  // The file holds no more of its group than the classes.
  const groups::FiniteGroup& source = GroupAccess::unwrap(group);
  for (const representations::ConjugacyClass& found : table.classes) {
    const auto is_killed_by = [&](std::uint64_t power) {
      return source.power(source.checked(found.representative), static_cast<std::int64_t>(power)) == source.identity();
    };
    const auto divides_less = [&](const auto& map) {
      return found.element_order % map.prime == 0 && is_killed_by(found.element_order / map.prime);
    };
    if (!is_killed_by(found.element_order) || std::ranges::any_of(table.power_maps, divides_less)) {
      fail("{} belongs to another group of order {}: {}", path, group.order(), excerpt(file.text("group")));
    }
  }
  return CharacterTableData::wrap(std::make_shared<const CharacterTableData>(group, std::move(table)));
}

}  // namespace isotype
