// The GROUPs that are no files:
//
//   product = wreath { "*" wreath }
//   wreath  = power { "wr" power }
//   power   = ( "(" product ")" | id | FORM:ARGUMENTS | FUNCTION(ARGUMENTS) | M11 | WreathProduct(A, B) |
//               DirectProduct(A, ...) ) { "^" K }
//   id      = ORDER.ID | [ORDER,ID] | DEGREE T NUMBER
//
// group_forms.cpp lists the forms and functions.
#pragma once

#include <string_view>

#include "catalog/catalog.hpp"

namespace isotype::catalog {

/// Whether the text follows the grammar, with known forms. It may still name no group.
bool is_group_expression(std::string_view text);

/// Whether it is an expression even where a file has that name. Only those of the first release are.
bool hides_file(std::string_view text);

/// Whether the text is rather a mistyped expression than the name of a file.
bool resembles_group_expression(std::string_view text);

groups::GroupPtr evaluate_group_expression(std::string_view text, const Catalog& catalog, const Run& run = {});

}  // namespace isotype::catalog
