#include "cli/parse.hpp"

#include <algorithm>

#include "cli/command.hpp"
#include "cli/parameters.hpp"
#include "support/errors.hpp"
#include "support/version.hpp"
#include "support/words.hpp"

namespace isotype::cli {
namespace {

void print_overview(std::FILE* stream, std::string_view prefix) {
  fmt::print(stream, "isotype {}: exact irreducible representations of finite groups, and their Fourier transforms\n\n",
             version());
  fmt::print(stream, "Usage: isotype COMMAND [ARGUMENTS]\n\nCommands:\n");
  for (const Command& command : commands()) {
    if (command.name.starts_with(prefix)) fmt::print(stream, "  {:<16}{}\n", command.name, command.summary);
  }
  fmt::print(stream, "\nisotype COMMAND --help tells more.\n\nExample:\n  isotype irreps dihedral:8\n");
}

/// The command that the first one or two words name.
const Command* find_command(std::span<const std::string> words) {
  const std::string two = words.size() > 1 ? words[0] + " " + words[1] : "";
  for (const Command& command : commands()) {
    if (command.name == words[0] || command.name == two) return &command;
  }
  return nullptr;
}

int answer_unknown_command(std::span<const std::string> words) {
  std::vector<std::string_view> all;
  std::vector<std::string_view> related;
  for (const Command& command : commands()) {
    all.push_back(command.name);
    if (command.name.starts_with(words[0] + " ")) related.push_back(command.name);
  }
  if (related.empty()) fail("{} is not a command; {}", excerpt(words[0]), suggestion(words[0], all));
  if (words.size() > 1 && (words[1] == "--help" || words[1] == "-h")) {
    print_overview(stdout, words[0]);
    return 0;
  }
  const std::string typed = words.size() > 1 ? words[0] + " " + words[1] : words[0];
  fail("{} is not a command; {}", excerpt(typed), suggestion(words.size() > 1 ? typed : "", related));
}

int run_command(const Command& command, std::span<const std::string> all_words) {
  const auto words = all_words.subspan(1 + std::count(command.name.begin(), command.name.end(), ' '));
  std::optional<Arguments::Values> values = read_parameters(command, words);
  if (!values) {
    fmt::print("{}", help_text(command));
    return 0;
  }
  (*values)["COMMAND"] = {std::string(command.name)};
  Terminal terminal;
  const Arguments arguments(std::move(*values), terminal);
  arguments.threads();  // a bad count is refused before any work
  return command.run(arguments);
}

}  // namespace

int parse_and_run(std::span<char* const> given) {
  std::vector<std::string> words(given.begin(), given.end());
  if (words.empty()) {
    print_overview(stderr, "");
    return 2;
  }
  if (words[0] == "--version") {
    fmt::print("isotype {}\n", version());
    return 0;
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    words.erase(words.begin());
    if (words.empty()) {
      print_overview(stdout, "");
      return 0;
    }
    words.emplace_back("--help");
  }
  const Command* command = find_command(words);
  return command != nullptr ? run_command(*command, words) : answer_unknown_command(words);
}

}  // namespace isotype::cli
