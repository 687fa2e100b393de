// The groups whose irreducibles, in the order and the basis of Baum-Clausen, have a formula.
#pragma once

#include <optional>
#include <vector>

#include "fourier/planning/blocks.hpp"

namespace isotype::groups {
struct ChiefSeries;
}

namespace isotype::fourier {

/// A product of cyclic groups, with the exponents as the digits of an element's number, the last fastest. Its
/// characters are numbered alike. Or with `is_inverted` one cyclic group <r> of order n and an s with r^s = 1/r,
/// numbered as s^a r^b. That has its linear characters first, and then for 0 < j < n/2 the irreducible
///     r -> diag(E(n)^j, E(n)^-j),   s -> (0, 1; c, 0),   where s^2 -> c.
struct CyclicFactors {
  /// None unless the series refines such a presentation.
  static std::optional<CyclicFactors> of(const groups::ChiefSeries& series);

  std::vector<std::uint64_t> orders;
  bool is_inverted = false;
  /// Whether s^2 is r^(n/2) rather than 1.
  bool is_quaternion = false;

  /// The characters of <r> that s fixes, which are the multiples of n/2. Extension k of the f-th is number k * fixed()
  /// + f.
  std::size_t fixed() const { return 2 - orders[0] % 2; }
  /// Whether s^2 goes to -1 under the character j of <r>. If that is fixed, s goes to i or -i.
  bool negates(std::uint64_t j) const { return is_quaternion && j % 2 == 1; }

  BlockLayout blocks() const;
  /// The digest of the table of irreducibles. It takes as long as writing that would, but none of its memory.
  std::uint64_t fingerprint() const;
};

}  // namespace isotype::fourier
