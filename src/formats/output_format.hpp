#pragma once

#include <isotype/output.hpp>

#include <string_view>
#include <vector>

namespace isotype::formats {

/// The one of `offered` that the output names, else that its extension stands for, else the first. Refuses any other,
/// and hdf5 without a file.
std::string_view format_of(const Output& output, const std::vector<std::string_view>& offered);

}  // namespace isotype::formats
