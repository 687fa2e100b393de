// What the planner needs of Baum-Clausen: the character graph, and one matrix for each node.
#pragma once

#include <cstdint>
#include <span>
#include <vector>
#include "support/run.hpp"

namespace isotype::groups {
class PcRelations;
}

namespace isotype::fourier {

/// M e_column = E(root_order)^exponent e_row.
struct ColumnImage {
  std::uint32_t row = 0;
  std::uint32_t exponent = 0;
};

/// An irreducible one level up, and the row and column at which a constituent starts in it.
struct Branch {
  std::uint32_t irrep = 0;
  std::uint32_t offset = 0;
};

/// The irreducibles of G_i.
struct FourierLevel {
  std::uint32_t prime = 1;  // |G_i : G_(i-1)|
  std::uint64_t order = 1;
  std::vector<std::uint32_t> degrees;
  std::vector<std::uint32_t> first_image;
  std::vector<ColumnImage> images;  // of g_i, for each irreducible and column
  std::vector<std::uint32_t> first_branch;
  std::vector<Branch> branches;  // p extensions or one induction, for each irreducible

  const ColumnImage* matrix(std::uint32_t irrep) const { return images.data() + first_image[irrep]; }
  std::span<const Branch> above(std::uint32_t irrep) const {
    return {branches.data() + first_branch[irrep], branches.data() + first_branch[irrep + 1]};
  }
};

struct FourierLevels {
  std::uint64_t root_order = 1;
  std::uint64_t fingerprint = 0;
  std::vector<FourierLevel> levels;  // from the trivial group up

  unsigned top() const { return static_cast<unsigned>(levels.size() - 1); }
  const FourierLevel& operator[](unsigned level) const { return levels[level]; }
};

/// Runs Baum-Clausen on a presentation along a chief series. Refuses at once where no plan could be made of it.
FourierLevels fourier_levels(const groups::PcRelations& chief, const Run& run);

/// An upper bound on what these levels, and the programs and twiddles made of them, take at any one time.
double most_planning_bytes(const groups::PcRelations& chief);

/// For each level up to `top` and each irreducible, the first irreducible of G_top above it. By
/// Clifford's theorem, two irreducibles have the same one exactly if they are conjugate in G_top.
using OrbitKeys = std::vector<std::vector<std::uint32_t>>;
OrbitKeys orbit_keys(const FourierLevels& levels, unsigned top);

/// The most values that one orbit of a level stands for in the spectrum of the keys' top level.
std::uint64_t largest_orbit(const FourierLevels& levels, const OrbitKeys& keys, unsigned level);

}  // namespace isotype::fourier
