#include "characters/tables/symmetric_characters.hpp"

#include <bit>
#include <map>
#include <numeric>
#include <unordered_map>

#include "arithmetic/integers.hpp"
#include "characters/tables/lifting.hpp"

namespace isotype::representations {
namespace {

/// A partition of at most n, as n beads on 2n places: bit (part k) + n - 1 - k is set for each k from 0 to n - 1.
using Beads = std::uint64_t;

/// The values of all characters of the symmetric groups on a cycle type.
class RimHooks {
 public:
  explicit RimHooks(std::uint32_t points) { known_[{}][(Beads{1} << points) - 1] = 1; }

  /// A cycle adds a rim hook of its length: it moves one bead, with a sign for each bead that it passes.
  const std::unordered_map<Beads, std::int64_t>& values(const CycleType& type) {
    const auto [found, is_new] = known_.try_emplace(type);
    if (!is_new) return found->second;
    const std::uint32_t length = type.front();
    for (const auto& [beads, value] : values({type.begin() + 1, type.end()})) {
      for (Beads movable = value == 0 ? 0 : beads & ~(beads >> length); movable != 0; movable &= movable - 1) {
        const Beads bead = movable & -movable;
        const bool is_odd = std::popcount(beads & ((bead << length) - 2 * bead)) % 2 != 0;
        found->second[beads ^ bead ^ bead << length] += is_odd ? -value : value;
      }
    }
    return found->second;
  }

 private:
  std::map<CycleType, std::unordered_map<Beads, std::int64_t>> known_;
};

Beads transposed(Beads beads, std::uint32_t points) {
  Beads result = 0;
  for (std::uint32_t place = 0; place < 2 * points; ++place) result = result << 1 | (~beads >> place & 1);
  return result;
}

/// Of a partition that is its own transpose.
CycleType diagonal_hooks(Beads beads, std::uint32_t points) {
  CycleType hooks;
  for (std::uint32_t arm = points; arm-- > 0;) {
    if ((beads >> (points + arm) & 1) != 0) hooks.push_back(2 * arm + 1);
  }
  return hooks;
}

/// The two halves of a character differ only on the two classes of its diagonal hooks, by the square root of their
/// product times the value there.
void add_halves(const std::vector<std::uint64_t>& row, const CycleType& hooks, std::span<const CycleType> types,
                const arithmetic::CyclotomicResidues& residues, ModularRows& characters) {
  const std::uint64_t prime = residues.prime;
  const std::int64_t product = std::reduce(hooks.begin(), hooks.end(), std::int64_t{1}, std::multiplies());
  std::uint64_t root =
      residues.reduce(arithmetic::Cyclotomic::square_root(product % 4 == 1 ? product : -product)).value();
  for (int half = 0; half < 2; ++half, root = prime - root) {
    std::vector<std::uint64_t>& values = characters.rows.emplace_back(row);
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (types[column] == hooks) values[column] += root = prime - root;
      values[column] = arithmetic::multiply_mod(values[column], (prime + 1) / 2, prime);
    }
  }
}

}  // namespace

CharacterTable symmetric_characters(const ClassPowers& classes, std::span<const CycleType> types, const Run& run) {
  const auto points = static_cast<std::uint32_t>(types.front().size());
  const bool is_alternating =
      std::ranges::all_of(types, [&](const CycleType& type) { return (points - type.size()) % 2 == 0; });
  const auto residues = arithmetic::CyclotomicResidues::below(classes.exponent());
  RimHooks hooks(points);
  std::map<Beads, std::vector<std::uint64_t>> rows;
  for (std::size_t column = 0; column < types.size(); ++column) {
    run.check_stop();
    for (const auto& [beads, value] : hooks.values(types[column])) {
      rows.try_emplace(beads, types.size()).first->second[column] = value < 0 ? value + residues.prime : value;
    }
  }
  ModularRows characters{residues.prime, {}};
  for (auto& [beads, row] : rows) {
    if (!is_alternating || beads < transposed(beads, points)) {
      characters.rows.push_back(std::move(row));
    } else if (beads == transposed(beads, points)) {
      add_halves(row, diagonal_hooks(beads, points), types, residues, characters);
    }
  }
  return finished_table(classes, std::move(characters), run);
}

std::vector<std::vector<std::uint32_t>> partitions_of_rows(const CharacterTable& table,
                                                           std::span<const CycleType> types) {
  const auto points = static_cast<std::uint32_t>(types.front().size());
  RimHooks hooks(points);
  std::map<Beads, std::vector<std::int64_t>> rows;
  for (std::size_t column = 0; column < types.size(); ++column) {
    for (const auto& [beads, value] : hooks.values(types[column])) {
      rows.try_emplace(beads, types.size()).first->second[column] = value;
    }
  }
  std::map<std::vector<std::int64_t>, std::vector<std::uint32_t>> by_values;
  for (const auto& [all, values] : rows) {
    std::vector<std::uint32_t>& parts = by_values[values];
    for (Beads beads = all; beads != 0; beads ^= std::bit_floor(beads)) {
      if (const int part = std::bit_width(beads) - std::popcount(beads); part > 0) parts.push_back(part);
    }
  }
  std::vector<std::vector<std::uint32_t>> partitions;
  std::vector<std::int64_t> numbers;
  for (const arithmetic::Cyclotomic& number : table.numbers)
    numbers.push_back(std::llround(number.to_complex().real()));
  for (std::size_t row = 0; row < table.size(); ++row) {
    std::vector<std::int64_t> values;
    for (const std::uint32_t place : table.row(row)) values.push_back(numbers[place]);
    partitions.push_back(by_values.at(values));
  }
  return partitions;
}

}  // namespace isotype::representations
