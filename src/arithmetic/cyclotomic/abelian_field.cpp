#include "arithmetic/cyclotomic/abelian_field.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {

Units units_modulo(std::uint64_t modulus) {
  Units units{1};
  for (std::uint64_t unit = 2; unit < modulus; ++unit) {
    if (std::gcd(unit, modulus) == 1) units.push_back(unit);
  }
  return units;
}

Units reduced_units(std::span<const std::uint64_t> units, std::uint64_t modulus) {
  Units residues;
  for (const std::uint64_t unit : units) residues.push_back(unit_product(unit, 1, modulus));
  std::ranges::sort(residues);
  residues.erase(std::unique(residues.begin(), residues.end()), residues.end());
  return residues;
}

std::size_t extend_units(std::vector<std::uint64_t>& members, std::uint64_t unit, std::uint64_t modulus) {
  const std::size_t before = members.size();
  for (std::uint64_t power = unit; std::ranges::count(std::span(members).first(before), power) == 0;
       power = unit_product(power, unit, modulus)) {
    for (std::size_t k = 0; k < before; ++k) members.push_back(unit_product(members[k], power, modulus));
  }
  return members.size() / before;
}

std::string field_name(std::uint64_t conductor, std::span<const std::uint64_t> generators) {
  if (conductor == 1) return "Rationals";
  if (generators.empty()) return "CF(" + std::to_string(conductor) + ")";
  std::string text = "NF(" + std::to_string(conductor) + ",[";
  for (const std::uint64_t unit : generators) text.append(std::to_string(unit)).append(",");
  text.back() = ']';
  return text + ")";
}

std::string AbelianField::name() const {
  Units generators;
  for (Units members{1}; const std::uint64_t unit : fixing_) {
    if (extend_units(members, unit, conductor_) > 1) generators.push_back(unit);
  }
  return field_name(conductor_, generators);
}

AbelianField::AbelianField(std::uint64_t n, FunctionRef<bool(std::uint64_t)> is_fixing)
    : conductor_(n), fixing_(units_modulo(n)) {
  std::erase_if(fixing_, [&](std::uint64_t unit) { return !is_fixing(unit); });
  const std::uint64_t own_degree = degree();
  for (const std::uint64_t prime : prime_factors(n)) {
    Units fewer = reduced_units(fixing_, conductor_ / prime);
    if (euler_phi(conductor_ / prime) != own_degree * fewer.size()) continue;
    conductor_ /= prime;
    fixing_ = std::move(fewer);
  }
}

AbelianField AbelianField::fixed_by(std::uint64_t n, std::span<const std::uint64_t> generators) {
  Units members{1};
  for (const std::uint64_t generator : generators) extend_units(members, generator, n);
  std::ranges::sort(members);
  return {n, [&](std::uint64_t unit) { return std::ranges::binary_search(members, unit); }};
}

std::uint64_t AbelianField::degree() const { return euler_phi(conductor_) / fixing_.size(); }

bool AbelianField::is_fixed_by(std::uint64_t unit) const {
  return std::ranges::binary_search(fixing_, unit_product(unit, 1, conductor_));
}

Units AbelianField::galois_group(std::uint64_t n) const {
  const std::uint64_t common = std::gcd(n, conductor_);
  const Units shared = reduced_units(fixing_, common);
  Units group = units_modulo(n);
  std::erase_if(group,
                [&](std::uint64_t unit) { return !std::ranges::binary_search(shared, unit_product(unit, 1, common)); });
  return group;
}

Units AbelianField::embeddings(std::uint64_t modulus) const {
  std::vector<bool> is_known(conductor_ + 1);
  Units found;
  for (const std::uint64_t unit : units_modulo(modulus)) {
    if (is_known[unit_product(unit, 1, conductor_)]) continue;
    found.push_back(unit);
    for (const std::uint64_t fixing : fixing_) {
      const std::uint64_t same = unit_product(unit, fixing, conductor_);
      is_known[same] = is_known[conductor_ - same] = true;
    }
  }
  return found;
}

// The decomposition group of Q(E(n)) has the units that are powers of the prime modulo the rest of n.
std::uint64_t AbelianField::local_degree(std::uint64_t prime) const {
  if (prime == 0) return is_real() ? 1 : 2;
  const std::uint64_t ramified = prime_part(conductor_, prime);
  const std::uint64_t rest = conductor_ / ramified;
  Units powers{1};
  while (unit_product(powers.back(), prime, rest) != 1) powers.push_back(unit_product(powers.back(), prime, rest));
  std::ranges::sort(powers);
  const auto is_local = [&](std::uint64_t unit) {
    return std::ranges::binary_search(powers, unit_product(unit, 1, rest));
  };
  return euler_phi(ramified) * powers.size() / std::ranges::count_if(fixing_, is_local);
}

AbelianField AbelianField::with_root(std::uint64_t n) const {
  return {std::lcm(n, conductor_),
          [&](std::uint64_t unit) { return unit_product(unit, 1, n) == 1 && is_fixed_by(unit); }};
}

}  // namespace isotype::arithmetic
