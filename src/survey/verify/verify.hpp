#pragma once

#include <isotype/survey.hpp>

#include "catalog/catalog.hpp"
#include "support/run.hpp"

namespace isotype::survey {

/// Checks any HDF5 file that isotype writes against its checksums, and against the laws of its kind. A file that
/// is cut short or damaged has faults. One that is missing, or is not isotype's, throws InputError.
Verdict verify_file(const std::string& path, const catalog::Catalog& catalog, const Run& run);

/// Its part for a survey: every checksum, that no unit is missing, each row's laws, and the stored matrices and tables.
/// Matrices are checked against their group, unless that came from a file or is not in the catalog at hand.
Verdict check_survey(const std::string& path, const catalog::Catalog& catalog, const Run& run);

}  // namespace isotype::survey
