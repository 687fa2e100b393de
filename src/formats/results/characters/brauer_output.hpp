#pragma once

#include <isotype/output.hpp>

#include "characters/brauer/brauer_table.hpp"
#include "groups/finite_group.hpp"

namespace isotype::formats {

/// page, summary, json, csv or gap. Ordinary characters are called X.1, X.2, ..., and Brauer characters Y.1, Y.2, ...
void write_brauer_table(const groups::FiniteGroup& group, const representations::CharacterTable& ordinary,
                        const representations::BrauerTable& table, const Output& output, std::size_t page_width);

}  // namespace isotype::formats
