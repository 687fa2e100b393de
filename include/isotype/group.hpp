#pragma once

#include <isotype/export.hpp>
#include <isotype/options.hpp>

#include <complex>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace isotype {

namespace facts {
class Facts;
}

/// A finite group on the element numbers 0 .. order() - 1. Immutable, cheap to copy, and safe to share among threads.
/// It remembers the tables and irreducibles that were computed for it, as long as a copy or a result of it lives.
class ISOTYPE_API Group {
 public:
  std::uint64_t order() const;
  std::uint64_t identity() const;
  std::uint64_t multiply(std::uint64_t a, std::uint64_t b) const;
  std::uint64_t inverse(std::uint64_t a) const;
  /// The element numbers of the generators on which results are given.
  std::vector<std::uint64_t> generators() const;
  std::vector<std::string> generator_names() const;
  /// An element's normal form, permutation or name.
  std::string name(std::uint64_t a) const;
  bool is_supersolvable() const;

  /// The GROUP that it was loaded from. Empty for one made in memory.
  const std::string& description() const { return description_; }
  /// The files that it was read from, with "-" for standard input.
  std::vector<std::string> files() const;

 private:
  friend struct GroupAccess;
  Group(std::shared_ptr<facts::Facts> facts, std::string description);
  std::shared_ptr<facts::Facts> facts_;
  std::string description_;
};

/// Takes whatever the command line takes as a GROUP: "128.134", "dihedral:6^7", a path. Throws InputError.
ISOTYPE_API Group load_group(std::string_view description);

/// The group that these permutations generate, each given by its images of 0, 1, 2, ... Its elements have the numbers
/// and names that they would have from a file, where points count from 1. Throws InputError.
ISOTYPE_API Group permutation_group(const std::vector<std::vector<std::uint32_t>>& generators);

/// The group that these square matrices generate, each given by its entries row by row: cyclotomic numbers or elements
/// of a finite field in GAP's notation, or decimals. It is the permutation group that a file of them gives, on orbits
/// of row vectors. Throws LimitError beyond 100,000 vectors, as for an infinite group.
ISOTYPE_API Group matrix_group(const std::vector<std::vector<std::string>>& generators, const Options& options = {});

/// The same from floating point. Two vectors are one if no coordinates differ by more than the tolerance.
ISOTYPE_API Group numeric_matrix_group(const std::vector<std::vector<std::complex<double>>>& generators,
                                       const Options& options = {}, double tolerance = 1e-5);

}  // namespace isotype
