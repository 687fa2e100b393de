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

formats::PackedLayout column_layout(const SurveyDefinition& definition, SurveyColumn column) {
  const bool is_flag = column == SurveyColumn::status || column == SurveyColumn::supersolvable;
  return {is_flag ? kByteType : count_type(definition), kExtentLayout.chunk_length};
}

std::vector<SurveyArrayLayout> array_layouts(const SurveyDefinition& definition) {
  const SurveyOptions& options = definition.options;
  const auto largest_degree = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(definition.largest_order)));
  std::vector<SurveyArrayLayout> layouts;
  if (definition.listed) {
    layouts.push_back({SurveyArray::name, "list/line", {kByteType, kShortChunk}});
    layouts.push_back({SurveyArray::message, "list/message", {kByteType, kShortChunk}});
    layouts.push_back(
        {SurveyArray::file_hash, "list/file_hash", {formats::hdf5_type_of<std::uint64_t>(), kShortChunk}});
  }
  if (options.matrices) {
    layouts.push_back({SurveyArray::monomial_columns, "monomial/columns", bulk(type_below(largest_degree))});
    layouts.push_back(
        {SurveyArray::monomial_exponents, "monomial/exponents", bulk(type_below(definition.largest_order))});
    if (options.field != 0) {
      layouts.push_back({SurveyArray::field_entries, "field/entries", bulk(type_below(options.field))});
      layouts.push_back(
          {SurveyArray::absolute_degrees, "field/absolute_degree", {count_type(definition), kShortChunk}});
    } else {
      layouts.push_back({SurveyArray::dense_entries, "dense/entries", bulk(kByteType)});
    }
  }
  if (options.characters) {
    const formats::PackedLayout per_class{count_type(definition), kShortChunk};
    layouts.push_back({SurveyArray::class_representatives, "classes/representative", per_class});
    layouts.push_back({SurveyArray::class_sizes, "classes/size", per_class});
    layouts.push_back({SurveyArray::class_element_orders, "classes/element_order", per_class});
    layouts.push_back({SurveyArray::power_maps, "classes/power_maps", per_class});
    layouts.push_back(
        {SurveyArray::indicators, "characters/indicator", {formats::hdf5_type_of<std::int8_t>(), kShortChunk}});
    layouts.push_back({SurveyArray::character_numbers, "characters/numbers", {kByteType, kShortChunk}});
    layouts.push_back(
        {SurveyArray::character_values, "characters/table", bulk(formats::hdf5_type_of<std::uint32_t>())});
  }
  return layouts;
}

}  // namespace isotype::survey
