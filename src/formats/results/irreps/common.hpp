// What the outputs of irreducibles share, whatever their entries are.
#pragma once

#include <functional>
#include <span>

#include "formats/text/json_writer.hpp"
#include "groups/finite_group.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::formats {

/// The line "order 128 classes 17 degrees 1^8 2^2 4^7".
void write_summary(TextOutput& output, std::uint64_t order, std::span<const representations::DegreeClass> classes);

/// The keys "order", "generators" and "generator_elements".
void write_group_keys(JsonWriter& json, const groups::FiniteGroup& group);

/// The widest matrix that a page lays out as a square.
inline constexpr std::size_t kWidestOnPage = 16;

/// Lays out square matrices side by side under their generators' names, as many to a band as fit in 100 columns.
/// entry(generator, row, column) is the text of one entry.
void write_matrices_on_page(TextOutput& output, std::span<const std::string> names, std::size_t degree,
                            const std::function<std::string(std::size_t, std::size_t, std::size_t)>& entry);

}  // namespace isotype::formats
