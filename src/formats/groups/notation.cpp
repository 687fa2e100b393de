#include "formats/groups/notation.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <charconv>
#include <utility>

#include <fmt/core.h>

#include "support/scanner.hpp"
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
     {"{", "("},       {"}", ")"},        {"**", "^"}});

constexpr auto kSuperscripts = std::to_array<Spelling>({{"⁻", "-"},
                                                        {"⁰", "0"},
                                                        {"¹", "1"},
                                                        {"²", "2"},
                                                        {"³", "3"},
                                                        {"⁴", "4"},
                                                        {"⁵", "5"},
                                                        {"⁶", "6"},
                                                        {"⁷", "7"},
                                                        {"⁸", "8"},
                                                        {"⁹", "9"}});

template <typename Predicate>
std::size_t end_of_run(std::string_view text, std::size_t place, Predicate belongs) {
  while (place < text.size() && belongs(text[place])) {
    ++place;
  }
  return place;
}

/// Moves one of the spellings from the start of `rest` to the end of `plain`, if one is there.
template <std::size_t Count>
bool respell(const std::array<Spelling, Count>& table, std::string_view& rest, std::string& plain) {
  for (const auto& [from, to] : table) {
    if (rest.starts_with(from)) {
      rest.remove_prefix(from.size());
      plain += to;
      return true;
    }
  }
  return false;
}

bool respell_superscript(std::string_view& rest, std::string& plain) {
  std::string exponent;
  while (respell(kSuperscripts, rest, exponent)) {
  }
  if (!exponent.empty()) {
    plain += '^' + exponent + ' ';
  }
  return !exponent.empty();
}

/// "_{12}" becomes "_12".
bool respell_subscript(std::string_view& rest, std::string& plain) {
  if (!rest.starts_with("_{")) {
    return false;
  }
  const std::size_t end = end_of_run(rest, 2, is_digit);
  if (end == rest.size() || rest[end] != '}') {
    return false;
  }
  plain += '_';
  plain += rest.substr(2, end - 2);
  rest.remove_prefix(end + 1);
  return true;
}

bool skip_comment(std::string_view& rest, std::string& plain) {
  std::size_t end = 0;
  if (rest.starts_with('#') || rest.starts_with("//")) {
    end = std::min(rest.find('\n'), rest.size());
  } else if (rest.starts_with("/*")) {
    end = std::min(rest.find("*/"), rest.size() - 2) + 2;
    plain += ' ';
    plain.append(static_cast<std::size_t>(std::ranges::count(rest.substr(0, end), '\n')), '\n');
  }
  rest.remove_prefix(end);
  return end > 0;
}

bool may_start_spelling(char byte) {
  return static_cast<unsigned char>(byte) >= 0x80 || byte == '#' || byte == '/' || byte == '_' || byte == '\\' ||
         byte == '$' || byte == '&' || byte == '"' || byte == '{' || byte == '}' || byte == '*';
}

/// A title has none of a formula's signs, and a capital or more letters than a relator such as "abab". Or it starts
/// with two words, as "Sylow 2-subgroup of SL(2,3)" does, and states no equation.
bool is_title(std::string_view line) {
  const std::size_t word = end_of_run(line, 0, is_letter);
  if (line.find("GrpPC") != kNowhere || line.find("Group(") != kNowhere) {
    return false;
  }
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
  std::string& text = input.text;
  std::size_t title_with_cycle = kNowhere;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    if (line.find_first_not_of(",; \t") == kNowhere || is_title(line)) {
      const auto offset = line.data() - text.data();
      if (holds_cycle(line)) title_with_cycle = static_cast<std::size_t>(offset);
      std::fill_n(text.begin() + offset, line.size(), ' ');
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
    const bool respelled =
        may_start_spelling(rest.front()) && (skip_comment(rest, plain) || respell_subscript(rest, plain) ||
                                             respell_superscript(rest, plain) || respell(kSpellings, rest, plain));
    if (!respelled) {
      plain += rest.front();
      rest.remove_prefix(1);
    }
  }
  TextInput result{input.name, std::move(plain)};
  blank_titles(result);
  return result;
}

NotationScanner::NotationScanner(const TextInput& input, std::size_t offset) : input_(&input) { scan(offset); }

void NotationScanner::scan(std::size_t offset) {
  using Kind = NotationToken::Kind;
  const std::string_view text = input_->text;
  const std::size_t begin =
      end_of_run(text, offset, [](char byte) { return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v'; });
  Kind kind = Kind::symbol;
  std::size_t end = begin + 1;
  if (begin >= text.size()) {
    token_ = {Kind::end, {}, text.size()};
    return;
  }
  if (text[begin] == '\n') {
    kind = Kind::line_end;
  } else if (is_digit(text[begin])) {
    kind = Kind::number;
    end = end_of_run(text, begin, is_digit);
  } else if (is_letter(text[begin])) {
    kind = Kind::name;
    end = end_of_run(text, begin, is_letter);
    const bool dotted = end + 1 < text.size() && text[end] == '.' && is_digit(text[end + 1]);
    end = end_of_run(text, end + (dotted ? 1 : 0), is_digit);
  }
  token_ = {kind, text.substr(begin, end - begin), begin};
}

NotationToken NotationScanner::take() {
  const NotationToken taken = token_;
  scan(taken.offset + taken.text.size());
  return taken;
}

bool NotationScanner::accept(char symbol) {
  const bool found = token_.is(symbol);
  if (found) {
    take();
  }
  return found;
}

void NotationScanner::expect(char symbol) {
  if (!accept(symbol)) {
    fail_expected(fmt::format("'{}'", symbol));
  }
}

void NotationScanner::skip_line_ends() {
  while (token_.is_line_end()) {
    take();
  }
}

std::uint64_t NotationScanner::take_number(std::string_view what, std::uint64_t limit) {
  if (!token_.is_number()) {
    fail_expected(what);
  }
  const NotationToken token = take();
  std::uint64_t value = 0;
  const auto result = std::from_chars(token.text.data(), token.text.data() + token.text.size(), value);
  if (result.ec != std::errc() || value > limit) {
    isotype::fail<LimitError>("{}: {} is too large: the limit for {} is {}", input_->place(token.offset),
                              excerpt(token.text), what, limit);
  }
  return value;
}

void NotationScanner::fail_expected(std::string_view what) const {
  if (token_.is_end()) {
    const std::size_t last = input_->text.find_last_not_of(" \t\n");
    input_->fail(last == kNowhere ? 0 : last, fmt::format("expected {}, found the end of the text", what));
  }
  const std::string found = token_.is_line_end() ? "the end of the line" : "'" + excerpt(token_.text) + "'";
  input_->fail(token_.offset, fmt::format("expected {}, found {}", what, found));
}

}  // namespace isotype::formats
