#include <algorithm>

#include "formats/results/irreps/layouts.hpp"
#include "irreps/modular/group_words.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

using representations::modular::GroupWords;

void write_words(Hdf5File& file, const std::string& name, std::span<const GroupWords::Letters> words) {
  GroupWords::Letters letters;
  std::vector<std::uint64_t> offsets{0};
  for (const GroupWords::Letters& word : words) {
    letters.insert(letters.end(), word.begin(), word.end());
    offsets.push_back(letters.size());
  }
  file.write(name + "/letters", letters);
  file.write(name + "/offset", offsets);
}

std::vector<GroupWords::Letters> read_words(const Hdf5File& file, const std::string& name, std::size_t letter_count) {
  const auto letters = file.read<std::uint32_t>(name + "/letters");
  const auto offsets = file.read<std::uint64_t>(name + "/offset");
  if (offsets.empty() || offsets.back() != letters.size() || !std::ranges::is_sorted(offsets) ||
      std::ranges::any_of(letters, [&](std::uint32_t letter) { return letter >= letter_count; })) {
    fail<DamagedFile>("{}: /{} is no list of words", file.place(), name);
  }
  std::vector<GroupWords::Letters> words;
  for (std::size_t k = 1; k < offsets.size(); ++k)
    words.emplace_back(letters.data() + offsets[k - 1], letters.data() + offsets[k]);
  return words;
}

}  // namespace

void write_word_datasets(Hdf5File& file, const GroupWords& words) {
  file.write("products", words.products, {words.products.size() / 2, 2});
  write_words(file, "relations", words.sides);
  write_words(file, "regular", words.words);
}

GroupWords read_word_datasets(const Hdf5File& file) {
  const std::size_t generators = file.dataset("generator_elements").size();
  GroupWords words;
  words.products = file.read<std::uint32_t>("products");
  for (std::size_t k = 0; k < words.products.size(); ++k) {
    if (words.products.size() % 2 != 0 || words.products[k] >= generators + k / 2)
      fail<DamagedFile>("{}: /products is no list of pairs of earlier letters", file.place());
  }
  words.sides = read_words(file, "relations", generators + words.products.size() / 2);
  words.words = read_words(file, "regular", generators + words.products.size() / 2);
  if (words.sides.size() % 2 != 0) fail<DamagedFile>("{}: the last of /relations has one side", file.place());
  return words;
}

}  // namespace isotype::formats
