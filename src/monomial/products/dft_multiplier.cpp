#include "monomial/products/dft_multiplier.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using arithmetic::MonomialEntry;
using groups::Element;

constexpr unsigned kRadixBits = 6;
constexpr std::uint64_t kRadix = 1U << kRadixBits;

/// The phases of a product come from at most this many moves: three elements, of at most 62 + 11 pieces each.
constexpr std::uint64_t kMostMoves = 256;

/// How many powers of a generator of this relative order are tabulated.
std::size_t power_count(std::uint64_t prime) {
  std::size_t count = 0;
  std::uint64_t largest = prime - 1;
  for (; largest >= kRadix; largest >>= kRadixBits) count += kRadix;
  return count + largest + 1;
}

}  // namespace

void DftMultiplier::reset(const groups::PcRelations& chief, const MonomialTable& table) {
  refer_to(chief);
  choose_witnesses(table);
  row_mask_ = std::bit_ceil(rows_) - 1;

  first_moves_.clear();
  std::size_t moves = 0;
  for (const std::uint64_t prime : chief.relative_orders()) {
    // Each move is off by less than a unit of phase, and in all they must stay below half of 1/p of a turn.
    if (!arithmetic::checked_product(prime, kMostMoves * (row_mask_ + 1))) {
      fail<LimitError>("the prime {} is beyond the limit for DFT-based products; use collection", prime);
    }
    first_moves_.push_back(moves);
    moves += power_count(prime) * rows_;
  }
  require_memory(static_cast<double>(moves) * sizeof(Vector), "the table for DFT-based products");
  moves_.resize(moves);
  scales_.resize(rows_);
  for (std::size_t i = 0; i < chief.size(); ++i) {
    tabulate_moves(i, table);
    const std::uint64_t prime = chief.relative_order(i);
    const Witness& witness = witnesses_[i];
    for (std::uint32_t row = 0; row < witness.degree; ++row) {
      const std::uint64_t exponent = table.entry(witness.first_row_in_table + row, i).exponent;
      scales_[witness.first_row + row] = arithmetic::inverse_mod(exponent / (table.root_order() / prime), prime);
    }
  }
}

/// The first irreducible that serves has the least degree. The constituents of a restriction to G_i are conjugate, so
/// the first row shows whether all are trivial.
void DftMultiplier::choose_witnesses(const MonomialTable& table) {
  const std::size_t generators = relations().size();
  witnesses_.assign(generators, {});
  std::size_t missing = generators;
  for (std::size_t irreducible = 1; missing > 0; ++irreducible) {
    const std::size_t first_row = table.first_row(irreducible);
    std::size_t last = generators - 1;
    while (table.entry(first_row, last) == MonomialEntry{}) --last;
    if (witnesses_[last].degree != 0) continue;
    witnesses_[last] = {first_row, table.degree(irreducible), 0};
    --missing;
  }
  rows_ = 0;
  for (Witness& witness : witnesses_) {
    witness.first_row = static_cast<std::uint32_t>(rows_);
    rows_ += witness.degree;
  }
}

/// Powers are taken exactly, and only then rounded.
void DftMultiplier::tabulate_moves(std::size_t generator, const MonomialTable& table) {
  const std::uint64_t root_order = table.root_order();
  factor_.clear();
  for (const Witness& witness : witnesses_) {
    for (std::uint32_t row = 0; row < witness.degree; ++row) {
      const MonomialEntry entry = table.entry(witness.first_row_in_table + row, generator);
      factor_.push_back({witness.first_row + entry.column, entry.exponent});
    }
  }
  power_.resize(rows_);
  Vector* move = moves_.data() + first_moves_[generator];
  for (std::size_t k = 0; k < power_count(relations().relative_order(generator)); ++k) {
    if (k % kRadix == 0) {
      if (k > 0) factor_ = power_;
      for (std::uint32_t row = 0; row < rows_; ++row) power_[row] = {row, 0};
    }
    for (std::uint32_t row = 0; row < rows_; ++row) {
      MonomialEntry& entry = power_[row];
      const auto phase = static_cast<Vector>((static_cast<__uint128_t>(entry.exponent) << 64) / root_order);
      *move++ = (phase & ~row_mask_) + entry.column - row;
      entry = {factor_[entry.column].column, (entry.exponent + factor_[entry.column].exponent) % root_order};
    }
  }
}

/// Multiplies the vectors of the witnesses by a power of a generator. Those before its own are blind to it.
inline void DftMultiplier::apply(std::size_t generator, std::uint64_t exponent, Vector* vectors,
                                 std::size_t depth) const {
  const Vector* powers = moves_.data() + first_moves_[generator];
  const Vector mask = row_mask_;
  do {
    const Vector* moves = powers + (exponent % kRadix) * rows_;
    for (std::size_t i = generator; i < depth; ++i) vectors[i] += moves[vectors[i] & mask];
    exponent /= kRadix;
    if (exponent != 0) powers += kRadix * rows_;
  } while (exponent != 0);
}

inline std::uint64_t DftMultiplier::digit_between(std::size_t generator, Vector known, Vector product) const {
  const std::uint64_t prime = relations().relative_order(generator);
  const __uint128_t half = __uint128_t{1} << 63;
  const auto rounded = static_cast<std::uint64_t>((static_cast<__uint128_t>(product - known) * prime + half) >> 64);
  const std::uint64_t turns = rounded == prime ? 0 : rounded;
  return prime == 2 ? turns : arithmetic::multiply_mod(turns, scales_[known & row_mask_], prime);
}

Element DftMultiplier::multiply_to(Element a, Element b, std::size_t depth) const {
  const groups::PcRelations& chief = relations();
  std::array<Vector, groups::kMostPcGenerators> product;
  std::array<Vector, groups::kMostPcGenerators> known;
  for (std::size_t i = 0; i < depth; ++i) product[i] = known[i] = witnesses_[i].first_row;
  for (Element factor : {a, b}) {
    for (std::size_t i = 0; i < depth; ++i) {
      apply(i, factor / chief.stride(i), product.data(), depth);
      factor %= chief.stride(i);
    }
  }
  Element result = 0;
  for (std::size_t i = 0; i < depth; ++i) {
    const std::uint64_t digit = digit_between(i, known[i], product[i]);
    apply(i, digit, known.data(), depth);
    result += digit * chief.stride(i);
  }
  return result;
}

}  // namespace isotype::representations
