#include "irreps/exact/character_families.hpp"

#include <algorithm>
#include <random>
#include <unordered_map>

#include "arithmetic/integers.hpp"
#include "groups/listed/listing.hpp"

namespace isotype::representations {
namespace {

using arithmetic::ModularVector;

/// Generators of (Z/n)^*: each is the least unit that the earlier ones do not generate. Which matrices are
/// derived from which rests on this choice.
std::vector<std::uint64_t> generating_units(std::uint64_t n) {
  std::vector<std::uint64_t> generators;
  const auto times = [&](std::uint64_t x, std::size_t k) { return x * generators[k] % n; };
  groups::Listing reached(n, 1 % n, 0, times);
  for (std::uint64_t unit = 2; unit < n; ++unit) {
    if (reached.contains(unit) || std::gcd(unit, n) != 1) continue;
    generators.push_back(unit);
    reached = groups::Listing(n, 1, generators.size(), times);
  }
  return generators;
}

/// Tells the irreducible characters apart by a linear form on their residues, which is checked to separate them.
/// So a class function that is known to be one of them is named with certainty.
class CharacterIndex {
 public:
  explicit CharacterIndex(const AnalysedGroup& group)
      : run_(group.run), table_(group.table), prime_(group.residues.prime) {
    for (const arithmetic::Cyclotomic& number : table_.numbers)
      residues_.push_back(group.residues.reduce(number).value_or(0));
    std::mt19937_64 random;
    weights_.resize(table_.size());
    while (rows_.size() < table_.size()) {
      rows_.clear();
      std::ranges::generate(weights_, [&] { return random() % prime_; });
      for (std::size_t row = 0; row < table_.size(); ++row) rows_[form(weights_, row)] = row;
    }
  }

  /// The weights that give a character the form of its Galois conjugate.
  ModularVector conjugating(const ListedClasses::GaloisAction& action) const {
    ModularVector weights(weights_.size());
    for (std::size_t column = 0; column < weights.size(); ++column) weights[action.images[column]] = weights_[column];
    return weights;
  }
  /// The weights that give a character the form of its product with a linear one.
  ModularVector twisting(std::size_t linear) const {
    ModularVector weights(weights_.size());
    for (std::size_t column = 0; column < weights.size(); ++column)
      weights[column] = arithmetic::multiply_mod(weights_[column], residues_[table_.row(linear)[column]], prime_);
    return weights;
  }

  std::size_t image(std::size_t row, const ModularVector& weights) const {
    run_.check_stop();
    return rows_.at(form(weights, row));
  }

 private:
  std::uint64_t form(const ModularVector& weights, std::size_t row) const {
    ProductSum sum(prime_);
    const std::span<const std::uint32_t> places = table_.row(row);
    for (std::size_t column = 0; column < weights.size(); ++column) sum.add(weights[column], residues_[places[column]]);
    return sum.value();
  }

  const Run& run_;
  const CharacterTable& table_;
  std::uint64_t prime_;
  ModularVector residues_;
  ModularVector weights_;
  std::unordered_map<std::uint64_t, std::size_t> rows_;
};

struct Move {
  std::uint64_t galois_power;
  std::size_t twist;
  ModularVector weights;
};

/// Adds to the family all that the moves reach from its members.
void close(CharacterFamily& family, std::span<const Move> moves, const CharacterIndex& index,
           std::vector<bool>& reached) {
  reached[family.first] = true;
  for (std::size_t next = 0; next <= family.others.size(); ++next) {
    const std::size_t from = next == 0 ? family.first : family.others[next - 1].character;
    for (const Move& move : moves) {
      const std::size_t image = index.image(from, move.weights);
      if (!reached[image]) family.others.push_back({image, from, move.galois_power, move.twist});
      reached[image] = true;
    }
  }
}

}  // namespace

CharacterFamilies character_families(const AnalysedGroup& group) {
  const CharacterIndex index(group);
  const std::size_t size = group.table.size();
  CharacterFamilies result{.twists = {}, .families = {{0, {}}}};
  std::vector<bool> reached(size);
  reached[0] = true;
  std::vector<Move> moves;
  for (std::size_t linear = 1; linear < size && group.table.degrees[linear] == 1; ++linear) {
    if (reached[linear]) continue;
    result.twists.push_back(linear);
    moves.push_back({1, linear, index.twisting(linear)});
    close(result.families.front(), moves, index, reached);
  }
  for (const ListedClasses::GaloisAction& action : group.classes.galois_actions(generating_units(group.exponent())))
    moves.push_back({action.multiplier, 0, index.conjugating(action)});

  std::vector<std::pair<std::uint64_t, std::size_t>> by_conductor;
  for (std::size_t character = 0; character < size; ++character)
    if (!reached[character]) by_conductor.emplace_back(group.conductor(character), character);
  std::ranges::sort(by_conductor);
  for (const auto& [conductor, character] : by_conductor)
    if (!reached[character]) close(result.families.emplace_back(CharacterFamily{character, {}}), moves, index, reached);
  return result;
}

}  // namespace isotype::representations
