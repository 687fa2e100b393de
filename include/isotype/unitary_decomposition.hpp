#pragma once

#include <isotype/export.hpp>
#include <isotype/options.hpp>
#include <isotype/output.hpp>

#include <complex>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace isotype {

/// A representation split in floating point. With Basis::real the matrices must be real, and the constituents are the
/// real irreducibles. Else they are the unitary ones. Either way they are the very matrices that `irreps` gives for the
/// group of the generators, in its order. Matrices are their entries, row by row. Immutable and cheap to copy.
/// A constituent or generator that does not exist throws std::out_of_range.
class ISOTYPE_API UnitaryDecomposition {
 public:
  using Complex = std::complex<double>;

  /// Two vectors are one if no coordinates differ by more than the tolerance. Throws InputError, or LimitError, unless
  /// the matrices generate a finite group in that sense.
  explicit UnitaryDecomposition(const std::vector<std::vector<Complex>>& generators, const Options& options = {},
                                double tolerance = 1e-5);
  /// For a file that decompose_file reads, with decimals too, or a .npy array of the shape (generators, n, n).
  static UnitaryDecomposition of_file(const std::string& path, const Options& options = {},
                                      bool multiplicities_only = false);

  /// The number of distinct constituents.
  std::size_t size() const;
  std::size_t degree(std::size_t k) const;
  std::size_t multiplicity(std::size_t k) const;
  /// Its place among all the group's irreducibles.
  std::size_t index(std::size_t k) const;
  /// As Irrep::type.
  std::string type(std::size_t k) const;
  std::vector<Complex> matrix(std::size_t k, std::size_t generator) const;
  /// A matrix B for which each B M B^-1 is block diagonal, with the copies of each constituent in a row. It is unitary,
  /// or orthogonal, if the generators are. Empty if only the multiplicities were asked for.
  std::span<const Complex> basis() const;

  /// For a matrix M that commutes with the generators, B M B^-1 has for each constituent the Kronecker product of a
  /// block with the identity. These are the blocks, each of the size multiplicity(k). Over the reals M must be real;
  /// then a constituent of complex type has a complex block, and a quaternionic one a complex block of twice that size.
  /// Throws InputError if M is further from commuting than the tolerance, relative to its size.
  std::vector<std::vector<Complex>> reduce(std::span<const Complex> matrix, const Options& options = {},
                                           double tolerance = 1e-5) const;

  /// page, json, summary or hdf5.
  void write(const Output& output) const;

 private:
  struct Parts;
  explicit UnitaryDecomposition(std::shared_ptr<const Parts> parts) : parts_(std::move(parts)) {}
  std::shared_ptr<const Parts> parts_;
};

}  // namespace isotype
