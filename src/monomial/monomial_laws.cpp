// An exact proof that a table is a full set of irreducibles, which shares nothing with the algorithm that made it.

#include <fmt/core.h>

#include <bitset>

#include "monomial/monomial_irreps.hpp"

namespace isotype::representations {
namespace {

using arithmetic::PackedMatrices;
using Finding = std::optional<std::string>;

Finding check_shape(const groups::PcRelations& relations, const MonomialTable& table) {
  if (table.width() < relations.size()) return "a generator has no matrices";
  __uint128_t squares = 0;
  for (const DegreeClass& same : table.degree_classes()) squares += __uint128_t{same.degree} * same.degree * same.count;
  if (squares != relations.order()) return "the squares of the degrees do not sum to the order";
  return table.visit([&]<class Entry>(PackedMatrices<Entry> all) -> Finding {
    for (const DegreeClass& same : table.degree_classes()) {
      const Entry* entries = all.from_row(same.first_row).entries;
      const std::size_t count = std::size_t{same.count} * same.degree * all.width;
      unsigned outside = 0;
#pragma omp simd reduction(| : outside)
      for (std::size_t k = 0; k < count; ++k) {
        outside |= static_cast<unsigned>(entries[k] >= all.modulus) |
                   static_cast<unsigned>(all.column(entries[k]) >= same.degree);
      }
      if (outside != 0) return fmt::format("a matrix of degree {} has an entry out of range", same.degree);
    }
    return std::nullopt;
  });
}

/// Whether two products of matrices agree in every row of every irreducible.
template <class Entry, class Left, class Right>
bool agree(const MonomialTable& table, PackedMatrices<Entry> all, Left left, Right right) {
  Entry differences = 0;
  for (const DegreeClass& same : table.degree_classes()) {
    for (std::size_t k = 0; k < same.count; ++k) {
      const auto d = all.from_row(same.first_row + k * same.degree);
      for (Entry row = 0; row < same.degree; ++row) differences |= left(d, row) ^ right(d, row);
    }
  }
  return differences == 0;
}

/// Whether the generator's matrix is a scalar in every irreducible.
template <class Entry>
bool is_scalar(const MonomialTable& table, PackedMatrices<Entry> all, std::size_t x) {
  using Matrices = const PackedMatrices<Entry>&;
  return agree(
      table, all, [=](Matrices d, Entry row) { return d.at(row, x); },
      [=](Matrices d, Entry row) { return d.phase(d.at(0, x)) | row; });
}

/// Climbs the series with the diagonal blocks of the restrictions. If the relations hold, then by induction the blocks
/// of a level are irreducible, those of one kind are equal, and those of two kinds are inequivalent:
/// - a block that x keeps stays irreducible, and by Schur's lemma one entry of x's matrix tells its extensions apart;
/// - p blocks of distinct kinds that x permutes in a cycle are irreducible together.
template <class Entry>
class BlockLadder {
 public:
  BlockLadder(const MonomialTable& table, PackedMatrices<Entry> all) : table_(table), all_(all) {
    blocks_.reserve(table.rows());
    for (const DegreeClass& same : table.degree_classes()) {
      for (std::uint32_t k = 0; k < same.count; ++k) {
        const std::uint32_t home = same.first_row + k * same.degree;
        for (std::uint32_t row = 0; row < same.degree; ++row) blocks_.push_back({home, row, 1, 0});
      }
    }
  }

  bool climb(std::size_t x, std::uint64_t p) {
    if (table_.root_order() % p != 0) return false;
    const auto turn = static_cast<Entry>(all_.modulus / p);
    fates_.assign(kinds_, {});
    kinds_ = 0;
    std::size_t kept = 0;
    for (std::size_t next = 0; next < blocks_.size();) {
      Block block = blocks_[next];
      const bool stays = leads_to(block, block, x);
      if (!(stays ? extend(block, x, p, turn) : join(block, next, x, p))) return false;
      next += stays ? 1 : p;
      blocks_[kept++] = block;
    }
    blocks_.resize(kept);
    return true;
  }

  bool is_one_block_each_and_all_distinct() const {
    std::vector<bool> seen(kinds_);
    for (const Block& block : blocks_) {
      if (block.offset != 0 || seen[block.kind]) return false;
      seen[block.kind] = true;
    }
    return true;
  }

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  struct Block {
    /// The first row of its irreducible, and its own first row within that.
    std::uint32_t home;
    std::uint32_t offset;
    std::uint32_t size;
    std::uint32_t kind;
  };

  /// What became of a lower kind where it was first met: its first upper kind, and its place in a cycle, if in one.
  struct Fate {
    std::uint32_t kind = kNone;
    std::uint32_t place = kNone;
    Block witness{};
  };

  Entry entry(const Block& block, std::uint32_t row, std::size_t x) const {
    return all_.at(std::size_t{block.home} + block.offset + row, x) - block.offset;
  }

  bool leads_to(const Block& from, const Block& to, std::size_t x) const {
    bool inside = from.home == to.home && from.size == to.size;
    for (std::uint32_t row = 0; row < from.size; ++row) {
      inside &= all_.column(entry(from, row, x) + from.offset) - to.offset < to.size;
    }
    return inside;
  }

  bool extend(Block& block, std::size_t x, std::uint64_t p, Entry turn) {
    Fate& fate = fates_[block.kind];
    if (fate.kind == kNone) fate.kind = std::exchange(kinds_, kinds_ + p);
    block.kind = fate.kind + all_.phase(entry(block, 0, x)) / turn;
    return fate.place == kNone && kinds_ <= table_.rows();
  }

  bool join(Block& block, std::size_t first, std::size_t x, std::uint64_t p) {
    if (first + p > blocks_.size()) return false;
    const Fate known = fates_[block.kind];
    block.size *= p;
    block.kind = known.kind == kNone ? kinds_++ : known.kind;
    for (std::uint32_t k = 0; k < p; ++k) {
      const Block& part = blocks_[first + k];
      Fate& fate = fates_[part.kind];
      if (known.kind == kNone && fate.kind == kNone) fate = {block.kind, k, block};
      if (fate.kind != block.kind || fate.place != k || !leads_to(part, blocks_[first + (k + 1 < p ? k + 1 : 0)], x))
        return false;
    }
    for (std::uint32_t row = 0; known.kind != kNone && row < block.size; ++row) {
      if (entry(block, row, x) != entry(known.witness, row, x)) return false;
    }
    return true;
  }

  const MonomialTable& table_;
  PackedMatrices<Entry> all_;
  std::vector<Block> blocks_;
  std::vector<Fate> fates_;
  std::uint32_t kinds_ = 1;
};

}  // namespace

Finding find_broken_relation(const groups::PcRelations& relations, const MonomialTable& table) {
  if (auto finding = check_shape(relations, table)) return finding;
  return table.visit([&]<class Entry>(PackedMatrices<Entry> all) -> Finding {
    using Matrices = const PackedMatrices<Entry>&;
    groups::Word word;
    std::bitset<groups::kMostPcGenerators> commutes_with_all;
    for (std::size_t i = 0; i < relations.size(); ++i) commutes_with_all[i] = is_scalar(table, all, i);
    for (std::size_t i = 0; i < relations.size(); ++i) {
      const std::uint64_t order = relations.relative_order(i);
      relations.spell(relations.power(i), word, i);
      if (!agree(
              table, all, [=](Matrices d, Entry row) { return d.follow(d.at(row, i), i, order - 1); },
              [&](Matrices d, Entry row) { return follow_word(d, row, word); })) {
        return fmt::format("the power relation of generator {} fails", i + 1);
      }
      for (std::size_t j = i + 1; j < relations.size(); ++j) {
        if ((commutes_with_all[i] || commutes_with_all[j]) && relations.conjugate(j, i) == relations.stride(j))
          continue;
        relations.spell(relations.conjugate(j, i), word, i);
        if (!agree(
                table, all, [=](Matrices d, Entry row) { return d.follow(d.at(row, j), i); },
                [&word, i](Matrices d, Entry row) { return follow_word(d, d.at(row, i), word); })) {
          return fmt::format("the relation between generators {} and {} fails", i + 1, j + 1);
        }
      }
    }
    return std::nullopt;
  });
}

Finding find_broken_law(const groups::PcRelations& chief, const MonomialTable& table) {
  if (auto finding = find_broken_relation(chief, table)) return finding;
  return table.visit([&]<class Entry>(PackedMatrices<Entry> all) -> Finding {
    BlockLadder<Entry> ladder(table, all);
    for (std::size_t x = chief.size(); x-- > 0;) {
      if (all.at(0, x) != 0) return "the trivial representation is not first";
      if (!ladder.climb(x, chief.relative_order(x))) {
        return fmt::format("the matrices of generator {} are not adapted to the chief series", x + 1);
      }
    }
    if (!ladder.is_one_block_each_and_all_distinct()) return "a representation is reducible, or two are equivalent";
    return std::nullopt;
  });
}

}  // namespace isotype::representations
