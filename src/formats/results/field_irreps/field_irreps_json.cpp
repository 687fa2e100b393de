#include "formats/results/field_irreps/field_irreps_text.hpp"
#include "formats/results/irreps/common.hpp"

namespace isotype::formats {
namespace {

using representations::FieldIrreps;

void write_field(JsonWriter& json, const arithmetic::FiniteField& field) {
  json.key("field").begin_object();
  json.key("p").value(field.characteristic()).key("degree").value(field.degree());
  json.key("modulus").list(field.modulus()).key("conway").value(field.is_conway()).end();
}

void write_encoded(JsonWriter& json, std::span<const std::uint64_t> matrix, std::size_t degree) {
  for (std::size_t row = 0; row < degree; ++row) json.list(matrix.subspan(row * degree, degree));
}

void write_coefficients(JsonWriter& json, std::span<const std::uint64_t> matrix, std::size_t degree) {
  const std::size_t length = matrix.size() / degree / degree;
  for (std::size_t row = 0; row < degree; ++row) {
    json.begin_list();
    for (std::size_t column = 0; column < degree; ++column)
      json.list(matrix.subspan((row * degree + column) * length, length));
    json.end();
  }
}

void write_irrep(JsonWriter& json, const FieldIrreps& set, std::size_t k) {
  const representations::FieldIrrep& irrep = set.irreps[k];
  json.begin_object().key("degree").value(irrep.degree);
  json.key("absolute_degree").value(irrep.absolute_degree);
  json.key("character_field_degree").value(irrep.character_field_degree);
  if (set.absolute) write_field(json, set.field_of(k));
  json.key("dense").begin_list();
  for (std::size_t generator = 0; generator < set.generator_count; ++generator) {
    json.begin_list();
    if (set.absolute) {
      write_coefficients(json, set.coefficients(k, generator), irrep.degree);
    } else {
      write_encoded(json, set.matrix(k, generator), irrep.degree);
    }
    json.end();
  }
  json.end().end();
}

}  // namespace

void write_field_irreps_json(TextOutput& output, const groups::FiniteGroup& group, const FieldIrreps& set) {
  JsonWriter json(output, "isotype-field-irreps", 1);
  write_group_keys(json, group);
  write_field(json, set.fields.front());
  json.key("absolute").value(set.absolute);
  json.key("irreps").begin_list();
  for (std::size_t k = 0; k < set.irreps.size(); ++k) write_irrep(json, set, k);
  json.close();
}

}  // namespace isotype::formats
