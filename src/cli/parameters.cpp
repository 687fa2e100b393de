#include "cli/parameters.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli {
namespace {

/// Not "-", which is standard input, nor a negative number.
bool is_option(std::string_view word) {
  return word.size() > 1 && word[0] == '-' && std::isdigit(static_cast<unsigned char>(word[1])) == 0;
}

bool is_repeated(const Parameter& parameter) { return parameter.name.find("...") != std::string_view::npos; }

bool is_required(const Parameter& parameter) {
  return is_option(parameter.name) ? parameter.required : !parameter.name.starts_with('[');
}

/// "--output" of "-o,--output", and "SHARD" of "[SHARD...]".
std::string_view key_of(const Parameter& parameter) {
  std::string_view name = parameter.name.substr(parameter.name.rfind(',') + 1);
  if (name.starts_with('[')) name.remove_prefix(1);
  return name.substr(0, name.find_last_not_of(".]") + 1);
}

[[noreturn]] void refuse_words(const Command& command, std::string_view cause) {
  fail("{}; see isotype {} --help", cause, command.name);
}

/// Refuses a mistyped option first, since it also makes the words after it look wrong.
void check_option_names(const Command& command, std::span<const std::string> words) {
  std::vector<std::string_view> names{"--help"};
  for (const Parameter& parameter : command.parameters) {
    if (is_option(parameter.name)) names.push_back(key_of(parameter));
  }
  for (const std::string_view word : words) {
    if (word == "--") return;
    const std::string_view name = word.substr(0, word.find('='));
    if (name.starts_with("--") && std::find(names.begin(), names.end(), name) == names.end()) {
      fail("{} is not an option of {}; {}", excerpt(name), command.name, suggestion(name, names));
    }
  }
}

/// The option that is called `name`. For an empty name, the first positional that still has room.
const Parameter* find_parameter(const Command& command, std::string_view name, const Arguments::Values& values) {
  for (const Parameter& parameter : command.parameters) {
    if (is_option(parameter.name)
            ? name == key_of(parameter) || name == parameter.name.substr(0, parameter.name.find(','))
            : name.empty() && (is_repeated(parameter) || !values.contains(key_of(parameter)))) {
      return &parameter;
    }
  }
  return nullptr;
}

void check_values(const Command& command, const Parameter& parameter, const Arguments::Values& values) {
  const std::string_view key = key_of(parameter);
  const auto found = values.find(key);
  if (found == values.end()) {
    if (is_required(parameter)) refuse_words(command, fmt::format("{} is required", key));
    return;
  }
  const std::vector<std::string>& given = found->second;
  if (!parameter.value.empty() && given.size() > 1) {
    refuse_words(command, fmt::format("{}: At Most 1 required but received {}", key, given.size()));
  }
  const auto& choices = parameter.choices;
  if (!choices.empty() && std::find(choices.begin(), choices.end(), given.back()) == choices.end()) {
    fail("{} {} is not known; {}", key, excerpt(given.back()), suggestion(given.back(), choices));
  }
}

std::string indented(std::string_view text, std::size_t width) {
  std::string result;
  for (const char c : text) result.append(1, c).append(c == '\n' ? width : 0, ' ');
  return result;
}

std::string help_line(const Parameter& parameter) {
  constexpr std::size_t kColumn = 30;
  std::string line = fmt::format("  {}", is_option(parameter.name) ? parameter.name : key_of(parameter));
  if (is_option(parameter.name) && !parameter.value.empty()) line.append(" ").append(parameter.value);
  line.append(is_repeated(parameter) ? " ..." : "").append(is_required(parameter) ? " REQUIRED" : "");
  line += line.size() < kColumn ? std::string(kColumn - line.size(), ' ') : indented("\n", kColumn);
  for (const std::string_view& choice : parameter.choices) {
    if (is_option(parameter.name)) line.append(choice).append(&choice == &parameter.choices.back() ? ": " : ", ");
  }
  return line + indented(parameter.help, kColumn) + "\n";
}

}  // namespace

std::optional<Arguments::Values> read_parameters(const Command& command, std::span<const std::string> words) {
  check_option_names(command, words);
  Arguments::Values values;
  std::vector<std::string> unexpected;
  bool options_ended = false;
  for (std::size_t k = 0; k < words.size(); ++k) {
    std::string_view name;
    std::string_view value = words[k];
    if (!options_ended && is_option(value)) {
      const bool is_long = value[1] == '-';
      name = value.substr(0, is_long ? value.find('=') : 2);
      value.remove_prefix(std::min(value.size(), name.size() + (is_long ? 1 : 0)));
    }
    if (name == "-h" || name == "--help") return std::nullopt;
    if (words[k] == "--" && !std::exchange(options_ended, true)) continue;
    const Parameter* parameter = find_parameter(command, name, values);
    if (parameter == nullptr) {
      unexpected.push_back(excerpt(words[k]));
      continue;
    }
    if (!name.empty() && parameter->value.empty()) {
      if (!value.empty() && value != "true") refuse_words(command, fmt::format("{} takes no value", name));
    } else if (!name.empty() && value.empty()) {
      if (++k == words.size()) {
        refuse_words(command, fmt::format("{}: 1 required {} missing", key_of(*parameter), parameter->value));
      }
      value = words[k];
    }
    values[std::string(key_of(*parameter))].emplace_back(value);
  }
  for (const Parameter& parameter : command.parameters) check_values(command, parameter, values);
  if (unexpected.empty()) return values;
  std::string cause = fmt::format("The following argument{} not expected:", unexpected.size() > 1 ? "s were" : " was");
  for (const std::string& word : unexpected) cause.append(" ").append(word);
  refuse_words(command, cause);
}

std::string help_text(const Command& command) {
  std::string usage;
  std::string positionals;
  std::string options = help_line({"-h,--help", "", "Print this help message and exit"});
  for (const Parameter& parameter : command.parameters) {
    if (!is_option(parameter.name)) usage.append(" ").append(parameter.name);
    (is_option(parameter.name) ? options : positionals) += help_line(parameter);
  }
  return fmt::format("{}\nUsage: isotype {} [OPTIONS]{}\n{}{}\nOptions:\n{}\nExample:\n  {}\n", command.summary,
                     command.name, usage, positionals.empty() ? "" : "\nPositionals:\n", positionals, options,
                     indented(command.example, 2));
}

}  // namespace isotype::cli
