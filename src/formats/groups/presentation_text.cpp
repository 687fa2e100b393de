#include "formats/groups/presentation_text.hpp"

#include <algorithm>

#include "formats/groups/notation.hpp"
#include "formats/groups/pc_rules.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/presented/coset_enumeration.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

/// The longest presentation with 62 generators and words in normal form takes about 300 KiB.
constexpr std::size_t kLargestPresentation = std::size_t{4} << 20;

/// "a and b", or "a and b, and 2 more pairs,". Empty if every pair has a rule.
std::string unlisted_pairs(const PcRules& rules) {
  std::string first;
  std::size_t count = 0;
  auto rule = rules.rules.begin();
  for (std::uint32_t upper = 0; upper < rules.names.size(); ++upper) {
    for (std::uint32_t lower = upper; lower < rules.names.size(); ++lower) {
      if (rule != rules.rules.end() && rule->upper == upper && rule->lower == lower) {
        ++rule;
      } else if (count++ == 0) {
        first = fmt::format("{} and {}", excerpt(rules.names[upper]), excerpt(rules.names[lower]));
      }
    }
  }
  return count <= 1 ? first : fmt::format("{}, and {} more pair{},", first, count - 1, count == 2 ? "" : "s");
}

/// The pc-group is a quotient of the presented group, so they are one if they have one order, or if that is cyclic.
void require_same_group(const PcRules& rules, std::uint64_t order, const std::string& name, const Run& run) {
  const std::uint64_t most = (std::uint64_t{1} << 22) / rules.names.size();  // a table of 32 MiB
  const std::uint64_t cosets = std::clamp(64 * std::min(order, most), std::uint64_t{1} << 16, most);
  const groups::CosetLimits limits{static_cast<std::uint32_t>(cosets), std::uint64_t{1} << 27};
  const groups::FinitePresentation presentation{rules.names.size(), rules.relators};
  const std::array top{groups::Word{{0, 1}}};
  const auto over_top = groups::enumerate_cosets(presentation, top, limits, run);
  if (over_top && over_top->index == 1) return;
  const auto regular = over_top ? groups::enumerate_cosets(presentation, {}, limits, run) : std::nullopt;
  if (regular && regular->index == order) return;
  fail(
      "{}: in a presentation in brackets, {} need not commute, and so the group {}. The prefix pc:, as in pc:FILE, "
      "makes unlisted pairs commute, which gives order {}; else give the group by permutations",
      name, unlisted_pairs(rules),
      regular ? fmt::format("has order {}, and this is no pc-presentation of it", regular->index)
              : "may be infinite: coset enumeration has passed its limit",
      order);
}

}  // namespace

groups::GroupPtr parse_presentation(const TextInput& given, bool pairs_commute, const Run& run) {
  if (given.text.size() > kLargestPresentation) {
    fail<LimitError>("{} is too large: the limit for a presentation is {}", given.name,
                     format_bytes(kLargestPresentation));
  }
  const TextInput input = plain_notation(given);
  const WrittenPresentation written = read_written_presentation(input);
  const PcRules rules = solve_for_rules(written, input);
  groups::GroupPtr group =
      at_place([&] { return input.name; },
               [&] {
                 return std::make_shared<groups::PcGroup>(
                     groups::PcPresentation(rules.relative_orders, rules.rules, rules.names), rules.names);
               });
  for (const std::size_t place : rules.repeated) {
    if (group->evaluate(rules.relators[place]) != group->identity()) {
      input.fail(written.relations[place].offset,
                 "the presentation is not consistent: another relation gives this power or conjugate another value");
    }
  }
  if (written.stated_order && *written.stated_order != group->order()) {
    fail("{}: the heading states the order {}, but the relations give {}", input.name, *written.stated_order,
         group->order());
  }
  const std::string unlisted = pairs_commute || written.unlisted == UnlistedPairs::commute ? "" : unlisted_pairs(rules);
  if (unlisted.empty()) return group;
  if (written.unlisted == UnlistedPairs::commute_beside_listed && rules.rules.size() > rules.names.size()) {
    run.notice(fmt::format(
        "{}: {} have no relation and are taken to commute, as in a pc-presentation; pc:FILE says so without this note",
        input.name, unlisted));
  } else {
    require_same_group(rules, group->order(), input.name, run);
  }
  return group;
}

}  // namespace isotype::formats
