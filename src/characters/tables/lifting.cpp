#include "characters/tables/lifting.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "arithmetic/finite_fields/product_sum.hpp"
#include "arithmetic/integers.hpp"
#include "arithmetic/signed_residues.hpp"
#include "characters/orbits.hpp"
#include "characters/tables/number_pool.hpp"
#include "characters/tables/table_laws.hpp"
#include "monomial/galois_generators.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using arithmetic::balanced;
using arithmetic::Cyclotomic;
using Places = std::vector<std::uint32_t>;
using Row = std::vector<std::uint64_t>;

/// By degree; then the trivial character; then by falling values, where those are integers.
struct RowOrder {
  std::uint64_t prime;

  bool operator()(const Row& left, const Row& right) const {
    const auto [x, y] = std::ranges::mismatch(left, right);
    if (x == left.end()) return false;
    if (x == left.begin()) return *x < *y;
    if (*x == left.front() || *y == left.front()) return *x == left.front();
    return balanced(*x, prime) > balanced(*y, prime);
  }
};

/// Recovers exact character values from their residues.
class ValueLifter {
 public:
  ValueLifter(const ClassPowers& classes, std::uint64_t prime)
      : classes_(classes), prime_(prime), root_(arithmetic::residue_of_order(classes.exponent(), prime)) {}

  /// Writes each value's place among the distinct numbers.
  void lift(const Row& row, std::span<std::uint32_t> places) {
    std::vector<bool> rational(classes_.cyclic_subgroups().size(), true);
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::uint32_t subgroup = classes_.as_generator(column).subgroup;
      const Places& powers = classes_.cyclic_subgroups()[subgroup];
      rational[subgroup] = rational[subgroup] && row[column] == row[powers[1 % powers.size()]];
    }
    std::vector<Spectrum*> spectra(rational.size());
    for (std::size_t column = 0; column < row.size(); ++column) {
      const auto [subgroup, exponent] = classes_.as_generator(column);
      if (rational[subgroup]) {
        places[column] = place_of_integer(row[column]);
        continue;
      }
      if (spectra[subgroup] == nullptr) {
        spectra[subgroup] = &spectrum(row, classes_.cyclic_subgroups()[subgroup]);
      }
      places[column] = place_of_power(*spectra[subgroup], exponent);
    }
  }

  std::vector<Cyclotomic> numbers() && { return std::move(pool_).take(); }

 private:
  static constexpr std::uint32_t kUnknown = UINT32_MAX;

  /// The eigenvalues of a matrix of order m, and the places of the traces of its m powers.
  struct Spectrum {
    std::vector<arithmetic::CyclotomicTerm> eigenvalues;
    std::vector<std::uint32_t> places;
  };

  /// A value that agrees with its conjugates modulo every prime above p is an integer, as p is large.
  std::uint32_t place_of_integer(std::uint64_t residue) {
    const auto [found, is_new] = integers_.try_emplace(residue);
    if (is_new) found->second = pool_.place_of(Cyclotomic(balanced(residue, prime_)));
    return found->second;
  }

  std::uint32_t place_of_power(Spectrum& spectrum, std::uint64_t exponent) {
    if (spectrum.places[exponent] == kUnknown) {
      std::vector<arithmetic::CyclotomicTerm> terms = spectrum.eigenvalues;
      for (arithmetic::CyclotomicTerm& term : terms) term.exponent *= exponent;
      spectrum.places[exponent] = pool_.place_of(Cyclotomic::from_terms(spectrum.places.size(), std::move(terms)));
    }
    return spectrum.places[exponent];
  }

  Spectrum& spectrum(const Row& row, const Places& powers) {
    Row traces(powers.size());
    std::ranges::transform(powers, traces.begin(), [&](std::uint32_t column) { return row[column]; });
    const auto [found, is_new] = spectra_.try_emplace(std::move(traces));
    if (is_new) found->second = {eigenvalues(found->first), Places(powers.size(), kUnknown)};
    return found->second;
  }

  /// E(m)^j has the multiplicity (1/m) sum over i of traces[i] E(m)^-ij, an integer below p (Dixon 1967).
  std::vector<arithmetic::CyclotomicTerm> eigenvalues(const Row& traces) const {
    const std::uint64_t order = traces.size();
    const std::uint64_t root = arithmetic::power_mod(root_, classes_.exponent() / order, prime_);
    std::vector<std::uint64_t> scaled_roots(order, arithmetic::inverse_mod(order, prime_));
    for (std::size_t power = 1; power < order; ++power) {
      scaled_roots[power] = arithmetic::multiply_mod(scaled_roots[power - 1], root, prime_);
    }
    std::vector<arithmetic::CyclotomicTerm> terms;
    std::uint64_t found = 0;
    for (std::uint64_t exponent = 0; exponent < order && found < traces.front(); ++exponent) {
      arithmetic::ProductSum sum(prime_);
      std::uint64_t power = 0;
      for (const std::uint64_t trace : traces) {
        sum.add(trace, scaled_roots[power]);
        power += power < exponent ? order - exponent : -exponent;
      }
      if (const std::uint64_t multiplicity = sum.value(); multiplicity != 0) {
        terms.push_back({exponent, static_cast<std::int64_t>(multiplicity)});
        found += multiplicity;
      }
    }
    if (found != traces.front()) fail<RunError>("the eigenvalues of a character do not add up to its degree");
    return terms;
  }

  const ClassPowers& classes_;
  std::uint64_t prime_;
  std::uint64_t root_;
  NumberPool pool_;
  std::unordered_map<std::uint64_t, std::uint32_t> integers_;
  std::map<Row, Spectrum> spectra_;
};

/// Lifts one character of each Galois orbit. The others have the same values on other classes.
void lift_values(const ModularRows& characters, const ClassPowers& classes, const Run& run, CharacterTable& table) {
  const std::size_t size = classes.size();
  const std::vector<ClassPowers::GaloisAction> actions =
      classes.galois_actions(GaloisGenerators(classes.exponent()).powers());
  ValueLifter lifter(classes, characters.prime);
  table.values.resize(size * size);
  Row conjugate(size);
  const auto image = [&](std::size_t action, std::uint32_t row) {
    run.check_stop();
    std::ranges::transform(actions[action].images, conjugate.begin(),
                           [&](std::uint32_t column) { return characters.rows[row][column]; });
    const auto found = std::ranges::lower_bound(characters.rows, conjugate, RowOrder{characters.prime});
    if (found == characters.rows.end()) fail<RunError>("the conjugate of a character is no character");
    return static_cast<std::uint32_t>(found - characters.rows.begin());
  };
  for_each_orbit(size, actions.size(), image, [&](std::span<const OrbitPoint> orbit) {
    lifter.lift(characters.rows[orbit[0].point], std::span(table.values).subspan(orbit[0].point * size, size));
    for (const OrbitPoint& other : orbit.subspan(1)) {
      std::ranges::transform(actions[other.generator].images, &table.values[other.point * size],
                             [&](std::uint32_t column) { return table.row(other.source)[column]; });
    }
  });
  table.numbers = std::move(lifter).numbers();
}

/// The mean of chi(g^2) over the group is 1, 0 or -1.
std::int8_t indicator(const Row& row, const ClassPowers& classes, const Places& squares, std::uint64_t prime) {
  arithmetic::ProductSum sum(prime);
  for (std::size_t column = 0; column < row.size(); ++column) sum.add(classes[column].size, row[squares[column]]);
  return static_cast<std::int8_t>(sum.value() == 0 ? 0 : sum.value() == classes.order() % prime ? 1 : -1);
}

/// The numbers stay in the order in which they first occur.
void sort_rows(const arithmetic::CyclotomicResidues& residues, CharacterTable& table) {
  const std::vector<Row> rows = reduced_rows(table, residues);
  Places order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, RowOrder{residues.prime}, [&](std::uint32_t row) -> const Row& { return rows[row]; });
  CharacterTable old = table;
  Places places(old.numbers.size(), UINT32_MAX);
  for (std::size_t row = 0, entry = 0, known = 0; row < order.size(); ++row) {
    table.indicators[row] = old.indicators[order[row]];
    for (const std::uint32_t place : old.row(order[row])) {
      if (places[place] == UINT32_MAX) table.numbers[places[place] = known++] = std::move(old.numbers[place]);
      table.values[entry++] = places[place];
    }
  }
}

}  // namespace

// k random eigenvalues are distinct with probability about 1 - k^2/2p.
std::optional<std::uint64_t> listing_prime(const ClassPowers& classes) {
  const std::uint64_t least = std::max({2 * classes.order(), 8 * classes.size() * classes.size(), std::uint64_t{2000}});
  const std::uint64_t exponent = classes.exponent();
  for (std::uint64_t prime = (least / exponent + 1) * exponent + 1; prime < std::uint64_t{1} << 31; prime += exponent) {
    if (arithmetic::is_prime(prime)) return prime;
  }
  return std::nullopt;
}

CharacterTable lifted_table(const ClassPowers& classes, ModularRows characters, const Run& run) {
  std::ranges::sort(characters.rows, RowOrder{characters.prime});

  CharacterTable table;
  table.order = classes.order();
  table.classes = classes.all();
  for (const std::uint64_t prime : arithmetic::prime_divisors(table.order)) {
    table.power_maps.push_back({prime, classes.power_map(prime)});
  }
  const Places squares = classes.power_map(2);
  for (const Row& row : characters.rows) {
    table.degrees.push_back(row.front());
    table.indicators.push_back(indicator(row, classes, squares, characters.prime));
  }
  lift_values(characters, classes, run, table);
  return table;
}

arithmetic::CyclotomicResidues table_residues(const ClassPowers& classes) {
  const std::uint64_t exponent = classes.exponent();
  const std::optional<std::uint64_t> prime =
      classes.order() <= kLargestListedOrder ? listing_prime(classes) : std::nullopt;
  if (!prime) return arithmetic::CyclotomicResidues::below(exponent);
  return {*prime, exponent, arithmetic::residue_of_order(exponent, *prime)};
}

CharacterTable finished_table(const ClassPowers& classes, ModularRows characters, const Run& run) {
  const arithmetic::CyclotomicResidues residues = table_residues(classes);
  const bool is_in_order = characters.prime == residues.prime;
  CharacterTable table = lifted_table(classes, std::move(characters), run);
  if (!is_in_order) sort_rows(residues, table);
  if (const std::optional<std::string> law = find_broken_law(table))
    fail<RunError>("the character table is wrong: {}", *law);
  return table;
}

std::vector<Row> reduced_rows(const CharacterTable& table, const arithmetic::CyclotomicResidues& residues) {
  Row numbers(table.numbers.size());
  std::ranges::transform(table.numbers, numbers.begin(),
                         [&](const Cyclotomic& number) { return residues.reduce(number).value(); });
  std::vector<Row> rows(table.size(), Row(table.size()));
  for (std::size_t k = 0; k < rows.size(); ++k) {
    std::ranges::transform(table.row(k), rows[k].begin(), [&](std::uint32_t place) { return numbers[place]; });
  }
  return rows;
}

}  // namespace isotype::representations
