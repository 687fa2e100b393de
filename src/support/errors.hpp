#pragma once

#include <isotype/errors.hpp>

#include <fmt/core.h>

namespace isotype {

/// fail<LimitError>("{} is too large", n) throws that error with the formatted message.
template <class Error = InputError, class... Values>
[[noreturn]] void fail(fmt::format_string<Values...> message, Values&&... values) {
  throw Error(fmt::vformat(message, fmt::make_format_args(values...)));
}

}  // namespace isotype
