// What results say of their group.
#pragma once

#include <isotype/output.hpp>

#include <span>

#include "formats/text/json_writer.hpp"
#include "groups/finite_group.hpp"
#include "monomial/monomial_table.hpp"
#include "support/run.hpp"

namespace isotype::facts {
class Facts;
}

namespace isotype::formats {

/// The line "order 128 classes 17 degrees 1^8 2^2 4^7", where `counted` is "classes".
void write_summary(TextOutput& output, std::uint64_t order, std::string_view counted,
                   std::span<const representations::DegreeClass> classes);

/// The keys "order", "generators" and "generator_elements".
void write_group_keys(JsonWriter& json, const groups::FiniteGroup& group);

/// The order, generators, chief series and structure, as a page, json or gap.
void write_info(facts::Facts& facts, const Output& output, const Run& run);

}  // namespace isotype::formats
