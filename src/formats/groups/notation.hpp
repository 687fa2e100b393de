// The tokens of presentations and permutations, whether typed, printed or typeset.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "formats/text/text_input.hpp"

namespace isotype::formats {

/// Drops comments and the title lines, and spells Unicode and LaTeX mathematics in ASCII:
/// "g₂·g₁⁻¹" and "g_{2} \cdot g_{1}^{-1}" become plain words. Lines keep their numbers.
TextInput plain_notation(const TextInput& input);

struct NotationToken {
  enum class Kind : std::uint8_t { name, number, symbol, line_end, end };

  Kind kind = Kind::end;
  std::string_view text;  ///< A symbol is one character.
  std::size_t offset = 0;

  bool is(char symbol) const { return kind == Kind::symbol && text[0] == symbol; }
  bool is_any_of(std::string_view symbols) const {
    return kind == Kind::symbol && symbols.find(text[0]) != std::string_view::npos;
  }
  bool is_name() const { return kind == Kind::name; }
  bool is_number() const { return kind == Kind::number; }
  bool is_line_end() const { return kind == Kind::line_end; }
  bool is_end() const { return kind == Kind::end; }
};

/// A position in plain notation. A name is letters, then perhaps a number: a, g1, g_1, G.1.
/// A copy of a scanner looks ahead without moving the original.
class NotationScanner {
 public:
  explicit NotationScanner(const TextInput& input, std::size_t offset = 0);

  const TextInput& input() const { return *input_; }
  const NotationToken& peek() const { return token_; }
  NotationToken take();

  /// Takes the symbol if it is next.
  bool accept(char symbol);
  void expect(char symbol);
  void skip_line_ends();

  /// Takes a number; `what` names it in the message if there is none, or if it exceeds `limit`.
  std::uint64_t take_number(std::string_view what, std::uint64_t limit);

  /// Throws "expected `what`, found ...", at the next token.
  [[noreturn]] void fail_expected(std::string_view what) const;

 private:
  void scan(std::size_t offset);

  const TextInput* input_;
  NotationToken token_;
};

}  // namespace isotype::formats
