#pragma once

#include <isotype/errors.hpp>

#include <fmt/core.h>

#include <utility>

namespace isotype {

/// fail<LimitError>("{} is too large", n) throws that error with the formatted message.
template <class Error = InputError, class... Values>
[[noreturn]] void fail(fmt::format_string<Values...> message, Values&&... values) {
  throw Error(fmt::format(message, std::forward<Values>(values)...));
}

}  // namespace isotype
