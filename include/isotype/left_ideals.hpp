#pragma once

#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace isotype {

/// The group algebra over the cyclotomic field of the exponent, as a direct sum of minimal left ideals: one for each
/// column of each irreducible. Irreducibles are those of `irreps`, in the same order. Immutable, and cheap to copy.
class ISOTYPE_API LeftIdeals {
 public:
  explicit LeftIdeals(const Group& group, const Options& options = {});

  /// The number of irreducibles.
  std::size_t size() const;
  /// How many ideals belong to this irreducible, and the dimension of each.
  std::size_t degree(std::size_t irrep) const;

  /// A basis of one ideal. Each member is its |G| coefficients by element number, exact and in GAP's notation.
  /// The irreducible sends member j to the matrix with a single 1 at (j, column), and the others send it to 0.
  /// So member `column` is an idempotent that generates the ideal. A place out of range throws InputError.
  std::vector<std::vector<std::string>> basis(std::size_t irrep, std::size_t column) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace isotype
