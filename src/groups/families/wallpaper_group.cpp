#include "groups/families/wallpaper_group.hpp"

#include <algorithm>

#include "support/memory.hpp"
#include "support/scanner.hpp"
#include "support/words.hpp"

namespace isotype::groups {
namespace {

using PlaneVector = std::array<std::int64_t, 2>;

constexpr std::array<std::int64_t, 4> kNegateX{-1, 0, 0, 1};
constexpr std::array<std::int64_t, 4> kSwapXY{0, 1, 1, 0};

constexpr std::array<PlaneGroup, 17> kPlaneGroups{{{"p1", "p111", 1, {}},
                                                   {"p2", "p211", 2, {}},
                                                   {"pm", "p1m1", 1, {kNegateX}},
                                                   {"pg", "p1g1", 1, {kNegateX, {0, 1}}},
                                                   {"cm", "c1m1", 1, {kSwapXY}},
                                                   {"pmm", "p2mm", 2, {kNegateX}},
                                                   {"pmg", "p2mg", 2, {kNegateX, {1, 0}}},
                                                   {"pgg", "p2gg", 2, {kNegateX, {1, 1}}},
                                                   {"cmm", "c2mm", 2, {kSwapXY}},
                                                   {"p4", "p411", 4, {}},
                                                   {"p4m", "p4mm", 4, {kNegateX}},
                                                   {"p4g", "p4gm", 4, {kNegateX, {1, 1}}},
                                                   {"p3", "p311", 3, {}},
                                                   {"p3m1", "p3m1", 3, {{0, -1, -1, 0}}},
                                                   {"p31m", "p31m", 3, {kSwapXY}},
                                                   {"p6", "p611", 6, {}},
                                                   {"p6m", "p6mm", 6, {kSwapXY}}}};

PlaneVector linear_image(PlaneVector v, const PlaneMotion& motion) {
  return {v[0] * motion.linear[0] + v[1] * motion.linear[2], v[0] * motion.linear[1] + v[1] * motion.linear[3]};
}

std::vector<std::string> wallpaper_names(const PlaneGroup& plane, std::uint64_t cells) {
  std::vector<std::string> names;
  if (plane.reflections() > 1) names.emplace_back("m");
  if (plane.rotations > 1) names.emplace_back("r");
  if (cells > 1) names.insert(names.end(), {"x", "y"});
  return names;
}

/// If m has the linear part A and the shift t, then m^2 translates by t A + t, and r^m is r^-1 followed by the
/// translation by t - t r^-1.
PcPresentation wallpaper_presentation(const PlaneGroup& plane, std::uint64_t cells) {
  if (cells == 0) fail("the torus must have at least 1 cell on a side");
  std::vector<std::uint64_t> orders{plane.reflections(), plane.rotations, cells, cells};
  std::erase(orders, 1);
  PcRelations relations(orders);
  const auto translation = [side = static_cast<std::int64_t>(cells)](std::int64_t x, std::int64_t y) {
    return static_cast<Element>((x + side) % side * side + (y + side) % side);
  };
  const auto act = [&](std::size_t place, const PlaneMotion& motion) {
    if (cells == 1) return;
    relations.conjugate(orders.size() - 2, place) = translation(motion.linear[0], motion.linear[1]);
    relations.conjugate(orders.size() - 1, place) = translation(motion.linear[2], motion.linear[3]);
  };
  if (plane.rotations > 1) act(plane.reflections() - 1, plane.rotation());
  if (plane.reflections() > 1) {
    act(0, plane.mirror);
    const PlaneVector shift = plane.mirror.shift;
    const PlaneVector mirrored = linear_image(shift, plane.mirror);
    relations.power(0) = translation((shift[0] + mirrored[0]) / 2, (shift[1] + mirrored[1]) / 2);
    PlaneVector turned = shift;
    for (std::uint64_t k = 1; k < plane.rotations; ++k) turned = linear_image(turned, plane.rotation());
    if (plane.rotations > 1) {
      relations.conjugate(1, 0) =
          (plane.rotations - 1) * cells * cells + translation((shift[0] - turned[0]) / 2, (shift[1] - turned[1]) / 2);
    }
  }
  return PcPresentation(std::move(relations));
}

}  // namespace

const PlaneGroup& PlaneGroup::named(std::string_view name) {
  std::string names;
  for (const PlaneGroup& plane : kPlaneGroups) {
    if (same_letters(name, plane.name) || same_letters(name, plane.full_name)) return plane;
    names.append(", ").append(plane.name);
  }
  fail("{} is no wallpaper group; use one of {}", excerpt(name), names.substr(2));
}

PlaneMotion PlaneGroup::rotation() const {
  if (rotations == 2) return {{-1, 0, 0, -1}};
  if (rotations == 3) return {{0, 1, -1, -1}};
  if (rotations == 4) return {{0, 1, -1, 0}};
  return rotations == 6 ? PlaneMotion{{1, 1, -1, 0}} : PlaneMotion{};
}

WallpaperGroup::WallpaperGroup(const PlaneGroup& plane, std::uint64_t cells)
    : PcGroup(wallpaper_presentation(plane, cells), wallpaper_names(plane, cells)), plane_(plane), cells_(cells) {}

Permutation WallpaperGroup::permutation(Element g) const {
  const std::uint64_t cosets = order() / cells_;
  require_memory(2.0 * sizeof(std::uint32_t) * cosets, "a permutation of the wallpaper group");
  Permutation images(2 * cosets);
  const Element back = inverse(g);
  for (std::uint64_t first = 0; first < cosets; first += cells_) {
    const Element moved = multiply(back, first * cells_);
    const std::uint64_t target = moved / cells_ / cells_ * cells_;
    for (std::uint64_t step = 0; step < cells_; ++step) {
      images[first + step] = target + (moved / cells_ + step) % cells_;
      images[cosets + first + step] = cosets + target + (moved + step) % cells_;
    }
  }
  return images;
}

Element WallpaperGroup::element(const Permutation& images) const {
  return inverse(images[0] * cells_ + images[images.size() / 2] % cells_);
}

}  // namespace isotype::groups
