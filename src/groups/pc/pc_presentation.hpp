#pragma once

#include <string>
#include <vector>

#include "groups/pc/pc_relations.hpp"

namespace isotype::groups {

/// A relation as people write it, with generators numbered from the top.
struct WrittenRelation {
  /// lower == upper: x^(its relative order) = right. Else upper < lower: x_lower^(x_upper) = right.
  /// A commutator [x_lower, x_upper] = w is the conjugate x_lower * w.
  std::uint32_t lower;
  std::uint32_t upper;
  /// Any word in the generators after x_upper, with any exponents.
  Word right;
};

/// A consistent pc-presentation, and multiplication by collection from the left. Relative orders may be composite and
/// of any size, and the series need not be normal. Immutable.
class PcPresentation {
 public:
  /// For relations that are known to be consistent.
  explicit PcPresentation(PcRelations relations);

  /// Collects the right sides and checks consistency, in O(n^3) products. Relative orders are at least 2; a relation
  /// that is left out is trivial. Throws InputError, which calls the generators by `names`.
  PcPresentation(std::span<const std::uint64_t> relative_orders, std::span<const WrittenRelation> written,
                 std::span<const std::string> names);

  const PcRelations& relations() const { return relations_; }

  Element multiply(Element a, Element b) const;
  Element inverse(Element a) const;
  Element power(Element a, std::uint64_t exponent) const;
  /// a^b
  Element conjugate(Element a, Element b) const { return multiply(inverse(b), multiply(a, b)); }
  /// [a, b]
  Element commutator(Element a, Element b) const { return multiply(inverse(multiply(b, a)), multiply(a, b)); }
  Element evaluate(const Word& word) const;

  std::size_t depth(Element a, std::size_t at_least = 0) const { return relations_.depth(a, at_least); }

 private:
  /// How x_i acts on G_(i+1).
  struct Action {
    /// It fixes every element below this number.
    Element fixes_below = 0;
    /// images[k * n + j] is x_j conjugated by x_i^(2^k).
    std::vector<Element> images;
  };

  void record_action(std::size_t i);
  void check_extension(std::size_t i, std::span<const std::string> names) const;
  Element multiply_from(Element a, Element b, std::size_t first) const;
  Element act_once(Element a, std::size_t i, std::size_t doubling) const;
  Element act(Element a, std::size_t i, std::uint64_t exponent) const;

  PcRelations relations_;
  std::vector<Action> actions_;
};

/// "g1", "g2", ...
std::vector<std::string> numbered_names(std::size_t count);

/// "g1*g3^2", or "1" for the empty word.
std::string format_word(const Word& word, std::span<const std::string> names);

}  // namespace isotype::groups
