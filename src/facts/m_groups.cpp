#include "facts/m_groups.hpp"

#include <numeric>

#include "characters/tables/dixon_schneider.hpp"
#include "facts/inducing_pairs.hpp"
#include "facts/structure.hpp"
#include "groups/families/direct_product.hpp"
#include "groups/listed/table_group.hpp"
#include "groups/pc/induced_pcgs.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "groups/permutations/permutation_tower.hpp"
#include "support/errors.hpp"
#include "support/ranges.hpp"

namespace isotype::facts {

using namespace representations;
using groups::Element;

namespace {

/// Whether all irreducibles are monomial in which the last generator, a central one of order m, is E(m).
bool are_monomial_by_search(const groups::PcRelations& relations, const Run& run) {
  const groups::GroupPtr group = make_pc_group(relations);
  const ListedGroup listed(*group, run);
  const ListedClasses classes(listed, run);
  const CharacterTable table = dixon_schneider(listed, classes, run);
  const AnalysedGroup analysed(listed, classes, table, run);
  const Place central = listed.place(1);
  const arithmetic::Cyclotomic root = arithmetic::Cyclotomic::root(relations.relative_orders().back());
  for (std::size_t k = 0; k < table.size(); ++k) {
    const bool lies_over = table.value(k, classes.class_of(central)) == root * table.value(k, 0);
    if (lies_over && !is_monomial_by_search(analysed, k, central)) return false;
  }
  return true;
}

/// A subgroup N with a linear character mu, which takes its generator of depth d to E(|G|)^exponents[d].
struct LinearPair {
  groups::InducedPcgs subgroup;
  std::vector<std::uint64_t> exponents;
};

/// An affine map of the vectors over GF(p), which are numbered by their digits with the first fastest.
struct AffineMap {
  std::uint64_t prime;
  /// For each coordinate of the image, its coefficients and then its constant.
  std::vector<std::vector<std::uint64_t>> rows = {};

  std::uint64_t operator()(std::uint64_t point) const {
    std::uint64_t image = 0;
    for (const std::vector<std::uint64_t>& row : reversed(rows)) {
      std::uint64_t sum = row.back();
      for (std::uint64_t j = 0, rest = point; rest != 0; ++j, rest /= prime) sum += rest % prime * row[j];
      image = image * prime + sum % prime;
    }
    return image;
  }
};

/// Its state is a subgroup T and a pair (N, mu) that T fixes. `top` is a pc sequence of T modulo N, at other depths
/// than N's generators.
class LinearDescent {
 public:
  /// The relative orders are prime.
  LinearDescent(const groups::PcRelations& relations, const Run& run)
      : group_(relations), order_(relations.order()), digits_(relations.size()), run_(run) {}

  bool is_m_group() {
    const std::span<const Element> generators = group_.relations().strides();
    return are_monomial({generators.begin(), generators.end()}, {groups::InducedPcgs(group_), digits_});
  }

 private:
  using Elements = std::vector<Element>;

  /// Of the irreducibles of T over mu.
  bool are_monomial(const Elements& top, const LinearPair& pair) {
    const groups::PcRelations quotient = section(top, pair, 1);
    if (find_chief_series(quotient)) return true;
    std::uint64_t divisor = order_;
    for (const std::uint64_t exponent : pair.exponents) divisor = std::gcd(divisor, exponent);
    // The first elements are those of the last layer, which nearly always serves.
    const groups::ChiefSeries layers = refine_to_layers(quotient);
    for (Element number = 1; number < std::min(quotient.order(), kLargestDenseOrder); ++number) {
      run_.check_stop();
      Element x = 0;
      for (const auto& [generator, exponent] : quotient.word(layers.to_user(number))) {
        x = group_.multiply(x, group_.power(top[generator], exponent));
      }
      const Elements basis =
          abelian_closure(x, layers.relations.relative_order(layers.relations.depth(number)), top, pair);
      if (!basis.empty()) return are_monomial_over(basis, top, pair);
    }
    if (const std::uint64_t order = quotient.order() * (order_ / divisor); order > kLargestDenseOrder) {
      fail<LimitError>("to tell whether the group is monomial, a section of order {} must be searched; the limit is {}",
                       order, kLargestDenseOrder);
    }
    return are_monomial_by_search(section(top, pair, order_ / divisor), run_);
  }

  /// T/N if `central` is 1. If it is the order of mu: T/ker(mu), with a last generator for N.
  groups::PcRelations section(const Elements& top, const LinearPair& pair, std::uint64_t central) {
    LinearPair whole = pair;
    std::vector<std::uint64_t> orders;
    for (const Element x : top) {
      whole.subgroup.insert(x);
      orders.push_back(prime_of(x));
    }
    if (central > 1) orders.push_back(central);
    groups::PcRelations relations(orders);
    const auto number_of = [&](Element g) {
      Element number = *value(whole, g) / (order_ / central);
      for (std::size_t i = 0; i < top.size(); ++i) number += digits_[group_.depth(top[i])] * relations.stride(i);
      return number;
    };
    for (std::size_t i = 0; i < top.size(); ++i) {
      relations.power(i) = number_of(group_.power(top[i], orders[i]));
      const Element inverse = group_.inverse(top[i]);
      for (std::size_t j = i + 1; j < top.size(); ++j) {
        relations.conjugate(j, i) = number_of(group_.multiply(inverse, group_.multiply(top[j], top[i])));
      }
    }
    return relations;
  }

  /// A basis of A/N for the normal closure A of x and N, if A/N has the exponent p and A/ker(mu) is abelian. Else none.
  Elements abelian_closure(Element x, std::uint64_t prime, const Elements& top, const LinearPair& pair) {
    if (!value(pair, group_.power(x, prime))) return {};
    groups::InducedPcgs closure = pair.subgroup;
    Elements basis;
    const auto add = [&](Element y) {
      y = closure.sift(y);
      if (y == 0) return true;
      if (std::ranges::any_of(basis, [&](Element a) { return value(pair, group_.commutator(a, y)) != 0U; }))
        return false;
      closure.insert(y);
      basis.push_back(y);
      return true;
    };
    add(x);
    for (std::size_t next = 0; next < basis.size(); ++next) {
      for (const Element g : top) {
        if (!add(group_.conjugate(basis[next], g))) return {};
      }
    }
    return basis;
  }

  /// Goes on with each orbit of T on the extensions of mu to A. They differ from the first by a vector over GF(p).
  bool are_monomial_over(const Elements& basis, Elements top, const LinearPair& pair) {
    const std::uint64_t prime = prime_of(basis.front());
    LinearPair first = pair;
    std::uint64_t extensions = 1;
    for (const Element a : basis) {
      first.subgroup.insert(a);
      first.exponents[group_.depth(a)] = *value(pair, group_.power(a, prime)) / prime;
      extensions *= prime;
    }
    std::erase_if(top, [&](Element g) { return first.subgroup.at(group_.depth(g)) != 0; });
    std::vector<AffineMap> maps;
    for (const Element g : top) {
      AffineMap& map = maps.emplace_back(AffineMap{prime});
      for (const Element a : basis) {
        const std::uint64_t moved = *value(first, group_.conjugate(a, group_.inverse(g)));
        std::vector<std::uint64_t>& row = map.rows.emplace_back();
        for (const Element b : basis) row.push_back(digits_[group_.depth(b)]);
        row.push_back(arithmetic::subtract_mod(moved, first.exponents[group_.depth(a)], order_) / (order_ / prime));
      }
    }
    require_memory(3.0 * sizeof(Element) * static_cast<double>(extensions), "the test for a monomial group");
    Elements movers(extensions, kUnmet);
    for (std::uint64_t point = 0; point < extensions; ++point) {
      if (movers[point] != kUnmet) continue;
      LinearPair extended = first;
      for (std::uint64_t j = 0, rest = point; rest != 0; ++j, rest /= prime) {
        extended.exponents[group_.depth(basis[j])] += rest % prime * (order_ / prime);
      }
      if (!are_monomial(stabilizer(point, top, maps, movers), extended)) return false;
    }
    return true;
  }

  /// Sets movers[y], for each y in the orbit, to an element that takes the point there.
  Elements stabilizer(std::uint64_t point, const Elements& top, std::span<const AffineMap> maps, Elements& movers) {
    Elements fixing;
    std::vector<std::uint64_t> orbit{point};
    movers[point] = 0;
    for (std::size_t i = top.size(); i-- > 0;) {
      run_.check_stop();
      if (const Element mover = movers[maps[i](point)]; mover != kUnmet) {
        fixing.insert(fixing.begin(), group_.multiply(top[i], group_.inverse(mover)));
        continue;
      }
      for (std::size_t k = 0, added = (prime_of(top[i]) - 1) * orbit.size(); k < added; ++k) {
        orbit.push_back(maps[i](orbit[k]));
        movers[orbit.back()] = group_.multiply(movers[orbit[k]], top[i]);
      }
    }
    return fixing;
  }

  /// The exponent of mu(g), if g lies in N. Leaves its exponents on N's generators in `digits_`.
  std::optional<std::uint64_t> value(const LinearPair& pair, Element g) {
    if (pair.subgroup.sift(g, digits_) != 0) return std::nullopt;
    std::uint64_t sum = 0;
    for (std::size_t d = 0; d < digits_.size(); ++d) {
      if (digits_[d] == 0) continue;
      sum = arithmetic::add_mod(sum, arithmetic::multiply_mod(digits_[d], pair.exponents[d], order_), order_);
    }
    return sum;
  }

  std::uint64_t prime_of(Element g) const { return group_.relations().relative_order(group_.depth(g)); }

  static constexpr Element kUnmet = ~Element{0};

  groups::PcPresentation group_;
  std::uint64_t order_;
  std::vector<std::uint64_t> digits_;
  const Run& run_;
};

/// With prime relative orders.
groups::PcRelations relations_of_soluble(const groups::FiniteGroup& group) {
  if (const auto* presented = dynamic_cast<const groups::PcGroup*>(&group)) {
    return refine_to_primes(presented->presentation().relations()).relations;
  }
  const auto* permutations = dynamic_cast<const groups::PermutationGroup*>(&group);
  if (permutations == nullptr) return relations_by_listing(group).value();
  return relations_by_tower(group, *permutation_tower(permutations->chain())).value();
}

}  // namespace

// A supersolvable group is monomial, and a monomial one is soluble (Taketa).
bool is_m_group(Facts& facts, const Run& run) {
  if (facts.is_supersolvable()) return true;
  if (!is_soluble(facts, run)) return false;
  if (const auto* product = dynamic_cast<const groups::DirectProduct*>(&facts.group())) {
    return std::ranges::all_of(product->factors(), [&](const groups::GroupPtr& factor) {
      Facts of_factor(factor);
      return is_m_group(of_factor, run);
    });
  }
  return LinearDescent(relations_of_soluble(facts.group()), run).is_m_group();
}

}  // namespace isotype::facts
