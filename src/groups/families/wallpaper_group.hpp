#pragma once

#include <array>
#include <string_view>

#include "groups/pc/pc_group.hpp"
#include "groups/permutations/stabilizer_chain.hpp"

namespace isotype::groups {

/// v -> v * linear + shift / 2, on rows of coordinates in the lattice's basis.
struct PlaneMotion {
  std::array<std::int64_t, 4> linear{1, 0, 0, 1};
  std::array<std::int64_t, 2> shift{};
};

/// A plane group in the setting of the International Tables, on a primitive cell. A hexagonal basis spans 120 degrees.
struct PlaneGroup {
  std::string_view name;
  std::string_view full_name;
  std::uint64_t rotations;  ///< The order of r, the least turn about the origin.
  PlaneMotion mirror;       ///< m: a reflection or glide, or else the identity.

  /// In any case. Throws InputError.
  static const PlaneGroup& named(std::string_view name);
  PlaneMotion rotation() const;
  std::uint64_t reflections() const { return mirror.linear == PlaneMotion().linear ? 1 : 2; }
};

/// A plane group modulo the translations by multiples of `cells`. Its generators are m, r and the translations x, y,
/// but for those that are trivial. Motions compose from left to right, and m^a r^b x^i y^j has the number
/// ((a * rotations + b) * cells + i) * cells + j.
class WallpaperGroup final : public PcGroup {
 public:
  WallpaperGroup(const PlaneGroup& plane, std::uint64_t cells);

  const PlaneGroup& plane() const { return plane_; }
  std::uint64_t cells() const { return cells_; }

  /// The image under a faithful action on 2 |G| / cells points, and back. They are the left cosets of <y> and then of
  /// <x>, which g multiplies by its inverse.
  Permutation permutation(Element g) const;
  Element element(const Permutation& images) const;

 private:
  const PlaneGroup& plane_;
  std::uint64_t cells_;
};

}  // namespace isotype::groups
