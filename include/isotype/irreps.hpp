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
  /// D(g), row by row.
  std::vector<std::complex<double>> complex_matrix(std::uint64_t g) const;
  /// D(g), row by row, as exact numbers in GAP's notation: "-1/2*E(5)^2+3".
  std::vector<std::string> exact_matrix(std::uint64_t g) const;
  /// D(g). Throws InputError unless the matrices are monomial, as those of a supersolvable group are.
  MonomialMatrix monomial_matrix(std::uint64_t g) const;

 private:
  friend class Irreps;
  Irrep(std::shared_ptr<const IrrepsData> set, std::size_t place) : set_(std::move(set)), place_(place) {}

  std::shared_ptr<const IrrepsData> set_;
  std::size_t place_;
};

/// A full set of inequivalent irreducibles: the trivial one first, then by rising degree.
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

/// Monomial and unitary for a supersolvable group, and else dense. Throws LimitError if they cannot fit in memory.
ISOTYPE_API Irreps irreps(const Group& group, const Options& options = {});

/// Dense for every group, by Babai and Ronyai's own construction. It is far slower, and gives other matrices.
ISOTYPE_API Irreps irreps_by_brauer(const Group& group, const Options& options = {});

}  // namespace isotype
