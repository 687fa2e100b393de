#include "characters/operations/virtual_character.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "arithmetic/integers.hpp"
#include "arithmetic/signed_residues.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using arithmetic::Cyclotomic;
using arithmetic::CyclotomicResidues;
using arithmetic::multiply_mod;
using Wide = __uint128_t;
/// Modulo a prime below 2^60, so that kProductsPerWide products and one residue fit a Wide.
using Residues = std::vector<std::uint64_t>;

constexpr std::size_t kProductsPerWide = 255;

std::uint64_t checked_weight(Wide weight) {
  if ((weight >> 63) != 0) fail<LimitError>("the character is too large: the limit is a degree below 2^63");
  return static_cast<std::uint64_t>(weight);
}

std::uint64_t magnitude(std::int64_t number) { return number < 0 ? 0 - static_cast<std::uint64_t>(number) : number; }

std::uint64_t binomial_weight(std::uint64_t n, std::uint64_t k) {
  if (k > n) return 0;
  std::uint64_t binomial = 1;
  for (std::uint64_t i = 0; i < std::min(k, n - k); ++i) binomial = checked_weight(Wide{binomial} * (n - i) / (i + 1));
  return binomial;
}

std::uint64_t conductor_of(const CharacterTable& table) {
  std::uint64_t conductor = 1;
  for (const Cyclotomic& number : table.numbers)
    conductor = arithmetic::common_root_order(conductor, number.conductor());
  return conductor;
}

/// Of algebraic integers.
Residues reduced(std::span<const Cyclotomic> numbers, const CyclotomicResidues& residues) {
  Residues images(numbers.size());
  std::ranges::transform(numbers, images.begin(), [&](const Cyclotomic& x) { return residues.reduce(x).value(); });
  return images;
}

Residues values_of(const VirtualCharacter& character, const CyclotomicResidues& residues) {
  const CharacterTable& table = character.table();
  const Residues numbers = reduced(table.numbers, residues);
  // The multiplicities add up to less than 2^63 in magnitude, so no sum overflows.
  std::vector<__int128_t> sums(table.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    const __int128_t multiplicity = character.multiplicities()[row];
    if (multiplicity == 0) continue;
    const auto places = table.row(row);
    for (std::size_t column = 0; column < sums.size(); ++column) {
      sums[column] += multiplicity * static_cast<std::int64_t>(numbers[places[column]]);
    }
  }
  Residues values(sums.size());
  std::ranges::transform(sums, values.begin(),
                         [&](__int128_t sum) { return arithmetic::least_residue(sum, residues.prime); });
  return values;
}

/// Each class's part in the mean of a class function over the group.
Residues shares_of(Residues values, const CharacterTable& table, std::uint64_t prime) {
  const std::uint64_t scale = arithmetic::inverse_mod(table.order % prime, prime);
  for (std::size_t column = 0; column < values.size(); ++column) {
    values[column] = multiply_mod(multiply_mod(values[column], scale, prime), table.classes[column].size, prime);
  }
  return values;
}

std::uint64_t row_times(std::span<const std::uint32_t> row, const Residues& numbers, const Residues& shares,
                        std::uint64_t prime) {
  Wide sum = 0;
  for (std::size_t first = 0; first < row.size(); first += kProductsPerWide) {
    const std::size_t end = std::min(row.size(), first + kProductsPerWide);
    for (std::size_t column = first; column < end; ++column) sum += Wide{numbers[row[column]]} * shares[column];
    sum %= prime;
  }
  return static_cast<std::uint64_t>(sum);
}

using ResidueFunction = FunctionRef<Residues(const CyclotomicResidues&)>;

/// The character of at most this weight whose shares under each map are given. They may involve the numbers of
/// `source` too. The primes are far above those of the groups' orders, which are at most the squares of their tables.
VirtualCharacter from_shares(const CharacterTable& table, const CharacterTable& source, Wide weight,
                             ResidueFunction shares_under, const Run& run) {
  constexpr std::size_t kRowsPerRun = 256;
  checked_weight(weight);
  CyclotomicResidues residues =
      CyclotomicResidues::below(arithmetic::common_root_order(conductor_of(table), conductor_of(source)));
  std::vector<Wide> known(table.size());
  Wide modulus = 1;
  while (modulus <= 2 * weight) {
    if (modulus > 1) residues = residues.next();
    const std::uint64_t prime = residues.prime;
    const Residues shares = shares_under(residues);
    const Residues conjugates = reduced(table.numbers, residues.galois(residues.root_order - 1));
    const std::uint64_t scale = arithmetic::inverse_mod(modulus % prime, prime);
    run.parallel(table.size(), kRowsPerRun, [&](std::size_t begin, std::size_t end) {
      for (std::size_t row = begin; row < end; ++row) {
        const std::uint64_t product = row_times(table.row(row), conjugates, shares, prime);
        known[row] +=
            modulus * multiply_mod(arithmetic::subtract_mod(product, known[row] % prime, prime), scale, prime);
      }
    });
    modulus *= prime;
  }
  std::vector<std::int64_t> multiplicities(table.size());
  std::ranges::transform(known, multiplicities.begin(),
                         [&](Wide x) { return static_cast<std::int64_t>(2 * x > modulus ? x - modulus : x); });
  return {table, std::move(multiplicities)};
}

VirtualCharacter from_values(const CharacterTable& table, const CharacterTable& source, Wide weight,
                             ResidueFunction values_under, const Run& run) {
  const auto shares = [&](const CyclotomicResidues& map) { return shares_of(values_under(map), table, map.prime); };
  return from_shares(table, source, weight, shares, run);
}

/// For j = 1 .. n, the values chi(g^j). A factor of j that is prime to the order acts as a Galois automorphism.
std::vector<Residues> power_sums(const VirtualCharacter& character, std::uint64_t n, const CyclotomicResidues& map) {
  const CharacterTable& table = character.table();
  std::map<std::uint64_t, std::size_t> by_automorphism;
  std::vector<Residues> sums(n + 1);
  for (std::uint64_t j = 1; j <= n; ++j) {
    const auto divisor = std::ranges::find_if(table.power_maps, [&](const PowerMap& p) { return j % p.prime == 0; });
    if (divisor != table.power_maps.end()) {
      for (const std::uint32_t image : divisor->images) sums[j].push_back(sums[j / divisor->prime][image]);
    } else {
      const auto [first, is_new] = by_automorphism.try_emplace(j % map.root_order, j);
      sums[j] = is_new ? values_of(character, map.galois(j)) : sums[first->second];
    }
  }
  return sums;
}

/// Newton's identities: m h_m is the sum of sign^(j-1) p_j h_(m-j).
Residues symmetrized_values(const VirtualCharacter& character, std::uint64_t n, int sign, const CyclotomicResidues& map,
                            const Run& run) {
  const std::uint64_t prime = map.prime;
  const std::vector<Residues> sums = power_sums(character, n, map);
  Residues inverses(n + 1);
  for (std::uint64_t m = 1; m <= n; ++m) inverses[m] = arithmetic::inverse_mod(m, prime);
  Residues values(character.table().size());
  run.parallel(values.size(), 1 + kHighestSymmetrization / n, [&](std::size_t begin, std::size_t end) {
    Residues powers(n + 1, 1);
    for (std::size_t column = begin; column < end; ++column) {
      for (std::uint64_t m = 1; m <= n; ++m) {
        Wide sum = 0;
        for (std::uint64_t j = 1; j <= m; ++j) {
          sum += Wide{sign < 0 && j % 2 == 0 ? prime - sums[j][column] : sums[j][column]} * powers[m - j];
          if (j % kProductsPerWide == 0) sum %= prime;
        }
        powers[m] = multiply_mod(sum % prime, inverses[m], prime);
      }
      values[column] = powers[n];
    }
  });
  return values;
}

}  // namespace

VirtualCharacter::VirtualCharacter(const CharacterTable& table, std::vector<std::int64_t> multiplicities)
    : table_(&table), multiplicities_(std::move(multiplicities)) {
  if (multiplicities_.size() != table.size()) {
    fail("there are {} multiplicities; give one for each of the {} rows", multiplicities_.size(), table.size());
  }
  for (std::size_t row = 0; row < table.size(); ++row) {
    weight_ = checked_weight(weight_ + Wide{magnitude(multiplicities_[row])} * table.degrees[row]);
  }
}

VirtualCharacter VirtualCharacter::multiple_of_row(const CharacterTable& table, std::size_t row, std::int64_t times) {
  std::vector<std::int64_t> multiplicities(table.size());
  multiplicities[row] = times;
  return {table, std::move(multiplicities)};
}

std::int64_t VirtualCharacter::degree() const {
  std::int64_t degree = 0;
  for (std::size_t row = 0; row < table_->size(); ++row) {
    degree += multiplicities_[row] * static_cast<std::int64_t>(table_->degrees[row]);
  }
  return degree;
}

Cyclotomic VirtualCharacter::value(std::size_t column) const {
  std::unordered_map<std::uint32_t, std::int64_t> counts;
  for (std::size_t row = 0; row < table_->size(); ++row) {
    if (multiplicities_[row] != 0) counts[table_->row(row)[column]] += multiplicities_[row];
  }
  std::vector<Cyclotomic> summands;
  summands.reserve(counts.size());
  for (const auto& [place, count] : counts) summands.push_back(table_->numbers[place].scaled(count));
  return Cyclotomic::sum(summands);
}

VirtualCharacter character_with_values(const CharacterTable& table, std::span<const Cyclotomic> values,
                                       const Run& run) {
  const auto under = [&](const CyclotomicResidues& map) { return reduced(values, map); };
  return from_values(table, table, values.front().to_integer().value(), under, run);
}

VirtualCharacter signed_sum(const VirtualCharacter& left, int sign, const VirtualCharacter& right) {
  std::vector<std::int64_t> sums = left.multiplicities();
  for (std::size_t row = 0; row < sums.size(); ++row) {
    const std::int64_t summand = sign * right.multiplicities()[row];
    if (__builtin_add_overflow(sums[row], summand, &sums[row])) checked_weight(UINT64_MAX);
  }
  return {left.table(), std::move(sums)};
}

std::int64_t inner_product(const VirtualCharacter& left, const VirtualCharacter& right) {
  __int128_t sum = 0;
  for (std::size_t row = 0; row < left.table().size(); ++row) {
    sum += __int128_t{left.multiplicities()[row]} * right.multiplicities()[row];
  }
  if (sum != static_cast<std::int64_t>(sum)) fail<LimitError>("the inner product is beyond the limit of 2^63");
  return static_cast<std::int64_t>(sum);
}

VirtualCharacter tensor_product(const VirtualCharacter& left, const VirtualCharacter& right, const Run& run) {
  const auto under = [&](const CyclotomicResidues& map) {
    Residues values = values_of(left, map);
    std::ranges::transform(values, values_of(right, map), values.begin(),
                           [&](std::uint64_t a, std::uint64_t b) { return multiply_mod(a, b, map.prime); });
    return values;
  };
  return from_values(left.table(), left.table(), Wide{left.weight()} * right.weight(), under, run);
}

VirtualCharacter complex_conjugate(const VirtualCharacter& character, const Run& run) {
  const auto under = [&](const CyclotomicResidues& map) {
    return values_of(character, map.galois(map.root_order - 1));
  };
  return from_values(character.table(), character.table(), character.weight(), under, run);
}

// A power of a difference is an alternating sum of products of both kinds of power, so it weighs no more than the
// symmetric power of the sum.
VirtualCharacter symmetrization(const VirtualCharacter& character, std::uint64_t n, int sign, const Run& run) {
  const CharacterTable& table = character.table();
  if (n == 0) return VirtualCharacter::multiple_of_row(table, 0);
  if (n > kHighestSymmetrization) {
    fail<LimitError>("{} is too high for a symmetric or exterior power: the limit is {}", n, kHighestSymmetrization);
  }
  require_memory(static_cast<double>(n * table.size() * sizeof(std::uint64_t)), "the values on the classes' powers");
  const bool is_exterior = sign < 0 && std::cmp_equal(character.degree(), character.weight());
  const std::uint64_t weight = binomial_weight(character.weight() + (is_exterior ? 0 : n - 1), n);
  const auto under = [&](const CyclotomicResidues& map) { return symmetrized_values(character, n, sign, map, run); };
  return from_values(table, table, weight, under, run);
}

VirtualCharacter restriction(const VirtualCharacter& character, const CharacterTable& subgroup,
                             std::span<const std::uint32_t> fusion, const Run& run) {
  const auto under = [&](const CyclotomicResidues& map) {
    const Residues whole = values_of(character, map);
    Residues values(fusion.size());
    std::ranges::transform(fusion, values.begin(), [&](std::uint32_t column) { return whole[column]; });
    return values;
  };
  return from_values(subgroup, character.table(), character.weight(), under, run);
}

// A class's share of the induced character is the sum of the shares of the subgroup's classes in it.
VirtualCharacter induction(const VirtualCharacter& character, const CharacterTable& whole,
                           std::span<const std::uint32_t> fusion, const Run& run) {
  const CharacterTable& subgroup = character.table();
  const auto under = [&](const CyclotomicResidues& map) {
    const Residues own = shares_of(values_of(character, map), subgroup, map.prime);
    Residues shares(whole.size());
    for (std::size_t column = 0; column < own.size(); ++column) {
      shares[fusion[column]] = arithmetic::add_mod(shares[fusion[column]], own[column], map.prime);
    }
    return shares;
  };
  return from_shares(whole, subgroup, Wide{character.weight()} * (whole.order / subgroup.order), under, run);
}

}  // namespace isotype::representations
