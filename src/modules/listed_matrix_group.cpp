#include "modules/listed_matrix_group.hpp"

#include <array>
#include <map>

#include "groups/listed/cayley_group.hpp"
#include "modules/model_copies.hpp"
#include "modules/splitting.hpp"
#include "support/errors.hpp"

namespace isotype::representations::decomposition {
namespace {

using arithmetic::ModularVector;

/// The generators as permutations of the group's elements. These are the orbit of a random vector in the sum of the
/// distinct constituents, since reduction modulo a large prime is faithful on a finite group (Minkowski).
std::optional<groups::CayleyGraph> regular_action(const Constituents& constituents, Random& random) {
  std::vector<const ModularModule*> summands;
  std::size_t least_order = 0;
  ModularVector start;
  for (std::size_t k = 0; k < constituents.list().size(); ++k) {
    const std::size_t degree = summands.emplace_back(&constituents.component(k).irreducible)->front().rows();
    least_order += degree * degree;
    for (std::size_t i = 0; i < degree; ++i) start.push_back(random() % constituents.residues().prime);
  }
  if (least_order > kMaxListedMatrixGroup) return std::nullopt;

  std::map<ModularVector, std::uint32_t> places{{start, 0}};
  std::vector<const ModularVector*> orbit{&places.begin()->first};
  groups::CayleyGraph graph{0, std::vector<std::vector<std::uint32_t>>(constituents.module().size())};
  const auto act = [&](std::uint64_t x, std::size_t g) -> std::uint32_t {
    if (orbit.size() > kMaxListedMatrixGroup) return 0;
    const auto [place, is_new] = places.emplace(act_on_sum(summands, *orbit[x], g), orbit.size());
    if (is_new) orbit.push_back(&place->first);
    return graph.times_generator[g].emplace_back(place->second);
  };
  const groups::Listing elements(kMaxListedMatrixGroup + 1, 0, graph.times_generator.size(), act, constituents.run());
  if (elements.size() > kMaxListedMatrixGroup) return std::nullopt;
  return graph;
}

}  // namespace

std::optional<ListedMatrixGroup> ListedMatrixGroup::list(const Constituents& constituents, std::uint64_t seed,
                                                         const Run& run) {
  Random random(seed);
  const auto action = regular_action(constituents, random);
  if (!action) return std::nullopt;
  return ListedMatrixGroup(std::make_shared<groups::CayleyGroup>(*action), run);
}

ExactModule ListedMatrixGroup::irreducible_of(const Constituents& constituents, std::size_t constituent,
                                              Random& random) const {
  const IsotypicComponent& wanted = constituents.list()[constituent];
  const std::uint64_t roots = irreps_.root_order();
  const auto residues = CyclotomicResidues::below(joint_root_order(constituents.residues().root_order, roots));
  const ModularComponent* component = constituents.component(constituent, residues);
  for (std::size_t k = 0; k < irreps_.size() && component != nullptr; ++k) {
    if (irreps_.degree(k) != wanted.degree) continue;
    ExactModule candidate = irreps_.exact(k).matrices;
    bool same_traces = true;
    for (std::size_t g = 0; g < candidate.size() && same_traces; ++g)
      same_traces = candidate[g].trace() == wanted.traces[g];
    const auto reduced = same_traces ? residues.reduce(candidate) : std::nullopt;
    if (reduced && find_isomorphism(*reduced, component->irreducible, random, constituents.run())) return candidate;
  }
  fail(
      "the matrices generate no finite group: a constituent is no representation of the group they generate modulo a "
      "prime");
}

IsotypicComponent ListedMatrixGroup::split(const Constituents& constituents, std::size_t constituent,
                                           Random& random) const {
  const ExactModule irreducible = irreducible_of(constituents, constituent, random);
  return with_plain_basis(constituents.list()[constituent], irreducible,
                          copies_of_model(constituents, std::array{constituent}, irreducible, random));
}

}  // namespace isotype::representations::decomposition
