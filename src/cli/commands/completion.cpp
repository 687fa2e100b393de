// Shell completion, from the table of commands.

#include <map>

#include "catalog/group_forms.hpp"
#include "cli/command.hpp"
#include "formats/text/text_input.hpp"
#include "formats/text/text_output.hpp"

namespace isotype::cli::completion_command {
namespace {

std::string group_prefixes() {
  std::string prefixes;
  for (const catalog::GroupForm& form : catalog::group_forms())
    prefixes += fmt::format("{}{}:", prefixes.empty() ? "" : " ", form.name);
  return prefixes;
}

/// A function that bash and zsh both read. From the first two words, the word before the cursor and the word at it, it
/// sets `offers`, and `files` if paths fit too.
std::string offers_function() {
  std::map<std::string_view, std::string> next_words;  // after no word, or after the first of a command's two
  std::string cases;
  for (const Command& command : commands()) {
    const std::vector<std::string_view> words = formats::split(command.name, ' ');
    if (!next_words.contains(words[0])) next_words[""].append(words[0]).append(" ");
    if (words.size() > 1) next_words[words[0]].append(words[1]).append(" ");
    std::string options = "--help";
    std::string values;
    std::string positionals;
    for (const Parameter& parameter : command.parameters) {
      std::string choices;
      for (const std::string_view choice : parameter.choices) choices.append(choices.empty() ? "" : " ").append(choice);
      if (!parameter.name.starts_with('-')) {
        if (positionals.empty()) positionals = parameter.name == "GROUP" ? group_prefixes() : choices;
        continue;
      }
      for (const std::string_view name : formats::split(parameter.name, ',')) {
        options.append(" ").append(name);
        if (parameter.value.empty()) continue;
        values += fmt::format("        {}) {}; return ;;\n", name,
                              choices.empty() ? "files=yes" : "offers='" + choices + "'");
      }
    }
    cases += fmt::format(
        "    '{} '*)\n      case $3 in\n{}      esac\n"
        "      case $4 in\n        -*) offers='{}' ;;\n        *) offers='{}' files=yes ;;\n      esac ;;\n",
        command.name, values, options, positionals);
  }
  for (const auto& [first, next] : next_words) {
    cases += fmt::format("    '{}  ') offers='{}{}' ;;\n", first, next, first.empty() ? "--help --version" : "--help");
  }
  return "_isotype_offers() {\n  offers='' files=''\n  case \"$1 $2 \" in\n" + cases + "  esac\n}\n";
}

constexpr std::string_view kBashEntry = R"(
_isotype() {
  local offers files current=${COMP_WORDS[COMP_CWORD]}
  local before=("${COMP_WORDS[@]:1:COMP_CWORD-1}")
  _isotype_offers "${before[0]-}" "${before[1]-}" "${COMP_WORDS[COMP_CWORD-1]}" "$current"
  mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$current"; [[ -z $files ]] || compgen -f -- "$current")
  if [[ ${COMPREPLY[0]-} == *: ]]; then
    compopt -o nospace 2>/dev/null
  elif [[ -n $files ]]; then
    compopt -o filenames 2>/dev/null
  fi
  return 0
}
complete -F _isotype isotype
)";

constexpr std::string_view kZshEntry = R"(
_isotype() {
  local offers files
  local -a before=("${(@)words[2,CURRENT-1]}")
  _isotype_offers "$before[1]" "$before[2]" "$words[CURRENT-1]" "$words[CURRENT]"
  local -a all=(${=offers})
  compadd -- ${all:#*:}
  compadd -S '' -- ${(M)all:#*:}
  [[ -z $files ]] || _files
}
if [[ $funcstack[1] == _isotype ]]; then _isotype; else compdef _isotype isotype; fi
)";

int run(const Arguments& arguments) {
  formats::TextOutput output(arguments.output());
  const bool zsh = arguments.text("SHELL") == "zsh";
  output.write(zsh ? "#compdef isotype\n" : "# bash completion for isotype\n");
  output.write(offers_function());
  output.write(zsh ? kZshEntry : kBashEntry);
  output.finish();
  return 0;
}

const Registration registration({
    .name = "completion",
    .rank = 71,
    .summary = "Print the script that lets a shell complete isotype's commands",
    .example = "isotype completion bash -o ~/.local/share/bash-completion/completions/isotype",
    .parameters = {{"SHELL", "", "bash or zsh", {"bash", "zsh"}}, output_option()},
    .run = run,
});

}  // namespace
}  // namespace isotype::cli::completion_command
