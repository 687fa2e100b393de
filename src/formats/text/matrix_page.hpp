#pragma once

#include <functional>
#include <span>

#include "formats/text/text_output.hpp"

namespace isotype::formats {

/// Lays out square matrices side by side under their generators' names, as many to a band as fit in 100 columns.
/// entry(generator, row, column) is the text of one entry.
void write_matrices_on_page(TextOutput& output, std::span<const std::string> names, std::size_t degree,
                            const std::function<std::string(std::size_t, std::size_t, std::size_t)>& entry);

}  // namespace isotype::formats
