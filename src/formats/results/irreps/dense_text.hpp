// The irreducibles of any finite group as text.
#pragma once

#include "formats/text/text_output.hpp"
#include "irreps/exact/dense_irreps.hpp"

namespace isotype::formats {

void write_irreps_page(TextOutput& output, const groups::FiniteGroup& group,
                       const representations::DenseIrreps& irreps);
void write_irreps_json(TextOutput& output, const groups::FiniteGroup& group,
                       const representations::DenseIrreps& irreps);
void write_irreps_gap(TextOutput& output, const groups::FiniteGroup& group, const representations::DenseIrreps& irreps);

}  // namespace isotype::formats
