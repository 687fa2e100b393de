#include "characters/brauer/brauer_table.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "arithmetic/integers.hpp"
#include "characters/brauer/regular_classes.hpp"
#include "characters/tables/number_pool.hpp"
#include "groups/permutations/block_systems.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

/// Places in a pool of numbers.
using PooledRow = std::vector<std::uint32_t>;

/// Brauer characters stay independent modulo a prime that does not divide the order. A large one tells the
/// decomposition numbers.
class BrauerSolver {
 public:
  BrauerSolver(const CharacterTable& regular, std::uint64_t exponent)
      : residues_(arithmetic::CyclotomicResidues::below(exponent)),
        numbers_(regular.numbers),
        reduced_(numbers_.size()),
        span_(regular.size(), residues_.prime),
        basis_(0, regular.size(), residues_.prime) {}

  bool is_new(const PooledRow& row) {
    const arithmetic::ModularVector vector = reduce(row);
    if (!span_.insert(vector)) return false;
    basis_.append_rows(vector);
    return true;
  }

  /// In the rows that were new.
  arithmetic::ModularVector coordinates(const PooledRow& row) {
    if (!inverse_) inverse_ = basis_.select_columns(span_.pivots()).inverse();
    PooledRow at_pivots;
    for (const std::size_t pivot : span_.pivots()) at_pivots.push_back(row[pivot]);
    return reduce(at_pivots) * inverse_.value();
  }

 private:
  arithmetic::ModularVector reduce(const PooledRow& row) {
    arithmetic::ModularVector vector;
    for (const std::uint32_t place : row) {
      if (!reduced_[place]) reduced_[place] = residues_.reduce(numbers_[place]);
      vector.push_back(reduced_[place].value());
    }
    return vector;
  }

  arithmetic::CyclotomicResidues residues_;
  std::span<const arithmetic::Cyclotomic> numbers_;
  std::vector<std::optional<std::uint64_t>> reduced_;
  arithmetic::ModularSubspace span_;
  arithmetic::ModularMatrix basis_;
  std::optional<arithmetic::ModularMatrix> inverse_;
};

CharacterTable regular_heading(const CharacterTable& ordinary, std::span<const std::uint32_t> columns) {
  CharacterTable regular;
  regular.order = ordinary.order;
  for (const std::uint32_t column : columns) regular.classes.push_back(ordinary.classes[column]);
  for (const PowerMap& map : ordinary.power_maps) {
    PowerMap& own = regular.power_maps.emplace_back(PowerMap{map.prime, {}});
    for (const std::uint32_t column : columns)
      own.images.push_back(std::ranges::lower_bound(columns, map.images[column]) - columns.begin());
  }
  return regular;
}

/// Two characters lie in one block if a chain of common constituents joins them.
void find_blocks(const CharacterTable& ordinary, BrauerTable& table) {
  groups::Merger merger(groups::identity_permutation(ordinary.size()));
  std::vector<std::uint32_t> owners(table.columns.size(), UINT32_MAX);
  for (std::uint32_t character = 0; character < ordinary.size(); ++character) {
    for (const BrauerTable::Constituent& constituent : table.decomposition[character]) {
      std::uint32_t& owner = owners[constituent.brauer_character];
      merger.join(owner = std::min(owner, character), character);
    }
  }
  std::vector<std::size_t> places(ordinary.size());
  for (std::uint32_t character = 0; character < ordinary.size(); ++character) {
    const std::uint32_t first = merger.least(character);
    if (first == character) table.blocks.emplace_back();
    places[character] = first == character ? table.blocks.size() - 1 : places[first];
    BrauerTable::Block& block = table.blocks[places[character]];
    block.characters.push_back(character);
    const auto factors = arithmetic::prime_factors(ordinary.order / ordinary.degrees[character]);
    block.defect = std::max<std::uint32_t>(block.defect, std::ranges::count(factors, table.prime));
  }
  for (std::uint32_t row = 0; row < owners.size(); ++row)
    table.blocks[places.at(owners[row])].brauer_characters.push_back(row);
}

struct BrauerRow {
  PooledRow values;
  /// The ordinary characters that hold it, with their multiplicities negated.
  std::vector<std::pair<std::uint32_t, std::int64_t>> holders = {};
};

void enter_rows(std::vector<BrauerRow> rows, BrauerTable& table) {
  const auto degree = [&](const BrauerRow& row) { return table.regular.numbers[row.values[0]].to_integer().value(); };
  for (BrauerRow& row : rows) row.holders.emplace_back(UINT32_MAX, 0);
  std::ranges::sort(rows, [&](const BrauerRow& a, const BrauerRow& b) {
    return degree(a) != degree(b) ? degree(a) < degree(b) : a.holders < b.holders;
  });
  for (std::uint32_t k = 0; k < rows.size(); ++k) {
    table.regular.degrees.push_back(degree(rows[k]));
    std::ranges::copy(rows[k].values, std::back_inserter(table.regular.values));
    rows[k].holders.pop_back();
    for (const auto& [character, negated] : rows[k].holders)
      table.decomposition[character].push_back({k, static_cast<std::uint64_t>(-negated)});
  }
}

}  // namespace

std::uint64_t BrauerTable::decomposition_number(std::size_t character, std::size_t brauer_character) const {
  const auto found =
      std::ranges::lower_bound(decomposition[character], brauer_character, {}, &Constituent::brauer_character);
  return found != decomposition[character].end() && found->brauer_character == brauer_character ? found->multiplicity
                                                                                                : 0;
}

std::optional<std::size_t> BrauerTable::row_of(const BrauerCharacter& values) const {
  for (std::size_t row = 0; row < regular.size(); ++row) {
    const auto number = [&](std::uint32_t place) -> const auto& { return regular.numbers[place]; };
    if (std::ranges::equal(regular.row(row), values, {}, number)) return row;
  }
  return std::nullopt;
}

BrauerTable brauer_table(const CharacterTable& ordinary, std::uint64_t prime, std::span<const BrauerCharacter> known,
                         const Run& run) {
  BrauerTable table;
  table.prime = prime;
  table.columns = regular_columns(ordinary, prime);
  table.regular = regular_heading(ordinary, table.columns);
  table.decomposition.resize(ordinary.size());
  require_memory(40.0 * table.columns.size() * ordinary.size(), "the Brauer table");

  NumberPool pool;
  for (const arithmetic::Cyclotomic& number : ordinary.numbers) pool.place_of(number);
  std::vector<PooledRow> candidates;
  for (const BrauerCharacter& values : known) {
    PooledRow& row = candidates.emplace_back();
    for (const arithmetic::Cyclotomic& value : values) row.push_back(pool.place_of(value));
  }
  table.regular.numbers = std::move(pool).take();

  std::vector<BrauerRow> projective;
  std::map<PooledRow, std::vector<std::uint32_t>> restrictions;
  for (std::uint32_t character = 0; character < ordinary.size(); ++character) {
    PooledRow row;
    for (const std::uint32_t column : table.columns) row.push_back(ordinary.row(character)[column]);
    if (has_defect_zero(ordinary, character, prime)) {
      std::erase(candidates, row);
      projective.push_back({std::move(row), {{character, -1}}});
      continue;
    }
    if (known.empty() && !restrictions.contains(row)) candidates.push_back(row);
    restrictions[row].push_back(character);
  }

  std::uint64_t exponent = 1;
  for (const ConjugacyClass& found : table.regular.classes) exponent = std::lcm(exponent, found.element_order);
  BrauerSolver solver(table.regular, exponent);
  std::vector<BrauerRow> rows;
  for (PooledRow& candidate : candidates) {
    run.check_stop();
    if (solver.is_new(candidate)) rows.push_back({std::move(candidate)});
  }
  if (rows.size() + projective.size() != table.columns.size())
    fail<RunError>("the Brauer characters modulo {} are not as many as the regular classes", prime);
  for (const auto& [values, characters] : restrictions) {
    run.check_stop();
    const arithmetic::ModularVector numbers = solver.coordinates(values);
    for (std::size_t k = 0; k < rows.size(); ++k) {
      if (numbers[k] > ordinary.degrees.back()) fail<RunError>("a decomposition number is no natural number");
      for (std::size_t c = 0; c < characters.size() && numbers[k] != 0; ++c)
        rows[k].holders.emplace_back(characters[c], -static_cast<std::int64_t>(numbers[k]));
    }
  }
  for (BrauerRow& row : rows) std::ranges::sort(row.holders);
  std::ranges::move(projective, std::back_inserter(rows));
  enter_rows(std::move(rows), table);
  find_blocks(ordinary, table);
  return table;
}

std::optional<std::string> find_broken_law(const CharacterTable& ordinary, const BrauerTable& table, const Run& run) {
  if (table.columns != regular_columns(ordinary, table.prime) || table.regular.degrees.size() != table.columns.size())
    return "the Brauer characters are not as many as the regular classes";
  std::size_t characters = 0;
  for (const BrauerTable::Block& block : table.blocks) {
    characters += block.characters.size();
    for (const std::uint32_t character : block.characters) {
      run.check_stop();
      for (std::size_t place = 0; place < table.columns.size(); ++place) {
        std::vector<arithmetic::Cyclotomic> terms;
        for (const auto& [row, multiplicity] : table.decomposition[character]) {
          if (!std::ranges::binary_search(block.brauer_characters, row))
            return fmt::format("X.{} has a constituent outside its block", character + 1);
          terms.push_back(table.regular.value(row, place).scaled(static_cast<std::int64_t>(multiplicity)));
        }
        if (arithmetic::Cyclotomic::sum(terms) != ordinary.value(character, table.columns[place]))
          return fmt::format("X.{} is not the sum that the decomposition matrix says", character + 1);
      }
    }
  }
  if (characters != ordinary.size()) return "the blocks do not share out the characters";
  return std::nullopt;
}

}  // namespace isotype::representations
