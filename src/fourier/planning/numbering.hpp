// Between the user's element numbers and the engine's order (see program.hpp).
#pragma once

#include <cstdint>
#include <span>
#include <vector>
#include "support/run.hpp"

namespace isotype::groups {
struct ChiefSeries;
}

namespace isotype::fourier {

/// The exponent of one level's generator, as a digit of the element numbers.
struct Digit {
  std::uint64_t base = 1;
  std::uint64_t stride = 1;
};

/// An element's number is the sum of its digits times their strides, or else `table` at that sum.
struct ElementNumbers {
  std::vector<Digit> digits;  // from the bottom of the series up
  std::vector<std::uint32_t> table;
};

/// The user's digits if there are any, and else the series' own.
std::vector<Digit> series_digits(const groups::ChiefSeries& series);
ElementNumbers element_numbers(const groups::ChiefSeries& series, const Run& run);

/// The same digits in the same order of significance, with no gaps between their strides.
std::vector<Digit> packed_digits(std::span<const Digit> digits);

/// All sums of the digits in the engine's order: the first digit is the most significant.
std::vector<std::uint32_t> digit_sums(std::span<const Digit> digits);

/// The elements as a matrix, with a row for each element of a subgroup in the series, and a column
/// for each coset. The lowest `opened` digits are set aside for the first pass, which reads them itself.
struct Numbering {
  struct Place {
    std::uint32_t offset;
    std::uint32_t row;
  };

  Numbering() = default;
  Numbering(ElementNumbers numbers, unsigned level, unsigned opened = 0);

  /// The elements of some columns, row by row, with the digits that were set aside as the leading ones of a row.
  void list(std::size_t first_column, std::size_t columns, std::uint32_t* elements) const;

  std::uint64_t bytes() const {
    return places.size() * sizeof(Place) + (cosets.size() + table.size()) * sizeof(std::uint32_t);
  }

  std::vector<std::uint32_t> opening;  // empty if no digit is set aside
  std::vector<Place> places;           // by rising offset
  std::vector<std::uint32_t> cosets;
  std::vector<std::uint32_t> table;
};

/// Some columns of a Numbering.
struct Reordering {
  std::span<const Numbering::Place> places;
  std::span<const std::uint32_t> cosets;
  const std::uint32_t* table;  // may be null
  std::size_t pitch;           // from one row of the matrix to the next
};

}  // namespace isotype::fourier
