// The datasets of a survey file. Parts, shards and the finished survey all have this one layout.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/hdf5/packed_column.hpp"
#include "survey/store/definition.hpp"

namespace isotype::survey {

/// Data of which each group has its own amount. In the file, row r has NAME/values[start : start + length],
/// with start = NAME/start[r] and length = NAME/length[r]. Each unit begins a new chunk of the values, so
/// the thread that computes a unit also compresses it, and merging only copies.
enum class SurveyArray : std::uint8_t {
  name,
  message,
  file_hash,           ///< Of the contents, where the line names a file.
  monomial_columns,    ///< By generator, irreducible and row.
  monomial_exponents,  ///< Likewise.
  dense_entries,       ///< Text: exact numbers between commas, by irreducible, generator, row and column.
  field_entries,       ///< By irreducible, generator, row and column.
  absolute_degrees,    ///< Of the irreducibles over the field.
  class_representatives,
  class_sizes,
  class_element_orders,
  power_maps,  ///< By prime divisor of the order, rising, and class.
  indicators,
  character_numbers,  ///< Text: a table's distinct values between commas.
  character_values,   ///< By character and class: places among those numbers.
};
inline constexpr std::size_t kSurveyArrayCount = 15;

struct SurveyArrayLayout {
  SurveyArray array;
  std::string path;
  formats::PackedLayout values;
};

/// Of the arrays that this survey has.
std::vector<SurveyArrayLayout> array_layouts(const SurveyDefinition& definition);

/// Of a dataset under /groups.
formats::PackedLayout column_layout(const SurveyDefinition& definition, const ColumnInfo& column, bool long_chunks);

/// Of an array's `start` and `length`.
inline constexpr formats::PackedLayout kExtentLayout{formats::hdf5_type_of<std::int64_t>(), 8192};

/// The datasets that grow with the rows, made or opened as a Stream: a PackedColumnWriter or a PackedColumnReader.
template <class Stream>
struct SurveyDatasets {
  struct Array {
    SurveyArrayLayout layout;
    Stream starts;
    Stream lengths;
    Stream values;
  };

  SurveyDatasets(formats::Hdf5File opened, const SurveyDefinition& definition, bool long_chunks)
      : file(std::move(opened)) {
    for (const ColumnInfo& column : definition.columns) {
      columns.emplace_back(file, "groups/" + column.name, column_layout(definition, column, long_chunks));
    }
    for (const SurveyArrayLayout& layout : array_layouts(definition)) {
      arrays.push_back({layout, Stream(file, layout.path + "/start", kExtentLayout),
                        Stream(file, layout.path + "/length", kExtentLayout),
                        Stream(file, layout.path + "/values", layout.values)});
    }
  }

  formats::Hdf5File file;
  std::vector<Stream> columns;
  std::vector<Array> arrays;
};

}  // namespace isotype::survey
