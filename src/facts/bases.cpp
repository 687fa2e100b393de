#include "facts/bases.hpp"

#include <algorithm>

#include "characters/mulliken.hpp"
#include "facts/least_fields.hpp"
#include "fourier/dense/dense_plan.hpp"
#include "fourier/idempotents.hpp"
#include "fourier/planning/schedule.hpp"
#include "groups/chains/symmetric_chain.hpp"
#include "groups/families/wallpaper_group.hpp"
#include "support/errors.hpp"
#include "unitary/transform/chain_plan.hpp"
#include "unitary/transform/lattice_plan.hpp"

namespace isotype::facts {
namespace {

using representations::IrrepName;
using representations::IrrepSet;
using unitary::UnitaryBlock;

/// Without their matrices.
std::vector<UnitaryBlock> outline(Facts& facts, bool over_reals, const Run& run) {
  const std::vector<UnitaryBlock> blocks = facts.is_supersolvable() ? facts.unitary_basis(over_reals, run)->blocks
                                                                    : unitary::table_blocks(facts.characters(run));
  return over_reals ? unitary::real_blocks(blocks) : blocks;
}

/// Before the work begins. Young's form is sparse, and any other takes a few dense matrices at a time.
void require_room_for_degree(Facts& facts, std::uint64_t degree) {
  const double matrices = groups::symmetric_degree(facts.group()) != 0 ? 2 : 8;
  require_memory(matrices * std::pow(static_cast<double>(degree), 2) * sizeof(unitary::Complex),
                 fmt::format("an irreducible of degree {} (--max-degree and --irrep choose smaller ones)", degree));
}

std::unique_ptr<fourier::GroupTransform> chain_plan(Facts& facts, const unitary::UnitaryBasis& basis, const Run& run) {
  if (facts.is_supersolvable()) return std::make_unique<unitary::ChainPlan>(*facts.series(), basis.blocks, run);
  if (dynamic_cast<const groups::WallpaperGroup*>(&facts.group()) != nullptr) {
    return std::make_unique<unitary::LatticePlan>(basis, run);
  }
  return std::make_unique<unitary::ChainPlan>(basis, run);
}

std::unique_ptr<fourier::GroupTransform> unitary_plan(Facts& facts, bool in_any_order, const Run& run) {
  fourier::require_in_memory(facts.order(), sizeof(unitary::Complex));
  return chain_plan(facts, *chain_basis(facts, in_any_order, run), run);
}

IrrepSet exact_irreps(Facts& facts, const Run& run) try { return facts.irreps(run); } catch (const LimitError& error) {
  if (facts.order() <= kLargestDenseOrder || facts.is_supersolvable()) throw;
  fail<LimitError>("{}; so do --basis least-field, --basis unitary and --max-degree", error.what());
}

}  // namespace

bool chooses_all(const IrrepChoice& choice) { return choice.indices.empty() && choice.max_degree == 0; }

std::vector<std::uint32_t> chosen_places(const IrrepChoice& choice, std::size_t count,
                                         FunctionRef<std::uint64_t(std::size_t)> degree_of) {
  std::vector<std::uint32_t> places = groups::identity_permutation(choice.indices.empty() ? count : 0);
  for (const std::size_t index : choice.indices) {
    fourier::require_irrep(index, count);
    places.push_back(static_cast<std::uint32_t>(index));
  }
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  std::erase_if(places, [&](std::uint32_t k) { return choice.max_degree != 0 && degree_of(k) > choice.max_degree; });
  if (places.empty()) fail("none of the chosen irreducibles has a degree of at most {}", choice.max_degree);
  return places;
}

std::vector<std::string> point_labels(Facts& facts, const Run& run) {
  const auto* point_group = dynamic_cast<const groups::PointGroup*>(&facts.group());
  if (point_group == nullptr) return {};
  return mulliken_labels(*point_group, facts.characters(run),
                         [&](groups::Element g) { return facts.class_of(g, run); });
}

IrrepSet exact_choice(Facts& facts, const IrrepSet& all, const IrrepChoice& choice, const Run& run) {
  const std::vector<std::string> labels = point_labels(facts, run);
  if (chooses_all(choice) && labels.empty()) return all;
  const auto places = chosen_places(choice, all.size(), [&](std::size_t k) { return all.degree(k); });
  std::vector<IrrepName> names;
  names.reserve(places.size());
  for (const std::uint32_t k : places) names.push_back({k, {}, labels.empty() ? "" : labels[k]});
  IrrepSet some = chooses_all(choice) ? all : all.part(places);
  some.set_names(std::move(names), chooses_all(choice));
  return some;
}

NumericChoice numeric_choice(Facts& facts, bool over_reals, const IrrepChoice& choice, const Run& run) {
  const std::vector<UnitaryBlock> all = outline(facts, over_reals, run);
  const auto degree_of = [&](std::size_t k) -> std::uint64_t {
    return over_reals ? unitary::real_degree(all[k]) : all[k].degree;
  };
  const std::vector<std::uint32_t> places = chosen_places(choice, all.size(), degree_of);
  require_room_for_degree(facts, degree_of(places.back()));
  NumericChoice chosen;
  if (facts.is_supersolvable() || places.size() == all.size()) {
    chosen.basis = facts.unitary_basis(over_reals, run);
  } else {
    std::vector<std::uint32_t> rows;
    rows.reserve(places.size());
    for (const std::uint32_t k : places) rows.push_back(all[k].row);
    std::ranges::sort(rows);
    const representations::CharacterTable& table = facts.characters(run);
    chosen.basis = std::make_shared<unitary::UnitaryBasis>(
        unitary::ordered_basis(facts.adapted_irreps(table.degrees[rows.back()], run), table, rows, run));
  }
  const std::vector<std::string> labels = point_labels(facts, run);
  for (const std::uint32_t k : places) {
    const UnitaryBlock& block =
        chosen.blocks.emplace_back(*std::ranges::lower_bound(chosen.basis->blocks, all[k].row, {}, &UnitaryBlock::row));
    IrrepName& name = chosen.names.emplace_back(IrrepName{k});
    const auto& adapted = chosen.basis->irreps;
    if (adapted != nullptr && !adapted->partitions.empty()) name.partition = adapted->partitions[block.irrep];
    // Over the reals, 1E and 2E are one.
    if (!labels.empty()) name.mulliken = labels[block.row].substr(over_reals && block.indicator == 0 ? 1 : 0);
  }
  return chosen;
}

IrrepSet numeric_set(const groups::FiniteGroup& group, const NumericChoice& chosen, bool over_reals) {
  representations::NumericIrreps numeric{.over_reals = over_reals, .irreps = {}, .on_generator = {}, .at_element = {}};
  for (const UnitaryBlock& block : chosen.blocks) {
    numeric.irreps.push_back({over_reals ? unitary::real_degree(block) : block.degree,
                              over_reals || chosen.basis->is_real(block), block.indicator});
  }
  const auto at = [basis = chosen.basis, blocks = std::make_shared<std::vector<UnitaryBlock>>(chosen.blocks),
                   over_reals](std::size_t k, groups::Position position) {
    unitary::Matrix matrix = basis->matrix((*blocks)[k], position);
    return (over_reals ? unitary::realified((*blocks)[k], std::move(matrix)) : std::move(matrix)).take();
  };
  std::vector<groups::Position> positions;
  for (const groups::Element x : group.generators()) positions.push_back(chosen.basis->locate(x));
  numeric.generator_count = positions.size();
  numeric.on_generator = [at, positions](std::size_t k, std::size_t x) { return at(k, positions[x]); };
  numeric.at_element = [at, basis = chosen.basis](std::size_t k, groups::Element g) { return at(k, basis->locate(g)); };
  IrrepSet set = IrrepSet::owning(std::move(numeric));
  set.set_names(chosen.names, false);
  return set;
}

IrrepSet irreps_in(Facts& facts, Basis basis, const IrrepChoice& choice, const Run& run) {
  constexpr std::uint64_t kLargestExactChoice = 10'000;
  if (basis == Basis::rational) return rational_irreps(facts, choice, run);
  if (basis == Basis::least_field || (basis == Basis::automatic && !chooses_all(choice) &&
                                      facts.order() > kLargestExactChoice && !facts.is_supersolvable())) {
    return least_field_irreps(facts, choice, run);
  }
  const bool over_reals = basis == Basis::real;
  if (!over_reals && (basis != Basis::unitary || facts.is_supersolvable()))
    return exact_choice(facts, exact_irreps(facts, run), choice, run);
  NumericChoice chosen = numeric_choice(facts, over_reals, choice, run);
  IrrepSet set = numeric_set(facts.group(), chosen, over_reals);
  set.set_names(std::move(chosen.names), chooses_all(choice));
  return set;
}

std::vector<IrrepName> irrep_names(Facts& facts, Basis basis, const Run& run) {
  if (basis == Basis::real || !facts.is_supersolvable())
    return numeric_choice(facts, basis == Basis::real, {}, run).names;
  std::vector<IrrepName> names;
  for (std::string& label : point_labels(facts, run)) names.push_back({names.size(), {}, std::move(label)});
  return names;
}

Basis transform_basis(Facts& facts, Basis asked) {
  if (asked == Basis::least_field || asked == Basis::rational)
    fail("there is no transform in the {} basis; use the exact, the unitary or the real one", name_of(asked));
  if (asked == Basis::unitary || asked == Basis::real) return asked;
  return facts.order() > kLargestDenseOrder && !facts.is_supersolvable() ? Basis::unitary : Basis::exact;
}

std::shared_ptr<const unitary::UnitaryBasis> chain_basis(Facts& facts, bool in_any_order, const Run& run) {
  if (facts.order() >= fourier::kLargestInMemory) {
    fail<LimitError>(
        "the group of order {} is too large: it is not supersolvable, and the limit for a transform on "
        "such a group is an order below 2^31",
        facts.order());
  }
  if (!in_any_order) return facts.unitary_basis(true, run);
  return std::make_shared<unitary::UnitaryBasis>(unitary::plain_basis(facts.adapted_irreps(unitary::kAnyDegree, run)));
}

std::unique_ptr<fourier::GroupTransform> plan_in(Facts& facts, Basis basis, const Run& run) {
  if (facts.is_supersolvable()) return fourier::supersolvable_plan(*facts.series(), run);
  if (transform_basis(facts, basis) == Basis::exact) {
    return std::make_unique<fourier::DensePlan>(facts.group(), *facts.irreps(run).as<representations::DenseIrreps>(),
                                                run);
  }
  return unitary_plan(facts, false, run);
}

std::unique_ptr<unitary::RealTransform> real_plan(Facts& facts, const Run& run) {
  fourier::require_in_memory(facts.order(), sizeof(unitary::Complex));
  const unitary::UnitaryBasis basis = unitary::mirrored(*facts.unitary_basis(true, run), run);
  return std::make_unique<unitary::RealTransform>(chain_plan(facts, basis, run), basis, run);
}

std::unique_ptr<fourier::GroupTransform> convolution_plan(Facts& facts, const Run& run) {
  if (facts.is_supersolvable()) return plan_in(facts, Basis::exact, run);
  return unitary_plan(facts, true, run);
}

}  // namespace isotype::facts
