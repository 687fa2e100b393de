#include "formats/groups/notation.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <utility>

#include "support/words.hpp"

namespace isotype::formats {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

// Where one spelling begins another, the longer stands first.
constexpr auto kSpellings = std::to_array<Spelling>(
    {{"·", "*"},       {"⋅", "*"},        {"∙", "*"},        {"∗", "*"},      {"•", "*"},     {"–", "-"},
     {"‑", "-"},       {"ˆ", "^"},        {"⟨", "<"},        {"⟩", ">"},      {"〈", "<"},    {"〉", ">"},
     {"∣", "|"},       {"“", " "},        {"”", " "},        {"₀", "0"},      {"₁", "1"},     {"₂", "2"},
     {"₃", "3"},       {"₄", "4"},        {"₅", "5"},        {"₆", "6"},      {"₇", "7"},     {"₈", "8"},
     {"₉", "9"},       {"\\langle", "<"}, {"\\rangle", ">"}, {"\\cdot", "*"}, {"\\mid", "|"}, {"\\left", " "},
     {"\\right", " "}, {"\\qquad", " "},  {"\\quad", " "},   {"\\\\", ";"},   {"\\,", " "},   {"\\;", " "},
     {"\\!", ""},      {"\\", " "},       {"$.", "G."},      {"$", " "},      {"&", " "},     {"\"", " "},
     {"{", "("},       {"}", ")"},        {"**", "^"},       {"′", "'"},      {"’", "'"}});

constexpr auto kSuperscripts = std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"});

template <typename Predicate>
std::size_t end_of_run(std::string_view text, std::size_t place, Predicate belongs) {
  while (place < text.size() && belongs(text[place])) ++place;
  return place;
}

/// If something that is spelled otherwise starts `rest`, appends its plain spelling and returns its length. Else 0.
std::size_t respell(std::string_view rest, std::string& plain) {
  if (rest.starts_with('#') || rest.starts_with("//")) return std::min(rest.find('\n'), rest.size());
  if (rest.starts_with("/*")) {
    const std::string_view comment = rest.substr(0, std::min(rest.find("*/"), rest.size() - 2) + 2);
    plain.append(" ").append(static_cast<std::size_t>(std::ranges::count(comment, '\n')), '\n');
    return comment.size();
  }
  if (rest.starts_with("_{")) {
    const std::size_t end = end_of_run(rest, 2, is_digit);
    if (!rest.substr(end).starts_with('}')) return 0;
    plain.append("_").append(rest.substr(2, end - 2));
    return end + 1;
  }
  std::size_t raised = 0;
  while (raised < rest.size() && (rest[raised] & 0x80) != 0) {
    const auto* sign =
        std::ranges::find_if(kSuperscripts, [&](auto known) { return rest.substr(raised).starts_with(known); });
    if (sign == kSuperscripts.end()) break;
    plain.append(raised == 0 ? "^" : "") += "0123456789-"[sign - kSuperscripts.begin()];
    raised += sign->size();
  }
  if (raised > 0) {
    plain += ' ';
    return raised;
  }
  if (rest.starts_with('*') && !rest.starts_with("**")) return 0;  // by far the commonest case
  const auto* spelling =
      std::ranges::find_if(kSpellings, [&](Spelling known) { return rest.starts_with(known.first); });
  if (spelling == kSpellings.end()) return 0;
  plain += spelling->second;
  return spelling->first.size();
}

bool may_start_spelling(char byte) {
  return static_cast<unsigned char>(byte) >= 0x80 || byte == '#' || byte == '/' || byte == '_' || byte == '\\' ||
         byte == '$' || byte == '&' || byte == '"' || byte == '{' || byte == '}' || byte == '*';
}

/// A title has none of a formula's signs, and a capital or more letters than a relator such as "abab". Or it starts
/// with two words, as "Sylow 2-subgroup of SL(2,3)" does, and states no equation.
bool is_title(std::string_view line) {
  const std::size_t word = end_of_run(line, 0, is_letter);
  if (line.find("GrpPC") != kNowhere || line.find("Group(") != kNowhere) return false;
  if (line.starts_with("Order = ") || line.starts_with("sep=")) {
    return true;  // Magma's second line on a permutation group, and Excel's first
  }
  if (line.find_first_of("=^[(<|*") == kNowhere) {
    std::bitset<256> letters;
    for (const char byte : line) letters[static_cast<unsigned char>(byte)] = is_letter(byte);
    return letters.count() >= 4 || (word > 0 && (line[0] < 'a' || line[0] > 'z'));
  }
  return word >= 3 && word + 1 < line.size() && line[word] == ' ' &&
         (is_letter(line[word + 1]) || is_digit(line[word + 1])) && line.find_first_of("=<[") == kNowhere &&
         line.find(':') == kNowhere;
}

/// Whether a bracket with two numbers or more stands as a word of its own, unlike that of SL(2,3).
bool holds_cycle(std::string_view line) {
  const auto is_separator = [](char byte) { return byte == ',' || byte == ' '; };
  for (std::size_t open = line.find(" ("); open != kNowhere; open = line.find(" (", open + 1)) {
    std::size_t place = end_of_run(line, open + 2, is_separator);
    int numbers = 0;
    for (; place < line.size() && is_digit(line[place]); ++numbers) {
      place = end_of_run(line, end_of_run(line, place, is_digit), is_separator);
    }
    if (numbers >= 2 && line.substr(place).starts_with(')')) return true;
  }
  return false;
}

void blank_titles(TextInput& input) {
  std::size_t title_with_cycle = kNowhere;
  for (std::string_view rest = input.text; !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    if (line.find_first_not_of(",; \t") == kNowhere || is_title(line)) {
      if (holds_cycle(line)) title_with_cycle = input.offset_of(line);
      std::fill_n(&input.text[input.offset_of(line)], line.size(), ' ');
      continue;
    }
    if (title_with_cycle != kNowhere && line.starts_with('(') && line.find_first_of("=^") == kNowhere) {
      input.fail(title_with_cycle,
                 "this line may be a title or hold a generator; start a title with #, or remove the words");
    }
    return;
  }
}

}  // namespace

TextInput plain_notation(const TextInput& input) {
  std::string plain;
  plain.reserve(input.text.size());
  for (std::string_view rest = input.text; !rest.empty();) {
    const std::size_t plain_run = end_of_run(rest, 0, [](char byte) { return !may_start_spelling(byte); });
    plain += rest.substr(0, plain_run);
    rest.remove_prefix(plain_run);
    if (rest.empty()) break;
    if (const std::string_view value = leading_error_value(rest); !value.empty()) {
      input.fail(input.offset_of(rest),
                 fmt::format("{} is a spreadsheet's error value; mend that cell", excerpt(value)));
    }
    std::size_t length = respell(rest, plain);
    if (length == 0) plain += rest[length++];
    rest.remove_prefix(length);
  }
  TextInput result{input.name, std::move(plain)};
  blank_titles(result);
  return result;
}

std::string_view name_at(const Scanner& in) {
  const std::string_view text = in.rest();
  const auto has = [&](std::size_t place, char c) { return place < text.size() && text[place] == c; };
  std::size_t end = end_of_run(text, 0, is_letter);
  if (end == 0) return {};
  const std::size_t index_end = end_of_run(text, end + 1, is_digit);
  if (index_end > end + 1 && (has(end, '.') || (has(end, '[') && has(index_end, ']')))) {
    end = index_end + (has(end, '[') ? 1 : 0);
  } else {
    end = end_of_run(text, end, is_digit);
  }
  while (has(end, '\'')) ++end;
  return text.substr(0, end);
}

std::string_view take_token(Scanner& in) {
  return is_letter(in.peek()) ? take_name(in) : is_digit(in.peek()) ? in.take_digits() : in.skip(1);
}

void skip_group_argument(Scanner& in) {
  if (!in.take("(")) return;
  take_name(in);
  in.expect(")");
}

}  // namespace isotype::formats
