#pragma once

#include <isotype/export.hpp>

#include <string>
#include <vector>

namespace isotype {

/// Where a result is written, and how. A file appears whole or not at all.
struct Output {
  /// Empty, or "-", for standard output.
  std::string path = {};
  /// One of page, summary, json, csv, gap, hdf5, dot, svg and html, as far as the result has it. If empty, what the
  /// path's extension stands for, else the page.
  std::string format = {};
};

/// For use before long work. Throws InputError if no file can be made at the path, or if it is one of `inputs`, under
/// whatever name.
ISOTYPE_API void require_writable(const Output& output, const std::vector<std::string>& inputs = {});

}  // namespace isotype
