// The GROUPs that are no files:
//
//   product = factor { "*" factor }
//   factor  = ( "(" product ")" | id | code:ORDER:CODE | FAMILY:N,N,... | Sym(N) | Alt(N) ) { "^" K }
//   id      = ORDER.ID | [ORDER,ID] | SmallGroup(ORDER,ID) | small_group(ORDER,ID)
#pragma once

#include <string_view>

#include "catalog/catalog.hpp"

namespace isotype::catalog {

/// Whether the text follows the grammar, with known families. It may still name no group.
bool is_group_expression(std::string_view text);

/// Whether the text is rather a mistyped expression than the name of a file.
bool resembles_group_expression(std::string_view text);

groups::GroupPtr evaluate_group_expression(std::string_view text, const Catalog& catalog);

}  // namespace isotype::catalog
