#pragma once

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "arithmetic/finite_fields/product_sum.hpp"
#include "characters/classes/listed_classes.hpp"

namespace isotype::representations {

/// All that is known of a group before its matrices are sought.
struct AnalysedGroup {
  AnalysedGroup(const ListedGroup& group, const ListedClasses& its_classes, const CharacterTable& its_table,
                const Run& job = {});

  std::uint64_t exponent() const { return classes.exponent(); }
  /// The least n with the character's values in Q(E(n)).
  std::uint64_t conductor(std::size_t character) const;

  /// The constructions look here for a stop request.
  Run run;
  const ListedGroup& listed;
  const ListedClasses& classes;
  const CharacterTable& table;
  /// For a subgroup of the table's group, the column of each of its classes. Else empty.
  std::vector<std::uint32_t> fusion;
  std::vector<std::uint32_t> inverse_class;
  /// times_generator[s][x] is x times the user's generator s.
  std::vector<std::vector<Place>> times_generator;
  /// The reduction in which all choices are made. Its root has the order `exponent()`.
  arithmetic::CyclotomicResidues residues;
};

/// 1, root, root^2, ...
arithmetic::ModularVector root_powers(const arithmetic::CyclotomicResidues& residues);

/// An irreducible character chi modulo a prime.
class ReducedCharacter {
 public:
  ReducedCharacter(const AnalysedGroup& group, std::size_t character, const arithmetic::CyclotomicResidues& residues);

  std::uint64_t prime() const { return prime_; }
  std::size_t degree() const { return inverse_values_.front(); }
  /// The residues of E(exponent)^0, E(exponent)^1, ...
  const arithmetic::ModularVector& roots() const { return roots_; }
  /// chi(x^-1)
  std::uint64_t at_inverse(Place x) const { return inverse_values_[classes_->class_of(x)]; }
  const arithmetic::ModularVector& inverse_values() const { return inverse_values_; }

 private:
  const ListedClasses* classes_;
  std::uint64_t prime_;
  arithmetic::ModularVector roots_;
  arithmetic::ModularVector inverse_values_;
};

using arithmetic::ProductSum;

}  // namespace isotype::representations
