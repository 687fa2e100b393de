#include "formats/results/group_output.hpp"
#include "formats/results/irreps/field_text.hpp"
#include "formats/results/irreps/irreps_output.hpp"
#include "formats/results/irreps/lists.hpp"
#include "formats/results/irreps/numeric_text.hpp"

namespace isotype::formats {
namespace {

using arithmetic::Cyclotomic;
using representations::FieldIrreps;

constexpr int kJsonVersion = 1;

/// The key "dense", with a square of entries for each generator. start(generator) gives write_entry(row, column).
template <class Start>
void write_dense(JsonWriter& json, std::size_t generators, std::size_t degree, Start start) {
  json.key("dense").begin_list();
  for (std::size_t generator = 0; generator < generators; ++generator) {
    const auto write_entry = start(generator);
    json.begin_list();
    for (std::size_t row = 0; row < degree; ++row) {
      json.begin_list();
      for (std::size_t column = 0; column < degree; ++column) write_entry(row, column);
      json.end();
    }
    json.end();
  }
  json.end();
}

void write_keys(JsonWriter& json, TextOutput& output, const representations::MonomialTable& table, std::size_t k) {
  json.key("monomial").begin_list();
  for (std::size_t x = 0; x < table.width(); ++x) {
    json.begin_object().key("columns").literal("");
    write_list(output, table, k, x, &arithmetic::MonomialEntry::column);
    json.key("exponents").literal("");
    write_list(output, table, k, x, &arithmetic::MonomialEntry::exponent);
    json.end();
  }
  json.end();
}

/// Readers of JSON hold an integer exactly only up to 2^53.
void write_entry(JsonWriter& json, const Cyclotomic& entry) {
  const std::optional<std::int64_t> integer = entry.to_integer();
  if (integer && entry.bits() <= 53) {
    json.value(*integer);
  } else {
    json.value(entry.to_string());
  }
}

void write_keys(JsonWriter& json, TextOutput& /*output*/, const representations::DenseIrreps& irreps, std::size_t k) {
  const representations::DenseIrrep& irrep = irreps.irreps[k];
  write_dense(json, irrep.matrices.size(), irrep.degree, [&](std::size_t x) {
    return [&, x](std::size_t row, std::size_t column) { write_entry(json, irrep.matrices[x](row, column)); };
  });
}

void write_keys(JsonWriter& json, TextOutput& /*output*/, const representations::NumericIrreps& irreps, std::size_t k) {
  write_numeric_key(json, irreps, k);
}

void write_keys(JsonWriter& json, TextOutput& /*output*/, const FieldIrreps& set, std::size_t k) {
  write_field_irrep_keys(json, set, k);
}

}  // namespace

void write_field_key(JsonWriter& json, const arithmetic::FiniteField& field) {
  json.key("field").begin_object();
  json.key("p").value(field.characteristic()).key("degree").value(field.degree());
  json.key("modulus").list(field.modulus()).key("conway").value(field.is_conway()).end();
}

void write_field_irrep_keys(JsonWriter& json, const FieldIrreps& set, std::size_t k) {
  const representations::FieldIrrep& irrep = set.irreps[k];
  const std::size_t degree = irrep.degree;
  json.key("absolute_degree").value(irrep.absolute_degree);
  json.key("character_field_degree").value(irrep.character_field_degree);
  if (!set.absolute) {
    return write_dense(json, set.generator_count, degree, [&](std::size_t x) {
      return [&, matrix = set.matrix(k, x)](std::size_t row, std::size_t column) {
        json.value(matrix[row * degree + column]);
      };
    });
  }
  write_field_key(json, set.field_of(k));
  const std::size_t length = set.field_of(k).degree();
  write_dense(json, set.generator_count, degree, [&](std::size_t x) {
    return [&, matrix = set.coefficients(k, x)](std::size_t row, std::size_t column) {
      json.list(std::span(matrix).subspan((row * degree + column) * length, length));
    };
  });
}

void write_irreps_json(TextOutput& output, const groups::FiniteGroup& group, const representations::IrrepSet& set) {
  const auto* over_field = set.as<FieldIrreps>();
  JsonWriter json(output, over_field != nullptr ? "isotype-field-irreps" : "isotype-irreps", kJsonVersion);
  write_group_keys(json, group);
  if (over_field != nullptr) {
    write_field_key(json, over_field->fields.front());
    json.key("absolute").value(over_field->absolute);
    if (!over_field->is_exhaustive) json.key("exhaustive").value(false);
  } else if (const auto* numeric = set.as<representations::NumericIrreps>()) {
    json.key("basis").value(numeric->over_reals ? "real" : "unitary");
  } else {
    if (!set.is_full() || set.basis() != Basis::exact) json.key("basis").value(representations::name_of(set.basis()));
    json.key("root_order").value(set.root_order());
  }
  json.key("irreps").begin_list();
  for (std::size_t k = 0; k < set.size(); ++k) {
    json.begin_object().key("degree").value(set.degree(k));
    write_name_keys(json, set, k);
    set.visit([&](const auto& matrices) { write_keys(json, output, matrices, k); });
    json.end();
  }
  json.close();
}

}  // namespace isotype::formats
