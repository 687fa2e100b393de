#include <isotype/character_ring.hpp>

#include "api/call.hpp"
#include "api/character_access.hpp"
#include "api/results.hpp"
#include "arithmetic/integers.hpp"
#include "formats/output_format.hpp"
#include "formats/products/character_expression.hpp"
#include "formats/results/characters/constituents_output.hpp"
#include "formats/text/number_ranges.hpp"
#include "support/scanner.hpp"
#include "support/words.hpp"

namespace isotype {
namespace {

class CharacterEvaluator {
 public:
  CharacterEvaluator(const Group& group, const std::optional<Subgroup>& subgroup, const Options& options)
      : group_(group), subgroup_(subgroup), options_(options) {
    if (subgroup && &GroupAccess::facts(subgroup->whole()) != &GroupAccess::facts(group)) {
      fail("the subgroup belongs to another group; make it from this Group");
    }
  }

  Character evaluate(const formats::CharacterExpression& expression) const {
    const auto run_steps = [&] {
      std::vector<Character> stack;
      for (const formats::CharacterStep& step : expression.steps) {
        const auto operands = static_cast<std::ptrdiff_t>(step.operands());
        Character result = apply(step, std::span(stack).last(operands));
        stack.erase(stack.end() - operands, stack.end());
        stack.push_back(std::move(result));
      }
      return stack.back();
    };
    return at_place([&] { return excerpt(expression.text); }, run_steps);
  }

  /// The restrictions or inductions of some rows.
  std::vector<formats::CharacterExpression> moved_rows(std::string rows, bool are_of_subgroup) const {
    const std::string_view option = are_of_subgroup ? "--induce" : "--restrict";
    if (!subgroup_) fail("{} needs a subgroup; give its generators with --subgroup", option);
    for (const std::string_view prefix : {"X.", "Y.", "X", "Y"}) {
      while (rows.find(prefix) != std::string::npos) rows.erase(rows.find(prefix), prefix.size());
    }
    const auto ranges = rows == "all" ? std::vector{formats::NumberRange{1, table(are_of_subgroup).size()}}
                                      : formats::parse_ranges(rows, option);
    std::string text;
    for (const auto& [first, last] : ranges) {
      row(last, are_of_subgroup);
      for (std::uint64_t k = first; k <= last; ++k)
        text += fmt::format(",{}.{})", are_of_subgroup ? "ind(Y" : "res(X", k);
    }
    return formats::parse_character_expressions(std::string_view(text).substr(text.empty() ? 0 : 1), true);
  }

  CharacterTable table(bool of_subgroup) const {
    return CharacterTable(of_subgroup ? subgroup().group() : group_, options_);
  }

 private:
  using Kind = formats::CharacterStep::Kind;

  const Subgroup& subgroup() const { return subgroup_.value(); }

  Character row(std::uint64_t number, bool of_subgroup) const {
    const CharacterTable rows = table(of_subgroup);
    if (number == 0 || number > rows.size()) {
      fail("there is no {0}.{1}; the rows are {0}.1 to {0}.{2}", of_subgroup ? 'Y' : 'X', number, rows.size());
    }
    return {rows, number - 1};
  }

  Character integer(std::uint64_t number, bool of_subgroup) const {
    std::vector<std::int64_t> multiplicities(table(of_subgroup).size());
    multiplicities[0] = static_cast<std::int64_t>(number);
    return character_with_multiplicities(table(of_subgroup), std::move(multiplicities));
  }

  Character regular() const {
    const std::vector<std::uint64_t>& degrees = CharacterTableData::of(table(false)).table.degrees;
    return character_with_multiplicities(table(false), {degrees.begin(), degrees.end()});
  }

  Character apply(const formats::CharacterStep& step, std::span<const Character> operands) const {
    const auto times = [&](const Character& a, const Character& b) { return tensor_product(a, b, options_); };
    switch (step.kind) {
      case Kind::row:
        return row(step.number, step.is_of_subgroup);
      case Kind::integer:
        return integer(step.number, step.is_of_subgroup);
      case Kind::natural:
        return permutation_character(group_, options_);
      case Kind::regular:
        return regular();
      case Kind::negation:
        return integer(0, step.is_of_subgroup) - operands[0];
      case Kind::power:
        return step.number == 0 ? integer(1, step.is_of_subgroup)
                                : arithmetic::power_by_squaring(operands[0], step.number, times);
      case Kind::symmetric_power:
        return symmetric_power(operands[0], step.number, options_);
      case Kind::exterior_power:
        return exterior_power(operands[0], step.number, options_);
      case Kind::conjugate:
        return complex_conjugate(operands[0], options_);
      case Kind::restriction:
        return restriction(operands[0], subgroup(), options_);
      case Kind::induction:
        return induction(operands[0], subgroup(), options_);
      case Kind::sum:
        return operands[0] + operands[1];
      case Kind::difference:
        return operands[0] - operands[1];
      case Kind::product:
        break;
    }
    return times(operands[0], operands[1]);
  }

  const Group& group_;
  const std::optional<Subgroup>& subgroup_;
  const Options& options_;
};

}  // namespace

Character evaluate_character(const Group& group, std::string_view expression, const std::optional<Subgroup>& subgroup,
                             const Options& options) {
  const auto parsed = formats::parse_character_expressions(expression, subgroup.has_value());
  if (parsed.size() > 1) fail("'{}' is a list; give one expression", excerpt(expression));
  return CharacterEvaluator(group, subgroup, options).evaluate(parsed.front());
}

void write_constituents(const Group& group, const ConstituentsRequest& request, const Output& output,
                        const Options& options) {
  const Call call(options);
  const std::string_view format = formats::format_of(output, {"page", "json"});
  const CharacterEvaluator evaluator(group, request.subgroup, options);
  std::vector<formats::CharacterExpression> expressions;
  const auto add = [&](const auto& more) { expressions.insert(expressions.end(), more.begin(), more.end()); };
  if (request.expressions)
    add(formats::parse_character_expressions(*request.expressions, request.subgroup.has_value()));
  if (request.restricted_rows) add(evaluator.moved_rows(*request.restricted_rows, false));
  if (request.induced_rows) add(evaluator.moved_rows(*request.induced_rows, true));

  formats::ConstituentsReport report{&GroupAccess::facts(group).characters(call.run)};
  std::vector<Character> characters;
  for (const formats::CharacterExpression& expression : expressions) {
    characters.push_back(evaluator.evaluate(expression));
    report.entries.push_back(
        {expression.text, expression.steps.back().is_of_subgroup, &CharacterData::of(characters.back())});
  }
  if (request.subgroup) {
    report.subgroup = &GroupAccess::facts(request.subgroup->group()).characters(call.run);
    report.fusion = request.subgroup->fusion(options);
  }
  formats::TextOutput text(output.path);
  if (format == "page") formats::write_constituents_page(text, report);
  if (format == "json") formats::write_constituents_json(text, report, call.run);
  text.finish();
}

}  // namespace isotype
