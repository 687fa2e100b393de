#include "characters/induce_reduce/character_lattice.hpp"

#include <cmath>

#include "arithmetic/finite_fields/modular_matrix.hpp"
#include "arithmetic/integers.hpp"
#include "arithmetic/signed_residues.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

/// The steps of one reduction as a matrix, so that long vectors are combined once at its end.
class BasisChange {
 public:
  BasisChange(const ClassFunctions& space, std::size_t slots)
      : space_(space), rows_(slots), sum_(slots, space.prime()) {}

  void subtract(GramBasis::Slot slot, std::span<const GramBasis::Term> terms) {
    sum_.add(1, row(slot));
    for (const auto& [other, factor] : terms) sum_.add(space_.residue(-factor), row(other));
    rows_[slot] = sum_.take();
    changed_.resize(rows_.size());
    changed_[slot] = true;
  }

  /// To the vectors in these slots. The others are of no further use.
  void apply(std::span<const GramBasis::Slot> slots, std::vector<ClassFunction>& vectors) const {
    std::vector<std::pair<GramBasis::Slot, ClassFunction>> results;
    Combination sum(space_.size(), space_.prime());
    for (const GramBasis::Slot slot : slots) {
      if (changed_.empty() || !changed_[slot]) continue;
      for (std::size_t other = 0; other < rows_.size(); ++other) sum.add(rows_[slot][other], vectors[other]);
      results.emplace_back(slot, sum.take());
    }
    for (auto& [slot, vector] : results) vectors[slot] = std::move(vector);
  }

 private:
  const std::vector<std::uint64_t>& row(GramBasis::Slot slot) {
    if (rows_[slot].empty()) {
      rows_[slot].resize(slot + 1);
      rows_[slot][slot] = 1;
    }
    return rows_[slot];
  }

  const ClassFunctions& space_;
  std::vector<std::vector<std::uint64_t>> rows_;
  std::vector<bool> changed_;
  Combination sum_;
};

}  // namespace

void KnownCharacters::add(const ClassFunctions& space, ClassFunction character) {
  duals_.push_back(space.dual(character));
  characters_.push_back(std::move(character));
}

ClassFunction KnownCharacters::remainder(const ClassFunctions& space, const ClassFunction& f) const {
  if (characters_.empty()) return f;
  Combination rest(space.size(), space.prime());
  rest.add(1, f);
  for (std::size_t k = 0; k < characters_.size(); ++k) {
    rest.add(arithmetic::subtract_mod(0, space.dot(duals_[k], f), space.prime()), characters_[k]);
  }
  return rest.take();
}

bool CharacterLattice::insert(const ClassFunction& f) {
  ClassFunction rest = found_.remainder(*space_, f);
  if (is_zero(rest)) return false;
  const ClassFunction dual = space_->dual(rest);
  std::vector<std::int64_t> products(rank());
  for (std::size_t place = 0; place < rank(); ++place)
    products[place] = space_->integer(space_->dot(dual, vector(place)));
  const GramBasis::Slot slot = basis_.append(products, space_->integer(space_->dot(dual, rest)));
  vectors_.resize(std::max<std::size_t>(vectors_.size(), slot + 1));
  vectors_[slot] = std::move(rest);

  BasisChange change(*space_, vectors_.size());
  const auto subtract = [&](GramBasis::Slot from, std::span<const GramBasis::Term> terms) {
    change.subtract(from, terms);
  };
  if (!basis_.reduce(subtract)) return false;
  std::vector<GramBasis::Slot> slots;
  for (std::vector<GramBasis::Slot> units; !(units = basis_.take_units(subtract)).empty(); basis_.reduce(subtract)) {
    slots.insert(slots.end(), units.begin(), units.end());
  }
  const std::size_t units = slots.size();
  slots.insert(slots.end(), basis_.slots().begin(), basis_.slots().end());
  change.apply(slots, vectors_);
  for (const GramBasis::Slot unit : std::span(slots).first(units)) {
    const std::int64_t sign = space_->integer(vectors_[unit].front()) < 0 ? -1 : 1;
    set_aside(space_->scaled(std::move(vectors_[unit]), space_->residue(sign)));
  }
  return true;
}

void CharacterLattice::set_aside(ClassFunction irreducible) {
  arithmetic::add_multiple(regular_, irreducible, space_->prime() - irreducible.front(), space_->prime());
  found_.add(*space_, std::move(irreducible));
}

void CharacterLattice::take_last() {
  const std::uint64_t order = space_->classes().order();
  for (std::uint64_t square = regular_.front(); square <= order; square += space_->prime()) {
    const auto degree = static_cast<std::uint64_t>(std::llround(std::sqrt(static_cast<double>(square))));
    if (degree == 0 || degree * degree != square || order % degree != 0) continue;
    basis_ = {};
    return set_aside(space_->scaled(regular_, arithmetic::inverse_mod(degree, space_->prime())));
  }
  fail<RunError>("the last character of a block has no degree");
}

bool CharacterLattice::is_singular_modulo(std::uint64_t prime) const {
  arithmetic::ModularSubspace rows(rank(), prime);
  std::vector<std::uint64_t> row(rank());
  return !std::ranges::all_of(basis_.slots(), [&](GramBasis::Slot slot) {
    std::ranges::transform(basis_.slots(), row.begin(), [&](GramBasis::Slot other) {
      return arithmetic::least_residue(basis_.product(slot, other), prime);
    });
    return rows.insert(row);
  });
}

}  // namespace isotype::representations
