#pragma once

#include "characters/induce_reduce/class_functions.hpp"
#include "characters/induce_reduce/gram_basis.hpp"

namespace isotype::representations {

/// Irreducible characters, and the way to take them out of a generalized character.
class KnownCharacters {
 public:
  void add(const ClassFunctions& space, ClassFunction character);
  /// What is orthogonal to them all.
  ClassFunction remainder(const ClassFunctions& space, const ClassFunction& f) const;
  const std::vector<ClassFunction>& all() const { return characters_; }

 private:
  std::vector<ClassFunction> characters_;
  std::vector<ClassFunction> duals_;
};

/// The generalized characters that are known in the span of some irreducibles. Those of norm 1 are irreducible up to
/// their sign, and are set aside. The rest are kept as a reduced basis.
class CharacterLattice {
 public:
  /// `regular` is the sum of chi(1) chi over those irreducibles. The space must outlast this.
  CharacterLattice(const ClassFunctions& space, ClassFunction regular) : space_(&space), regular_(std::move(regular)) {}

  /// Returns whether the lattice has grown.
  bool insert(const ClassFunction& f);

  const std::vector<ClassFunction>& irreducibles() const { return found_.all(); }
  /// The sum of chi(1) chi over those that are not found yet.
  const ClassFunction& missing() const { return regular_; }
  bool is_complete() const { return is_zero(regular_); }
  /// Where just one is known to be missing, it follows from missing().
  void take_last();

  std::size_t rank() const { return basis_.slots().size(); }
  /// The reduced basis, roughly by rising norm.
  const ClassFunction& vector(std::size_t place) const { return vectors_[basis_.slots()[place]]; }
  std::int64_t norm(std::size_t place) const { return basis_.product(basis_.slots()[place], basis_.slots()[place]); }
  /// Whether the prime divides the determinant.
  bool is_singular_modulo(std::uint64_t prime) const;

 private:
  void set_aside(ClassFunction irreducible);

  const ClassFunctions* space_;
  ClassFunction regular_;
  KnownCharacters found_;
  GramBasis basis_;
  /// By slot.
  std::vector<ClassFunction> vectors_;
};

}  // namespace isotype::representations
