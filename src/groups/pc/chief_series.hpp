#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "groups/pc/pc_relations.hpp"

namespace isotype::groups {

using ElementMap = std::function<Element(Element)>;

/// A supersolvable group along a chief series: every relative order is prime and every G_i is normal.
/// An element has two numbers: the user's, and its number in `relations`. The maps are isomorphisms, safe in threads.
struct ChiefSeries {
  PcRelations relations;
  /// The user's generators, by their numbers in the series.
  std::vector<Element> user_generators;
  /// Where the two numberings differ only in the order of their digits, the user's number of an element is the sum of
  /// digit(i) * user_strides[i]. Else there are none.
  std::optional<std::vector<Element>> user_strides;
  ElementMap to_series;
  ElementMap to_user;

  /// Whether the user's generators are the series' own.
  bool has_user_generators() const;
};

/// A generator x of relative order p q ... becomes x, x^p, x^pq, ..., with the primes rising. The result is a chief
/// series only if its relations say so.
ChiefSeries refine_to_primes(const PcRelations& relations);

/// The user's series, refined to prime steps, where that is normal. Else a series that is found by linear algebra on
/// elementary abelian sections, in time polynomial in the presentation. None if the group is not supersolvable.
/// The relations must be consistent.
std::optional<ChiefSeries> find_chief_series(const PcRelations& relations);

/// A series with prime steps that passes through normal subgroups with elementary abelian factors, and is not chief in
/// general. It is the user's, refined to prime steps, if that will do.
ChiefSeries refine_to_layers(const PcRelations& relations);

/// For a group that is given otherwise, through an isomorphism with a consistent pc-presentation.
/// `generators` are the user's numbers of the user's generators.
std::optional<ChiefSeries> chief_series_through(const PcRelations& relations, std::span<const Element> generators,
                                                const ElementMap& user_to_pc, const ElementMap& pc_to_user);

}  // namespace isotype::groups
