#include "groups/families/families.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/integers.hpp"
#include "groups/families/direct_product.hpp"
#include "groups/families/wreath_tower.hpp"
#include "groups/pc/pc_group.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

using Parameters = std::span<const std::uint64_t>;

void require_prime(std::string_view family, std::uint64_t p) {
  if (!arithmetic::is_prime(p)) fail("{}: P must be a prime, and {} is none", family, p);
}

/// Refuses an order p^count that is past the limit, before anything of that size is made.
PcRelations elementary_abelian(std::uint64_t p, std::uint64_t count) {
  return PcRelations(std::vector(std::min<std::uint64_t>(count, kMostPcGenerators + 1), p));
}

PcRelations without_trivial_orders(std::vector<std::uint64_t> orders) {
  if (std::find(orders.begin(), orders.end(), 0) != orders.end()) fail("a cyclic group's order is at least 1, not 0");
  std::erase(orders, 1);
  return PcRelations(orders);
}

/// s^a r^b with s^top = r^power, r^bottom = 1 and r^s = r^action. A generator of order 1 is left out.
GroupPtr cyclic_extension(std::uint64_t top, std::uint64_t bottom, std::uint64_t action, std::uint64_t power) {
  PcRelations relations = without_trivial_orders({top, bottom});
  std::vector<std::string> names;
  if (top > 1) names.emplace_back("s");
  if (bottom > 1) names.emplace_back("r");
  if (names.size() == 2) {
    relations.power(0) = power;
    relations.conjugate(1, 0) = action % bottom;
  }
  return make_pc_group(std::move(relations), std::move(names));
}

GroupPtr cyclic(Parameters given) {
  return make_pc_group(without_trivial_orders({given[0]}), std::vector<std::string>(given[0] > 1 ? 1 : 0, "g"));
}

GroupPtr abelian(Parameters given) { return make_pc_group(without_trivial_orders({given.begin(), given.end()})); }

GroupPtr dihedral(Parameters given) {
  const std::uint64_t order = given[0];
  if (order == 0 || order % 2 != 0) fail("dihedral:{}: N is the group's order, so it must be even and positive", order);
  return cyclic_extension(2, order / 2, order / 2 - 1, 0);
}

GroupPtr quaternion(Parameters given) {
  const std::uint64_t order = given[0];
  if (order == 0 || order % 4 != 0) {
    fail("quaternion:{}: N is the group's order, so it must be a positive multiple of 4", order);
  }
  return cyclic_extension(2, order / 2, order / 2 - 1, order / 4);
}

GroupPtr metacyclic(Parameters given) {
  const auto [m, n, r] = std::array{given[0], given[1], given[2]};
  if (m > 0 && arithmetic::power_mod(r, n, m) != 1 % m) {
    fail("metacyclic:{0},{1},{2}: {2}^{1} is not 1 mod {0}; the order of R modulo M must divide N", m, n, r);
  }
  return cyclic_extension(n, m, r, 0);
}

GroupPtr affine(Parameters given) {
  require_prime("affine", given[0]);
  return cyclic_extension(given[0] - 1, given[0], arithmetic::least_primitive_root(given[0]), 0);
}

GroupPtr heisenberg(Parameters given) {
  require_prime("heisenberg", given[0]);
  PcRelations relations = elementary_abelian(given[0], 3);
  relations.conjugate(1, 0) += 1;
  return make_pc_group(std::move(relations), {"x", "y", "z"});
}

/// The generators are the matrices 1 + e_(row, column), one diagonal after the other, each from its first row down.
GroupPtr unitriangular(Parameters given) {
  const std::uint64_t size = std::min<std::uint64_t>(given[0], kMostPcGenerators);
  const std::uint64_t p = given[1];
  require_prime("unitriangular", p);
  if (size == 0) fail("unitriangular: N is the size of the matrices, so it must be at least 1");
  PcRelations relations = elementary_abelian(p, size * (size - 1) / 2);
  std::vector<std::pair<std::uint64_t, std::uint64_t>> places;
  std::vector<std::string> names;
  for (std::uint64_t diagonal = 1; diagonal < size; ++diagonal) {
    for (std::uint64_t row = 1; row + diagonal <= size; ++row) {
      places.emplace_back(row, row + diagonal);
      names.push_back(fmt::format("e{}_{}", row, row + diagonal));
    }
  }
  const auto element = [&](std::uint64_t row, std::uint64_t column) {
    return relations.stride(std::find(places.begin(), places.end(), std::pair(row, column)) - places.begin());
  };
  for (std::size_t j = 0; j < places.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const auto [row, column] = places[j];
      const auto [other_row, other_column] = places[i];
      if (column == other_row) relations.conjugate(j, i) += element(row, other_column);
      if (other_column == row) relations.conjugate(j, i) += (p - 1) * element(other_row, column);
    }
  }
  return make_pc_group(std::move(relations), std::move(names));
}

/// One tower for each power of p in N, the tallest first.
GroupPtr sylow(Parameters given) {
  const std::uint64_t p = given[0];
  require_prime("sylow", p);
  std::uint64_t rank = 0;
  for (std::uint64_t rest = given[1] / p; rest > 0; rest /= p) rank += rest;
  if (elementary_abelian(p, rank).order() == 1) return make_pc_group({});
  std::vector<GroupPtr> towers;
  std::size_t height = 1;
  for (std::uint64_t rest = given[1] / p; rest > 0; rest /= p, ++height) {
    if (rest % p != 0) towers.insert(towers.begin(), rest % p, make_pc_group(wreath_tower(p, height)));
  }
  const GroupPtr product = direct_product(towers);
  return make_pc_group(dynamic_cast<const PcGroup&>(*product).presentation().relations());
}

constexpr std::array<Family, 9> kFamilies{{{"cyclic", "cyclic:N", 1, cyclic},
                                           {"abelian", "abelian:N1,N2,...", 0, abelian},
                                           {"dihedral", "dihedral:N", 1, dihedral},
                                           {"quaternion", "quaternion:N", 1, quaternion},
                                           {"metacyclic", "metacyclic:M,N,R", 3, metacyclic},
                                           {"affine", "affine:P", 1, affine},
                                           {"heisenberg", "heisenberg:P", 1, heisenberg},
                                           {"unitriangular", "unitriangular:N,P", 2, unitriangular},
                                           {"sylow", "sylow:P,N", 2, sylow}}};

}  // namespace

std::span<const Family> pc_families() { return kFamilies; }

}  // namespace isotype::groups
