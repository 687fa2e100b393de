#include "formats/results/irreps/layouts.hpp"
#include "support/scanner.hpp"

namespace isotype::formats {

using representations::IrrepName;

void write_names(Hdf5File& file, const representations::IrrepSet& set) {
  std::vector<std::uint64_t> indices;
  std::vector<std::string> labels;
  std::vector<std::string> fields;
  std::vector<std::uint8_t> is_least;
  std::vector<std::uint32_t> characters;
  std::vector<std::uint64_t> offsets{0};
  for (std::size_t k = 0; k < set.size(); ++k) {
    const IrrepName name = set.name(k);
    indices.push_back(name.index);
    labels.push_back(name.label());
    fields.push_back(name.field);
    is_least.push_back(name.is_least ? 1 : 0);
    characters.insert(characters.end(), name.characters.begin(), name.characters.end());
    offsets.push_back(characters.size());
  }
  if (!set.is_full()) file.write("indices", indices);
  if (!labels.front().empty()) file.write_strings("labels", labels);
  if (!fields.front().empty()) {
    file.write_strings("fields", fields);
    file.write("is_least", is_least);
  }
  if (characters.empty()) return;
  file.write("characters", characters);
  file.write("character_offsets", offsets);
}

representations::IrrepSet with_stored_names(const Hdf5File& file, representations::IrrepSet set) {
  std::vector<IrrepName> names(set.size());
  const auto require_fit = [&](bool fits, const char* dataset) {
    if (!fits) fail<DamagedFile>("{}: /{} does not fit the degrees", file.place(), dataset);
  };
  const auto take = [&](const char* dataset, auto read, auto assign) {
    if (!file.contains(dataset)) return;
    const auto values = std::invoke(read, file.dataset(dataset));
    require_fit(values.size() == names.size(), dataset);
    for (std::size_t k = 0; k < names.size(); ++k) assign(names[k], values[k]);
  };
  const auto numbers = [](const Hdf5Dataset& dataset) { return dataset.read_all<std::uint64_t>(); };
  const auto texts = [](const Hdf5Dataset& dataset) { return dataset.read_strings(); };
  for (std::size_t k = 0; k < names.size(); ++k) names[k].index = k;
  take("indices", numbers, [](IrrepName& name, std::uint64_t index) { name.index = index; });
  take("is_least", numbers, [](IrrepName& name, std::uint64_t flag) { name.is_least = flag != 0; });
  take("fields", texts, [](IrrepName& name, const std::string& field) { name.field = field; });
  take("labels", texts, [](IrrepName& name, const std::string& label) {
    Scanner in(label);
    while (in.take("[") || in.take(",")) name.partition.push_back(in.expect_number("a part", UINT32_MAX));
    if (name.partition.empty()) name.mulliken = label;
  });
  if (file.contains("characters")) {
    const auto characters = file.read<std::uint32_t>("characters");
    const auto offsets = file.read<std::uint64_t>("character_offsets");
    require_fit(
        offsets.size() == names.size() + 1 && std::ranges::is_sorted(offsets) && offsets.back() == characters.size(),
        "character_offsets");
    for (std::size_t k = 0; k < names.size(); ++k)
      names[k].characters.assign(characters.data() + offsets[k], characters.data() + offsets[k + 1]);
  }
  set.set_names(std::move(names), !file.contains("indices"));
  return set;
}

}  // namespace isotype::formats
