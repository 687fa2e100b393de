// The irreducibles of a supersolvable group as text. The table is on the user's generators.
#pragma once

#include "formats/text/text_output.hpp"
#include "groups/finite_group.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::formats {

void write_irreps_page(TextOutput& output, const groups::FiniteGroup& group,
                       const representations::MonomialTable& table);
void write_irreps_json(TextOutput& output, const groups::FiniteGroup& group,
                       const representations::MonomialTable& table);
void write_irreps_gap(TextOutput& output, const groups::FiniteGroup& group,
                      const representations::MonomialTable& table);

}  // namespace isotype::formats
