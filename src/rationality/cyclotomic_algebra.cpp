#include "rationality/cyclotomic_algebra.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/integers.hpp"

namespace isotype::rationality {
namespace {

using arithmetic::unit_product;

/// The group of the E(n)^root u_unit, with the roots taken modulo a divisor of n.
class Normalizer {
 public:
  struct Member {
    std::uint64_t root;
    std::uint64_t unit;
  };

  Normalizer(const CyclotomicAlgebra& algebra, std::uint64_t roots) : algebra_(algebra), roots_(roots) {}

  Member product(Member a, Member b) const {
    return {(a.root + a.unit * b.root + algebra_.cocycle(a.unit, b.unit)) % roots_,
            unit_product(a.unit, b.unit, algebra_.n)};
  }
  /// The exponent of the first power that is a root of unity.
  std::uint64_t norm(Member a) const {
    Member power = a;
    while (power.unit != 1) power = product(power, a);
    return power.root;
  }
  /// The c with ab = E^c ba.
  std::uint64_t commutator(Member a, Member b) const {
    return (product(a, b).root + roots_ - product(b, a).root) % roots_;
  }
  /// The first multiple of u_unit that suits. There must be one.
  template <class Suits>
  Member first(std::uint64_t unit, Suits suits) const {
    Member member{0, unit};
    while (!suits(member) && member.root < roots_) ++member.root;
    return member;
  }

 private:
  const CyclotomicAlgebra& algebra_;
  std::uint64_t roots_;
};

/// The decomposition group at a prime.
struct LocalGroup {
  LocalGroup(const CyclotomicAlgebra& algebra, std::uint64_t prime)
      : ramified(arithmetic::prime_part(algebra.n, prime)), rest(algebra.n / ramified) {
    const auto acting_as = [&](std::uint64_t residue) {
      arithmetic::Units units = algebra.group;
      std::erase_if(units, [&](std::uint64_t unit) { return unit_product(unit, 1, rest) != residue; });
      return units;
    };
    inertia = acting_as(1);
    for (std::uint64_t power = 1; frobenius.empty(); ++residue_degree) {
      power = unit_product(power, prime, rest);
      frobenius = acting_as(power);
    }
  }

  std::uint64_t ramified;
  std::uint64_t rest;
  arithmetic::Units inertia;
  arithmetic::Units frobenius;
  /// Of the centre.
  std::uint64_t residue_degree = 0;
};

std::uint64_t generator_of(const arithmetic::Units& cyclic, std::uint64_t n) {
  return std::ranges::max(cyclic, {}, [&](std::uint64_t unit) { return arithmetic::multiplicative_order(unit, n); });
}

// The index is the degree of a Brauer constituent's field over the centre (Benard 1976). That constituent is induced
// from a linear character m of <E(rest), u>, for a generator u of the inertia group. With Q the size of the residue
// field and f a Frobenius element, the degree is the order of m(u)^Q / m(f u f^-1).
std::uint64_t tame_index(const CyclotomicAlgebra& algebra, const LocalGroup& local, std::uint64_t prime) {
  const std::uint64_t order = local.inertia.size();
  if (order % prime == 0 || local.rest == 1) return 1;
  const Normalizer group(algebra, local.rest);
  const Normalizer::Member u{0, generator_of(local.inertia, algebra.n)};
  const std::uint64_t size = arithmetic::power_mod(prime, local.residue_degree, order * local.rest);
  const std::uint64_t quotient =
      (size - 1) / order * group.norm(u) + local.rest - group.commutator({0, local.frobenius.front()}, u);
  return local.rest / std::gcd(quotient, local.rest);
}

// Without complex conjugation c in the inertia group, the cocycle comes from an unramified extension, and splits.
// With it, pass to the centralizer of the rest of that group, which splits off. What is left is the product of the
// quaternions (-1, u_c^2) and an unramified algebra, which is not split just if [u_f, u_c] is no square of a root.
std::uint64_t dyadic_index(const CyclotomicAlgebra& algebra, const LocalGroup& local) {
  const auto inverts = [&](std::uint64_t unit) { return (unit + 1) % local.ramified == 0; };
  const auto conjugation = std::ranges::find_if(local.inertia, inverts);
  if (local.ramified < 4 || conjugation == local.inertia.end()) return 1;
  const auto fixes_i = [](std::uint64_t unit) { return unit % 4 == 1; };
  arithmetic::Units wild;
  std::ranges::copy_if(local.inertia, std::back_inserter(wild), fixes_i);

  using Member = Normalizer::Member;
  const Normalizer group(algebra, local.ramified);
  const Member split = group.first(generator_of(wild, algebra.n), [&](Member u) { return group.norm(u) == 0; });
  const auto centralizes = [&](Member u) { return group.commutator(u, split) == 0; };
  const Member c = group.first(*conjugation, centralizes);
  const Member f = group.first(*std::ranges::find_if(local.frobenius, fixes_i), centralizes);
  const bool has_odd_degree = local.residue_degree % 2 == 1 && 2 * local.inertia.size() == local.ramified;
  const bool has_quaternions = has_odd_degree && group.norm(c) != 0;
  return has_quaternions != (group.commutator(f, c) / wild.size() % 2 == 1) ? 2 : 1;
}

}  // namespace

std::uint64_t CyclotomicAlgebra::local_index(std::uint64_t prime) const {
  const LocalGroup local(*this, prime);
  if (local.inertia.size() == 1) return 1;
  return prime == 2 ? dyadic_index(*this, local) : tame_index(*this, local, prime);
}

}  // namespace isotype::rationality
