#pragma once

#include <string>

#include "survey/verify/verify.hpp"

namespace isotype::survey {

/// Checks a survey file: every checksum, that no unit is missing, each row's laws, and the stored matrices and
/// tables. Matrices are put into the relations of their group, unless that came from a file or is not in the
/// catalog at hand. Throws DamagedFile if the file cannot be opened as a survey.
Verdict check_survey(const std::string& path, const catalog::Catalog& catalog, const Run& run);

}  // namespace isotype::survey
