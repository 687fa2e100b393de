#include "survey/columns/columns.hpp"

#include <algorithm>

#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::survey {
namespace {

template <class Names>
bool is_among(std::string_view name, const Names& names) {
  return std::ranges::find(names, name) != std::end(names);
}

void require_sound(const ColumnInfo& own, const std::vector<ColumnRule>& before) {
  // The words of queries and conditions.
  constexpr std::array kReserved{"group", "message", "count", "all", "basic", "and", "or", "not", "in", "has"};
  const auto has_name = [&](const ColumnRule& rule) { return rule.info.name == own.name; };
  if (!is_column_name(own.name)) {
    fail("'{}' cannot name a column; use up to 64 lower-case letters, digits and _, with a letter first",
         excerpt(own.name));
  }
  if (is_among(own.name, kReserved) || std::ranges::any_of(column_list(), has_name) ||
      std::ranges::any_of(before, has_name)) {
    fail("the name '{}' is taken; give your column another", own.name);
  }
  if (own.type > ColumnType::pattern) fail("the column {} must be of integers, booleans or patterns", own.name);
  if (std::ranges::any_of(own.help, [](unsigned char c) { return c < ' '; })) {
    fail("the help of the column {} must be one line, without tabs", own.name);
  }
}

}  // namespace

void normalize(Pattern& terms) {
  std::ranges::sort(terms, {}, &PatternTerm::value);
  std::size_t kept = 0;
  for (const PatternTerm term : terms) {
    if (kept > 0 && terms[kept - 1].value == term.value) {
      terms[kept - 1].count += term.count;
    } else if (term.count != 0) {
      terms[kept++] = term;
    }
  }
  terms.resize(kept);
}

std::vector<std::string_view> column_names(std::string_view list) {
  std::vector<std::string_view> names = list.empty() ? std::vector<std::string_view>() : formats::split(list, ',');
  std::ranges::transform(names, names.begin(), formats::trim);
  if (is_among("", names))
    fail("the list of columns '{}' has an empty name; write it as order,id,degrees", excerpt(list));
  return names;
}

bool is_column_name(std::string_view name) {
  return name.size() <= 64 && name >= "a" &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == name.npos;
}

std::string option_for(const ColumnRule& rule) {
  if (rule.presence == Presence::with_field) return "--field Q";
  if (rule.presence == Presence::with_matrices) return "--matrices";
  return "--columns " + (rule.presence == Presence::with_all ? "all" : rule.info.name);
}

std::vector<ColumnRule> choose_columns(SurveyOptions& options, std::string_view names,
                                       const std::vector<ColumnRule>& own) {
  const std::vector<std::string_view> named = column_names(names);
  std::vector<std::string_view> known{"basic", "all"};
  bool names_all = true;
  for (const ColumnRule& rule : column_list()) {
    known.emplace_back(rule.info.name);
    names_all &= rule.presence != Presence::with_all || is_among(rule.info.name, named);
  }
  for (const std::string_view name : named) {
    if (!is_among(name, known)) fail("--columns {} is not known; {}", excerpt(name), suggestion(name, known));
  }
  options.all_columns |= names_all || is_among("all", named);

  const std::array implied{true, options.all_columns, options.field != 0, options.matrices, false};  // by Presence
  std::vector<ColumnRule> rules;
  const auto take = [&](const ColumnRule& rule, bool is_implied) {
    ColumnInfo& info = rules.emplace_back(rule).info;
    info.place = rules.size() - 1;
    info.is_implied = is_implied;
  };
  for (const ColumnRule& rule : column_list()) {
    if (implied.at(static_cast<std::size_t>(rule.presence))) take(rule, true);
  }
  for (const ColumnRule& rule : column_list()) {
    if (implied.at(static_cast<std::size_t>(rule.presence)) || !is_among(rule.info.name, named)) continue;
    if (rule.presence == Presence::with_field || rule.presence == Presence::with_matrices) {
      fail("the column {} needs {}", rule.info.name, option_for(rule));
    }
    take(rule, false);
  }
  for (const ColumnRule& rule : own) {
    require_sound(rule.info, rules);
    take(rule, false);
  }
  return rules;
}

}  // namespace isotype::survey
