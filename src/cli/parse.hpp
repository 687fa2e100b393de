#pragma once

#include <span>

namespace isotype::cli {

/// Runs the command that the words after the program's name ask for, or prints help. Returns the exit status.
int parse_and_run(std::span<char* const> words);

}  // namespace isotype::cli
