#include "characters/invariants.hpp"

#include <algorithm>
#include <numeric>

#include "characters/character_table.hpp"
#include "characters/classes/chief_classes.hpp"
#include "monomial/galois_generators.hpp"

namespace isotype::representations {
namespace {

using groups::Element;

void count_indicator(int indicator, GroupInvariants& result) {
  result.orthogonal += indicator == 1 ? 1 : 0;
  result.symplectic += indicator == -1 ? 1 : 0;
}

/// Irreducibles come by rising degree.
void count_faithful(std::uint64_t degree, GroupInvariants& result) {
  if (result.faithful++ == 0) result.faithful_degree = degree;
}

void join(std::uint64_t& multiple, std::uint64_t divisor) {
  if (multiple % divisor != 0) multiple = std::lcm(multiple, divisor);
}

/// An element of prime order, as a word.
struct PrimeElement {
  std::size_t first_letter;
  std::size_t letters;
  bool is_central;
};

template <class Matrices>
bool is_identity(const Matrices& matrices, std::uint32_t rows, std::span<const groups::Letter> word) {
  for (std::uint32_t row = 0; row < rows; ++row) {
    auto vector = matrices.column(row);
    for (const groups::Letter& letter : word) vector = matrices.follow(vector, letter.generator, letter.exponent);
    if (vector != row) return false;
  }
  return true;
}

}  // namespace

GroupInvariants invariants(const CharacterTable& table) {
  GroupInvariants result{.centre = 0};
  for (const ConjugacyClass& conjugacy_class : table.classes) {
    join(result.exponent, conjugacy_class.element_order);
    result.centre += conjugacy_class.size == 1 ? 1 : 0;
  }
  for (const arithmetic::Cyclotomic& number : table.numbers) join(result.conductor, number.conductor());
  const auto is_rational = [&](std::uint32_t place) { return table.numbers[place].is_rational(); };
  for (std::size_t character = 0; character < table.size(); ++character) {
    const auto row = table.row(character);
    count_indicator(table.indicators[character], result);
    result.rational += std::all_of(row.begin(), row.end(), is_rational) ? 1 : 0;
    if (kernel_order(table, character) == 1) count_faithful(table.degrees[character], result);
  }
  return result;
}

class MonomialInvariants::Workspace {
 public:
  GroupInvariants of(const groups::PcRelations& chief, const SeriesIrreps& irreps, const GaloisGenerators& galois) {
    const MonomialTable& table = irreps.table;
    result_ = {.centre = 0};
    read_galois_columns(irreps, galois);
    classes_.reset(chief, table);
    if (read_classes(chief)) find_faithful(table);
    return result_;
  }

 private:
  void read_galois_columns(const SeriesIrreps& irreps, const GaloisGenerators& generators) {
    const auto size = static_cast<std::uint32_t>(irreps.table.size());
    // moved_by_[k] is the last generator, counted from 1, that was seen to move irreducible k.
    moved_by_.assign(size, 0);
    for (std::size_t galois = 0; galois < generators.powers().size(); ++galois) {
      const auto mark = static_cast<std::uint8_t>(galois + 1);
      for (std::uint32_t start = 0; start < size; ++start) {
        if (moved_by_[start] == mark || irreps.galois_image(galois, start) == start) continue;
        std::uint64_t length = 0;
        for (std::uint32_t k = start; moved_by_[k] != mark; k = irreps.galois_image(galois, k), ++length) {
          moved_by_[k] = mark;
        }
        join(result_.conductor, generators.conductor_part(galois, length));
      }
    }
    result_.rational = std::count(moved_by_.begin(), moved_by_.end(), 0);
    for (std::uint32_t k = 0; k < size; ++k) count_indicator(indicator(irreps, k), result_);
  }

  /// Finds the exponent, the centre, and a generator of every minimal normal subgroup. Such a subgroup has a prime
  /// order p, and its one generator with the leading digit 1 is the least of a class whose size divides p - 1.
  /// Returns whether the centre is cyclic, without which no irreducible is faithful.
  bool read_classes(const groups::PcRelations& chief) {
    candidates_.clear();
    letters_.clear();
    std::uint64_t central_primes = 1;
    bool is_centre_cyclic = true;
    for (const ClassTree::Node& node : classes_.tree().classes()) {
      result_.centre += node.size == 1 ? 1 : 0;
      if (node.representative == 0) continue;
      const std::uint64_t order = classes_.group().element_order(node.representative);
      join(result_.exponent, order);
      if (!is_centre_cyclic || node.size >= order) continue;
      std::size_t depth = 0;
      while (node.representative < chief.stride(depth)) ++depth;
      const bool leads_with_one = node.representative / 2 < chief.stride(depth);
      if (order != chief.relative_order(depth) || !leads_with_one || (order - 1) % node.size != 0) continue;
      if (node.size == 1) {
        is_centre_cyclic = central_primes % order != 0;
        central_primes *= order;
      }
      add_candidate(chief, node);
    }
    return is_centre_cyclic;
  }

  void add_candidate(const groups::PcRelations& chief, const ClassTree::Node& node) {
    const std::size_t first = letters_.size();
    for (std::uint32_t i = 0; i < chief.size(); ++i) {
      const auto digit = static_cast<std::int64_t>(chief.digit(node.representative, i));
      if (digit != 0) letters_.push_back({i, digit});
    }
    candidates_.push_back({first, letters_.size() - first, node.size == 1});
  }

  void find_faithful(const MonomialTable& table) {
    table.visit([&](auto all) {
      for (const DegreeClass& degrees : table.degree_classes()) {
        for (std::size_t k = 0; k < degrees.count; ++k) {
          const auto matrices = all.from_row(degrees.first_row + k * degrees.degree);
          const auto is_in_kernel = [&](const PrimeElement& element) {
            // A central element is a scalar, so one row shows it.
            return is_identity(matrices, element.is_central ? 1 : degrees.degree,
                               std::span(letters_).subspan(element.first_letter, element.letters));
          };
          if (std::none_of(candidates_.begin(), candidates_.end(), is_in_kernel)) {
            count_faithful(degrees.degree, result_);
          }
        }
      }
    });
  }

  GroupInvariants result_;
  ChiefClasses classes_;
  std::vector<std::uint8_t> moved_by_;
  std::vector<PrimeElement> candidates_;
  std::vector<groups::Letter> letters_;
};

MonomialInvariants::MonomialInvariants() : workspace_(std::make_unique<Workspace>()) {}
MonomialInvariants::MonomialInvariants(MonomialInvariants&&) noexcept = default;
MonomialInvariants& MonomialInvariants::operator=(MonomialInvariants&&) noexcept = default;
MonomialInvariants::~MonomialInvariants() = default;

GroupInvariants MonomialInvariants::of(const groups::PcRelations& chief, const SeriesIrreps& irreps,
                                       const GaloisGenerators& galois) {
  return workspace_->of(chief, irreps, galois);
}

}  // namespace isotype::representations
