#pragma once

#include <map>

#include "characters/classes/chief_classes.hpp"
#include "characters/faithful_sum.hpp"
#include "facts/facts.hpp"

namespace isotype::facts {

/// How often each value occurs.
using Counts = std::map<std::uint64_t, std::uint64_t>;

/// Counts over the classes and the characters of the group of some facts. A supersolvable group needs no table for
/// them: its linear characters are read off their generators, and of the others one in each Galois orbit is evaluated.
class Census {
 public:
  explicit Census(Facts& facts) : facts_(facts) {}

  /// For the next group. Keeps the storage.
  void forget();

  /// The orders of the cyclic factors of G/G' that have a prime-power order.
  Counts abelianisation(const Run& run);
  Counts class_sizes(const Run& run);
  Counts element_orders(const Run& run);
  /// The number of Galois orbits of irreducibles.
  std::uint64_t rational_classes(const Run& run);
  /// How many entries of the character table are 0.
  std::uint64_t zeros(const Run& run);
  /// The number of distinct kernels of irreducibles.
  std::uint64_t kernels(const Run& run);
  /// |G : ker chi| / chi(1)
  Counts codegrees(const Run& run);
  /// Of a faithful complex representation, irreducible or not. 0 for the trivial group.
  std::uint64_t minimal_degree(const Run& run);
  Counts schur_indices(const Run& run);

 private:
  /// Of the irreducibles that are not linear.
  struct Rows {
    std::uint64_t zeros = 0;
    Counts codegrees;
    /// Each once, with its least degree.
    std::vector<representations::Kernel> kernels;
  };

  /// Those of the table, or of the tree with representatives in the series.
  std::span<const representations::ConjugacyClass> classes(const Run& run);
  const Counts& linear_orders(const Run& run);
  const Rows& rows(const Run& run);
  /// `row` has places in `numbers`, and stands for so many Galois conjugates.
  template <class Numbers>
  void add_row(std::span<const std::uint32_t> row, const Numbers& numbers, std::uint64_t degree, std::uint64_t copies,
               Rows& found, const Run& run);
  bool is_in_derived_subgroup(std::size_t column, const Run& run);
  const representations::MonomialTable& monomial_table(const Run& run);
  /// The first of the degree classes.
  std::uint64_t linear_count(const Run& run) { return facts_.degrees(run).front().count; }

  Facts& facts_;
  representations::ChiefClasses tree_;
  groups::Word word_;
  // These are empty until they are known.
  std::vector<representations::ConjugacyClass> classes_;
  Counts linear_orders_;
  std::optional<Rows> rows_;
};

}  // namespace isotype::facts
