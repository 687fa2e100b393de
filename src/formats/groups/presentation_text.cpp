#include "formats/groups/presentation_text.hpp"

#include <algorithm>

#include "formats/groups/notation.hpp"
#include "formats/groups/pc_rules.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/presented/presented_group.hpp"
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
bool is_plainly_same_group(const PcRules& rules, std::uint64_t order, const Run& run) {
  const std::uint64_t most = (std::uint64_t{1} << 22) / rules.names.size();  // a table of 32 MiB
  const std::uint64_t cosets = std::clamp(64 * std::min(order, most), std::uint64_t{1} << 16, most);
  const groups::CosetLimits limits{static_cast<std::uint32_t>(cosets), std::uint64_t{1} << 27};
  const groups::FinitePresentation presentation{rules.names.size(), rules.relators};
  const std::array top{groups::Word{{0, 1}}};
  const auto over_top = groups::enumerate_cosets(presentation, top, limits, run);
  if (over_top && over_top->index == 1) return true;
  const auto regular = over_top ? groups::enumerate_cosets(presentation, {}, limits, run) : std::nullopt;
  return regular && regular->index == order;
}

groups::GroupPtr pc_group_of(const PcRules& rules, const WrittenPresentation& written, const TextInput& input) {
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
  return group;
}

}  // namespace

groups::GroupPtr parse_presentation(const TextInput& given, bool pairs_commute, const Run& run) {
  if (given.text.size() > kLargestPresentation) {
    fail<LimitError>("{} is too large: the limit for a presentation is {}", given.name,
                     format_bytes(kLargestPresentation));
  }
  const TextInput input = plain_notation(given);
  const WrittenPresentation written = read_written_presentation(input);
  if (pairs_commute || written.unlisted == UnlistedPairs::commute)
    return pc_group_of(solve_for_rules(written, input), written, input);

  PcRules rules;
  groups::GroupPtr pc_group;
  std::string advice;
  try {
    rules = solve_for_rules(written, input);
    pc_group = pc_group_of(rules, written, input);
  } catch (const InputError& error) {
    advice = fmt::format("The prefix pc:, which makes unlisted pairs commute, does not help: {}", error.what());
  }
  if (pc_group) {
    const std::string unlisted = unlisted_pairs(rules);
    if (unlisted.empty()) return pc_group;
    if (written.unlisted == UnlistedPairs::commute_beside_listed && rules.rules.size() > rules.names.size()) {
      run.notice(
          fmt::format("{}: {} have no relation and are taken to commute, as in a pc-presentation; pc:FILE says so "
                      "without this note",
                      input.name, unlisted));
      return pc_group;
    }
    if (is_plainly_same_group(rules, pc_group->order(), run)) return pc_group;
    advice = fmt::format(
        "In a presentation in brackets, {} need not commute. The prefix pc:, as in pc:FILE, makes "
        "unlisted pairs commute, which gives order {}",
        unlisted, pc_group->order());
  }
  groups::FinitePresentation presentation{written.generators.size(), {}};
  for (const StatedRelation& relation : written.relations) presentation.relators.push_back(relation.relator);
  const auto group = at_place([&] { return input.name; }, [&] { return groups::presented_group(presentation, run); });
  if (!group) {
    fail<LimitError>("{}: the group may be infinite, as coset enumeration has passed its limit. {}", input.name,
                     advice);
  }
  if (pc_group && pc_group->order() == group->order()) return pc_group;
  std::vector<groups::Permutation> generators;
  for (const groups::Element generator : group->generators()) generators.push_back(group->permutation(generator));
  std::vector<std::string> names(written.generators.size());
  std::ranges::transform(written.generators, names.begin(), &WrittenGenerator::name);
  return std::make_shared<groups::PermutationGroup>(generators, 1, std::move(names));
}

}  // namespace isotype::formats
