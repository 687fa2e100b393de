#include "formats/results/characters/table_file.hpp"

#include <algorithm>
#include <map>

#include "characters/character_field.hpp"
#include "characters/tables/table_laws.hpp"
#include "formats/hdf5/hdf5_stamp.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

using representations::CharacterTable;
using Integers = std::vector<std::uint64_t>;

constexpr const char* kKind = "characters";
constexpr std::uint64_t kVersion = 1;

/// The datasets that follow from the values, by name.
std::map<std::string, Integers> derived_columns(const CharacterTable& table) {
  Integers kernels;
  Integers conductors;
  Integers degrees;
  for (const representations::CharacterField& field : character_fields(table)) {
    kernels.push_back(kernel_order(table, kernels.size()));
    conductors.push_back(field.conductor);
    degrees.push_back(field.degree);
  }
  return {
      {"characters/kernel_order", kernels}, {"characters/conductor", conductors}, {"characters/field_degree", degrees}};
}

std::vector<std::complex<double>> complex_numbers(const CharacterTable& table) {
  std::vector<std::complex<double>> numbers;
  numbers.reserve(table.numbers.size());
  for (const arithmetic::Cyclotomic& number : table.numbers) numbers.push_back(number.to_complex());
  return numbers;
}

void write_classes(Hdf5File& file, const CharacterTable& table) {
  const auto write_column = [&](const std::string& name, std::uint64_t representations::ConjugacyClass::*member) {
    Integers column;
    for (const representations::ConjugacyClass& found : table.classes) column.push_back(found.*member);
    file.write(name, column);
  };
  write_column("classes/representative", &representations::ConjugacyClass::representative);
  write_column("classes/size", &representations::ConjugacyClass::size);
  write_column("classes/element_order", &representations::ConjugacyClass::element_order);

  Integers primes;
  std::vector<std::uint32_t> images;
  for (const representations::PowerMap& map : table.power_maps) {
    primes.push_back(map.prime);
    images.insert(images.end(), map.images.begin(), map.images.end());
  }
  file.write("power_maps/prime", primes);
  file.write("power_maps/images", images, {primes.size(), table.size()});
}

void read_classes(const Hdf5File& file, CharacterTable& table) {
  const auto representatives = file.read<std::uint64_t>("classes/representative");
  const auto sizes = file.read<std::uint64_t>("classes/size");
  const auto orders = file.read<std::uint64_t>("classes/element_order");
  const auto primes = file.read<std::uint64_t>("power_maps/prime");
  const auto images = file.read<std::uint32_t>("power_maps/images");
  const std::size_t size = representatives.size();
  if (sizes.size() != size || orders.size() != size || images.size() != primes.size() * size) {
    fail<DamagedFile>("{}: the datasets of /classes and /power_maps differ in length", file.place());
  }
  for (std::size_t column = 0; column < size; ++column) {
    table.classes.push_back({representatives[column], sizes[column], orders[column]});
  }
  for (std::size_t k = 0; k < primes.size(); ++k) {
    table.power_maps.push_back({primes[k], {images.data() + k * size, images.data() + (k + 1) * size}});
  }
}

}  // namespace

void write_character_file(AtomicFile& target, const std::string& group, const CharacterTable& table,
                          std::span<const representations::SchurIndex> indices) {
  Hdf5File file = Hdf5File::create(target.temporary_path(), target.path());
  write_stamp(file, kKind, kVersion);
  file.set_text("group", group);
  file.set_integer("order", table.order);
  write_classes(file, table);

  file.write("characters/degree", table.degrees);
  file.write("characters/indicator", table.indicators);
  file.write("characters/values", table.values, {table.size(), table.size()});
  for (const auto& [name, column] : derived_columns(table)) file.write(name, column);
  Integers global;
  for (const representations::SchurIndex& index : indices) global.push_back(index.global());
  if (!indices.empty()) file.write("characters/schur_index", global);

  std::vector<std::string> texts;
  texts.reserve(table.numbers.size());
  for (const arithmetic::Cyclotomic& number : table.numbers) texts.push_back(number.to_string());
  file.write_strings("numbers/exact", texts);
  file.write("numbers/complex", complex_numbers(table));
  seal(file);
  file.close();
  target.commit();
}

CharacterTable read_character_file(const Hdf5File& file) {
  require_stamp(file, kKind, kVersion);
  CharacterTable table;
  table.order = file.integer("order");
  read_classes(file, table);
  table.degrees = file.read<std::uint64_t>("characters/degree");
  table.indicators = file.read<std::int8_t>("characters/indicator");
  table.values = file.read<std::uint32_t>("characters/values");
  for (const std::string& text : file.dataset("numbers/exact").read_strings()) {
    try {
      table.numbers.push_back(arithmetic::Cyclotomic::parse(text));
    } catch (const InputError& error) {
      fail<DamagedFile>("{}:/numbers/exact: {}", file.place(), error.what());
    }
  }
  return table;
}

std::vector<std::string> check_character_file(const Hdf5File& file) {
  const CharacterTable table = read_character_file(file);
  if (auto fault = find_broken_law(table)) return {*fault};

  std::vector<std::string> faults;
  for (const auto& [name, column] : derived_columns(table)) {
    if (file.read<std::uint64_t>(name) != column) faults.push_back("/" + name + " does not follow from the values");
  }
  const auto stored = file.read<std::complex<double>>("numbers/complex");
  const auto exact = complex_numbers(table);
  const auto is_close = [](std::complex<double> a, std::complex<double> b) {
    return std::abs(a - b) <= 1e-9 * (1 + std::abs(b));
  };
  if (!std::equal(stored.begin(), stored.end(), exact.begin(), exact.end(), is_close)) {
    faults.emplace_back("/numbers/complex differs from /numbers/exact");
  }
  return faults;
}

}  // namespace isotype::formats
