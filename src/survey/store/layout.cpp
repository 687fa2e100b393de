#include "survey/store/layout.hpp"

#include <cmath>
#include <limits>

namespace isotype::survey {
namespace {

using formats::Hdf5Class;
using formats::Hdf5Type;

constexpr Hdf5Type kByteType = formats::hdf5_type_of<std::uint8_t>();
constexpr std::size_t kShortChunk = 1U << 12U;
constexpr std::size_t kLongChunk = 1U << 16U;

/// Signed and no narrower than this, so that arithmetic in NumPy holds few surprises.
Hdf5Type count_type(const SurveyDefinition& definition) {
  const bool fits = definition.largest_order <= std::numeric_limits<std::int32_t>::max();
  return {Hdf5Class::signed_integer, fits ? sizeof(std::int32_t) : sizeof(std::int64_t)};
}

/// The narrowest type for values below `bound`.
Hdf5Type type_below(std::uint64_t bound) {
  std::size_t bytes = 1;
  while (bytes < sizeof(bound) && bound > std::uint64_t{1} << (8 * bytes)) {
    bytes *= 2;
  }
  return {Hdf5Class::unsigned_integer, bytes};
}

/// Chunks of equal size in bytes, since a unit's last one is padded.
formats::PackedLayout bulk(Hdf5Type type) { return {type, kLongChunk / type.bytes}; }

}  // namespace

formats::PackedLayout column_layout(const SurveyDefinition& definition, const ColumnInfo& column, bool long_chunks) {
  const std::size_t length = long_chunks ? kLongUnitRows : kExtentLayout.chunk_length;
  if (column.is(ColumnType::boolean) || column.is(ColumnType::status)) return {kByteType, length};
  // The order is no bound for an added column.
  return {column.is_implied ? count_type(definition) : kExtentLayout.type, length};
}

std::vector<SurveyArrayLayout> array_layouts(const SurveyDefinition& definition) {
  const SurveyOptions& options = definition.options;
  const auto largest_degree = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(definition.largest_order)));
  const formats::PackedLayout text{kByteType, kShortChunk};
  const formats::PackedLayout counts{count_type(definition), kShortChunk};
  using enum SurveyArray;
  std::vector<SurveyArrayLayout> layouts;
  if (definition.listed) {
    layouts.push_back({name, "list/line", text});
    layouts.push_back({message, "list/message", text});
    layouts.push_back({file_hash, "list/file_hash", {formats::hdf5_type_of<std::uint64_t>(), kShortChunk}});
  }
  if (options.matrices) {
    layouts.push_back({monomial_columns, "monomial/columns", bulk(type_below(largest_degree))});
    layouts.push_back({monomial_exponents, "monomial/exponents", bulk(type_below(definition.largest_order))});
    if (options.field != 0) {
      layouts.push_back({field_entries, "field/entries", bulk(type_below(options.field))});
      layouts.push_back({absolute_degrees, "field/absolute_degree", counts});
    } else {
      layouts.push_back({dense_entries, "dense/entries", bulk(kByteType)});
    }
  }
  if (options.characters) {
    layouts.push_back({class_representatives, "classes/representative", counts});
    layouts.push_back({class_sizes, "classes/size", counts});
    layouts.push_back({class_element_orders, "classes/element_order", counts});
    layouts.push_back({power_maps, "classes/power_maps", counts});
    layouts.push_back({indicators, "characters/indicator", {formats::hdf5_type_of<std::int8_t>(), kShortChunk}});
    layouts.push_back({character_numbers, "characters/numbers", text});
    layouts.push_back({character_values, "characters/table", bulk(formats::hdf5_type_of<std::uint32_t>())});
  }
  return layouts;
}

}  // namespace isotype::survey
