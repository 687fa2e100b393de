#pragma once

#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>
#include <isotype/output.hpp>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace isotype {

struct BrauerTableData;

struct BrauerBlock {
  std::size_t defect;
  /// Rows of the CharacterTable, and of the BrauerTable.
  std::vector<std::size_t> ordinary_characters;
  std::vector<std::size_t> brauer_characters;
};

/// The irreducible Brauer characters modulo a prime, on the classes whose element order it does not divide. Eigenvalues
/// are lifted by Conway polynomials, as in GAP. Rows go by degree, and then by the first ordinary character that holds
/// them. All places count from 0, and one out of range throws InputError. Immutable, and cheap to copy.
class ISOTYPE_API BrauerTable {
 public:
  /// Throws InputError unless `prime` is one, and LimitError if the modules are out of reach.
  BrauerTable(const Group& group, std::uint64_t prime, const Options& options = {});

  std::uint64_t prime() const;
  /// The number of those classes, and of characters.
  std::size_t size() const;
  /// A class's place in the CharacterTable.
  std::size_t ordinary_class(std::size_t regular_class) const;

  std::uint64_t degree(std::size_t character) const;
  /// In GAP's notation.
  std::string exact_value(std::size_t character, std::size_t regular_class) const;
  std::complex<double> complex_value(std::size_t character, std::size_t regular_class) const;

  /// How often a Brauer character occurs in a row of the CharacterTable.
  std::uint64_t decomposition_number(std::size_t ordinary_character, std::size_t character) const;
  /// By their first ordinary characters, so the principal one is first.
  std::vector<BrauerBlock> blocks() const;

  /// page, summary, json, csv or gap. The page comes in blocks of at most `page_width` characters a line.
  void write(const Output& output, std::size_t page_width = 100) const;

 private:
  friend struct BrauerTableData;
  std::shared_ptr<const BrauerTableData> data_;
};

/// Proves that the decomposition matrix gives the ordinary characters, and that each row of positive defect belongs to
/// a module that keeps the group's relations and is irreducible. Throws RunError with the broken law.
ISOTYPE_API void prove(const BrauerTable& table, const Options& options = {});

}  // namespace isotype
