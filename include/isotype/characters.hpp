#pragma once

#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace isotype {

struct CharacterTableData;

/// The exact character table of a group. Characters are in the order of the irreducibles, and classes by element order,
/// size and representative. Both count from 0; a place out of range throws InputError. Immutable, and cheap to copy.
class ISOTYPE_API CharacterTable {
 public:
  /// Throws LimitError for a table that cannot fit in memory.
  explicit CharacterTable(const Group& group, const Options& options = {});

  /// The number of classes, and of characters.
  std::size_t size() const;

  /// An element number.
  std::uint64_t representative(std::size_t conjugacy_class) const;
  std::uint64_t class_size(std::size_t conjugacy_class) const;
  std::uint64_t element_order(std::size_t conjugacy_class) const;
  /// For each class, that of the p-th powers of its elements. The prime must divide the group's order.
  std::vector<std::size_t> power_map(std::uint64_t prime) const;

  std::uint64_t degree(std::size_t character) const;
  /// Frobenius-Schur: +1, 0 or -1.
  int indicator(std::size_t character) const;
  /// The classes that make up the kernel.
  std::vector<std::size_t> kernel(std::size_t character) const;
  /// The field of the values, as GAP reads it: "Rationals", "CF(5)" or "NF(8,[3])".
  std::string field(std::size_t character) const;

  /// Over the rationals: the least degree, over the field of the values, of a field that holds the matrices. The first
  /// call finds the indices of all, and may throw LimitError for a very large group.
  std::uint64_t schur_index(std::size_t character) const;
  /// Over the p-adic numbers, or with 0 over the reals.
  std::uint64_t local_schur_index(std::size_t character, std::uint64_t prime) const;
  /// The same table, with the indices found now. write_characters then shows them.
  CharacterTable with_schur_indices(const Options& options = {}) const;

  /// In GAP's notation, such as "-1" or "E(8)+E(8)^3". Equal numbers have equal texts.
  std::string exact_value(std::size_t character, std::size_t conjugacy_class) const;
  std::complex<double> complex_value(std::size_t character, std::size_t conjugacy_class) const;
  /// All of them, row by row.
  std::vector<std::complex<double>> complex_values() const;

 private:
  friend struct CharacterTableData;
  explicit CharacterTable(std::shared_ptr<const CharacterTableData> data) : data_(std::move(data)) {}
  std::shared_ptr<const CharacterTableData> data_;
};

/// Checks the classes, orthogonality, the power maps and the indicators, and the necessary laws of the Schur indices
/// that it shows. Throws RunError with the broken law.
ISOTYPE_API void prove(const CharacterTable& table, const Options& options = {});

}  // namespace isotype
