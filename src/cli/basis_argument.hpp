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

/// For the commands that give matrices, and no transforms.
inline Parameter any_basis_option() {
  return {"--basis",
          "BASIS",
          "exact, the default; unitary, in floating point unless the group is supersolvable; or least-field, exact and "
          "over a field of the least degree",
          {"exact", "unitary", "least-field"}};
}

/// Whether --field names a finite field.
inline bool has_finite_field(const Arguments& arguments) {
  return arguments.has("--field") && arguments.text("--field") != "real" && arguments.text("--field") != "rational";
}

/// With the basis that --basis and --field ask for.
inline Options options_with_basis(const Arguments& arguments) {
  Options options = arguments.options();
  const std::string basis = arguments.text("--basis");
  const std::string field = arguments.text("--field");
  if (!basis.empty())
    options.basis = basis == "exact" ? Basis::exact : basis == "unitary" ? Basis::unitary : Basis::least_field;
  if (field == "real" && !basis.empty() && basis != "unitary")
    fail("--basis {} does not go with --field real, which is in floating point", basis);
  if (field == "rational" && basis == "unitary")
    fail("--basis unitary does not go with --field rational, which is exact");
  if (field == "real") options.basis = Basis::real;
  if (field == "rational") options.basis = Basis::rational;
  return options;
}

}  // namespace isotype::cli
