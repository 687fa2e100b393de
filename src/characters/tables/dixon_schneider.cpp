#include "characters/tables/dixon_schneider.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "arithmetic/integers.hpp"
#include "characters/orbits.hpp"
#include "characters/tables/class_algebra.hpp"
#include "characters/tables/number_pool.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::representations {
namespace {

using arithmetic::Cyclotomic;
using Row = std::vector<std::uint32_t>;

/// The residue's representative between -p/2 and p/2.
std::int64_t balanced(std::uint64_t residue, std::uint64_t prime) {
  return static_cast<std::int64_t>(residue) - (2 * residue > prime ? static_cast<std::int64_t>(prime) : 0);
}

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
  ValueLifter(const ListedClasses& classes, std::uint64_t prime)
      : classes_(classes), prime_(prime), root_(arithmetic::residue_of_order(classes.exponent(), prime)) {}

  /// Writes each value's place among the distinct numbers.
  void lift(const Row& row, std::span<std::uint32_t> places) {
    std::vector<bool> rational(classes_.cyclic_subgroups().size(), true);
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::uint32_t subgroup = classes_.as_generator(column).subgroup;
      const Row& powers = classes_.cyclic_subgroups()[subgroup];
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
  std::uint32_t place_of_integer(std::uint32_t residue) {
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

  Spectrum& spectrum(const Row& row, const Row& powers) {
    Row traces(powers.size());
    std::ranges::transform(powers, traces.begin(), [&](std::uint32_t column) { return row[column]; });
    const auto [found, is_new] = spectra_.try_emplace(std::move(traces));
    if (is_new) found->second = {eigenvalues(found->first), Row(powers.size(), kUnknown)};
    return found->second;
  }

  /// E(m)^j has the multiplicity (1/m) sum over i of traces[i] E(m)^-ij, an integer below p (Dixon 1967).
  std::vector<arithmetic::CyclotomicTerm> eigenvalues(const Row& traces) const {
    const std::uint64_t order = traces.size();
    const std::uint64_t root = arithmetic::power_mod(root_, classes_.exponent() / order, prime_);
    std::vector<std::uint64_t> scaled_roots(order, arithmetic::inverse_mod(order, prime_));
    for (std::size_t power = 1; power < order; ++power) {
      scaled_roots[power] = scaled_roots[power - 1] * root % prime_;
    }
    std::vector<arithmetic::CyclotomicTerm> terms;
    std::uint64_t found = 0;
    for (std::uint64_t exponent = 0; exponent < order && found < traces.front(); ++exponent) {
      __uint128_t sum = 0;
      std::uint64_t power = 0;
      for (const std::uint32_t trace : traces) {
        sum += static_cast<__uint128_t>(trace) * scaled_roots[power];
        power += power < exponent ? order - exponent : -exponent;
      }
      if (const auto multiplicity = static_cast<std::uint64_t>(sum % prime_); multiplicity != 0) {
        terms.push_back({exponent, static_cast<std::int64_t>(multiplicity)});
        found += multiplicity;
      }
    }
    if (found != traces.front()) fail<RunError>("the eigenvalues of a character do not add up to its degree");
    return terms;
  }

  const ListedClasses& classes_;
  std::uint64_t prime_;
  std::uint64_t root_;
  NumberPool pool_;
  std::unordered_map<std::uint32_t, std::uint32_t> integers_;
  std::map<Row, Spectrum> spectra_;
};

/// Lifts one character of each Galois orbit. The others have the same values on other classes.
void lift_values(const ModularCharacters& characters, const ListedClasses& classes, const Run& run,
                 CharacterTable& table) {
  const std::size_t size = classes.size();
  const std::vector<ListedClasses::GaloisAction> actions = classes.galois_actions();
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

/// The sum of chi(g^2) over G is |G|, 0 or -|G|, and p > 2|G|.
std::int8_t indicator(const Row& row, const ListedClasses& classes, const Row& squares, std::uint64_t prime) {
  std::uint64_t sum = 0;
  for (std::size_t column = 0; column < row.size(); ++column) {
    sum += classes[column].size * row[squares[column]];
  }
  return static_cast<std::int8_t>(std::clamp<std::int64_t>(balanced(sum % prime, prime), -1, 1));
}

}  // namespace

CharacterTable dixon_schneider(const ListedGroup& group, const ListedClasses& classes, const Run& run) {
  require_table_memory(classes.size());
  require_memory(static_cast<double>(2 * sizeof(std::uint32_t) * classes.size() * classes.size()),
                 fmt::format("the class matrices of {} classes", classes.size()));
  ModularCharacters characters = modular_characters(group, classes, run);
  std::ranges::sort(characters.rows, RowOrder{characters.prime});

  CharacterTable table;
  table.order = group.order();
  table.classes = classes.all();
  for (const std::uint64_t prime : arithmetic::prime_divisors(table.order)) {
    table.power_maps.push_back({prime, classes.power_map(prime)});
  }
  const Row squares = classes.power_map(2);
  for (const Row& row : characters.rows) {
    table.degrees.push_back(row.front());
    table.indicators.push_back(indicator(row, classes, squares, characters.prime));
  }
  lift_values(characters, classes, run, table);
  return table;
}

}  // namespace isotype::representations
