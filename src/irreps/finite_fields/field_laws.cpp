#include "irreps/finite_fields/field_laws.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arithmetic/finite_fields/matrix_words.hpp"
#include "arithmetic/integers.hpp"
#include "groups/pc/pc_presentation.hpp"

namespace isotype::representations {
namespace {

using arithmetic::MatrixWord;
using groups::Element;

/// A presentation on any generators of a pc-group, by sifting them into a sequence with one element for each step of
/// the series (the noncommutative Gauss algorithm). The letters are the generators, and
/// then one for each definition.
class SiftedPresentation {
 public:
  SiftedPresentation(const groups::PcRelations& chief, std::span<const Element> generators)
      : group_(chief), letters_(generators.begin(), generators.end()), letter_at_(chief.size()) {
    for (std::size_t letter = 0; letter < generators.size(); ++letter) sift({{letter, 1}});
    for (std::size_t letter = generators.size(); letter < letters_.size(); ++letter) {
      sift({{letter, relative_order(letter)}});
      for (std::size_t other = generators.size(); other < letter; ++other) {
        const auto [lower, upper] =
            std::minmax(letter, other, [this](auto a, auto b) { return letters_[a] < letters_[b]; });
        sift({{upper, relative_order(upper) - 1}, {lower, 1}, {upper, 1}});
      }
    }
  }

  bool generates() const { return definitions.size() == letter_at_.size(); }

  std::vector<MatrixWord> definitions;
  std::vector<MatrixWord> relators;

 private:
  std::uint64_t relative_order(std::size_t letter) const {
    return group_.relations().relative_order(group_.depth(letters_[letter]));
  }

  /// Clears the leading digit of the word's value until none is left, or until no letter can clear it.
  void sift(MatrixWord word) {
    const groups::PcRelations& relations = group_.relations();
    Element value = 0;
    for (const auto [letter, exponent] : word) value = group_.multiply(value, group_.power(letters_[letter], exponent));
    for (std::size_t depth = 0; depth < relations.size(); ++depth) {
      const std::uint64_t digit = relations.digit(value, depth);
      if (digit == 0) continue;
      if (!letter_at_[depth]) {
        letter_at_[depth] = letters_.size();
        letters_.push_back(value);
        definitions.push_back(std::move(word));
        return;
      }
      const std::size_t letter = *letter_at_[depth];
      const std::uint64_t p = relations.relative_order(depth);
      const std::uint64_t unit = arithmetic::inverse_mod(relations.digit(letters_[letter], depth), p);
      word.push_back({letter, arithmetic::multiply_mod(p - digit, unit, p)});
      value = group_.multiply(value, group_.power(letters_[letter], word.back().exponent));
    }
    relators.push_back(std::move(word));
  }

  groups::PcPresentation group_;
  std::vector<Element> letters_;
  std::vector<std::optional<std::size_t>> letter_at_;  ///< By depth.
};

}  // namespace

std::optional<std::string> find_broken_dimension(const FieldIrreps& set) {
  const auto is_one = [&](std::uint64_t entry) { return entry == 1; };
  if (set.irreps.empty() || set.matrix_words(0) != 1 ||
      !std::ranges::all_of(set.entries.span().first(set.generator_count), is_one)) {
    return "the first irreducible is not the trivial one";
  }
  if (!std::ranges::is_sorted(set.irreps, {}, &FieldIrrep::degree)) return "the degrees do not rise";
  __uint128_t dimension = 0;
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    const FieldIrrep& irrep = set.irreps[k];
    const std::uint64_t conjugates = set.absolute ? 1 : irrep.character_field_degree;
    const std::size_t extension_degree = set.absolute ? irrep.character_field_degree : 1;
    if (irrep.degree != irrep.absolute_degree * conjugates ||
        set.field_of(k).degree() != set.fields.front().degree() * extension_degree) {
      return fmt::format("the degree or field of irreducible {} does not fit its character field", k);
    }
    dimension += std::uint64_t{irrep.degree} * irrep.absolute_degree;
  }
  if (dimension != set.group_order) return "the dimensions of the blocks do not sum to the group's order";
  return std::nullopt;
}

std::optional<std::string> find_broken_relation(const groups::PcRelations& chief, std::span<const Element> generators,
                                                const FieldIrreps& set) {
  const SiftedPresentation presentation(chief, generators);
  if (!presentation.generates()) return "the generators do not generate the group";
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    const auto stored = set.entries.span().subspan(set.irreps[k].offset, set.generator_count * set.matrix_words(k));
    arithmetic::MatrixWords matrices(set.field_of(k), set.irreps[k].degree, stored);
    for (const MatrixWord& definition : presentation.definitions) matrices.define(definition);
    if (!std::ranges::all_of(presentation.relators,
                             [&](const MatrixWord& word) { return matrices.is_identity(word); })) {
      return fmt::format("the matrices of irreducible {} break a relation of the group", k);
    }
  }
  return std::nullopt;
}

}  // namespace isotype::representations
