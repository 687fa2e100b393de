#include <algorithm>
#include <array>
#include <bit>

#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/results/irreps/layouts.hpp"
#include "irreps/finite_fields/field_laws.hpp"
#include "irreps/modular/modular_laws.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

using arithmetic::FiniteField;
using representations::FieldIrrep;
using representations::FieldIrreps;
using Numbers = std::vector<std::uint64_t>;

constexpr std::size_t kNumbersPerWrite = 1 << 20;

constexpr std::array<std::pair<const char*, std::uint32_t FieldIrrep::*>, 4> kIrrepColumns{
    {{"irreps/degree", &FieldIrrep::degree},
     {"irreps/absolute_degree", &FieldIrrep::absolute_degree},
     {"irreps/character_field_degree", &FieldIrrep::character_field_degree},
     {"irreps/field", &FieldIrrep::field}}};

/// As in JSON, an absolute set spells each entry out as its coefficients.
std::size_t numbers_per_entry(const FieldIrreps& set, std::size_t k) {
  return set.absolute ? set.field_of(k).degree() : 1;
}

/// What all stored numbers are below.
std::uint64_t number_bound(const FieldIrreps& set) {
  return set.absolute ? set.fields.front().characteristic() : set.fields.front().size();
}

void write_fields(Hdf5File& file, const FieldIrreps& set) {
  Numbers degrees;
  Numbers moduli;
  for (const FiniteField& field : set.fields) {
    degrees.push_back(field.degree());
    moduli.insert(moduli.end(), field.modulus().begin(), field.modulus().end());
  }
  file.set_integer("p", set.fields.front().characteristic());
  file.write("fields/degree", degrees);
  file.write("fields/modulus", moduli);
}

void write_matrices(Hdf5File& file, const FieldIrreps& set) {
  Numbers offsets{0};
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    const std::uint64_t degree = set.irreps[k].degree;
    offsets.push_back(offsets.back() + set.generator_count * degree * degree * numbers_per_entry(set, k));
  }
  file.write("irreps/offset", offsets);
  const std::size_t bytes = std::bit_ceil((std::bit_width(number_bound(set) - 1) + 7U) / 8);
  Hdf5Dataset entries =
      file.create_dataset("entries", {Hdf5Class::unsigned_integer, bytes}, {offsets.back()}, Hdf5Storage::compressed);
  if (!set.absolute) {
    entries.write(0, set.entries.span());
    return;
  }
  Numbers pending;
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    for (std::size_t generator = 0; generator < set.generator_count; ++generator) {
      const Numbers matrix = set.coefficients(k, generator);
      pending.insert(pending.end(), matrix.begin(), matrix.end());
    }
    if (pending.size() < kNumbersPerWrite && k + 1 < set.irreps.size()) continue;
    entries.write(offsets[k + 1] - pending.size(), pending);
    pending.clear();
  }
}

void require_fit(bool holds, const Hdf5File& file, std::string_view dataset) {
  if (!holds) fail<DamagedFile>("{}: /{} does not fit the rest of the file", file.place(), dataset);
}

std::vector<FiniteField> read_fields(const Hdf5File& file) {
  const Numbers moduli = file.read<std::uint64_t>("fields/modulus");
  std::span rest(moduli);
  std::vector<FiniteField> fields;
  for (const std::uint64_t degree : file.read<std::uint64_t>("fields/degree")) {
    require_fit(degree < rest.size(), file, "fields/degree");
    fields.push_back(FiniteField::from_modulus(file.integer("p"), Numbers(rest.begin(), rest.begin() + degree + 1)));
    rest = rest.subspan(degree + 1);
  }
  require_fit(!fields.empty() && fields.front().is_small(), file, "fields/degree");
  return fields;
}

void read_irrep_columns(const Hdf5File& file, FieldIrreps& set) {
  for (const auto& [name, member] : kIrrepColumns) {
    const auto values = file.read<std::uint32_t>(name);
    require_fit(member == &FieldIrrep::degree || values.size() == set.irreps.size(), file, name);
    set.irreps.resize(values.size());
    for (std::size_t k = 0; k < values.size(); ++k) set.irreps[k].*member = values[k];
  }
}

void read_matrices(const Hdf5File& file, FieldIrreps& set) {
  const Numbers offsets = file.read<std::uint64_t>("irreps/offset");
  const Numbers numbers = file.read<std::uint64_t>("entries");
  require_fit(
      offsets.size() == set.irreps.size() + 1 && offsets.back() == numbers.size() && std::ranges::is_sorted(offsets),
      file, "irreps/offset");
  require_fit(std::ranges::all_of(numbers, [bound = number_bound(set)](std::uint64_t n) { return n < bound; }), file,
              "entries");
  require_memory(static_cast<double>(numbers.size()) * sizeof(std::uint64_t), "the set of matrices");
  set.entries.reset(numbers.size());
  std::size_t stored = 0;
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    FieldIrrep& irrep = set.irreps[k];
    require_fit(irrep.field < (set.absolute ? set.fields.size() : 1), file, "irreps/field");
    const std::size_t length = numbers_per_entry(set, k);
    const __uint128_t expected = __uint128_t{set.generator_count * length} * irrep.degree * irrep.degree;
    require_fit(irrep.degree > 0 && offsets[k + 1] - offsets[k] == expected, file, "irreps/degree");
    irrep.offset = stored;
    // An encoded entry is a lone digit that is never carried, so `encode` copies it.
    for (std::uint64_t place = offsets[k]; place < offsets[k + 1]; place += length, stored += set.field_of(k).words()) {
      set.field_of(k).encode(std::span(numbers).subspan(place, length), &set.entries[stored]);
    }
  }
  set.entries.reset(stored);
}

}  // namespace

void write_layout(Hdf5File& file, const groups::FiniteGroup& group, const FieldIrreps& set) {
  file.set_integer("absolute", set.absolute ? 1 : 0);
  write_fields(file, set);
  for (const auto& [name, member] : kIrrepColumns) {
    std::vector<std::uint32_t> values(set.irreps.size());
    std::ranges::transform(set.irreps, values.begin(), member);
    file.write(name, values);
  }
  write_matrices(file, set);
  if (set.regular.empty()) return write_series_datasets(file, *group.chief_series());
  write_word_datasets(file, {group, set.regular, Run::of({})});
  file.write("regular/elements", set.regular);
}

FieldIrreps read_field_layout(const Hdf5File& file) {
  FieldIrreps set;
  set.group_order = file.integer("order");
  set.generator_count = file.dataset("generator_elements").size();
  set.absolute = file.integer("absolute") != 0;
  set.fields = read_fields(file);
  read_irrep_columns(file, set);
  read_matrices(file, set);
  if (kind_of(file) != kModularKind) return set;
  set.regular = file.read<std::uint64_t>("regular/elements");
  require_fit(!set.regular.empty() && std::ranges::max(set.regular) < set.group_order, file, "regular/elements");
  require_fit(set.generator_count > 0, file, "generator_elements");
  require_fit(std::ranges::all_of(set.fields, &FiniteField::is_small), file, "fields/degree");
  return set;
}

std::vector<std::string> check_layout(const Hdf5File& file, const FieldIrreps& set) {
  if (!set.regular.empty()) {
    const auto fault = find_broken_law(read_word_datasets(file), set, true, Run::of({}));
    return fault ? std::vector{*fault} : std::vector<std::string>();
  }
  const groups::ChiefSeries series = read_series_datasets(file);
  require_fit(series.user_generators.size() == set.generator_count && series.relations.order() == set.group_order, file,
              "series");
  if (const auto fault = find_broken_law(series.relations, series.user_generators, set)) return {*fault};
  return {};
}

}  // namespace isotype::formats
