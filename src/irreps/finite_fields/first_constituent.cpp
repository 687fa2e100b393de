#include "irreps/finite_fields/first_constituent.hpp"

#include <array>
#include <map>
#include <optional>

#include "arithmetic/integers.hpp"
#include "groups/pc/induced_pcgs.hpp"

namespace isotype::representations {
namespace {

using arithmetic::inverse_mod;
using arithmetic::multiply_mod;
using arithmetic::SquareMatrix;
using groups::Element;

/// A linear character of a subgroup of a pc-group, by the exponents of E(order()).
class PcCharacter {
 public:
  explicit PcCharacter(const groups::PcPresentation& group)
      : group_(group), subgroup_(group), values_(group.relations().size()) {}

  std::uint64_t order() const { return order_; }

  std::uint64_t operator()(Element member) const {
    std::array<std::uint64_t, groups::kMostPcGenerators> exponents{};
    subgroup_.sift(member, std::span(exponents).first(values_.size()));
    std::uint64_t value = 0;
    for (std::size_t depth = 0; depth < values_.size(); ++depth) {
      if (exponents[depth] != 0) value = (value + multiply_mod(exponents[depth], values_[depth], order_)) % order_;
    }
    return value;
  }

  /// Multiplies the order by `growth`, and then gives x this value.
  void extend(Element x, std::uint64_t value, std::uint64_t growth) {
    order_ *= growth;
    for (std::uint64_t& known : values_) known *= growth;
    subgroup_.insert(x);
    values_[group_.depth(x)] = value;
  }

  /// Replaces generators above x, one for each depth, by those of the stabilizer, with 0 for each that it lacks. They
  /// must fix the character below x. This is the orbit-stabilizer algorithm for soluble groups.
  void keep_stabilizer(std::span<Element> generators, Element x) const {
    const auto point = [&](Element h) { return (*this)(group_.conjugate(x, h)); };
    std::map<std::uint64_t, Element> transversal{{point(0), 0}};
    for (std::size_t depth = generators.size(); depth-- > 0;) {
      Element& h = generators[depth];
      if (const auto known = transversal.find(point(h)); known != transversal.end()) {
        h = group_.multiply(group_.inverse(known->second), h);
        continue;
      }
      for (auto [image, t] : std::map(transversal)) {
        for (std::uint64_t k = 1; k < group_.relations().relative_order(depth); ++k) {
          t = group_.multiply(h, t);
          transversal.emplace(point(t), t);
        }
      }
      h = 0;
    }
  }

 private:
  const groups::PcPresentation& group_;
  groups::InducedPcgs subgroup_;
  std::vector<std::uint64_t> values_;
  std::uint64_t order_ = 1;
};

/// 1 + x + ... + x^(count - 1), by doubling.
SquareMatrix sum_of_powers(const SquareMatrix& x, std::uint64_t count) {
  using Stretch = std::pair<SquareMatrix, SquareMatrix>;  // the sum of the powers below x^k, and x^k
  const auto join = [](const Stretch& a, const Stretch& b) {
    return Stretch(a.first + a.second * b.first, a.second * b.second);
  };
  return arithmetic::power_by_squaring(Stretch(x.scalar(1), x), count, join).first;
}

/// The projection onto W, and y times it.
struct Eigenspace {
  /// If x acts as y^b on part of W, for some b with p b = a modulo m: keeps that part for the first b, and returns b.
  std::optional<std::uint64_t> restrict_to_power(const SquareMatrix& x, std::uint64_t p, std::uint64_t a,
                                                 std::uint64_t m, std::uint64_t characteristic) {
    const std::uint64_t count = m % p == 0 ? p : 1;
    if (a % count != 0) return std::nullopt;
    const std::uint64_t first = count == 1 ? multiply_mod(a, inverse_mod(p, m), m) : a / p;
    const std::uint64_t step = m / count;
    const SquareMatrix start = projection * x * y.power(m - first);
    const SquareMatrix turn = y.power(m - step);
    // Mostly one b serves for all of W, which is quicker to see.
    SquareMatrix quotient = start;
    for (std::uint64_t k = 0; k < count; ++k, quotient = quotient * turn) {
      if (quotient == projection) return first + k * step;
    }
    quotient = start;
    for (std::uint64_t k = 0; k < count; ++k, quotient = quotient * turn) {
      const SquareMatrix fixed = projection * sum_of_powers(quotient, p);
      if (fixed.is_zero()) continue;
      projection = fixed * x.scalar(inverse_mod(p, characteristic));
      y = y * projection;
      return first + k * step;
    }
    return std::nullopt;
  }

  SquareMatrix projection;
  SquareMatrix y;
};

}  // namespace

FirstConstituent first_constituent(const groups::PcPresentation& chief, std::uint64_t characteristic,
                                   FunctionRef<SquareMatrix(Element)> matrix_of) {
  const groups::PcRelations& relations = chief.relations();
  std::vector<Element> generators(relations.strides().begin(), relations.strides().end());
  PcCharacter lambda(chief);
  const SquareMatrix identity = matrix_of(0);
  Eigenspace space{identity, identity};
  FirstConstituent result;
  for (std::size_t depth = relations.size(); depth-- > 0;) {
    const Element x = generators[depth];
    const std::uint64_t p = relations.relative_order(depth);
    if (x == 0) {
      result.absolute_degree *= p;
      continue;
    }
    const SquareMatrix matrix = matrix_of(x);
    const std::uint64_t m = lambda.order();
    const std::uint64_t a = lambda(chief.power(x, p));
    const std::optional<std::uint64_t> power = space.restrict_to_power(matrix, p, a, m, characteristic);
    result.choices.push_back(power.value_or(m));
    if (power) {
      lambda.extend(x, *power, 1);
    } else {
      // On all of W, x and y generate a cyclic group of order m p. The new y is x^u y^v, with u b + v p = 1.
      const std::uint64_t b = a % p != 0 ? a : a + m;
      const std::uint64_t u = inverse_mod(b, p);
      space.y = matrix.power(u) * space.y.power(m - (multiply_mod(u, b, m * p) - 1) / p);
      lambda.extend(x, b, p);
    }
    lambda.keep_stabilizer(std::span(generators).first(depth), x);
  }
  result.polynomial = space.y.polynomial_of_nonzero_eigenvalues();
  return result;
}

}  // namespace isotype::representations
