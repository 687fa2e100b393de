#pragma once

#include <isotype/export.hpp>
#include <isotype/options.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace isotype {

struct DecompositionData;

/// How the copies of a repeated constituent are told apart: the quickest way, by listing the group, or by a random
/// matrix that commutes with it.
enum class Splitting : std::uint8_t { automatic, list, tree };

struct DecomposeOptions {
  /// The polynomial of the number field that the entries lie in, such as "x^3-2". Empty for cyclotomic entries.
  std::string field = {};
  /// Finds no matrices and no subspaces.
  bool multiplicities_only = false;
  /// Another seed may give another basis, and other words.
  std::uint64_t seed = 0;
  /// As in Options.
  int threads = 0;
  std::uint64_t memory = 0;
  Monitor* monitor = nullptr;
  Splitting splitting = Splitting::automatic;
  /// With `least_field` or `rational`, the constituents have the matrices that `irreps` gives in that basis for the
  /// group of the generators. The floating-point bases belong to UnitaryDecomposition.
  Basis basis = Basis::automatic;
};

/// The constituents of a representation: the trivial one first, then by rising degree. They are absolutely irreducible,
/// or in the rational basis irreducible over the rationals.
/// Numbers are exact, in GAP's notation, and a matrix is its entries row by row. Immutable and cheap to copy.
/// A constituent or generator that does not exist throws std::out_of_range.
class ISOTYPE_API Decomposition {
 public:
  /// Takes square matrices of one size that generate a finite group. Throws InputError.
  explicit Decomposition(const std::vector<std::vector<std::string>>& generators, const DecomposeOptions& options = {});

  /// The number of distinct constituents.
  std::size_t size() const;
  std::size_t degree(std::size_t k) const;
  std::size_t multiplicity(std::size_t k) const;
  /// Its row in the CharacterTable of the matrix_group or permutation_group of the generators. None where that table
  /// would only cost time, and over a number field. In the rational basis, its place among the rational irreducibles.
  std::optional<std::size_t> row(std::size_t k) const;
  /// The character of constituent k on the generators, and then on words().
  std::vector<std::string> traces(std::size_t k) const;
  /// Products of generators, by their places from 0, that tell the constituents apart.
  std::vector<std::vector<std::uint32_t>> words() const;

  /// The matrix D of a generator M in constituent k.
  std::vector<std::string> matrix(std::size_t k, std::size_t generator) const;
  /// A matrix B of degree(k) * multiplicity(k) rows with B M = diag(D, ..., D) B. Together these rows are a basis.
  std::vector<std::string> subspace(std::size_t k) const;
  /// Where constituent k is not written over a cyclotomic field, the polynomial of the root that occurs. Else empty.
  std::string field(std::size_t k) const;
  /// The factor of the given polynomial that its variable is a root of, in the result. Empty if none was given.
  std::string field() const;

 private:
  friend struct DecompositionData;
  Decomposition() = default;
  std::shared_ptr<const DecompositionData> state_;
};

/// For a file, or "-", with matrices as JSON or as GAP prints them, or with permutations. It names its own field.
ISOTYPE_API Decomposition decompose_file(const std::string& path, const DecomposeOptions& options = {});

/// Proves that the constituents are irreducible and distinct, have their traces, and fill the module with their copies.
/// Throws RunError with the broken law.
ISOTYPE_API void prove(const Decomposition& decomposition, const Options& options = {});

}  // namespace isotype
