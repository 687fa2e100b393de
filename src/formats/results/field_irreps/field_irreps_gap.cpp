#include "formats/results/field_irreps/field_irreps_text.hpp"
#include "formats/results/gap_group.hpp"

namespace isotype::formats {
namespace {

using representations::FieldIrreps;

// GAP's own fields are defined by Conway polynomials. Any other modulus needs an algebraic extension.
constexpr std::string_view kFunctions = R"(finiteField := function(p, modulus, isConway)
  local field;
  if isConway then
    return rec(field := GF(p, Length(modulus) - 1), z := Z(p, Length(modulus) - 1));
  fi;
  field := AlgebraicExtensionNC(GF(p), UnivariatePolynomial(GF(p), modulus * One(GF(p))));
  return rec(field := field, z := RootOfDefiningPolynomial(field));
end;
over := function(place, matrices)
  local field, powers, element;
  field := fields[place].field;
  powers := List([0 .. DegreeOverPrimeField(field) - 1], k -> fields[place].z ^ k);
  element := function(entry)
    if IsInt(entry) then entry := CoefficientsQadic(entry, Characteristic(field)); fi;
    return Sum([1 .. Length(entry)], k -> entry[k] * powers[k], Zero(field));
  end;
  Add(fieldOfEach, field);
  if Length(powers) = 1 then return List(matrices, matrix -> matrix * One(field)); fi;
  return List(matrices, matrix -> List(matrix, row -> List(row, element)));
end;
fieldOfEach := [];
)";

void write_list(TextOutput& output, std::span<const std::uint64_t> numbers) {
  output.write("[");
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (k > 0) output.write(",");
    output.write_integer(numbers[k]);
  }
  output.write("]");
}

/// An entry is its integer in a small field, and else the list of its coefficients.
void write_matrix(TextOutput& output, std::span<const std::uint64_t> stored, std::size_t degree) {
  const std::size_t words = stored.size() / degree / degree;
  output.write("\n  [");
  for (std::size_t row = 0; row < degree; ++row) {
    if (row > 0) output.write(",\n   ");
    if (words == 1) {
      write_list(output, stored.subspan(row * degree, degree));
      continue;
    }
    for (std::size_t column = 0; column < degree; ++column) {
      output.write(column == 0 ? "[" : ",");
      write_list(output, stored.subspan((row * degree + column) * words, words));
    }
    output.write("]");
  }
  output.write("],");
}

}  // namespace

void write_field_irreps_gap(TextOutput& output, const groups::FiniteGroup& group, const FieldIrreps& set) {
  write_gap_group(output, group, "finiteField, over, fields, fieldOfEach, irreps");
  output.write(kFunctions);
  output.write("fields := [");
  for (const arithmetic::FiniteField& field : set.fields) {
    output.print("\n  finiteField({}, ", field.characteristic());
    write_list(output, field.modulus());
    output.print(", {}),", field.is_conway());
  }
  output.write("];\nirreps := [");
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    output.print("\n over({}, [", set.irreps[k].field + 1);
    for (std::size_t generator = 0; generator < set.generator_count; ++generator) {
      write_matrix(output, set.matrix(k, generator), set.irreps[k].degree);
    }
    output.write("]),");
  }
  output.write(
      "];\nreturn rec(group := group, generators := generators, irreps := irreps,\n"
      "           field := fields[1].field, fields := fieldOfEach);\n");
}

}  // namespace isotype::formats
