#include "formats/text/number_ranges.hpp"

#include <algorithm>

#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

NumberRange parse_range(std::string_view item, std::string_view option, std::uint64_t least) {
  const std::string_view separator = item.find("..") != std::string_view::npos ? ".." : "-";
  const std::size_t at = item.find(separator);
  const auto first = parse_unsigned(trim(item.substr(0, at)));
  const auto last = at == std::string_view::npos ? first : parse_unsigned(trim(item.substr(at + separator.size())));
  if (!first || !last) fail("{}: '{}' is no number or range; write a list such as 1..127,243", option, excerpt(item));
  if (*first > *last) fail("{}: the range {} is empty; put the smaller number first", option, excerpt(item));
  if (*first < least) fail("{}: {} includes {}; these numbers start at {}", option, excerpt(item), *first, least);
  return {*first, *last};
}

}  // namespace

std::vector<NumberRange> parse_ranges(std::string_view text, std::string_view option, std::uint64_t least) {
  text = trim(text);
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  std::vector<NumberRange> given;
  for (const std::string_view item : split(text, ',')) given.push_back(parse_range(trim(item), option, least));
  std::ranges::sort(given, {}, &NumberRange::first);

  std::vector<NumberRange> joined;
  for (const NumberRange& range : given) {
    if (!joined.empty() && std::max<std::uint64_t>(range.first, 1) - 1 <= joined.back().last) {
      joined.back().last = std::max(joined.back().last, range.last);
    } else {
      joined.push_back(range);
    }
  }
  return joined;
}

std::string ranges_text(std::span<const NumberRange> ranges) {
  std::string text;
  for (const NumberRange& range : ranges) {
    text += (text.empty() ? "" : ",") + std::to_string(range.first);
    if (range.last != range.first) text += ".." + std::to_string(range.last);
  }
  return text;
}

}  // namespace isotype::formats
