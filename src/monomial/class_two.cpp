#include "monomial/class_two.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>

#include "monomial/class_two_blocks.hpp"

namespace isotype::representations {
namespace {

using class_two::Blocks;
using class_two::kMostBlocks;
using class_two::kMostGenerators;
using class_two::Sets;
using groups::Element;
using groups::PcRelations;

constexpr unsigned kMostTop = kMostGenerators - 1;
constexpr unsigned kMostDoublings = kMostGenerators / 2;
constexpr unsigned kSubsets = 1U << kMostGenerators;
/// A path says for each top generator whether it gave extension 0, extension 1, or induced: a number in base 3.
constexpr unsigned kPaths = 729;

/// A row of the table, in pieces that may overlap. Its width is from 4 to 12.
struct Row {
  using Piece [[gnu::vector_size(16)]] = std::uint32_t;
  static constexpr std::size_t kLanes = 4;
  static constexpr std::size_t kPieces = 3;
  Piece first, middle, last;

  static std::size_t start(std::size_t piece, std::size_t width) { return std::min(piece * kLanes, width - kLanes); }
  template <class EntryOf>
  static Row of(std::size_t width, EntryOf entry_of) {
    std::array<Piece, kPieces> pieces{};
    for (std::size_t k = 0; k < kPieces * kLanes; ++k) {
      pieces[k / kLanes][k % kLanes] = entry_of(start(k / kLanes, width) + k % kLanes);
    }
    return {pieces[0], pieces[1], pieces[2]};
  }
  Row operator^(const Row& row) const { return {first ^ row.first, middle ^ row.middle, last ^ row.last}; }
  Row operator&(const Row& row) const { return {first & row.first, middle & row.middle, last & row.last}; }
  Row operator&(std::uint32_t bits) const { return {first & bits, middle & bits, last & bits}; }
  void store(std::uint32_t* entries, std::size_t width) const {
    std::memcpy(entries, &first, sizeof first);
    std::memcpy(entries + start(1, width), &middle, sizeof middle);
    std::memcpy(entries + start(2, width), &last, sizeof last);
  }
};

struct Shape {
  /// The generators above Z, those of Z, and whether C_3 follows.
  unsigned top = 0;
  unsigned central = 0;
  bool has_c3 = false;

  std::size_t width() const { return top + central + (has_c3 ? 1 : 0); }
  std::uint64_t order() const { return std::uint64_t{has_c3 ? 3U : 1U} << (top + central); }
  bool operator==(const Shape&) const = default;
};

/// The powers and commutators of the top generators as elements of Z, by the generators' bits: [lower][higher].
using Tails = std::array<std::array<std::uint8_t, kMostGenerators + 1>, kMostGenerators>;

/// The matrices of a block's first irreducible. Negating an entry is an exclusive or with its column's `negation`.
struct BlockRows {
  Row negation;
  std::array<Row, 1U << kMostDoublings> rows;
};

/// The rows of a table's irreducibles, in the packing that its root order gives.
struct Packing {
  std::uint64_t root_order = 0;
  std::uint32_t quarter_turn = 0;
  /// For real entries, and what it is more for imaginary ones. The two cube roots of unity swap.
  Row negation{};
  std::uint32_t imaginary_negation = 0;
  /// The entries of Z by its character, and those of C_3.
  std::array<Row, kMostBlocks> centre{};
  Row cube_root{};
};

/// The path with a 1 for each top generator in a set.
constexpr auto kTernary = [] {
  std::array<std::uint16_t, kSubsets> ternary{};
  for (unsigned set = 2; set < kSubsets; ++set) ternary[set] = 3 * ternary[set / 2 & ~1U] + (set / 2 & 1);
  return ternary;
}();

/// Baum-Clausen sorts by degree, then by path from the top, then by the character of Z, and last by that of C_3.
struct PathOrder {
  /// The places of a degree begin at a multiple of this.
  static constexpr unsigned kAlignment = 4;
  std::array<std::uint16_t, kPaths> place{};
  std::array<std::uint16_t, kMostDoublings + 1> ends{};

  constexpr explicit PathOrder(unsigned top) {
    unsigned next = 0;
    for (unsigned doublings = 0; doublings <= kMostDoublings; ++doublings) {
      for (unsigned path = 0; path <= 2U * kTernary[(2U << top) - 1]; ++path) {
        // A generator that induces takes the sign from one below it that gave extension 0, or from that of C_3.
        int spare = 1;
        unsigned twos = 0;
        for (unsigned rest = path; rest != 0 && spare >= 0; rest /= 3) {
          twos += rest % 3 / 2;
          spare += rest % 3 == 0 ? 1 : rest % 3 == 2 ? -1 : 0;
        }
        if (twos == doublings && spare >= 0) place[path] = next++;
      }
      ends[doublings] = next = (next + kAlignment - 1) / kAlignment * kAlignment;
    }
  }
};
constexpr std::array kPathOrders{PathOrder(0), PathOrder(1), PathOrder(2), PathOrder(3), PathOrder(4), PathOrder(5), PathOrder(6)};

/// For an element of Z, all bits for the characters that are -1 on it.
const auto kIsNegative = [] {
  std::array<Sets, kMostBlocks> table{};
  for (unsigned k = 0; k < kMostBlocks * kMostBlocks; ++k) {
    table[k / kMostBlocks][k % kMostBlocks] = std::popcount(k / kMostBlocks & k) % 2 != 0 ? 0xFF : 0;
  }
  return table;
}();

/// False unless the group has the form.
template <Element kOddPart>
bool read_relations(const PcRelations& chief, Shape& shape, Tails& tails, std::uint8_t& inverters) {
  const std::size_t size = chief.size() - (kOddPart == 3 ? 1 : 0);
  if (chief.size() < Row::kLanes || size > kMostTop + 4 || chief.order() != kOddPart << size) return false;
  Element letters = 0;
  Element remainders = 0;
  std::size_t last_related = 0;
  std::array<std::array<Element, kMostTop + 4>, kMostTop + 4> all;
  for (std::size_t j = 0; j < size; ++j) {
    Element in_row = 0;
    for (std::size_t i = 0; i <= j; ++i) {
      const Element tail = i == j ? chief.power(j) : chief.conjugate(j, i) - chief.stride(j);
      in_row |= all[j][i] = tail / kOddPart;
      remainders |= tail % kOddPart;
    }
    letters |= in_row;
    last_related = in_row != 0 ? j : last_related;
  }
  const unsigned top = size - std::bit_width(letters);
  if (remainders != 0 || letters >= kMostBlocks || top > kMostTop || last_related >= top) return false;
  shape = {top, static_cast<unsigned>(size - top), kOddPart == 3};
  for (std::size_t j = 0; j < top; ++j) {
    for (std::size_t i = 0; i <= j; ++i) tails[top - j][top - i] = all[j][i];
  }
  for (std::size_t i = 0; kOddPart == 3 && i < size; ++i) {
    if (i >= top && chief.conjugate(size, i) != 1) return false;
    if (i < top) inverters |= (chief.conjugate(size, i) - 1) << (top - i);
  }
  return true;
}

}  // namespace

class ClassTwoIrreps::Workspace {
 public:
  bool find(const PcRelations& chief, MonomialTable& table) {
    Shape shape;
    Tails tails{};
    std::uint8_t inverters = 0;
    const bool has_c3 = chief.size() > 0 && chief.relative_order(chief.size() - 1) == 3;
    if (!(has_c3 ? read_relations<3> : read_relations<1>)(chief, shape, tails, inverters)) return false;

    if (shape != shape_) take_shape(shape);
    const bool is_new = !has_sylow_ || std::memcmp(&tails, &tails_, sizeof tails) != 0;
    if (is_new) take_sylow(tails);
    if (has_c3) {
      forms_[0] = Sets{} + inverters;
      blocks_[1] = class_two::climb(forms_, 0, shape.top + 1);
    }
    const auto imaginary = std::bit_cast<std::array<std::uint64_t, 2>>(blocks_[0].imaginary | blocks_[1].imaginary);
    const std::uint64_t root_order = std::uint64_t{has_c3 ? 3U : 1U} * ((imaginary[0] | imaginary[1]) != 0 ? 4 : 2);

    sort_irreducibles();
    has_sylow_ = false;
    table.reshape(shape.order(), root_order, shape.width(), classes_);
    Packing& packing = packings_[root_order % 4 / 2];
    if (packing.root_order == 0) packing = make_packing(root_order, table.column_bits());
    if (is_new || root_order != last_root_order_) spell_blocks(0, packing);
    if (has_c3) spell_blocks(1, packing);
    last_root_order_ = root_order;
    has_sylow_ = true;
    write(table);
    return true;
  }

 private:
  /// From the lowest byte: its negated generators, its block, and the place of its path. A block counts as twice its
  /// character of Z, plus 1 if it is faithful on C_3.
  using Irreducible = std::uint32_t;

  void take_shape(const Shape& shape) {
    shape_ = shape;
    has_sylow_ = false;
    blocks_[1] = {};
    for (Packing& packing : packings_) packing.root_order = 0;
    for (unsigned set = 0; set < 2U << shape.top; ++set) {
      columns_[set] = Row::of(shape.width(), [&](std::size_t column) {
        const unsigned bit = column < shape.top ? 1U << (shape.top - column) : column == shape.top + shape.central;
        return (set & bit) != 0 ? ~0U : 0;
      });
    }
  }

  Packing make_packing(std::uint64_t root_order, unsigned column_bits) const {
    const auto turn = static_cast<std::uint32_t>(root_order << column_bits);
    const std::size_t end = shape_.top + shape_.central;
    Packing packing{.root_order = root_order,
                    .quarter_turn = turn / 4,
                    .negation = Row::of(shape_.width(), [&](auto k) { return k < end ? turn / 2 : turn / 3 ^ turn / 3 * 2; }),
                    .imaginary_negation = turn / 2 ^ turn / 4 ^ turn / 4 * 3,
                    .cube_root = columns_[1] & turn / 3};
    for (unsigned character = 0; character < kMostBlocks; ++character) {
      packing.centre[character] = Row::of(shape_.width(), [&](std::size_t k) {
        return k >= shape_.top && k < end && (character >> (end - 1 - k) & 1) != 0 ? turn / 2 : 0;
      });
    }
    return packing;
  }

  void take_sylow(const Tails& tails) {
    tails_ = tails;
    for (unsigned g = 1; g <= shape_.top; ++g) {
      Sets form{};
      for (unsigned c = g; c <= shape_.top; ++c) form |= kIsNegative[tails[g][c]] & std::uint8_t(1U << c);
      forms_[g] = form;
    }
    blocks_[0] = class_two::climb(forms_, 1, shape_.top + 1);
  }

  /// A counting sort, by the places of the paths.
  void sort_irreducibles() {
    const PathOrder& order = kPathOrders[shape_.top];
    std::fill_n(starts_.begin(), order.ends.back(), 0);
    Irreducible* end = listed_.data();
    for (unsigned block = 0; block < 2U << shape_.central; block += shape_.has_c3 ? 1 : 2) {
      const Blocks& blocks = blocks_[block % 2];
      const std::uint16_t* places = &order.place[std::size_t{2} * kTernary[blocks.induced[block / 2]]];
      const unsigned free = blocks.free[block / 2];
      unsigned signs = 0;
      do {
        const unsigned place = places[kTernary[signs]];
        *end++ = place << 16 | block << 8 | signs;
        ++starts_[place];
        signs = (signs - free) & free;
      } while (signs != 0);
    }
    // A product with this sums the four counts in a word, each with those before it.
    constexpr std::uint64_t kOnes = 0x0001'0001'0001'0001;
    static_assert(std::endian::native == std::endian::little);
    classes_.clear();
    std::uint64_t total = 0;
    for (unsigned doublings = 0, place = 0; doublings <= kMostDoublings; ++doublings) {
      const std::uint64_t first = total;
      for (; place < order.ends[doublings]; place += PathOrder::kAlignment) {
        std::uint64_t word = 0;
        std::memcpy(&word, &starts_[place], sizeof word);
        const std::uint64_t sums = word * kOnes;
        word = (sums << 16) + total * kOnes;
        std::memcpy(&starts_[place], &word, sizeof word);
        total += sums >> 48;
      }
      if (total != first) classes_.push_back({1U << doublings, static_cast<std::uint32_t>(total - first)});
    }
    for (const Irreducible irreducible : std::span(listed_.data(), end)) sorted_[starts_[irreducible >> 16]++] = irreducible;
  }

  /// A row's entries are affine in the bits of its number, under exclusive or.
  void spell_blocks(unsigned on_c3, const Packing& packing) {
    const Blocks& blocks = blocks_[on_c3];
    const Row cube_root = packing.cube_root & (on_c3 != 0 ? ~0U : 0);
    for (unsigned character = 0; character < 1U << shape_.central; ++character) {
      auto& [negation, rows] = rows_[2 * character + on_c3];
      const Row& imaginary = columns_[blocks.imaginary[character]];
      const Row own_negation = negation = packing.negation ^ (imaginary & packing.imaginary_negation);
      Row first = packing.centre[character] ^ cube_root ^ (imaginary & packing.quarter_turn);
      std::array<Row, kMostDoublings> steps;
      std::uint32_t doublings = 0;
      for (unsigned rest = blocks.induced[character]; rest != 0; rest &= rest - 1, ++doublings) {
        const int g = std::countr_zero(rest);
        const Row::Piece bit = Row::Piece{} + (1U << doublings);
        first = first ^ (columns_[blocks.a[g][character]] & Row{bit, bit, bit});
        steps[doublings] = Row{bit, bit, bit} ^ (columns_[blocks.b[g][character]] & own_negation);
      }
      rows[0] = first;
#pragma GCC unroll 3
      for (unsigned k = 0; k < kMostDoublings && k < doublings; ++k) {
#pragma GCC unroll 4
        for (unsigned row = 0; row < 1U << k; ++row) rows[row + (1U << k)] = rows[row] ^ steps[k];
      }
    }
  }

  template <unsigned kDegree>
  void write_degree(const DegreeClass& same, std::size_t width, std::uint32_t* entries) const {
    for (const Irreducible irreducible : std::span(sorted_).subspan(same.first, same.count)) {
      const BlockRows& block = rows_[irreducible >> 8 & 0xFF];
      const Row signs = block.negation & columns_[irreducible & 0xFF];
#pragma GCC unroll 8
      for (unsigned row = 0; row < kDegree; ++row, entries += width) (block.rows[row] ^ signs).store(entries, width);
    }
  }

  void write(MonomialTable& table) const {
    constexpr std::array kWriters{&Workspace::write_degree<1>, &Workspace::write_degree<2>, &Workspace::write_degree<4>,
                                  &Workspace::write_degree<8>};
    for (const DegreeClass& same : table.degree_classes()) {
      std::uint32_t* entries = table.writable<std::uint32_t>() + same.first_row * table.width();
      (this->*kWriters[std::countr_zero(same.degree)])(same, table.width(), entries);
    }
  }

  Shape shape_;
  /// For a set of generators, all bits in their columns.
  std::array<Row, kSubsets> columns_{};
  /// With and without i. Each is made on first use.
  std::array<Packing, 2> packings_;

  /// Whether the first blocks, and their rows in the last root order, are those of `tails_`.
  bool has_sylow_ = false;
  Tails tails_{};
  std::uint64_t last_root_order_ = 0;
  std::array<Sets, kMostGenerators> forms_{};
  /// Those in which C_3 is trivial, and the others.
  std::array<Blocks, 2> blocks_;
  std::array<BlockRows, std::size_t{2} * kMostBlocks> rows_{};

  std::array<Irreducible, std::size_t{3} * kMostBlocks << kMostTop> listed_{};
  decltype(listed_) sorted_{};
  /// By the place of a path.
  std::array<std::uint16_t, kPaths> starts_{};
  std::vector<DegreeClass> classes_;
};

ClassTwoIrreps::ClassTwoIrreps() : workspace_(std::make_unique<Workspace>()) {}
ClassTwoIrreps::~ClassTwoIrreps() = default;

bool ClassTwoIrreps::find(const PcRelations& chief, MonomialTable& table) { return workspace_->find(chief, table); }

}  // namespace isotype::representations
