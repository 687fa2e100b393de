#include "characters/induce_reduce/induction.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/finite_fields/product_sum.hpp"
#include "arithmetic/integers.hpp"
#include "characters/tables/lifting.hpp"
#include "characters/tables/monomial_characters.hpp"
#include "monomial/monomial_irreps.hpp"

namespace isotype::representations {
namespace {

using arithmetic::multiply_mod;

constexpr std::uint64_t kLargestSylowSubgroup = 1 << 24;
constexpr std::size_t kMostSubgroupClasses = 6000;

/// The second factor of a subgroup <g> x P.
struct Factor {
  std::vector<std::uint64_t> class_sizes{1};
  std::vector<std::vector<std::uint64_t>> characters{{1}};
};

/// The j of one character g -> E(order)^j from each orbit of the normalizer, as far as `fusion` shows it.
std::vector<std::uint64_t> linear_characters(std::uint64_t order, std::span<const std::uint32_t> fusion) {
  const std::size_t width = fusion.size() / order;
  std::vector<std::uint64_t> units;
  for (std::uint64_t unit = 1; unit < order && width == 1; ++unit) {
    if (fusion[unit] == fusion[1]) units.push_back(unit);
  }
  std::vector<bool> seen(order);
  std::vector<std::uint64_t> chosen;
  for (std::uint64_t j = 0; j < order; ++j) {
    if (seen[j]) continue;
    chosen.push_back(j);
    for (const std::uint64_t unit : units) seen[j * unit % order] = true;
  }
  return chosen;
}

/// fusion[i * classes + x] is the column of g^i times class x of the factor.
Induced induce(const ClassFunctions& space, std::uint64_t order, const Factor& factor,
               std::vector<std::uint32_t> fusion) {
  const std::uint64_t prime = space.prime();
  const std::size_t width = factor.class_sizes.size();
  const std::uint64_t subgroup_order = order * std::reduce(factor.class_sizes.begin(), factor.class_sizes.end());
  const std::vector<std::uint64_t> exponents = linear_characters(order, fusion);
  Induced induced{fusion, {}};
  std::ranges::sort(induced.columns);
  induced.columns.erase(std::unique(induced.columns.begin(), induced.columns.end()), induced.columns.end());
  std::vector<std::uint64_t> members(induced.columns.size());
  for (std::size_t place = 0; place < fusion.size(); ++place) {
    fusion[place] = std::ranges::lower_bound(induced.columns, fusion[place]) - induced.columns.begin();
    members[fusion[place]] += factor.class_sizes[place % width];
  }
  std::vector<std::uint64_t> scales;
  for (std::size_t k = 0; k < members.size(); ++k) {
    const std::uint64_t centralizer = space.classes().order() / space.classes()[induced.columns[k]].size;
    const double largest =
        2.0 * static_cast<double>(factor.characters.back().front() * members[k]) / static_cast<double>(subgroup_order);
    if (k > 0) induced.norm_bound += static_cast<double>(centralizer) * largest * largest;
    scales.push_back(centralizer % prime);
  }
  scales = space.scaled(std::move(scales), arithmetic::inverse_mod(subgroup_order, prime));

  std::vector<std::uint64_t> roots(order, 1);
  const std::uint64_t root = space.root(order);
  for (std::size_t i = 1; i < order; ++i) roots[i] = multiply_mod(roots[i - 1], root, prime);
  for (const std::vector<std::uint64_t>& psi : factor.characters) {
    std::vector<std::uint64_t> weighted(width);
    for (std::size_t x = 0; x < width; ++x) weighted[x] = multiply_mod(psi[x], factor.class_sizes[x], prime);
    for (const std::uint64_t j : exponents) {
      std::vector<arithmetic::ProductSum> sums(members.size(), arithmetic::ProductSum(prime));
      for (std::size_t i = 0, turn = 0; i < order; ++i, turn = arithmetic::add_mod(turn, j, order)) {
        for (std::size_t x = 0; x < width; ++x) sums[fusion[i * width + x]].add(roots[turn], weighted[x]);
      }
      std::vector<std::uint64_t> values(members.size());
      for (std::size_t k = 0; k < members.size(); ++k) {
        sums[k].add(prime - psi.front(), members[k]);
        values[k] = multiply_mod(sums[k].value(), scales[k], prime);
      }
      if (!is_zero(values)) induced.values.push_back(std::move(values));
    }
  }
  std::ranges::sort(induced.values);
  induced.values.erase(std::unique(induced.values.begin(), induced.values.end()), induced.values.end());
  return induced;
}

Factor factor_of(const ClassFunctions& space, const CharacterTable& table) {
  const std::uint64_t exponent = space.classes().exponent();
  Factor factor{{}, reduced_rows(table, {space.prime(), exponent, space.root(exponent)})};
  for (const ConjugacyClass& one : table.classes) factor.class_sizes.push_back(one.size);
  return factor;
}

}  // namespace

Induced induce_from_cyclic(const ClassFunctions& space, std::span<const std::uint32_t> powers) {
  return induce(space, powers.size(), {}, {powers.begin(), powers.end()});
}

Induced induce_from_elementary(const ClassFunctions& space, const ClassSource& source, std::size_t column,
                               std::uint64_t prime, const Run& run) {
  const ClassPowers& classes = space.classes();
  const std::uint64_t order = classes[column].element_order;
  const std::uint64_t sylow_order = arithmetic::prime_part(classes.order() / classes[column].size, prime);
  if (sylow_order > kLargestSylowSubgroup) return {};
  const ElementarySubgroup subgroup = source.elementary_subgroup(column, prime, run);
  const groups::ChiefSeries& series = *subgroup.sylow->chief_series();
  const GaloisGenerators galois(sylow_order);
  SeriesIrreps irreps;
  find_series_irreps(series.relations, run.for_task(), {.galois_powers = galois.powers()}, irreps);
  if (order * irreps.table.size() > kMostSubgroupClasses) return {};
  const CharacterTable table = monomial_character_table(series, irreps, galois, run.for_task());

  // A power that is a unit modulo the order of g, and 1 on the Sylow subgroup, takes g^d x to g^(d unit) x.
  const std::size_t width = table.size();
  const std::uint64_t on_g = arithmetic::inverse_mod(sylow_order % order, order) * sylow_order;
  std::vector<std::uint32_t> fusion(order * width);
  for (std::uint64_t divisor = 1; divisor <= order; ++divisor) {
    for (std::size_t x = 0; x < width && order % divisor == 0; ++x) {
      run.check_stop();
      const std::uint32_t found = subgroup.column_of(divisor, table.classes[x].representative);
      for (std::uint64_t unit = 1; unit <= order; ++unit) {
        if (std::gcd(unit, order) == 1)
          fusion[divisor * unit % order * width + x] = classes.power(found, 1 + (unit - 1) * on_g);
      }
    }
  }
  return induce(space, order, factor_of(space, table), std::move(fusion));
}

}  // namespace isotype::representations
