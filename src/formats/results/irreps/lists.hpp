// Lists in the notation that JSON, GAP and the page share.
#pragma once

#include "formats/text/text_output.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::formats {

/// "[a,b,c]", where write_item(k) writes item k.
template <class WriteItem>
void write_list(TextOutput& output, std::size_t count, std::string_view separator, WriteItem write_item) {
  output.write("[");
  for (std::size_t k = 0; k < count; ++k) {
    if (k > 0) output.write(separator);
    write_item(k);
  }
  output.write("]");
}

/// The columns, or the exponents, of one monomial matrix.
template <class Field>
void write_list(TextOutput& output, const representations::MonomialTable& table, std::size_t irreducible,
                std::size_t generator, Field arithmetic::MonomialEntry::*field) {
  const std::size_t first = table.first_row(irreducible);
  write_list(output, table.degree(irreducible), ",",
             [&](std::size_t row) { output.write_integer(table.entry(first + row, generator).*field); });
}

}  // namespace isotype::formats
