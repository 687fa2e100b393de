#include <algorithm>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "fourier/planning/levels.hpp"
#include "groups/chains/chain_search.hpp"
#include "groups/chains/symmetric_chain.hpp"
#include "groups/families/direct_product.hpp"
#include "groups/small_action.hpp"
#include "unitary/irreps/levels.hpp"

namespace isotype::unitary {
namespace {

/// The largest supersolvable factor goes to the bottom, and the others follow from the last to the first.
AdaptedIrreps product_irreps(const groups::DirectProduct& product, std::uint64_t largest_degree, const Run& run) {
  struct Factor {
    const groups::FiniteGroup* group;
    groups::Element stride;
  };
  std::vector<Factor> factors;
  groups::Element next = 1;
  for (std::size_t k = product.factors().size(); k-- > 0; next *= product.factors()[k]->order()) {
    factors.push_back({product.factors()[k].get(), next});
  }
  const auto lowest = std::ranges::max_element(
      factors, {}, [](const Factor& own) { return own.group->chief_series() != nullptr ? own.group->order() : 0; });
  std::rotate(factors.begin(), lowest, lowest + 1);
  AdaptedIrreps irreps{groups::SubgroupChain(product)};
  for (const auto& [group, stride] : factors) {
    const AdaptedIrreps own = adapted_irreps(*group, largest_degree, run);
    if (irreps.top() == 0) irreps.bottom = own.bottom;
    const groups::Element others = product.identity() - group->identity() * stride;
    irreps.chain.extend(
        own.chain, [others, stride = stride](groups::Element a) { return others + a * stride; },
        [order = group->order(), stride = stride](groups::Element g) { return g / stride % order; });
    add_factor_levels(irreps, own, largest_degree, run);
  }
  return irreps;
}

AdaptedIrreps irreps_through(const groups::PermutationGroup& group, const groups::PermutationGroupPtr& image,
                             std::uint64_t largest_degree, const Run& run) {
  const AdaptedIrreps own = adapted_irreps(*image, largest_degree, run);
  const auto there = groups::other_action(group, groups::generating_permutations(*image));
  const auto back = groups::other_action(*image, groups::generating_permutations(group));
  AdaptedIrreps irreps{groups::SubgroupChain(group)};
  irreps.bottom = own.bottom;
  irreps.chain.extend(
      own.chain, [&group, back](groups::Element g) { return group.number_of(back(g)).value(); },
      [image, there](groups::Element g) { return image->number_of(there(g)).value(); });
  add_factor_levels(irreps, own, largest_degree, run);
  return irreps;
}

}  // namespace

void add_monomial_levels(AdaptedIrreps& irreps, const Run& run) {
  const fourier::FourierLevels levels = fourier::fourier_levels(irreps.bottom, run);
  for (unsigned level = 1; level <= levels.top(); ++level) {
    const fourier::FourierLevel& own = levels[level];
    require_memory(1.0 * own.prime * static_cast<double>(own.images.size()) * sizeof(SparseMatrix::Entry),
                   "the matrices of a supersolvable subgroup");
    std::vector<AdaptedIrrep> upper(own.degrees.size());
    for (std::uint32_t lower = 0; lower < levels[level - 1].degrees.size(); ++lower) {
      for (const auto& [irrep, offset] : levels[level - 1].above(lower))
        upper[irrep].constituents.push_back({lower, offset});
    }
    for (std::uint32_t number = 0; number < upper.size(); ++number) {
      run.check_stop();
      AdaptedIrrep& irrep = upper[number];
      irrep.degree = own.degrees[number];
      std::ranges::sort(irrep.constituents, {}, &Constituent::offset);
      // The columns of a power of the generator.
      std::vector<std::pair<std::uint32_t, std::uint64_t>> power(irrep.degree);
      std::vector<std::uint32_t> columns(irrep.degree);
      for (std::uint32_t column = 0; column < irrep.degree; ++column) power[column].first = column;
      for (std::uint32_t exponent = 0; exponent < own.prime; ++exponent) {
        for (std::uint32_t column = 0; column < irrep.degree; ++column) columns[power[column].first] = column;
        for (const std::uint32_t column : columns) {
          irrep.letters.add(column, arithmetic::root_of_unity(power[column].second, levels.root_order));
          irrep.letters.end_row();
        }
        for (auto& [row, root] : power) {
          root = (root + own.matrix(number)[row].exponent) % levels.root_order;
          row = own.matrix(number)[row].row;
        }
      }
    }
    irreps.add_level(std::move(upper));
  }
}

void add_factor_levels(AdaptedIrreps& irreps, const AdaptedIrreps& factor, std::uint64_t largest_degree,
                       const Run& run) {
  std::vector<std::uint32_t> degrees;
  for (const AdaptedIrrep& irrep : irreps[irreps.top()]) degrees.push_back(irrep.degree);
  // The place of the product of two irreducibles on the last level.
  std::vector<std::uint32_t> places = groups::identity_permutation(degrees.size());
  for (std::size_t level = 1; level <= factor.top(); ++level) {
    std::vector<AdaptedIrrep> upper;
    const std::vector<std::uint32_t> below = std::exchange(places, {});
    for (const AdaptedIrrep& left : factor[level]) {
      run.check_stop();
      for (std::size_t right = 0; right < degrees.size(); ++right) {
        const std::uint32_t width = degrees[right];
        places.push_back(static_cast<std::uint32_t>(upper.size()));
        // The bottom's levels stay whole.
        if (std::uint64_t{left.degree} * width > largest_degree && irreps.top() >= irreps.bottom.size()) continue;
        require_memory(static_cast<double>(left.letters.bytes()) * width, "the matrices of a direct product");
        AdaptedIrrep& product = upper.emplace_back(AdaptedIrrep{left.degree * width});
        for (const auto& [irrep, offset] : left.constituents) {
          product.constituents.push_back({below[irrep * degrees.size() + right], offset * width});
        }
        for (std::size_t row = 0; row < left.letters.rows() * width; ++row, product.letters.end_row()) {
          for (const auto& [value, column] : left.letters.row(row / width)) {
            product.letters.add(std::size_t{column} * width + row % width, value);
          }
        }
      }
    }
    irreps.add_level(std::move(upper));
  }
}

AdaptedIrreps adapted_irreps(const groups::FiniteGroup& group, std::uint64_t largest_degree, const Run& run) {
  if (groups::symmetric_degree(group) >= 4) {
    AdaptedIrreps irreps(groups::symmetric_chain(dynamic_cast<const groups::PermutationGroup&>(group)));
    add_young_levels(irreps, largest_degree, run);
    return irreps;
  }
  const auto* product = dynamic_cast<const groups::DirectProduct*>(&group);
  if (product != nullptr && group.chief_series() == nullptr) return product_irreps(*product, largest_degree, run);
  if (const auto* permutations = dynamic_cast<const groups::PermutationGroup*>(&group)) {
    const groups::PermutationGroupPtr image = groups::on_few_points({groups::GroupPtr(), permutations}, run);
    if (image.get() != permutations) return irreps_through(*permutations, image, largest_degree, run);
  }
  groups::FoundChain found = groups::find_chain(group, run);
  AdaptedIrreps irreps(std::move(found.chain));
  irreps.bottom = std::move(found.bottom);
  add_monomial_levels(irreps, run);
  while (irreps.top() < irreps.chain.top()) add_induced_level(irreps, largest_degree, run);
  return irreps;
}

}  // namespace isotype::unitary
