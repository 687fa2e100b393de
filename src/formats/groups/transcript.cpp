#include "formats/groups/transcript.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

namespace isotype::formats {
namespace {

constexpr std::string_view kEscape = "\x1B[";

/// A terminal's log has GAP's prompts in colour: escape, '[', numbers, and a letter.
std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t escape = text.find(kEscape); escape != kNowhere; escape = text.find(kEscape)) {
    plain += text.substr(0, escape);
    text.remove_prefix(std::min(text.find_first_not_of("0123456789;?", escape + kEscape.size()), text.size() - 1) + 1);
  }
  return plain += text;
}

/// The prompt that starts the line, or nothing. A lone '>' closes a list of Magma's.
std::string_view prompt_of(std::string_view line) {
  if (line.find('>') == kNowhere) return line.substr(0, 0);
  const std::string_view content = trim(line);
  const bool has_one = content.starts_with("gap>") || (content.starts_with("> ") && !content.starts_with("> ;"));
  return line.substr(0, has_one ? line.find('>') + 1 : 0);
}

/// Lines of GAP's that follow a presentation, and the fences of Markdown.
bool is_noise(std::string_view line) {
  return line == "true" || line == "all other pairs of generators commute" ||
         line.starts_with("all generators commute") || line.starts_with("```");
}

/// How well the answer to a command defines a group: 0 not at all, 1 by GAP's name for it, 2 by its own generators.
int detail_of(std::string_view answer, std::string_view commands) {
  // After an unfinished command comes the rest of that command.
  if (commands.empty() || std::string_view(",([<|=*").find(commands.back()) != kNowhere) return 0;
  // A description, such as <pc group of size 12 with 3 generators>.
  if (answer.starts_with('"') || answer.starts_with('<')) return 0;
  if (answer.starts_with("Sym( [") || answer.starts_with("Alt( [")) return 1;
  const bool is_nested_list = answer.starts_with('[') && trim(answer.substr(1)).starts_with('[');
  return is_nested_list || answer.find_first_of("^(") != kNowhere || answer.find("GrpPC") != kNowhere ? 2 : 0;
}

/// Of the runs of lines that follow a prompt, the one that shows the group. Empty if there is none.
std::string_view group_shown(const TextInput& input) {
  const std::string_view text = input.text;
  std::array<std::vector<std::string_view>, 3> by_detail;
  std::size_t begin = 0;  // past the last line with a prompt
  std::string_view commands;
  const auto close_at = [&](std::size_t end) {
    const std::string_view answer = text.substr(begin, end - begin);
    if (const int detail = detail_of(trim(answer), commands); detail > 0) by_detail[detail].push_back(answer);
  };
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (prompt_of(line).empty()) continue;
    close_at(input.offset_of(line));
    begin = input.offset_of(rest);
    commands = trim(line);
  }
  close_at(text.size());
  // A name yields to generators, even to those of a command that prints nothing.
  const bool commands_define = text.find(" Group(") != kNowhere || text.find("=Group(") != kNowhere;
  const std::vector<std::string_view>& shown = by_detail[by_detail[2].empty() && !commands_define ? 1 : 2];
  for (const std::string_view answer : shown) {
    if (trim(answer) == trim(shown.front())) continue;
    input.fail(input.offset_of(answer), fmt::format("the session shows a group here and at {}; keep one of them",
                                                    input.place(input.offset_of(shown.front()))));
  }
  return shown.empty() ? "" : shown.back();
}

}  // namespace

TextInput without_session(TextInput input) {
  if (input.text.find(kEscape) != kNowhere) input.text = without_colours(input.text);
  if (input.text.find("\\\n") != kNowhere) input.text = with_lines_joined(input.text);
  const auto blank = [&](std::string_view part) {
    char* const begin = &input.text[input.offset_of(part)];
    std::replace_if(
        begin, begin + part.size(), [](char c) { return c != '\n'; }, ' ');
  };
  for (std::string_view rest = input.text; !rest.empty();) {
    if (const std::string_view line = take_line(rest); is_noise(trim(line))) blank(line);
  }
  if (const std::string_view shown = group_shown(input); !shown.empty()) {
    blank({input.text.data(), input.offset_of(shown)});
    input.text.resize(input.offset_of(shown) + shown.size());
  }
  for (std::string_view rest = input.text; !rest.empty();) blank(prompt_of(take_line(rest)));
  return input;
}

}  // namespace isotype::formats
