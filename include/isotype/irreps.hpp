#pragma once

#include <isotype/group.hpp>
#include <isotype/options.hpp>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace isotype {

struct IrrepsData;

/// Row r has its one entry in the column columns[r], and it is exp(2 pi i exponents[r] / root_order).
struct MonomialMatrix {
  std::uint64_t root_order = 1;
  std::vector<std::uint32_t> columns;
  std::vector<std::uint64_t> exponents;
};

/// One irreducible representation D, with D(gh) = D(g) D(h). It keeps its matrices alive by itself.
/// Elements are given by their numbers, and a number that is none throws InputError.
class ISOTYPE_API Irrep {
 public:
  std::size_t degree() const;
  /// Its place in the full set, which for complex irreducibles is its row in the character table.
  std::size_t index() const;
  /// Of a symmetric group on 4 points or more, in the unitary or real basis. Else empty.
  std::vector<std::uint32_t> partition() const;
  /// That partition as "[7,2]", or Mulliken's label in a point group. Else empty.
  std::string label() const;
  /// In the real basis "real", "complex" or "quaternionic": what commutes with it. Else empty.
  std::string type() const;
  /// In the least-field basis, the field of the entries, as CharacterTable::field names it. Else empty.
  std::string field() const;
  /// In the rational basis, the rows of its complex constituents, each as often as it occurs. Else empty.
  std::vector<std::size_t> characters() const;

  /// D(g), row by row.
  std::vector<std::complex<double>> complex_matrix(std::uint64_t g) const;
  /// D(g), row by row, as exact numbers in GAP's notation: "-1/2*E(5)^2+3". Throws InputError for floating point.
  std::vector<std::string> exact_matrix(std::uint64_t g) const;
  /// D(g). Throws InputError unless the matrices are monomial, as those of a supersolvable group are.
  MonomialMatrix monomial_matrix(std::uint64_t g) const;

 private:
  friend class Irreps;
  Irrep(std::shared_ptr<const IrrepsData> set, std::size_t place) : set_(std::move(set)), place_(place) {}

  std::shared_ptr<const IrrepsData> set_;
  std::size_t place_;
};

/// Inequivalent irreducibles, all unless some were chosen: the trivial one first, then by rising degree.
/// Immutable, cheap to copy, and safe to share among threads.
class ISOTYPE_API Irreps {
 public:
  std::size_t size() const;
  /// Throws std::out_of_range from size() on.
  Irrep operator[](std::size_t place) const;

 private:
  friend struct IrrepsData;
  explicit Irreps(std::shared_ptr<const IrrepsData> set) : set_(std::move(set)) {}

  std::shared_ptr<const IrrepsData> set_;
};

/// In options.basis. Throws LimitError if they cannot fit in memory.
ISOTYPE_API Irreps irreps(const Group& group, const Options& options = {});

struct IrrepChoice {
  /// Places in the full set, in any order. None stands for all.
  std::vector<std::size_t> indices = {};
  /// Leaves out those of a higher degree. 0 is no bound.
  std::uint64_t max_degree = 0;
};

/// The same matrices, but only some. Outside the exact basis, the group may be far too large for all.
ISOTYPE_API Irreps chosen_irreps(const Group& group, const IrrepChoice& choice, const Options& options = {});

/// Dense for every group, by Babai and Ronyai's own construction. It is far slower, and gives other matrices.
ISOTYPE_API Irreps irreps_by_brauer(const Group& group, const Options& options = {});

/// Proves that the matrices keep the group's relations, are irreducible, and have the traces of their characters.
/// Throws RunError with the broken law, and InputError for floating point.
ISOTYPE_API void prove(const Irreps& irreps, const Options& options = {});

}  // namespace isotype
