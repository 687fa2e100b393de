#pragma once

#include <isotype/export.hpp>
#include <isotype/field_irreps.hpp>
#include <isotype/options.hpp>
#include <isotype/output.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace isotype {

struct CompositionFactorsData;

/// The distinct composition factors of a representation over GF(q), by rising degree. Equivalent ones always get equal
/// matrices. Elements of the field are integers as in FieldIrreps, and matrices are their entries, row by row.
/// Immutable and cheap to copy. A number out of range throws InputError.
class ISOTYPE_API CompositionFactors {
 public:
  /// Throws InputError unless the matrices are invertible and of one size.
  CompositionFactors(const std::vector<std::vector<std::uint64_t>>& generators, std::uint64_t q,
                     const Options& options = {});
  /// For permutations, matrices over a subfield, or matrices of exact numbers, which are reduced.
  static CompositionFactors of_file(const std::string& path, std::uint64_t q, const Options& options = {});

  std::size_t size() const;
  FieldIrrep operator[](std::size_t k) const;
  std::size_t multiplicity(std::size_t k) const;
  std::vector<std::uint64_t> matrix(std::size_t k, std::size_t generator) const;

  /// page, json, summary or gap. The first two can leave out the matrices.
  void write(const Output& output, bool multiplicities_only = false) const;

 private:
  friend struct CompositionFactorsData;
  CompositionFactors() = default;
  std::shared_ptr<const CompositionFactorsData> data_;
};

/// Proves that the factors are irreducible and distinct, and make up the diagonal of a triangular form of the given
/// matrices. Throws RunError with the broken law.
ISOTYPE_API void prove(const CompositionFactors& factors, const Options& options = {});

}  // namespace isotype
