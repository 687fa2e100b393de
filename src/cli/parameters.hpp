#pragma once

#include <optional>
#include <span>
#include <string>

#include "cli/command.hpp"

namespace isotype::cli {

/// Sorts the words after a command's name into its parameters, or throws InputError. Nothing if they ask for help.
/// A value follows its option as the next word, as --name=VALUE or as -oVALUE. After -- all words are positional.
std::optional<Arguments::Values> read_parameters(const Command& command, std::span<const std::string> words);

std::string help_text(const Command& command);

}  // namespace isotype::cli
