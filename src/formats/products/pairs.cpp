#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "formats/products/product_input.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/scanner.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

bool is_separator(char c) {
  return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '"' || c == '\'' || c == '[' || c == ']' || c == '(' ||
         c == ')';
}

void split_fields(std::string_view line, std::vector<std::string_view>& fields) {
  fields.clear();
  line = without_comment(line);
  for (std::size_t place = 0; place < line.size(); ++place) {
    const std::size_t start = place;
    while (place < line.size() && !is_separator(line[place])) ++place;
    if (place > start) fields.push_back(line.substr(start, place - start));
  }
}

/// Also as NumPy and spreadsheets write it, "5.0" or "5.000e+00", where a double holds it exactly.
std::optional<std::uint64_t> whole_number(std::string_view text) {
  if (const auto number = parse_unsigned(text)) return number;
  double real = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), real);
  const bool is_whole = error == std::errc() && end == text.data() + text.size() && real == std::floor(real);
  if (!is_whole || real < 0 || real >= 0x1p53) return std::nullopt;
  return static_cast<std::uint64_t>(real);
}

/// A line of words only, such as a title or "left,right".
bool is_header(std::span<const std::string_view> fields) {
  return std::all_of(fields.begin(), fields.end(), [](std::string_view field) {
    const auto first = static_cast<unsigned char>(field.front());
    const bool is_missing_value = same_letters(field, "nan") || same_letters(field, "n/a") || field == "NA";
    return !is_missing_value && (std::isalpha(first) != 0 || first >= 0x80) &&
           field.find_first_of("*^") == std::string_view::npos;
  });
}

/// Whether a header names the right factor first, as "right,left" and "Right factor;Left factor" do.
bool names_right_first(std::span<const std::string_view> header) {
  const auto place_of = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::find_if(header, [&](std::string_view field) {
      const std::string_view first_word = field.substr(0, field.find_first_of("_-."));
      return std::ranges::any_of(words, [&](std::string_view word) { return same_letters(first_word, word); });
    });
  };
  const auto left = place_of({"left", "lhs", "first"});
  return left != header.end() && place_of({"right", "rhs", "second"}) < left;
}

}  // namespace

std::vector<ElementPair> parse_pairs(const TextInput& input, std::uint64_t order) {
  const auto lines = static_cast<std::size_t>(std::count(input.text.begin(), input.text.end(), '\n')) + 1;
  const std::size_t most_pairs = std::min(lines, input.text.size() / 4 + 1);
  require_memory(24.0 * static_cast<double>(most_pairs), "the list of pairs");
  std::vector<ElementPair> pairs;
  pairs.reserve(most_pairs);

  const auto element = [&](std::string_view field) {
    const auto number = whole_number(field);
    if (number && *number < order) return *number;
    input.fail(input.offset_of(field),
               fmt::format("{} is not an element number; those of this group are 0 to {}{}", excerpt(field), order - 1,
                           number ? "" : ", and --words reads words"));
  };
  std::vector<std::string_view> fields;
  std::vector<std::string_view> header;
  for (std::string_view rest = input.text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    split_fields(line, fields);
    if (fields.empty() || line.starts_with("sep=")) continue;
    if (pairs.empty() && is_header(fields)) {
      header = fields;
    } else if (fields.size() == 2) {
      pairs.push_back({element(fields[0]), element(fields[1])});
    } else {
      input.fail(input.offset_of(line), fmt::format("a line takes two element numbers, and this one has {} {}; --words "
                                                    "reads longer products",
                                                    fields.size(), fields.size() == 1 ? "entry" : "entries"));
    }
  }
  if (pairs.empty() && !header.empty()) element(header.front());
  if (pairs.empty()) fail("{} is empty; give two element numbers on each line", input.name);
  if (names_right_first(header)) {
    for (auto& [left, right] : pairs) std::swap(left, right);
  }
  return pairs;
}

}  // namespace isotype::formats
