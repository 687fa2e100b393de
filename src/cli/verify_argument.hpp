#pragma once

#include "cli/command.hpp"

namespace isotype::cli {

inline Parameter verify_option() {
  return {"--verify", "", "prove the result before it is written: relations, traces and irreducibility"};
}

/// The result, once it is proved if --verify asks for that.
template <class Result>
Result verified(Result result, const Arguments& arguments) {
  if (arguments.has("--verify")) prove(result, arguments.options());
  return result;
}

}  // namespace isotype::cli
