#include "irreps/finite_fields/field_laws.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "arithmetic/integers.hpp"
#include "characters/classes/class_tree.hpp"
#include "characters/orbits.hpp"
#include "irreps/finite_fields/first_constituent.hpp"

namespace isotype::representations {
namespace {

using arithmetic::SquareMatrix;
using groups::Element;

/// Letters with their exponents.
using MatrixWord = std::vector<std::pair<std::size_t, std::uint64_t>>;

SquareMatrix value_of(const MatrixWord& word, std::span<const SquareMatrix> letters) {
  if (word.empty()) return letters[0].scalar(1);
  SquareMatrix product = letters[word[0].first].power(word[0].second);
  for (const auto& [letter, exponent] : std::span(word).subspan(1)) product = product * letters[letter].power(exponent);
  return product;
}

/// A presentation on any generators of a pc-group, by sifting them into a sequence with one element for each step of
/// the series (the noncommutative Gauss algorithm). The letters are the generators, and
/// then one for each definition.
class SiftedPresentation {
 public:
  SiftedPresentation(const groups::PcPresentation& group, std::span<const Element> generators)
      : group_(group), letters_(generators.begin(), generators.end()), letter_at_(group.relations().size()) {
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

  /// Once the letters generate the group.
  MatrixWord word_of(Element g) const {
    MatrixWord word;
    clear_digits(group_.inverse(g), word);
    return word;
  }

  std::vector<MatrixWord> definitions;
  std::vector<MatrixWord> relators;

 private:
  std::uint64_t relative_order(std::size_t letter) const {
    return group_.relations().relative_order(group_.depth(letters_[letter]));
  }

  /// Multiplies an element by letters, which join the word, until its leading digit has no letter or none is left.
  Element clear_digits(Element value, MatrixWord& word) const {
    const groups::PcRelations& relations = group_.relations();
    while (value != 0) {
      const std::size_t depth = relations.depth(value);
      const std::optional<std::size_t> letter = letter_at_[depth];
      if (!letter) break;
      const std::uint64_t p = relations.relative_order(depth);
      const std::uint64_t unit = arithmetic::inverse_mod(relations.digit(letters_[*letter], depth), p);
      word.emplace_back(*letter, arithmetic::multiply_mod(p - relations.digit(value, depth), unit, p));
      value = group_.multiply(value, group_.power(letters_[*letter], word.back().second));
    }
    return value;
  }

  /// Makes a relator of the word, or the definition of a new letter.
  void sift(MatrixWord word) {
    Element value = 0;
    for (const auto& [letter, exponent] : word)
      value = group_.multiply(value, group_.power(letters_[letter], exponent));
    value = clear_digits(value, word);
    if (value == 0) return relators.push_back(std::move(word));
    letter_at_[group_.depth(value)] = letters_.size();
    letters_.push_back(value);
    definitions.push_back(std::move(word));
  }

  const groups::PcPresentation& group_;
  std::vector<Element> letters_;
  std::vector<std::optional<std::size_t>> letter_at_;  ///< By depth.
};

/// Collection, for a ClassTree.
class PlainMultiplier final : public groups::PcMultiplier {
 public:
  explicit PlainMultiplier(const groups::PcPresentation& group) : group_(group) { refer_to(group.relations()); }

  Element multiply_to(Element a, Element b, std::size_t depth) const override {
    const Element product = group_.multiply(a, b);
    return depth == 0 ? 0 : product - product % relations().stride(depth - 1);
  }

 private:
  const groups::PcPresentation& group_;
};

/// There are as many irreducibles over GF(q) as g -> g^q has orbits on the classes (Berman and Witt).
std::uint64_t count_irreducibles(const groups::PcPresentation& group, std::uint64_t q, const Run& run) {
  const PlainMultiplier multiplier(group);
  ClassTree tree;
  tree.reset(multiplier);
  const auto image = [&](std::size_t, std::uint32_t place) {
    run.check_stop();
    return static_cast<std::uint32_t>(tree.class_of(group.power(tree.classes()[place].representative, q)));
  };
  std::uint64_t count = 0;
  for_each_orbit(tree.classes().size(), 1, image, [&](std::span<const OrbitPoint>) { ++count; });
  return count;
}

/// Those that the set stands for: in an absolute one, conjugates count once.
std::uint64_t count_claimed(const FieldIrreps& set) {
  std::map<std::uint64_t, std::uint64_t> by_conjugates;
  for (const FieldIrrep& irrep : set.irreps) ++by_conjugates[set.absolute ? irrep.character_field_degree : 1];
  std::uint64_t count = 0;
  for (const auto& [conjugates, members] : by_conjugates) count += members / conjugates;
  return count;
}

/// The representations whose first constituents come from the same choices.
struct Relatives {
  std::uint32_t field;
  std::vector<std::vector<std::uint64_t>> polynomials = {};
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
    if (irrep.degree == 0 || irrep.degree != irrep.absolute_degree * conjugates ||
        set.field_of(k).characteristic() != set.fields.front().characteristic() ||
        set.field_of(k).degree() != set.fields.front().degree() * extension_degree) {
      return fmt::format("the degree or field of irreducible {} does not fit its character field", k);
    }
    dimension += std::uint64_t{irrep.degree} * irrep.absolute_degree;
  }
  if (dimension != set.group_order) return "the dimensions of the blocks do not sum to the group's order";
  return std::nullopt;
}

// Each representation has a constituent that differs from those chosen in the others, and has the claimed absolute
// degree. They are as many as the irreducibles, so they are all of them. The sum of degree times absolute degree is
// |G| for them as for the set, which leaves no room for a further constituent.
std::optional<std::string> find_broken_law(const groups::PcRelations& chief, std::span<const Element> generators,
                                           const FieldIrreps& set, const Run& run) {
  if (set.group_order != chief.order() || set.generator_count != generators.size()) {
    return "the matrices are not those of this group's generators";
  }
  if (auto fault = find_broken_dimension(set)) return fault;
  const arithmetic::FiniteField& base = set.fields.front();
  if (chief.order() % base.characteristic() == 0) return "the characteristic divides the group's order";
  if (chief.order() == 1) return std::nullopt;
  const groups::PcPresentation group(chief);
  const SiftedPresentation presentation(group, generators);
  if (!presentation.generates()) return "the generators do not generate the group";

  std::map<std::vector<std::uint64_t>, Relatives> by_choices;
  for (std::size_t k = 0; k < set.irreps.size(); ++k) {
    const FieldIrrep& irrep = set.irreps[k];
    const auto stored = set.entries.span().subspan(irrep.offset, set.generator_count * set.matrix_words(k));
    std::vector<SquareMatrix> letters = SquareMatrix::list(set.field_of(k), irrep.degree, stored);
    const auto value = [&](const MatrixWord& word) {
      run.check_stop();
      return value_of(word, letters);
    };
    for (const MatrixWord& definition : presentation.definitions) letters.push_back(value(definition));
    if (!std::ranges::all_of(presentation.relators, &SquareMatrix::is_identity, value)) {
      return fmt::format("the matrices of irreducible {} break a relation of the group", k);
    }
    FirstConstituent first =
        first_constituent(group, base.characteristic(), [&](Element g) { return value(presentation.word_of(g)); });
    Relatives& relatives = by_choices.try_emplace(std::move(first.choices), Relatives{irrep.field}).first->second;
    if (first.absolute_degree != irrep.absolute_degree || relatives.field != irrep.field) {
      return fmt::format("representation {} is no irreducible of the absolute degree and field that it claims", k);
    }
    relatives.polynomials.push_back(std::move(first.polynomial));
  }
  for (const auto& [choices, relatives] : by_choices) {
    if (!have_distinct_roots(set.fields[relatives.field], relatives.polynomials)) {
      return "a representation is reducible, or two are equivalent";
    }
  }
  if (count_claimed(set) != count_irreducibles(group, base.size_modulo(chief.order()), run)) {
    return "the representations are not as many as the irreducibles";
  }
  return std::nullopt;
}

}  // namespace isotype::representations
