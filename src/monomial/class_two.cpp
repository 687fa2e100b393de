#include "monomial/class_two.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>

#include "monomial/class_two_blocks.hpp"
#include "monomial/shared_sylow.hpp"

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
  bool operator==(const Shape&) const = default;
};

/// The powers and commutators of the top generators as elements of Z, by the generators' bits: [lower][higher].
using Tails = std::array<std::array<std::uint8_t, kMostGenerators + 1>, kMostGenerators>;

/// The matrices of a block's first irreducible. Under exclusive or, a row is the first one plus a step for each bit of
/// its number, and an entry's negative is it plus its column's `negation`.
struct BlockRows {
  Row negation;
  Row first;
  std::array<Row, kMostDoublings> steps;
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
constexpr std::array kPathOrders{PathOrder(0), PathOrder(1), PathOrder(2), PathOrder(3),
                                 PathOrder(4), PathOrder(5), PathOrder(6)};

/// For an element of Z, all bits for the characters that are -1 on it.
const auto kIsNegative = [] {
  std::array<Sets, kMostBlocks> table{};
  for (unsigned k = 0; k < kMostBlocks * kMostBlocks; ++k) {
    table[k / kMostBlocks][k % kMostBlocks] = std::popcount(k / kMostBlocks & k) % 2 != 0 ? 0xFF : 0;
  }
  return table;
}();

/// False unless P has the form.
template <Element kOddPart>
bool read_sylow(const PcRelations& chief, Shape& shape, Tails& tails) {
  const std::size_t size = chief.size() - (kOddPart == 3 ? 1 : 0);
  if (size > kMostTop + 4 || chief.order() != kOddPart << size) return false;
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
  return true;
}

}  // namespace

class ClassTwoIrreps::Workspace {
 public:
  bool find(const PcRelations& chief, MonomialTable& table) {
    if (chief.size() < Row::kLanes || chief.order() > 3U << (kMostTop + 4)) return false;
    const std::size_t last = chief.size() - 1;
    const bool has_c3 = chief.relative_order(last) == 3;
    if (!has_c3 || !is_remembered_ || !agree_above_last(chief, relations_)) take_sylow(chief, has_c3);
    if (!has_form_) return false;
    if (has_c3) {
      Element inverters = 0;
      for (std::size_t i = 0; i < last; ++i) inverters = 2 * inverters + chief.conjugate(last, i) - 1;
      if (inverters % (1U << shape_.central) != 0) return false;
      forms_[0] = Sets{} + static_cast<std::uint8_t>(inverters >> shape_.central << 1);
      blocks_[1] = class_two::climb(forms_, 0, shape_.top + 1);
    }
    const auto imaginary = std::bit_cast<std::array<std::uint64_t, 2>>(blocks_[0].imaginary | blocks_[1].imaginary);
    const std::uint64_t root_order = std::uint64_t{has_c3 ? 3U : 1U} * ((imaginary[0] | imaginary[1]) != 0 ? 4 : 2);

    sort_irreducibles();
    table.reshape(chief.order(), root_order, shape_.width(), classes_);
    Packing& packing = packings_[root_order % 4 / 2];
    if (packing.root_order == 0) packing = make_packing(root_order, table.column_bits());
    if (std::exchange(spelled_root_order_, root_order) != root_order) spell_blocks(0, packing);
    if (has_c3) spell_blocks(1, packing);
    write(table);
    return true;
  }

 private:
  /// From the lowest byte: its negated generators, its block, and the place of its path. A block counts as twice its
  /// character of Z, plus 1 if it is faithful on C_3.
  using Irreducible = std::uint32_t;
  static constexpr std::size_t kBatch = 4;

  void take_shape(const Shape& shape) {
    shape_ = shape;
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
    Packing packing{
        .root_order = root_order,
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

  void take_sylow(const PcRelations& chief, bool has_c3) {
    has_form_ = false;
    is_remembered_ = false;
    if (has_c3) relations_ = chief;
    is_remembered_ = has_c3;
    Shape shape;
    Tails tails{};
    has_form_ = (has_c3 ? read_sylow<3> : read_sylow<1>)(chief, shape, tails);
    if (!has_form_) return;
    if (shape != shape_) take_shape(shape);
    spelled_root_order_ = 0;
    for (unsigned g = 1; g <= shape_.top; ++g) {
      Sets form{};
      for (unsigned c = g; c <= shape_.top; ++c) {
        const auto bit = static_cast<std::uint8_t>(1U << c);
        form |= kIsNegative[tails[g][c]] & bit;
      }
      forms_[g] = form;
    }
    blocks_[0] = class_two::climb(forms_, 1, shape_.top + 1);
  }

  /// Block by block, and then blanks up to a whole batch, whose place is `blank`.
  std::span<const Irreducible> list_irreducibles(const PathOrder& order, unsigned blank) {
    Irreducible* end = listed_.data();
    for (unsigned block = 0; block < 2U << shape_.central; block += shape_.has_c3 ? 1 : 2) {
      const Blocks& blocks = blocks_[block % 2];
      const std::uint16_t* places = &order.place[std::size_t{2} * kTernary[blocks.induced[block / 2]]];
      const unsigned free = blocks.free[block / 2];
      unsigned signs = 0;
      do {
        *end++ = places[kTernary[signs]] << 16 | block << 8 | signs;
        signs = (signs - free) & free;
      } while (signs != 0);
    }
    std::fill_n(end, kBatch, blank << 16);
    return {listed_.data(), (end - listed_.data() + kBatch - 1) / kBatch * kBatch};
  }

  /// Calls body(batch) on copies. Loading a whole batch first spares each load the wait for the last store's address.
  template <class Body>
  static void in_batches(std::span<const Irreducible> all, Body body) {
    for (std::size_t first = 0; first < all.size(); first += kBatch) {
      std::array<Irreducible, kBatch> batch;
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kBatch; ++k) batch[k] = all[first + k];
      body(batch);
    }
  }

  /// A counting sort, by the places of the paths.
  void sort_irreducibles() {
    const PathOrder& order = kPathOrders[shape_.top];
    const std::span<const Irreducible> listed = list_irreducibles(order, order.ends.back());
    std::fill_n(starts_.begin(), order.ends.back(), 0);
    in_batches(listed, [&](const auto& batch) {
#pragma GCC unroll 4
      for (const Irreducible irreducible : batch) ++starts_[irreducible >> 16];
    });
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
    starts_[order.ends.back()] = total;
    in_batches(listed, [&](const auto& batch) {
      std::array<unsigned, kBatch> targets;
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kBatch; ++k) targets[k] = starts_[batch[k] >> 16]++;
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kBatch; ++k) sorted_[targets[k]] = batch[k];
    });
  }

  void spell_blocks(unsigned on_c3, const Packing& packing) {
    const Blocks& blocks = blocks_[on_c3];
    const Row cube_root = packing.cube_root & (on_c3 != 0 ? ~0U : 0);
    for (unsigned character = 0; character < 1U << shape_.central; ++character) {
      BlockRows& rows = rows_[2 * character + on_c3];
      const Row& imaginary = columns_[blocks.imaginary[character]];
      const Row negation = rows.negation = packing.negation ^ (imaginary & packing.imaginary_negation);
      Row first = packing.centre[character] ^ cube_root ^ (imaginary & packing.quarter_turn);
      std::uint32_t doublings = 0;
      for (unsigned rest = blocks.induced[character]; rest != 0; rest &= rest - 1, ++doublings) {
        const int g = std::countr_zero(rest);
        const Row::Piece bit = Row::Piece{} + (1U << doublings);
        first = first ^ (columns_[blocks.a[g][character]] & Row{bit, bit, bit});
        rows.steps[doublings] = Row{bit, bit, bit} ^ (columns_[blocks.b[g][character]] & negation);
      }
      rows.first = first;
    }
  }

  template <unsigned kDegree>
  void write_degree(const DegreeClass& same, std::size_t width, std::uint32_t* entries) const {
    for (const Irreducible irreducible : std::span(sorted_).subspan(same.first, same.count)) {
      const BlockRows& block = rows_[irreducible >> 8 & 0xFF];
      const auto steps = block.steps;
      Row row = block.first ^ (block.negation & columns_[irreducible & 0xFF]);
      row.store(entries, width);
      // In the order of the Gray code, each row is one step from the last.
#pragma GCC unroll 8
      for (unsigned k = 1; k < kDegree; ++k)
        (row = row ^ steps[std::countr_zero(k)]).store(entries + (k ^ k / 2) * width, width);
      entries += kDegree * width;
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

  /// The last group, if it has C_3; whether its P has the form; and the root order in which P's rows are spelled, or 0.
  bool is_remembered_ = false;
  PcRelations relations_;
  bool has_form_ = false;
  std::uint64_t spelled_root_order_ = 0;
  std::array<Sets, kMostGenerators> forms_{};
  /// Those in which C_3 is trivial, and the others.
  std::array<Blocks, 2> blocks_;
  std::array<BlockRows, std::size_t{2} * kMostBlocks> rows_{};

  std::array<Irreducible, (std::size_t{3} * kMostBlocks << kMostTop) + kBatch> listed_{};
  decltype(listed_) sorted_{};
  /// By the place of a path.
  std::array<std::uint16_t, kPaths> starts_{};
  std::vector<DegreeClass> classes_;
};

ClassTwoIrreps::ClassTwoIrreps() : workspace_(std::make_unique<Workspace>()) {}
ClassTwoIrreps::~ClassTwoIrreps() = default;

bool ClassTwoIrreps::find(const PcRelations& chief, MonomialTable& table) { return workspace_->find(chief, table); }

}  // namespace isotype::representations
