#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "formats/products/product_input.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

bool is_separator(char c) {
  return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '"' || c == '\'' || c == '[' || c == ']' || c == '(' ||
         c == ')';
}

/// A spreadsheet writes "#N/A" or "#DIV/0!" for a value that it lacks. That must not pass for a comment.
std::size_t comment_start(std::string_view line) {
  const std::size_t hash = line.find('#');
  if (hash == std::string_view::npos) return line.find("//");
  const std::size_t after = line.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ", hash + 1);
  const bool is_error = after > hash + 1 && after == line.find_first_of("/!?", hash) && after < line.size();
  return std::min(is_error ? line.size() : hash, line.find("//"));
}

void split_fields(std::string_view line, std::vector<std::string_view>& fields) {
  fields.clear();
  line = line.substr(0, comment_start(line));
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
    return (std::isalpha(first) != 0 || first >= 0x80) && field.find_first_of("*^") == std::string_view::npos;
  });
}

}  // namespace

std::vector<representations::ElementPair> parse_pairs(const TextInput& input, std::uint64_t order) {
  const auto lines = static_cast<std::size_t>(std::count(input.text.begin(), input.text.end(), '\n')) + 1;
  const std::size_t most_pairs = std::min(lines, input.text.size() / 4 + 1);
  require_memory(24.0 * static_cast<double>(most_pairs), "the list of pairs");
  std::vector<representations::ElementPair> pairs;
  pairs.reserve(most_pairs);

  const auto offset_of = [&](std::string_view part) {
    return static_cast<std::size_t>(part.data() - input.text.data());
  };
  const auto element = [&](std::string_view field) {
    const auto number = whole_number(field);
    if (number && *number < order) return *number;
    input.fail(offset_of(field), fmt::format("{} is not an element number; those of this group are 0 to {}{}",
                                             excerpt(field), order - 1, number ? "" : ", and --words reads words"));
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
      input.fail(offset_of(line), fmt::format("a line takes two element numbers, and this one has {} {}; --words "
                                              "reads longer products",
                                              fields.size(), fields.size() == 1 ? "entry" : "entries"));
    }
  }
  if (pairs.empty() && !header.empty()) element(header.front());
  if (pairs.empty()) fail("{} is empty; give two element numbers on each line", input.name);
  return pairs;
}

}  // namespace isotype::formats
