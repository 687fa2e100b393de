#include "survey/store/stored_results.hpp"

#include <numeric>

#include "arithmetic/integers.hpp"
#include "formats/text/text_input.hpp"
#include "support/words.hpp"

namespace isotype::survey {
namespace {

using representations::CharacterTable;
using representations::DenseIrreps;
using representations::FieldIrreps;
using representations::MonomialTable;

/// Each number is followed by a comma.
void add_numbers(std::span<const arithmetic::Cyclotomic> numbers, ArrayPacker& packer) {
  for (const arithmetic::Cyclotomic& number : numbers)
    packer.add_text(number.is_zero() ? "0," : number.to_string() + ",");
}

std::uint64_t sum_of_squares(const std::vector<std::uint64_t>& degrees) {
  return std::inner_product(degrees.begin(), degrees.end(), degrees.begin(), std::uint64_t{0});
}

}  // namespace

ResultPacker::ResultPacker(const SurveyDefinition& definition) {
  for (const SurveyArrayLayout& layout : array_layouts(definition)) {
    present_.push_back(layout.array);
    (*this)[layout.array] = ArrayPacker(layout.values);
  }
}

void ResultPacker::end_row() {
  for (const SurveyArray array : present_) (*this)[array].end_row();
}

void ResultPacker::move_into(SurveyUnit& unit) {
  for (const SurveyArray array : present_) unit[array] = (*this)[array].take();
}

ResultUnpacker::ResultUnpacker(const SurveyDefinition& definition, const SurveyUnit& unit)
    : definition_(definition), unit_(unit) {
  for (const SurveyArrayLayout& layout : array_layouts(definition)) {
    unpackers_.at(static_cast<std::size_t>(layout.array)).emplace(unit[layout.array], layout.values, "/" + layout.path);
  }
}

std::vector<std::uint64_t> ResultUnpacker::take(SurveyArray array) {
  return unpackers_.at(static_cast<std::size_t>(array)).value().row(row_);
}

void ResultUnpacker::copy_row(ResultPacker& packer) {
  for (std::size_t k = 0; k < kSurveyArrayCount; ++k) {
    if (const auto array = static_cast<SurveyArray>(k); unpackers_.at(k)) packer[array].add_all(take(array));
  }
}

void ResultUnpacker::require(bool holds, std::string_view what) const {
  if (!holds)
    fail<formats::DamagedFile>("the stored {} of {} do not fit its row", what, excerpt(unit_.rows.group(row_)));
}

std::vector<std::uint64_t> ResultUnpacker::degrees(std::string_view column) const {
  std::vector<std::uint64_t> result;
  for (const PatternTerm& term : unit_.rows.patterns[value(column)])
    result.insert(result.end(), term.count, term.value);
  require(!result.empty() && result.front() > 0, "degrees");
  return result;
}

std::vector<arithmetic::Cyclotomic> ResultUnpacker::numbers(SurveyArray array) {
  const std::string text = as_text(take(array));
  std::vector<std::string_view> items = formats::split(text, ',');
  items.pop_back();
  std::vector<arithmetic::Cyclotomic> result;
  result.reserve(items.size());
  for (const std::string_view item : items) {
    result.push_back(item == "0" ? arithmetic::Cyclotomic() : arithmetic::Cyclotomic::parse(item));
  }
  return result;
}

std::optional<std::uint64_t> ResultUnpacker::file_hash() {
  const std::vector<std::uint64_t> values = take(SurveyArray::file_hash);
  return values.empty() ? std::nullopt : std::optional(values.front());
}

void ResultPacker::add(const MonomialTable& table) {
  ArrayPacker& columns = (*this)[SurveyArray::monomial_columns];
  ArrayPacker& exponents = (*this)[SurveyArray::monomial_exponents];
  table.visit([&](const auto matrices) {
    for (std::size_t generator = 0; generator < table.width(); ++generator) {
      columns.add(table.rows(), [=](std::size_t row) { return matrices.column(matrices.at(row, generator)); });
      exponents.add(table.rows(), [=](std::size_t row) { return matrices.exponent(matrices.at(row, generator)); });
    }
  });
}

MonomialTable ResultUnpacker::monomial() {
  const std::vector<std::uint64_t> columns = take(SurveyArray::monomial_columns);
  const std::vector<std::uint64_t> exponents = take(SurveyArray::monomial_exponents);
  const std::vector<std::uint64_t> all_degrees = degrees("degrees");
  const std::uint64_t rows = std::reduce(all_degrees.begin(), all_degrees.end());
  const std::uint64_t order = value("order");
  const std::uint64_t root_order = value("root_order");
  require(columns.size() == exponents.size() && columns.size() % rows == 0 && root_order > 0 &&
              order % root_order == 0 && sum_of_squares(all_degrees) == order,
          "matrices");

  MonomialTable table;
  table.reshape(order, root_order, columns.size() / rows, representations::classify_degrees(all_degrees));
  for (std::size_t generator = 0, place = 0; generator < table.width(); ++generator) {
    std::size_t row = 0;
    for (const std::uint64_t degree : all_degrees) {
      for (const std::size_t end = row + degree; row < end; ++row, ++place) {
        require(columns[place] < degree && exponents[place] < root_order, "matrices");
        table.set_entry(row, generator, {static_cast<std::uint32_t>(columns[place]), exponents[place]});
      }
    }
  }
  return table;
}

void ResultPacker::add(const DenseIrreps& irreps) {
  for (const representations::DenseIrrep& irrep : irreps.irreps) {
    for (const arithmetic::CyclotomicMatrix& matrix : irrep.matrices) {
      add_numbers(matrix.entries(), (*this)[SurveyArray::dense_entries]);
    }
  }
}

DenseIrreps ResultUnpacker::dense() {
  std::vector<arithmetic::Cyclotomic> entries = numbers(SurveyArray::dense_entries);
  const std::vector<std::uint64_t> all_degrees = degrees("degrees");
  DenseIrreps result{value("order"), value("root_order"), {}};
  require(sum_of_squares(all_degrees) == result.order && entries.size() % result.order == 0, "matrices");
  auto next = entries.begin();
  for (const std::uint64_t degree : all_degrees) {
    result.irreps.push_back({degree, {entries.size() / result.order, arithmetic::CyclotomicMatrix(degree, degree)}});
    for (arithmetic::CyclotomicMatrix& matrix : result.irreps.back().matrices) {
      for (arithmetic::Cyclotomic& entry : matrix.entries()) entry = std::move(*next++);
    }
  }
  return result;
}

void ResultPacker::add(const FieldIrreps& irreps) {
  (*this)[SurveyArray::field_entries].add_all(irreps.entries);
  (*this)[SurveyArray::absolute_degrees].add(irreps.irreps.size(),
                                             [&](std::size_t k) { return irreps.irreps[k].absolute_degree; });
}

FieldIrreps ResultUnpacker::over_field() {
  const std::vector<std::uint64_t> entries = take(SurveyArray::field_entries);
  const std::vector<std::uint64_t> absolute_degrees = take(SurveyArray::absolute_degrees);
  const std::vector<std::uint64_t> all_degrees = degrees("field_degrees");
  const std::uint64_t size = definition_.options.field;
  require(absolute_degrees.size() == all_degrees.size() && entries.size() % sum_of_squares(all_degrees) == 0 &&
              std::ranges::all_of(entries, [&](std::uint64_t entry) { return entry < size; }),
          "matrices");

  FieldIrreps result;
  result.group_order = value("order");
  result.generator_count = entries.size() / sum_of_squares(all_degrees);
  arithmetic::FiniteField field = arithmetic::FiniteField::of_size(size);
  if (field.modulus() != definition_.field_modulus) {
    field = arithmetic::FiniteField::from_modulus(field.characteristic(), definition_.field_modulus);
  }
  result.fields.push_back(std::move(field));
  for (std::uint64_t k = 0, offset = 0; k < all_degrees.size(); ++k) {
    const auto degree = static_cast<std::uint32_t>(all_degrees[k]);
    const auto absolute_degree = static_cast<std::uint32_t>(absolute_degrees[k]);
    require(absolute_degree > 0 && degree % absolute_degree == 0, "absolute degrees");
    result.irreps.push_back({degree, absolute_degree, degree / absolute_degree, 0, offset});
    offset += result.generator_count * degree * degree;
  }
  result.entries.reset(entries.size());
  std::ranges::copy(entries, result.entries.begin());
  return result;
}

void ResultPacker::add(const CharacterTable& table) {
  const std::size_t size = table.size();
  (*this)[SurveyArray::class_representatives].add(size, [&](std::size_t k) { return table.classes[k].representative; });
  (*this)[SurveyArray::class_sizes].add(size, [&](std::size_t k) { return table.classes[k].size; });
  (*this)[SurveyArray::class_element_orders].add(size, [&](std::size_t k) { return table.classes[k].element_order; });
  for (const representations::PowerMap& map : table.power_maps) (*this)[SurveyArray::power_maps].add_all(map.images);
  (*this)[SurveyArray::indicators].add_all(table.indicators);
  add_numbers(table.numbers, (*this)[SurveyArray::character_numbers]);
  (*this)[SurveyArray::character_values].add_all(table.values);
}

CharacterTable ResultUnpacker::characters() {
  CharacterTable table;
  table.order = value("order");
  table.degrees = degrees("degrees");
  table.numbers = numbers(SurveyArray::character_numbers);
  const std::vector<std::uint64_t> representatives = take(SurveyArray::class_representatives);
  const std::vector<std::uint64_t> sizes = take(SurveyArray::class_sizes);
  const std::vector<std::uint64_t> element_orders = take(SurveyArray::class_element_orders);
  const std::vector<std::uint64_t> indicators = take(SurveyArray::indicators);
  const std::vector<std::uint64_t> values = take(SurveyArray::character_values);
  const std::size_t size = table.degrees.size();
  require(representatives.size() == size && sizes.size() == size && element_orders.size() == size &&
              indicators.size() == size && values.size() == size * size &&
              std::ranges::max(values) < table.numbers.size(),
          "characters");
  for (std::size_t k = 0; k < size; ++k) table.classes.push_back({representatives[k], sizes[k], element_orders[k]});
  const std::vector<std::uint64_t> images = take(SurveyArray::power_maps);
  const std::vector<std::uint64_t> primes = arithmetic::prime_divisors(table.order);
  require(images.size() == primes.size() * size, "power maps");
  for (const std::uint64_t prime : primes) {
    const auto own = std::span(images).subspan(table.power_maps.size() * size, size);
    table.power_maps.push_back({prime, {own.begin(), own.end()}});
  }
  table.indicators.assign(indicators.begin(), indicators.end());
  table.values.assign(values.begin(), values.end());
  return table;
}

}  // namespace isotype::survey
