#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "support/run.hpp"

namespace isotype::representations {

/// A set of small numbers, as bits.
class BitSet {
 public:
  explicit BitSet(std::size_t bound) : words_((bound + 63) / 64) {}

  void insert(std::size_t k, bool if_so = true) { words_[k / 64] |= static_cast<std::uint64_t>(if_so) << k % 64; }
  bool contains(std::size_t k) const { return (words_[k / 64] >> k % 64 & 1) != 0; }
  auto operator<=>(const BitSet&) const = default;

  // The other set has the same bound.
  void intersect(const BitSet& other);
  bool lies_in(const BitSet& other) const;
  std::uint64_t shared(const BitSet& other) const;
  /// Of a set that is not empty.
  std::size_t least() const;

 private:
  std::vector<std::uint64_t> words_;
};

/// The kernel of an irreducible character, as a set of classes.
struct Kernel {
  BitSet classes;
  std::uint64_t degree;

  auto operator<=>(const Kernel&) const = default;
};

/// The least degree of a faithful representation, from the kernels of the irreducibles that are not linear, the classes
/// of the elements of prime order in G', and the least number of generators of the centre.
///
/// A set of k such irreducibles is faithful on G' if each minimal normal subgroup in G' escapes a kernel. Twisted by
/// linear characters they are faithful on G as soon as k reaches the rank of the centre, and linear ones fill up to
/// that. So this is a problem of covering, which is solved by branch and bound. In a p-group the bound is exact, and
/// the first descent meets it. Throws LimitError where the search is too long.
std::uint64_t least_faithful_sum(std::span<const Kernel> kernels, std::span<const std::uint32_t> prime_classes,
                                 std::uint64_t centre_rank, const Run& run);

}  // namespace isotype::representations
