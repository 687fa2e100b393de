#include "formats/results/gap_group.hpp"
#include "formats/results/irreps/field_text.hpp"
#include "formats/results/irreps/irreps_output.hpp"
#include "formats/results/irreps/lists.hpp"

namespace isotype::formats {
namespace {

constexpr std::string_view kMonomialFunction = R"(M := function(columns, exponents)
  local matrix, row;
  matrix := NullMat(Length(columns), Length(columns));
  for row in [1 .. Length(columns)] do matrix[row][columns[row] + 1] := E({})^exponents[row]; od;
  return matrix;
end;
)";

// GAP's own fields are defined by Conway polynomials. Any other modulus needs an algebraic extension.
constexpr std::string_view kFieldFunctions = R"(finiteField := function(p, modulus, isConway)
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

/// write_irrep(k) writes the list of one irreducible's matrices.
template <class WriteIrrep>
void return_irreps(TextOutput& output, std::size_t count, WriteIrrep write_irrep) {
  output.write("return rec(group := group, generators := generators, irreps := [\n");
  for (std::size_t k = 0; k < count; ++k) {
    write_irrep(k);
    output.write(",\n");
  }
  output.write("]);\n");
}

void write_program(TextOutput& output, const groups::FiniteGroup& group, const representations::MonomialTable& table) {
  write_gap_group(output, group, "M");
  output.print(kMonomialFunction, table.root_order());
  return_irreps(output, table.size(), [&](std::size_t k) {
    write_list(output, table.width(), ", ", [&](std::size_t x) {
      output.write("M(");
      write_list(output, table, k, x, &arithmetic::MonomialEntry::column);
      output.write(",");
      write_list(output, table, k, x, &arithmetic::MonomialEntry::exponent);
      output.write(")");
    });
  });
}

void write_program(TextOutput& output, const groups::FiniteGroup& group, const representations::DenseIrreps& irreps) {
  write_gap_group(output, group);
  return_irreps(output, irreps.irreps.size(), [&](std::size_t k) {
    const representations::DenseIrrep& irrep = irreps.irreps[k];
    write_list(output, irrep.matrices.size(), ",\n", [&](std::size_t x) {
      write_list(output, irrep.degree, ",\n ", [&](std::size_t row) {
        write_list(output, irrep.degree, ",",
                   [&](std::size_t column) { output.write(irrep.matrices[x](row, column).to_string()); });
      });
    });
  });
}

void write_integers(TextOutput& output, std::span<const std::uint64_t> numbers) {
  write_list(output, numbers.size(), ",", [&](std::size_t k) { output.write_integer(numbers[k]); });
}

/// An entry is its integer in a small field, and else the list of its coefficients.
void write_field_matrix(TextOutput& output, std::span<const std::uint64_t> stored, std::size_t degree) {
  const std::size_t words = stored.size() / degree / degree;
  output.write("\n  ");
  write_list(output, degree, ",\n   ", [&](std::size_t row) {
    if (words == 1) return write_integers(output, stored.subspan(row * degree, degree));
    write_list(output, degree, ",", [&](std::size_t column) {
      write_integers(output, stored.subspan((row * degree + column) * words, words));
    });
  });
  output.write(",");
}

void write_program(TextOutput& output, const groups::FiniteGroup& group, const representations::FieldIrreps& set) {
  write_gap_group(output, group, kGapFieldLocals);
  write_gap_field_irreps(output, set);
  output.write(
      "return rec(group := group, generators := generators, irreps := irreps,\n"
      "           field := fields[1].field, fields := fieldOfEach);\n");
}

void write_program(TextOutput& /*output*/, const groups::FiniteGroup& /*group*/,
                   const representations::NumericIrreps& /*irreps*/) {
  fail("GAP computes with exact matrices, and these are in floating point; use --basis exact, or --format json");
}

}  // namespace

void write_gap_field_irreps(TextOutput& output, const representations::FieldIrreps& set) {
  output.write(kFieldFunctions);
  output.write("fields := [");
  for (const arithmetic::FiniteField& field : set.fields) {
    output.print("\n  finiteField({}, ", field.characteristic());
    write_integers(output, field.modulus());
    output.print(", {}),", field.is_conway());
  }
  output.write("];\nirreps := [");
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    output.print("\n over({}, [", set.irreps[k].field + 1);
    for (std::size_t generator = 0; generator < set.generator_count; ++generator) {
      write_field_matrix(output, set.matrix(k, generator), set.irreps[k].degree);
    }
    output.write("]),");
  }
  output.write("];\n");
}

void write_irreps_gap(TextOutput& output, const groups::FiniteGroup& group, const representations::IrrepSet& set) {
  set.visit([&](const auto& matrices) { write_program(output, group, matrices); });
}

}  // namespace isotype::formats
