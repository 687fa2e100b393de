#include "rationality/schur_indices.hpp"

#include <algorithm>
#include <cmath>

#include "groups/chains/symmetric_chain.hpp"
#include "rationality/cyclotomic_algebra.hpp"
#include "rationality/galois_pair.hpp"
#include "support/errors.hpp"

namespace isotype::rationality {
namespace {

/// The Sylow subgroup of the group of K(E(n)) over K.
Units sylow_units(const AbelianField& field, std::uint64_t n, std::uint64_t prime) {
  Units units = field.galois_group(n);
  const std::uint64_t order = arithmetic::prime_part(units.size(), prime);
  std::erase_if(units, [&](std::uint64_t unit) { return n > 1 && arithmetic::power_mod(unit, order, n) != 1; });
  return units;
}

/// Runs through the irreducibles of a quasi-elementary subgroup whose fields have a degree prime to p over chi's, until
/// one occurs in chi a number of times that is prime to p. Each is induced from the end of a chain of linear
/// characters, in which every subgroup is normal in the group of the movers before.
class WitnessSearch {
 public:
  WitnessSearch(const QuasiElementary& subgroup, const CharacterOrbit& orbit, std::uint64_t prime)
      : within_(*subgroup.within), field_(orbit.field), chi_(within_.restricted(orbit.row)), prime_(prime) {
    visit(within_.trivial(), subgroup.g, subgroup.sylow);
  }

  std::optional<GaloisPair> found;

 private:
  /// First it takes in the powers of g.
  void visit(const SubgroupCharacter& pair, Place g, std::span<const Place> group) {
    const Units& wanted = units_of(pair.character_order());
    std::vector<Mover> movers = find_movers(within_, pair, group);
    std::erase_if(movers, [&](const Mover& y) { return !std::ranges::binary_search(wanted, y.unit); });
    std::vector<Place> elements;
    std::vector<Place> fixing;
    for (const auto& [element, unit] : movers) {
      elements.push_back(element);
      if (unit == 1) fixing.push_back(element);
    }
    if (movers.size() < fixing.size() * wanted.size()) return;
    const auto outside = std::ranges::find_if(fixing, [&](Place y) { return !pair.contains(y); });
    if (pair.contains(g) && outside == fixing.end()) {
      if (pair.multiplicity_in(chi_) % prime_ != 0) found.emplace(within_, pair, movers);
      return;
    }
    const auto step = pair.step_towards(pair.contains(g) ? central(pair, *outside, elements) : g, 0);
    auto extensions = pair.extensions_in(chi_, step);
    std::ranges::stable_sort(extensions, {},
                             [&](const auto& one) { return arithmetic::prime_part(one.multiplicity, prime_); });
    for (const auto& extension : extensions) {
      SubgroupCharacter larger = pair;
      larger.extend(step, extension.exponent);
      visit(larger, g, elements);
      // If the stabilizer moves this extension, it takes it to all the others.
      if (found || (pair.contains(g) && larger.stabilizer(fixing, pair.generators().size()) != fixing)) return;
    }
  }

  /// Commutators lead from x to an element outside H that is central modulo H.
  Place central(const SubgroupCharacter& pair, Place x, std::span<const Place> group) const {
    for (;;) {
      const std::vector<Place> conjugates = within_.listed().conjugates(x);
      const std::vector<Place> quotients = within_.listed().left_products(within_.listed().inverse(x));
      const auto y = std::ranges::find_if(group, [&](Place by) { return !pair.contains(quotients[conjugates[by]]); });
      if (y == group.end()) return x;
      x = quotients[conjugates[*y]];
    }
  }

  const Units& units_of(std::uint64_t n) {
    const auto [known, is_new] = units_.try_emplace(n);
    if (is_new) known->second = sylow_units(field_, n, prime_);
    return known->second;
  }

  const ListedSubgroup& within_;
  const AbelianField& field_;
  ReducedCharacter chi_;
  std::uint64_t prime_;
  std::map<std::uint64_t, Units> units_;
};

/// The index divides their number (Benard and Schacher 1972).
std::uint64_t roots_of_unity_in(const AbelianField& field) {
  std::uint64_t count = 1;
  for (const std::uint64_t prime : arithmetic::prime_factors(2 * field.conductor())) {
    if (field.galois_group(count * prime).size() == 1) count *= prime;
  }
  return count;
}

}  // namespace

SchurIndices::SchurIndices(ListedSubgroups& subgroups) : subgroups_(subgroups), table_(subgroups.table()) {
  for (const arithmetic::Cyclotomic& number : table_.numbers) real_parts_.push_back(number.to_complex().real());
}

std::uint32_t SchurIndices::power_class(std::uint32_t column, std::uint64_t divisor) const {
  for (const representations::PowerMap& map : table_.power_maps) {
    for (; divisor % map.prime == 0; divisor /= map.prime) column = map.images[column];
  }
  return column;
}

/// By the dimensions of the spaces that they fix, where the character is rational on them.
std::uint64_t SchurIndices::bound_by_cyclic_subgroups(std::size_t row) const {
  std::uint64_t bound = 0;
  for (std::uint32_t column = 0; column < table_.size() && bound != 1; ++column) {
    const std::uint64_t order = table_.classes[column].element_order;
    std::optional<std::int64_t> sum = 0;
    for (std::uint64_t divisor = 1; divisor <= order && sum; ++divisor) {
      if (order % divisor != 0) continue;
      const auto value = table_.value(row, power_class(column, divisor)).to_integer();
      sum = value ? std::optional(*sum + *value * static_cast<std::int64_t>(arithmetic::euler_phi(order / divisor)))
                  : std::nullopt;
    }
    if (sum) bound = std::gcd(bound, static_cast<std::uint64_t>(*sum) / order);
  }
  return bound;
}

/// A multiplicity is at most the lesser degree, and so is the sum of its terms' sizes: doubles suffice.
std::uint64_t SchurIndices::bound_by_products(std::size_t row, std::uint64_t bound) const {
  constexpr std::size_t kFactors = 12;
  std::vector<double> weights(table_.size());
  for (const std::uint32_t small : std::span(rational_rows_).first(std::min(kFactors, rational_rows_.size()))) {
    for (std::size_t c = 0; c < weights.size(); ++c) {
      weights[c] = real_parts_[table_.row(row)[c]] * real_parts_[table_.row(small)[c]] *
                   static_cast<double>(table_.classes[c].size) / static_cast<double>(table_.order);
    }
    for (const std::uint32_t other : rational_rows_) {
      if (bound == 1) return bound;
      double multiplicity = 0;
      for (std::size_t c = 0; c < weights.size(); ++c) multiplicity += weights[c] * real_parts_[table_.row(other)[c]];
      bound = std::gcd(bound, static_cast<std::uint64_t>(std::llround(multiplicity)));
    }
  }
  return bound;
}

void SchurIndices::add_part(const CharacterOrbit& orbit, std::uint64_t prime, SchurIndex& index) {
  // A large subgroup is the likeliest to serve, and a character that vanishes at g is not.
  std::vector<std::uint32_t> columns = groups::identity_permutation(table_.size());
  std::erase_if(columns, [&](std::uint32_t c) { return table_.classes[c].element_order % prime == 0; });
  std::ranges::stable_sort(columns, std::greater(), [&](std::uint32_t c) {
    const representations::ConjugacyClass& own = table_.classes[c];
    return std::pair(!table_.value(orbit.row, c).is_zero(),
                     own.element_order * arithmetic::prime_part(table_.order / own.size, prime));
  });
  for (const std::uint32_t column : columns) {
    const QuasiElementary* subgroup = subgroups_.quasi_elementary(column, prime);
    const std::optional<GaloisPair> pair = subgroup ? WitnessSearch(*subgroup, orbit, prime).found : std::nullopt;
    if (!pair) continue;
    const std::uint64_t n = std::lcm(pair->root_order(), orbit.field.conductor());
    const CyclotomicAlgebra algebra{n, sylow_units(orbit.field, n, prime), [&](std::uint64_t a, std::uint64_t b) {
                                      return pair->cocycle(a, b) * (n / pair->root_order());
                                    }};
    for (const std::uint64_t place : arithmetic::prime_divisors(n)) {
      const std::uint64_t part = algebra.local_index(place);
      if (part > 1) index.local.try_emplace(place, 1).first->second *= part;
    }
    return;
  }
  fail<LimitError>(
      "the Schur index of X.{} needs a subgroup of order above {}, which is the limit; give a quotient of the group, "
      "or "
      "leave the indices out",
      orbit.row + 1, kLargestSubgroupOrder);
}

SchurIndex SchurIndices::of(const CharacterOrbit& orbit) {
  SchurIndex index;
  if (table_.indicators[orbit.row] < 0) index.local[0] = 2;
  if (table_.degrees[orbit.row] == 1 || groups::symmetric_degree(subgroups_.group()) != 0) return index;
  // Roquette: in a group of prime-power order, the only division algebras are Hamilton's over a real field.
  if (table_.power_maps.size() == 1) {
    if (!index.local.empty() && orbit.field.degree() == 1) index.local[2] = 2;
    return index;
  }
  std::uint64_t bound = std::gcd(roots_of_unity_in(orbit.field), bound_by_cyclic_subgroups(orbit.row));
  if (table_.order > kLargestWholeOrder) bound = bound_by_products(orbit.row, bound);
  for (const std::uint64_t prime : arithmetic::prime_divisors(bound)) add_part(orbit, prime, index);
  if (index.local.empty() && orbit.field.degree() == 1) rational_rows_.push_back(orbit.row);
  return index;
}

}  // namespace isotype::rationality
