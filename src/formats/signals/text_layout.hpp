#pragma once

#include <string>

#include "formats/signals/number_table.hpp"
#include "formats/signals/signal_reader.hpp"
#include "support/errors.hpp"

namespace isotype::formats {

/// A text that fits the group in two ways. It ends the search for a dialect, where other faults do not.
class AmbiguousText : public InputError {
 public:
  using InputError::InputError;
};

/// The signals in a table, by the layout that the request or the table itself shows.
SignalReader arrange_signals(const NumberTable& table, const std::string& name, const SignalRequest& request);

}  // namespace isotype::formats
