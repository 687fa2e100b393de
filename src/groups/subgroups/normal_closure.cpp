#include "groups/subgroups/normal_closure.hpp"

#include <algorithm>

#include "groups/families/direct_product.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/subgroups/closure.hpp"

namespace isotype::groups {
namespace {

/// From this many generators on, it pays to drop the redundant ones before all pairs are formed.
constexpr std::size_t kManyGenerators = 64;

struct Generated {
  std::vector<Element> generators;
  std::uint64_t order;
};

/// The least subgroup of `within` that holds the seeds and is normalized by the conjugators.
Generated close_within(const FiniteGroup& group, std::uint64_t within, std::vector<Element> seeds,
                       std::span<const Element> conjugators, const Run& run) {
  const std::unique_ptr<Closure> closure = Closure::trivial(GroupPtr(GroupPtr(), &group), run);
  for (std::size_t next = 0; next < seeds.size() && closure->order() < within; ++next) {
    run.check_stop();
    const Element g = seeds[next];
    const std::uint64_t before = closure->order();
    closure->include(g);
    if (closure->order() == before) continue;
    for (const Element by : conjugators) seeds.push_back(group.multiply(group.inverse(by), group.multiply(g, by)));
  }
  return {closure->generators(), closure->order()};
}

Generated derived_subgroup(const FiniteGroup& group, Generated term, const Run& run) {
  if (term.generators.size() >= kManyGenerators) term = close_within(group, term.order, term.generators, {}, run);
  std::vector<Element> commutators;
  for (std::size_t k = 0; k < term.generators.size(); ++k) {
    run.check_stop();
    for (const Element a : std::span(term.generators).first(k)) {
      const Element b = term.generators[k];
      commutators.push_back(group.multiply(group.inverse(group.multiply(b, a)), group.multiply(a, b)));
    }
  }
  return close_within(group, term.order, std::move(commutators), term.generators, run);
}

std::vector<std::uint64_t> derived_series_of_product(const DirectProduct& product, const Run& run) {
  std::vector<std::uint64_t> orders{1};
  for (const GroupPtr& factor : product.factors()) {
    const std::vector<std::uint64_t> own = derived_series(*factor, run);
    orders.resize(std::max(orders.size(), own.size()), std::uint64_t{orders.back()});
    for (std::size_t k = 0; k < orders.size(); ++k) orders[k] *= own[std::min(k, own.size() - 1)];
  }
  return orders;
}

}  // namespace

std::uint64_t normal_closure_order(const FiniteGroup& group, Element g, const Run& run) {
  return close_within(group, group.order(), {g}, group.generators(), run).order;
}

std::vector<Element> derived_generators(const FiniteGroup& group, std::vector<Element> generators, std::uint64_t order,
                                        const Run& run) {
  return derived_subgroup(group, {std::move(generators), order}, run).generators;
}

std::vector<std::uint64_t> derived_series(const FiniteGroup& group, const Run& run) {
  if (const auto* product = dynamic_cast<const DirectProduct*>(&group)) return derived_series_of_product(*product, run);
  if (dynamic_cast<const PcGroup*>(&group) == nullptr && group.chief_series() != nullptr) {
    return derived_series(*make_pc_group(group.chief_series()->relations), run);
  }
  std::vector<std::uint64_t> orders;
  for (Generated term{group.generators(), group.order()}; orders.empty() || term.order < orders.back();) {
    orders.push_back(term.order);
    if (term.order > 1) term = derived_subgroup(group, term, run);
  }
  return orders;
}

}  // namespace isotype::groups
