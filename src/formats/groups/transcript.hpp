// Text copied from a session of GAP or Magma.
#pragma once

#include "formats/text/text_input.hpp"

namespace isotype::formats {

/// Drops colour codes, and joins the lines that GAP breaks with a backslash. Of a text with prompts, keeps the one
/// answer that shows a group, or else the commands. What remains stays on its line, for messages.
TextInput without_session(TextInput input);

}  // namespace isotype::formats
