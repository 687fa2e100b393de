#pragma once

#include "groups/pc/layers.hpp"
#include "support/function_ref.hpp"

namespace isotype::representations {

/// A class of a quotient of a pc-group.
struct LiftedClass {
  /// The least number in the class.
  groups::Element representative = 0;
  std::uint64_t size = 1;
  /// An induced pcgs, by rising depth.
  std::vector<groups::Element> centralizer;
};

/// The classes of G/L above the class of x in G/N, for a layer V = N/L. The centralizer C of x in G/N acts on the coset
/// xV by affine maps, (x v)^c = x [x, c] v^c, and they are its orbits. The part of C that centralizes V translates by a
/// subspace U, which is linear algebra. Only V/U is listed.
class AffineOrbits {
 public:
  /// Shows `found` each class, by rising representative. The layer must outlast this.
  AffineOrbits(const groups::Layer& layer, const LiftedClass& above, FunctionRef<void(LiftedClass)> found);

  /// For an element of xV: which of the classes it lies in, and an element that conjugates it to the representative.
  std::size_t class_of(groups::Element g) const;
  groups::Element conjugator(groups::Element g) const;

 private:
  /// `element` adds `vector`, whose first entry that is not 0 is -1 and stands at `column`.
  struct Translation {
    std::size_t column;
    arithmetic::ModularVector vector;
    groups::Element element;
  };
  /// An element made an orbit of `block` points p times as long: place j * block + k is place k under its j-th power.
  struct Step {
    groups::Element inverse;
    std::uint32_t block;
  };
  struct Orbit {
    std::uint32_t first_place;
    std::vector<Step> steps;
  };
  class Mover;
  static constexpr groups::Element kNoElement = UINT64_MAX;

  std::vector<groups::Element> find_translations(groups::Element x, std::span<const groups::Element> elements);
  groups::Element reduce(arithmetic::ModularVector& vector, groups::Element element) const;
  std::uint32_t point_of(arithmetic::ModularVector vector) const;
  groups::Element back_to_start(const Orbit& orbit, std::uint32_t point, groups::Element element) const;
  std::size_t orbit_of(std::uint32_t point) const;
  void find_orbit(LiftedClass& lifted, std::span<const Mover> movers, std::vector<std::uint32_t>& points);

  const groups::Layer* layer_;
  /// By rising column. The other columns are the digits of a point of V/U.
  std::vector<Translation> translations_;
  std::vector<std::size_t> free_columns_;
  /// Where each point stands when the orbits are listed one after the other.
  std::vector<std::uint32_t> places_;
  std::vector<Orbit> orbits_;
};

}  // namespace isotype::representations
