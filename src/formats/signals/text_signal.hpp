#pragma once

#include <string>
#include <string_view>

#include "formats/signals/signal_reader.hpp"

namespace isotype::formats {

/// Reads signals from decoded text (see decode_text): one value per line, one signal per line, or real and imaginary
/// parts in two columns. A text that fits the group's order in two ways is an InputError that names the option to
/// settle it. The reader keeps the values, not the text.
SignalReader parse_text_signal(std::string_view text, const std::string& name, const SignalRequest& request);

}  // namespace isotype::formats
