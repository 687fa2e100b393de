#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "irreps/irrep_set.hpp"

namespace isotype::survey {

/// The matrices that a survey holds for a GROUP, checked against their checksum: the complex ones, or those over
/// GF(field). A group is found by its id, by the contents of its file, or else by its line in the survey's list.
/// Throws InputError, with the reason, if they are not there.
representations::IrrepSet stored_irreps(const std::string& survey, std::string_view description,
                                        std::uint64_t field = 0);

}  // namespace isotype::survey
