// A place in a text that is being read, and the one way to name it in a refusal.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "support/errors.hpp"

namespace isotype {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Beyond ASCII every byte counts as a letter, so that σ and τ are names.
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

/// Whatever the case of their ASCII letters.
bool same_letters(std::string_view a, std::string_view b);

/// It never stands on a blank: each step passes those that follow. A copy looks ahead without moving the original.
class Scanner {
 public:
  struct Integer {
    bool negative;
    std::string_view digits;
  };

  /// On an argument, where a line end is a blank. The caller names it in refusals, by at_place.
  explicit Scanner(std::string_view text) : Scanner(text, {}, 0) {}
  /// On a file, where a line end is the symbol '\n'. Refusals start with "`file` line 3: ".
  Scanner(std::string_view text, std::string_view file, std::size_t offset = 0)
      : start_(text.data()), rest_(text), file_(file) {
    skip(offset);
  }

  std::string_view rest() const { return rest_; }
  std::size_t offset() const { return static_cast<std::size_t>(rest_.data() - start_); }
  /// '\0' at the end.
  char peek() const { return rest_.empty() ? '\0' : rest_.front(); }
  bool at_end() const { return rest_.empty(); }
  bool at(std::string_view symbol) const { return peek() == symbol.front() && rest_.starts_with(symbol); }
  bool at_any(std::string_view characters) const { return characters.find(peek()) != std::string_view::npos; }
  /// Whether the word is next as a whole, in any case.
  bool at_keyword(std::string_view word) const;

  /// The characters from here on that pass the test.
  template <class Test>
  std::string_view run(Test test) const {
    std::size_t length = 0;
    while (length < rest_.size() && test(rest_[length])) ++length;
    return rest_.substr(0, length);
  }

  /// Returns the `length` characters that it passes.
  std::string_view skip(std::size_t length) {
    const std::string_view passed = rest_.substr(0, length);
    rest_.remove_prefix(passed.size());
    while (!rest_.empty() && is_blank(rest_.front())) rest_.remove_prefix(1);
    return passed;
  }
  void skip_any(std::string_view characters) {
    while (at_any(characters)) skip(1);
  }
  void skip_line_ends() {
    while (peek() == '\n') skip(1);
  }
  /// A later line that starts with one of the characters continues this one.
  void join_line_starting_with(std::string_view characters);

  /// These move only if what they look for is next.
  bool take(std::string_view symbol) { return at(symbol) && !skip(symbol.size()).empty(); }
  bool take_keyword(std::string_view word) { return at_keyword(word) && !skip(word.size()).empty(); }
  std::string_view take_digits() { return skip(run(is_digit).size()); }
  /// With or without a sign, and bare or in brackets, as exponents are written.
  std::optional<Integer> take_integer();

  void expect(std::string_view symbol);
  /// `what` names the number in the refusal, if there is none or it exceeds the limit.
  std::uint64_t expect_number(std::string_view what, std::uint64_t limit);

  /// "group.pc line 3". Linear in the offset, so for refusals only.
  std::string place(std::size_t offset) const;

  /// Throws "expected `what` at 'the rest of the line'", followed by the advice.
  [[noreturn]] void expected(std::string_view what, std::string_view advice = {}) const;
  [[noreturn]] void refuse(std::string_view message) const { refuse_at(offset(), message); }
  [[noreturn]] void refuse_at(std::size_t offset, std::string_view message) const;
  /// The same with LimitError.
  [[noreturn]] void refuse_limit(std::string_view message) const;

 private:
  bool is_file() const { return file_.data() != nullptr; }
  bool is_blank(char c) const { return c == ' ' || (c >= '\t' && c <= '\r' && (c != '\n' || !is_file())); }

  const char* start_;
  std::string_view rest_;
  std::string_view file_;
};

/// Runs `work`, and puts what `place` returns in front of the message of its refusal.
template <class Place, class Work>
auto at_place(Place place, Work work) {
  try {
    return work();
  } catch (const LimitError& error) {
    fail<LimitError>("{}: {}", place(), error.what());
  } catch (const InputError& error) {
    fail("{}: {}", place(), error.what());
  }
}

}  // namespace isotype
