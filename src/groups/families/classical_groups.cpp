#include "groups/families/classical_groups.hpp"

#include <cmath>
#include <numeric>

#include "groups/matrices/matrix_action.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

using arithmetic::SmallField;

/// Collects matrices, each given by where it differs from the identity. z is GAP's primitive root of the field.
class ClassicalGenerators {
 public:
  ClassicalGenerators(const SmallField& field, std::size_t n, std::uint64_t q) : field_(field), n_(n), q_(q) {}

  /// The pairs of Taylor, "Pairs of generators for matrix groups I" (1987), which GAP uses too.
  void add_linear(bool is_special) {
    const bool is_tiny = q_ <= (is_special ? 3 : 2);
    if (is_tiny) {
      add({{0, 1, 1}});
    } else {
      add({{0, 0, z_}, {1, 1, is_special ? field_.inverse(z_) : 1}});
    }
    FieldEntries& cycle = matrices.emplace_back(n_ * n_);
    cycle[0] = is_tiny ? 0 : minus_one_;
    cycle[n_ - 1] = 1;
    for (std::size_t row = 1; row < n_; ++row) cycle[row * n_ + row - 1] = minus_one_;
  }

  /// On the basis e_1, f_1, e_2, f_2, ... with B(e_i, f_i) = 1 = -B(f_i, e_i), and for odd n a last vector x with
  /// B(x, x) = z - z^q. B is alternating, or skew-Hermitian. SL(2, q) on the first pair and the cycle of the pairs
  /// conjugate the last generators to all root elements.
  void add_isometries(bool is_unitary) {
    add({{0, 1, 1}});
    add({{0, 0, 0}, {0, 1, 1}, {1, 0, minus_one_}, {1, 1, 0}});
    const std::uint64_t norm = is_unitary ? field_.multiply(z_, conjugate(z_)) : z_;
    if (!arithmetic::is_prime(q_)) add({{0, 0, norm}, {1, 1, field_.inverse(norm)}});
    const std::size_t paired = n_ - n_ % 2;
    if (paired > 2) {
      FieldEntries& cycle = matrices.emplace_back(n_ * n_);
      for (std::size_t row = 0; row < n_; ++row) cycle[row * n_ + (row < paired ? (row + 2) % paired : row)] = 1;
    }
    if (n_ > 2) add_root_element(1);
    if (n_ > 2 && is_unitary) add_root_element(z_);
  }

  std::vector<FieldEntries> matrices;

 private:
  struct Change {
    std::size_t row;
    std::size_t column;
    std::uint64_t entry;
  };

  void add(std::initializer_list<Change> changes) {
    FieldEntries& matrix = matrices.emplace_back(n_ * n_);
    for (std::size_t row = 0; row < n_; ++row) matrix[row * n_ + row] = 1;
    for (const auto& [row, column, entry] : changes) matrix[row * n_ + column] = entry;
  }

  std::uint64_t conjugate(std::uint64_t a) const { return field_.power(a, q_); }

  /// e_1 -> e_1 + a e_2, f_2 -> f_2 - a^q f_1. For odd n: e_1 -> e_1 + a x + a^(q+1) z f_1, x -> x + a^q B(x, x) f_1.
  void add_root_element(std::uint64_t a) {
    if (n_ % 2 == 0) return add({{0, 2, a}, {3, 1, field_.negate(conjugate(a))}});
    const std::uint64_t length = field_.add(z_, field_.negate(conjugate(z_)));
    add({{0, n_ - 1, a},
         {0, 1, field_.multiply(field_.power(a, q_ + 1), z_)},
         {n_ - 1, 1, field_.multiply(conjugate(a), length)}});
  }

  const SmallField& field_;
  std::size_t n_;
  std::uint64_t q_;
  std::uint64_t z_ = field_.root();
  std::uint64_t minus_one_ = field_.negate(1);
};

std::uint64_t order_of_centre(ClassicalType type, std::uint64_t n, std::uint64_t q) {
  if (type == ClassicalType::general_linear) return q - 1;
  return std::gcd(type == ClassicalType::symplectic ? 2 : n, type == ClassicalType::special_unitary ? q + 1 : q - 1);
}

/// q^(d - 1) (q^d - 1) for each degree d of the Weyl group, with q^d + 1 for an odd d in the unitary group.
double classical_order(ClassicalType type, std::uint64_t n, double q) {
  double order = type == ClassicalType::general_linear ? q - 1 : 1;
  for (std::uint64_t d = 2; d <= n && std::isfinite(order); d += type == ClassicalType::symplectic ? 2 : 1)
    order *= std::pow(q, d - 1) * (std::pow(q, d) + (type == ClassicalType::special_unitary && d % 2 == 1 ? 1 : -1));
  return order;
}

}  // namespace

PermutationGroupPtr classical_group(ClassicalType type, bool is_projective, std::uint64_t n, std::uint64_t q,
                                    const Run& run) {
  if (n < 2) fail("N is the size of the matrices, and must be at least 2");
  if (type == ClassicalType::symplectic && n % 2 == 1) fail("N is the size of the matrices, and must be even");
  const bool is_unitary = type == ClassicalType::special_unitary;
  const std::uint64_t largest = is_unitary ? std::sqrt(SmallField::kLargestTabulated) : kMostActionPoints;
  if (q > largest) fail<LimitError>("the field is too large: the limit on Q is {}", largest);
  arithmetic::FiniteField ground = arithmetic::FiniteField::of_size(q);
  const std::uint64_t centre = order_of_centre(type, n, q);
  if (classical_order(type, n, q) / (is_projective ? centre : 1) >= 0x1p63)
    fail<LimitError>("the group is too large: the limit on the order is 2^63 - 1");
  const SmallField field(is_unitary ? arithmetic::FiniteField::of_size(q * q) : std::move(ground));
  ClassicalGenerators generators(field, n, q);
  if (is_unitary || type == ClassicalType::symplectic) {
    generators.add_isometries(is_unitary);
  } else {
    generators.add_linear(type == ClassicalType::special_linear);
  }
  std::uint64_t scalar_index = 1;
  for (const std::uint64_t prime : arithmetic::prime_divisors(is_projective ? 1 : centre))
    scalar_index *= arithmetic::prime_part(field.size() - 1, prime);
  return action_on_orbit(generators.matrices, field, 0, scalar_index, run);
}

// M12 and M24 act on the projective line over GF(p), p = 11 or 23, with t as the point t + 1 and infinity last.
// Carmichael's generators are t + 1, d and -1/t, where d takes t to t^k if it is a square and else to 7 t^k, with k = 2
// or 4. The first two fix infinity. M10 and M22 fix 0 too, have t as the point t, and are generated by 3t and
// d(t + 1) - 1.
PermutationGroupPtr mathieu_group(std::uint64_t points) {
  const std::uint64_t p = points <= 12 ? 11 : 23;
  if (points + 1 < p || points > p + 1) {
    fail("N must be 10, 11, 12, 22, 23 or 24, not {}; M9 is psu:3,2 and M21 is psl:3,4", points);
  }
  const auto d = [p](std::uint64_t t) {
    return arithmetic::power_mod(t, p == 11 ? 2 : 4, p) * (arithmetic::power_mod(t, p / 2, p) == 1 ? 1 : 7) % p;
  };
  const std::uint64_t first = points < p ? 1 : 0;
  std::vector<Permutation> generators;
  const auto add = [&](auto image) {
    Permutation& images = generators.emplace_back(identity_permutation(points));
    for (std::uint64_t t = first; t < p; ++t) images[t - first] = image(t) - first;
  };
  if (points < p) {
    add([&](std::uint64_t t) { return 3 * t % p; });
    add([&](std::uint64_t t) { return (d((t + 1) % p) + p - 1) % p; });
  } else {
    add([&](std::uint64_t t) { return (t + 1) % p; });
    add(d);
  }
  if (points > p) {
    add([&](std::uint64_t t) { return t == 0 ? p : p - arithmetic::inverse_mod(t, p); });
    generators.back()[p] = 0;
  }
  return std::make_shared<PermutationGroup>(generators);
}

}  // namespace isotype::groups
