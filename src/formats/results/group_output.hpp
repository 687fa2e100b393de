// What results say of their group.
#pragma once

#include <isotype/output.hpp>

#include <span>

#include "formats/text/json_writer.hpp"
#include "groups/finite_group.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::formats {

/// The line "order 128 classes 17 degrees 1^8 2^2 4^7", where `counted` is "classes".
void write_summary(TextOutput& output, std::uint64_t order, std::string_view counted,
                   std::span<const representations::DegreeClass> classes);

/// The keys "order", "generators" and "generator_elements".
void write_group_keys(JsonWriter& json, const groups::FiniteGroup& group);

/// The order, generators and chief series, as a page, json or gap.
void write_info(const groups::FiniteGroup& group, const Output& output);

}  // namespace isotype::formats
