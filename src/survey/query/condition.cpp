#include "survey/query/condition.hpp"

#include <algorithm>
#include <array>

#include "support/words.hpp"
#include "survey/query/condition_parser.hpp"

namespace isotype::survey {
namespace {

__extension__ using Signed = __int128;

/// Not in lowest terms. The denominator is positive.
struct Fraction {
  Signed numerator;
  Signed denominator;

  bool is_whole() const { return denominator == 1 || numerator % denominator == 0; }
  Signed whole() const { return denominator == 1 ? numerator : numerator / denominator; }
};

[[noreturn]] void refuse_overflow() { fail("a number passes the limit of 2^127"); }

Signed times(Signed a, Signed b) {
  Signed product = 0;
  if (__builtin_mul_overflow(a, b, &product)) refuse_overflow();
  return product;
}

Signed plus(Signed a, Signed b) {
  Signed sum = 0;
  if (__builtin_add_overflow(a, b, &sum)) refuse_overflow();
  return sum;
}

Fraction joined(const Condition::Step& step, Fraction a, Fraction b) {
  using enum Condition::Step::Kind;
  if (step.kind == multiply) return {times(a.numerator, b.numerator), times(a.denominator, b.denominator)};
  if (step.kind == divide || step.kind == remainder) {
    if (b.numerator == 0) fail("it divides by zero. Rule that out first, as in 'classes > 0 and order / classes > 3'");
    const Signed sign = b.numerator < 0 ? -1 : 1;
    if (step.kind == divide) {
      return {times(a.numerator, sign * b.denominator), times(times(sign, b.numerator), a.denominator)};
    }
    if (!a.is_whole() || !b.is_whole()) fail("% needs whole numbers, and / gives the exact fraction");
    const Signed modulus = times(sign, b.whole());
    const Signed rest = a.whole() % modulus;
    return {rest < 0 ? rest + modulus : rest, 1};
  }
  if (a.denominator != b.denominator) {
    b.numerator = times(b.numerator, a.denominator);
    a = {times(a.numerator, b.denominator), times(a.denominator, b.denominator)};
  }
  if (step.kind != compare) {
    return {plus(a.numerator, step.kind == add ? b.numerator : times(-1, b.numerator)), a.denominator};
  }
  const unsigned outcome = a.numerator < b.numerator    ? Condition::kLess
                           : a.numerator == b.numerator ? Condition::kEqual
                                                        : Condition::kGreater;
  return {(step.operand & outcome) != 0 ? 1 : 0, 1};
}

std::uint64_t multiplicity_in(std::span<const PatternTerm> terms, Fraction value) {
  if (!value.is_whole()) return 0;
  const auto found = std::ranges::find_if(terms, [whole = value.whole()](PatternTerm t) { return t.value == whole; });
  return found == terms.end() ? 0 : found->count;
}

bool is_in_ranges(const Pattern& ranges, Fraction value) {
  return value.is_whole() &&
         std::ranges::any_of(ranges, [x = value.whole()](PatternTerm r) { return r.value <= x && x <= r.count; });
}

bool evaluate(std::span<const Condition::Step> steps, const SurveyRows& rows, std::size_t row) {
  using enum Condition::Step::Kind;
  std::array<Fraction, kHighestConditionStack> stack;
  Fraction* top = stack.data();
  *top = {1, 1};  // for no steps at all
  for (auto step = steps.begin(); step != steps.end(); ++step) {
    const auto terms = [&] { return rows.patterns[rows[step->operand][row]]; };
    const auto push = [&](std::uint64_t value) { *++top = {value, 1}; };
    // clang-format off
    switch (step->kind) {
      case constant: push(step->operand); break;
      case column: push(rows[step->operand][row]); break;
      case largest: push(terms().empty() ? 0 : terms().back().value); break;
      case least: push(terms().empty() ? 0 : terms().front().value); break;
      case distinct: push(terms().size()); break;
      case equals_pattern: push(std::ranges::equal(terms(), step->terms) ? 1 : 0); break;
      case equals_text: push(text_in(*step->text_column, rows, row) == step->text ? 1 : 0); break;
      case multiplicity: *top = {multiplicity_in(terms(), *top), 1}; break;
      case in_ranges: *top = {is_in_ranges(step->terms, *top) ? 1 : 0, 1}; break;
      case negate: top->numerator = times(-1, top->numerator); break;
      case invert: top->numerator = top->numerator == 0 ? 1 : 0; break;
      case skip_if_false:
      case skip_if_true:
        if ((top->numerator != 0) == (step->kind == skip_if_true)) {
          step += static_cast<std::ptrdiff_t>(step->operand);
        } else {
          --top;
        }
        break;
      default:
        --top;
        *top = joined(*step, top[0], top[1]);
    }
    // clang-format on
  }
  return top->numerator != 0;
}

}  // namespace

Condition::Condition(std::string_view text, const SurveyDefinition& survey, std::string_view option)
    : name_(fmt::format("{} '{}'", option, excerpt(text))) {
  if (text.empty()) return;
  steps_ = at_place([&] { return name_; }, [&] { return parse_condition(text, survey); });
  for (const Step& step : steps_) {
    reads_text_ |= step.kind == Step::equals_text;
    const bool reads_column = step.kind >= Step::column && step.kind <= Step::multiplicity;
    if (reads_column && step.kind != Step::equals_text) columns_.push_back(step.operand);
  }
  std::ranges::sort(columns_);
  columns_.erase(std::unique(columns_.begin(), columns_.end()), columns_.end());
}

bool Condition::holds(const SurveyRows& rows, std::size_t row) const {
  return at_place([&] { return fmt::format("{} at the group {}", name_, excerpt(rows.group(row))); },
                  [&] { return evaluate(steps_, rows, row); });
}

std::vector<std::size_t> Condition::select(const SurveyRows& rows) const {
  const std::size_t count = rows.size();
  std::vector<std::size_t> selected(count);
  // Until a row has had its turn, its entry says how it differs from the one before.
  for (const std::size_t place : columns_) {
    const std::uint64_t* values = rows[place].data();
    for (std::size_t row = 1; row < count; ++row) selected[row] |= values[row] ^ values[row - 1];
  }
  std::size_t found = 0;
  bool verdict = false;
  for (std::size_t row = 0; row < count; ++row) {
    if (selected[row] != 0 || row == 0 || reads_text_) verdict = holds(rows, row);
    if (verdict) selected[found++] = row;
  }
  selected.resize(found);
  return selected;
}

}  // namespace isotype::survey
