// Words in named generators, as a presentation writes them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "formats/groups/notation.hpp"
#include "groups/pc/pc_relations.hpp"

namespace isotype::formats {

inline constexpr std::size_t kMostWrittenGenerators = 64;
inline constexpr int kDeepestWordNesting = 64;
/// The limit on the work of multiplying out the brackets of one file, in letters written.
inline constexpr std::size_t kMostWrittenLetters = std::size_t{1} << 23U;

/// Freely reduced: neighbouring letters have different generators, and no exponent is 0 or the least int64.
using FreeWord = groups::Word;

FreeWord inverse_word(std::span<const groups::Letter> word);

struct WrittenGenerator {
  std::string name;
  std::size_t offset = 0;  ///< Of its first appearance.
};

/// Reads products, quotients, powers, conjugates x^y and commutators [x,y], (x,y), Comm(x,y).
/// Generators are numbered as they first appear, unless they are declared.
class FreeWordReader {
 public:
  /// Looks through the rest of the text once, for the letters that stand alone: "ab" is a
  /// product where a and b do, and "e" is the identity unless it is raised to a power.
  explicit FreeWordReader(NotationScanner& scanner);

  /// After one declaration, every name that is not declared is an error.
  std::uint32_t declare(std::string_view name, std::size_t offset);

  FreeWord read_word() { return read_product(0); }

  /// left * right^-1, cyclically reduced.
  FreeWord relator(const FreeWord& left, const FreeWord& right);

  /// A line that starts with one of the symbols continues the line before it.
  void join_line_starting_with(std::string_view symbols);

  const std::vector<WrittenGenerator>& generators() const { return generators_; }

 private:
  FreeWord read_product(int depth);
  FreeWord read_factor(int depth);
  FreeWord read_atom(int depth);
  FreeWord read_bracket(char closer, int depth);
  FreeWord read_name(int depth);
  FreeWord raise(const FreeWord& base, int depth);
  std::optional<std::int64_t> take_integer_exponent();

  bool starts_atom() const;
  bool means_identity(std::string_view name) const;
  bool is_product_of_letters(std::string_view name) const;
  std::uint32_t generator_named(std::string_view name, std::size_t offset);
  std::uint32_t add_generator(std::string_view name, std::size_t offset);

  void append(FreeWord& word, std::span<const groups::Letter> more);
  FreeWord power(const FreeWord& base, std::int64_t exponent);
  [[noreturn]] void fail_limit(std::string_view message) const;

  NotationScanner* scanner_;
  std::vector<WrittenGenerator> generators_;
  std::unordered_map<std::string, std::uint32_t> places_;  ///< By name without underscores.
  std::unordered_set<std::string_view> lone_letters_;
  std::unordered_set<std::string_view> raised_letters_;
  bool declared_ = false;
  std::size_t letters_written_ = 0;
};

/// "g1 to g4" or "a, b, c", for messages.
std::string listed_names(std::span<const std::string> names);

}  // namespace isotype::formats
