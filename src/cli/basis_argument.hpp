#pragma once

#include "cli/command.hpp"
#include "support/errors.hpp"

namespace isotype::cli {

inline Parameter basis_option() {
  return {"--basis",
          "BASIS",
          "exact, the default, or unitary: in floating point unless the group is supersolvable",
          {"exact", "unitary"}};
}

inline Parameter real_field_option() {
  return {"--field", "FIELD", "real: the irreducibles over the reals, as orthogonal matrices", {"real"}};
}

/// With the basis that --basis and --field real ask for.
inline Options options_with_basis(const Arguments& arguments) {
  Options options = arguments.options();
  if (arguments.has("--basis")) options.basis = arguments.text("--basis") == "exact" ? Basis::exact : Basis::unitary;
  if (arguments.text("--field") != "real") return options;
  if (options.basis == Basis::exact) fail("--basis exact does not go with --field real, which is in floating point");
  options.basis = Basis::real;
  return options;
}

}  // namespace isotype::cli
