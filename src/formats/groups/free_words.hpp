// Words in named generators, as a presentation writes them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "groups/pc/pc_relations.hpp"
#include "support/expression.hpp"

namespace isotype::formats {

/// Freely reduced: neighbouring letters have different generators, and no exponent is 0 or the least int64.
using FreeWord = groups::Word;

FreeWord inverse_word(std::span<const groups::Letter> word);

struct WrittenGenerator {
  std::string name;
  std::size_t offset = 0;  ///< Of its first appearance.
};

/// "g1 to g4", "a, b, c" or "none", for messages.
std::string listed_names(std::span<const WrittenGenerator> generators);

/// Reads products, quotients, powers, conjugates x^y and commutators [x,y], (x,y), Comm(x,y), in plain notation.
/// Generators are numbered as they first appear, unless they are declared.
class FreeWordReader : public ExpressionParser<FreeWordReader, FreeWord> {
 public:
  /// Looks through the rest of the text once, for the letters that stand alone: "ab" is a product where a and b do,
  /// and "e" is the identity unless it is raised to a power.
  explicit FreeWordReader(const Scanner& scanner);

  /// After one declaration, every name that is not declared is an error.
  void declare(std::string_view name, std::size_t offset);
  /// Lets another name stand for a generator, whatever it meant before.
  void alias(std::string_view name, std::uint32_t generator);
  /// The generator that has this name or alias.
  std::optional<std::uint32_t> find(std::string_view name) const;
  const std::vector<WrittenGenerator>& generators() const { return generators_; }

  /// left * right^-1, cyclically reduced.
  FreeWord relator(FreeWord left, const FreeWord& right);

 private:
  friend ExpressionParser;

  void multiply(FreeWord& left, FreeWord&& right);
  void divide(FreeWord& left, FreeWord&& right) { multiply(left, inverse_word(right)); }
  void raise(FreeWord& base);
  bool factor_follows() const;

  static constexpr std::array kOperators{infix("*", 1, &FreeWordReader::multiply),
                                         infix("/", 1, &FreeWordReader::divide), suffix("^", 2, &FreeWordReader::raise),
                                         adjacent(&FreeWordReader::factor_follows, 1, &FreeWordReader::multiply)};

  FreeWord atom();
  FreeWord bracket(std::string_view closer);
  FreeWord named();
  FreeWord conjugate(FreeWord word, FreeWord by);
  bool is_product_of_letters(std::string_view name) const;
  std::uint32_t generator_named(std::string_view name, std::size_t offset);
  void require_exponent(bool overflows, std::int64_t exponent) const;

  std::vector<WrittenGenerator> generators_;
  std::unordered_map<std::string, std::uint32_t> places_;  ///< By the name without its underscores and brackets.
  std::unordered_set<std::string_view> lone_letters_;
  std::unordered_set<std::string_view> raised_letters_;
  bool declared_ = false;
  std::size_t letters_end_ = 0;  ///< Where the product of letters ends that is being read.
  std::size_t letters_written_ = 0;
};

}  // namespace isotype::formats
