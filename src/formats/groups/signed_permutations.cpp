#include "formats/groups/signed_permutations.hpp"

#include <algorithm>
#include <set>

#include "formats/groups/notation.hpp"
#include "groups/small_action.hpp"

namespace isotype::formats {
namespace {

struct SignedList {
  std::size_t offset;
  std::vector<std::int64_t> images;
};

/// The innermost lists, bare or in "name :=" and "Group( ... )". None if the text holds anything else.
std::vector<SignedList> integer_lists(const TextInput& plain) {
  std::vector<SignedList> lists;
  Scanner in(plain.text, plain.name);
  for (in.skip_any("]),;\n"); !in.at_end(); in.skip_any("]),;\n")) {
    if (const std::string_view name = take_name(in); !name.empty()) {
      if (in.take(":=") || in.take("=") || (name == "Group" && in.take("("))) continue;
      return {};
    }
    SignedList list{in.offset(), {}};
    if (!in.take("[")) return {};
    for (in.skip_line_ends(); in.at("-") || is_digit(in.peek()); in.skip_any(",\n")) {
      const bool is_negative = in.take("-");
      const std::string_view digits = in.take_digits();
      if (digits.empty() || digits.size() > 9) return {};
      list.images.push_back((is_negative ? -1 : 1) * std::stoi(std::string(digits)));
    }
    if (!list.images.empty() && !in.at("]")) return {};
    if (!list.images.empty()) lists.push_back(std::move(list));
  }
  return lists;
}

/// A table, perhaps with headers, has no more symbols than rows or columns.
bool may_be_table(const std::vector<SignedList>& lists) {
  std::set<std::int64_t> symbols;
  for (const SignedList& list : lists) symbols.insert(list.images.begin(), list.images.end());
  return symbols.size() <= lists.size() && symbols.size() <= lists.back().images.size();
}

}  // namespace

groups::GroupPtr parse_signed_permutations(const TextInput& input) {
  if (input.text.find('-') == kNowhere || input.text.find('[') == kNowhere) return nullptr;
  const TextInput plain = plain_notation(input);
  const std::vector<SignedList> lists = integer_lists(plain);
  const auto has_sign = [](const SignedList& list) { return std::ranges::min(list.images) < 0; };
  if (std::ranges::none_of(lists, has_sign)) return nullptr;
  std::size_t n = 0;
  for (const SignedList& list : lists) n = std::max(n, list.images.size());
  require_memory(8.0 * lists.size() * n, "the signed permutations");
  std::vector<groups::Permutation> generators;
  for (const auto& [offset, images] : lists) {
    groups::Permutation& moved = generators.emplace_back(groups::identity_permutation(2 * n));
    std::vector<bool> is_hit(images.size());
    for (std::size_t point = 0; point < images.size(); ++point) {
      const std::size_t image = std::abs(images[point]) - 1;
      if (image >= images.size() || is_hit[image]) {
        if (may_be_table(lists)) return nullptr;
        plain.fail(offset, fmt::format("this list is no signed permutation: it should hold each of 1 to {} once, with "
                                       "or without a sign, but has {}",
                                       images.size(), images[point]));
      }
      is_hit[image] = true;
      moved[point] = image + (images[point] < 0 ? n : 0);
      moved[point + n] = image + (images[point] < 0 ? 0 : n);
    }
  }
  return at_place([&] { return input.name; }, [&] { return std::make_shared<groups::PermutationGroup>(generators); });
}

}  // namespace isotype::formats
