#pragma once

#include "characters/classes/affine_orbits.hpp"
#include "characters/classes/class_source.hpp"
#include "groups/pc/chief_series.hpp"

namespace isotype::representations {

/// The conjugacy classes of a pc-group, lifted through the elementary abelian layers of a normal series without listing
/// the group (Mecky and Neubueser, "Some remarks on the computation of conjugacy classes of soluble groups", 1989).
/// A class is represented by its least element in the numbering of refine_to_layers. Nothing is random.
class SolubleClasses final : public ClassSource {
 public:
  /// For consistent relations of a group that is not trivial. Refuses more than kMostClasses.
  SolubleClasses(const groups::PcRelations& relations, const Run& run);

  /// Whether that numbering is the user's, so that the representatives are those that a listing finds.
  static bool keeps_numbers(const groups::PcRelations& relations);

  const ClassPowers& classes() const override { return classes_; }
  std::uint32_t column_of(groups::Element g) const override { return column_in_series(series_.to_series(g)); }
  ClassMatrix class_matrix(std::size_t column, const Run& run) const override;
  ElementarySubgroup elementary_subgroup(std::size_t column, std::uint64_t prime, const Run& run) const override;
  std::vector<std::vector<std::int64_t>> cheap_characters() const override { return {}; }

 private:
  /// A class of a quotient, and the place of the first class above it in the next.
  struct Node {
    std::optional<AffineOrbits> orbits;
    std::size_t first_child = 0;
  };

  void lift(const groups::Layer& layer, const Run& run);
  void find_powers(const Run& run);
  std::uint32_t place_of(groups::Element g) const;
  std::uint32_t column_in_series(groups::Element g) const { return classes_.column_of(place_of(g)); }
  const groups::PcPresentation& group() const { return layers_.back().quotient; }
  const LiftedClass& lifted(std::size_t column) const { return found_[places_[column]]; }

  groups::ChiefSeries series_;
  std::vector<groups::Layer> layers_;
  /// For each layer.
  std::vector<std::vector<Node>> nodes_;
  std::vector<LiftedClass> found_{{}};
  /// The place in `found_` of each column's class.
  std::vector<std::uint32_t> places_;
  ClassPowers classes_;
};

}  // namespace isotype::representations
