#include "cli/parse.hpp"

#include <CLI/CLI.hpp>

#include "cli/command.hpp"
#include "support/errors.hpp"
#include "support/version.hpp"
#include "support/words.hpp"

namespace isotype::cli {
namespace {

bool is_option(std::string_view word) { return word.size() > 1 && word.front() == '-'; }

/// "--output" of "-o,--output", and "SHARD" of "[SHARD...]".
std::string key_of(const Parameter& parameter) {
  std::string_view name = parameter.name.substr(parameter.name.rfind(',') + 1);
  if (name.starts_with('[')) name.remove_prefix(1);
  return std::string(name.substr(0, name.find_last_not_of(".]") + 1));
}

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

CLI::Option* declare(CLI::App& app, const Parameter& parameter) {
  std::string help(parameter.help);
  if (!is_option(parameter.name)) {
    CLI::Option* positional = app.add_option(key_of(parameter), CLI::callback_t(), help);
    if (parameter.name.find("...") != std::string_view::npos) positional->expected(1, -1)->allow_extra_args();
    return positional->required(!parameter.name.starts_with('['));
  }
  if (parameter.value.empty()) return app.add_flag(std::string(parameter.name))->description(help);
  std::string choices;
  for (const std::string_view choice : parameter.choices) choices.append(choices.empty() ? "" : ", ").append(choice);
  if (!choices.empty()) help = choices + ": " + help;
  return app.add_option(std::string(parameter.name), CLI::callback_t(), help)
      ->type_name(std::string(parameter.value))
      ->required(parameter.required);
}

/// Refuses a mistyped option first, since it also makes the words after it look wrong.
void check_option_names(const Command& command, std::span<const std::string> words) {
  std::vector<std::string> names{"--help"};
  for (const Parameter& parameter : command.parameters) {
    if (is_option(parameter.name)) names.push_back(key_of(parameter));
  }
  const std::vector<std::string_view> candidates(names.begin(), names.end());
  for (const std::string& word : words) {
    if (word == "--") return;
    const std::string name = word.substr(0, word.find('='));
    if (name.starts_with("--") && std::find(names.begin(), names.end(), name) == names.end()) {
      fail("{} is not an option of {}; {}", excerpt(name), command.name, suggestion(name, candidates));
    }
  }
}

int run_command(const Command& command, std::span<const std::string> all_words) {
  const auto words = all_words.subspan(1 + std::count(command.name.begin(), command.name.end(), ' '));
  check_option_names(command, words);
  CLI::App app(std::string(command.summary), fmt::format("isotype {}", command.name));
  std::string example = "Example:\n  ";
  for (const char c : command.example) example += c == '\n' ? "\n  " : std::string(1, c);
  app.footer(example);
  std::vector<CLI::Option*> declared;
  for (const Parameter& parameter : command.parameters) declared.push_back(declare(app, parameter));
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    fmt::print("{}", app.help());
    return 0;
  } catch (const CLI::ParseError& error) {
    fail("{}; see isotype {} --help", error.what(), command.name);
  }

  Arguments::Values values;
  for (std::size_t k = 0; k < declared.size(); ++k) {
    if (declared[k]->count() == 0) continue;
    const Parameter& parameter = command.parameters[k];
    const auto& choices = parameter.choices;
    const std::string& given = (values[key_of(parameter)] = declared[k]->results()).back();
    if (!choices.empty() && std::find(choices.begin(), choices.end(), given) == choices.end()) {
      fail("{} {} is not known; {}", key_of(parameter), excerpt(given), suggestion(given, choices));
    }
  }
  Terminal terminal;
  const Arguments arguments(std::move(values), terminal);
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
