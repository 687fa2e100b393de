#include "formats/groups/transcript.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include <fmt/core.h>

namespace isotype::formats {
namespace {

constexpr std::string_view kEscape = "\x1B[";

/// Each line end that is taken out returns after the joined line, so later lines keep their number.
std::string joined_lines(std::string_view text) {
  std::string joined;
  joined.reserve(text.size() + 1);
  std::size_t postponed = 0;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (line.ends_with('\\') && !line.ends_with("\\\\")) {
      joined += line.substr(0, line.size() - 1);
      ++postponed;
    } else {
      joined += line;
      joined.append(1 + std::exchange(postponed, 0), '\n');
    }
  }
  return joined;
}

/// A terminal's log has GAP's prompts in colour: escape, '[', numbers, and a letter.
std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t escape = text.find(kEscape); escape != kNowhere; escape = text.find(kEscape)) {
    plain += text.substr(0, escape);
    text.remove_prefix(std::min(text.find_first_not_of("0123456789;?", escape + kEscape.size()), text.size() - 1) + 1);
  }
  return plain += text;
}

/// The length of the prompt that starts the line, or 0. A lone '>' closes a list of Magma's.
std::size_t prompt_length(std::string_view line) {
  const std::string_view content = trim(line);
  if (content.starts_with("gap>") || (content.starts_with("> ") && !content.starts_with("> ;"))) {
    return line.find('>') + 1;
  }
  return 0;
}

/// Lines of GAP's that follow a presentation, and the fences of Markdown.
bool is_noise(std::string_view line) {
  const std::string_view content = trim(line);
  return content == "true" || content == "all other pairs of generators commute" || content.starts_with("```");
}

bool shows_group(std::string_view answer) {
  if (trim(answer).starts_with("\"") || trim(answer).starts_with("<")) {
    return false;  // a description, such as <pc group of size 12 with 3 generators>
  }
  const std::string_view content = trim(answer);
  return content.find_first_of("^(") != kNowhere || content.find("GrpPC") != kNowhere ||
         (content.starts_with('[') && trim(content.substr(1)).starts_with('['));
}

std::size_t offset_in(const TextInput& input, std::string_view part) {
  return static_cast<std::size_t>(part.data() - input.text.data());
}

void blank(std::string& text, std::size_t begin, std::size_t end) {
  for (std::size_t place = begin; place < end; ++place) {
    text[place] = text[place] == '\n' ? '\n' : ' ';
  }
}

/// The runs of lines between prompts. None if the text has no prompt.
std::vector<std::string_view> answers_of(const TextInput& input) {
  const std::string_view text = input.text;
  std::vector<std::string_view> answers;
  std::optional<std::size_t> begin;
  const auto close_at = [&](std::size_t end) {
    if (begin && *begin < end) {
      answers.push_back(text.substr(*begin, end - *begin));
    }
  };
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (prompt_length(line) > 0) {
      close_at(offset_in(input, line));
      begin = offset_in(input, rest);
    }
  }
  close_at(text.size());
  return answers;
}

/// An answer that follows an unfinished command is the rest of that command.
bool follows_whole_command(const TextInput& input, std::string_view answer) {
  const std::string_view before = trim(std::string_view(input.text).substr(0, offset_in(input, answer)));
  return before.empty() || std::string_view(",([<|=*").find(before.back()) == kNowhere;
}

}  // namespace

TextInput without_session(TextInput input) {
  if (input.text.find(kEscape) != kNowhere) input.text = without_colours(input.text);
  if (input.text.find("\\\n") != kNowhere) {
    input.text = joined_lines(input.text);
  }
  for (std::string_view rest = input.text; !rest.empty();) {
    if (const std::string_view line = take_line(rest); is_noise(line)) {
      blank(input.text, offset_in(input, line), offset_in(input, line) + line.size());
    }
  }
  std::string_view shown;
  for (const std::string_view answer : answers_of(input)) {
    if (!shows_group(answer) || !follows_whole_command(input, answer)) {
      continue;
    }
    if (!shown.empty() && trim(answer) != trim(shown)) {
      input.fail(offset_in(input, answer), fmt::format("the session shows a group here and at {}; keep one of them",
                                                       input.place(offset_in(input, shown))));
    }
    shown = answer;
  }
  if (!shown.empty()) {
    blank(input.text, 0, offset_in(input, shown));
    input.text.resize(offset_in(input, shown) + shown.size());
    return input;
  }
  for (std::string_view rest = input.text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    blank(input.text, offset_in(input, line), offset_in(input, line) + prompt_length(line));
  }
  return input;
}

}  // namespace isotype::formats
