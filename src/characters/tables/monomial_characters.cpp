#include "characters/tables/monomial_characters.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "characters/classes/chief_classes.hpp"
#include "characters/orbits.hpp"
#include "characters/tables/class_traces.hpp"
#include "groups/permutations/stabilizer_chain.hpp"
#include "monomial/table_room.hpp"

namespace isotype::representations {
namespace {

using groups::Element;
using Places = std::vector<std::uint32_t>;

/// Below this many values, threads cost more than they save.
constexpr std::size_t kLeastValuesForThreads = 1 << 14;

/// From this many irreducibles on a level, going on to learn a table's exact size costs more than a moment.
constexpr std::size_t kCostlyLevel = 1 << 19;

/// The group has at least as many classes as it has orbits on the irreducibles of a normal subgroup.
void refuse_hopeless_table(const Level& level) {
  const std::size_t size = level.upper().size();
  if (size < kCostlyLevel || level.generator() == 0) return;
  std::uint64_t orbits = 0;
  for_each_orbit(
      size, level.generator(), [&](std::size_t column, std::uint32_t k) { return level.image(column, k); },
      [&](std::span<const OrbitPoint>) { ++orbits; });
  require_table_memory(orbits, true);
}

/// The places 0 .. size - 1, sorted by `is_before`.
template <class Order>
Places sorted_places(std::size_t size, Order is_before) {
  Places places(size);
  std::iota(places.begin(), places.end(), 0);
  std::sort(places.begin(), places.end(), is_before);
  return places;
}

/// Fills in the classes and the power maps. Returns the representatives' numbers in the series.
std::vector<Element> find_classes(const groups::ChiefSeries& series, const MonomialTable& irreps, const Run& run,
                                  CharacterTable& table) {
  constexpr std::size_t kGrain = 64;
  ChiefClasses found;
  found.reset(series.relations, irreps);
  const auto nodes = found.tree().classes();

  std::vector<ConjugacyClass> classes(nodes.size());
  run.parallel(nodes.size(), kGrain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) {
      const Element element = nodes[k].representative;
      classes[k] = {series.to_user(element), nodes[k].size, found.group().element_order(element)};
    }
  });
  const Places nodes_by_column =
      sorted_places(nodes.size(), [&](std::uint32_t a, std::uint32_t b) { return precedes(classes[a], classes[b]); });
  const Places column_of_node = groups::permutation_inverse(nodes_by_column);
  std::vector<Element> representatives;
  for (const std::uint32_t node : nodes_by_column) {
    table.classes.push_back(classes[node]);
    representatives.push_back(nodes[node].representative);
  }

  for (const std::uint64_t prime : arithmetic::prime_divisors(table.order)) {
    Places images(nodes.size());
    run.parallel(nodes.size(), kGrain, [&](std::size_t begin, std::size_t end) {
      for (std::size_t column = begin; column < end; ++column) {
        const Element power = found.group().power(representatives[column], prime % table.classes[column].element_order);
        images[column] = column_of_node[found.tree().class_of(power)];
      }
    });
    table.power_maps.push_back({prime, std::move(images)});
  }
  return representatives;
}

/// The first character is evaluated, and the rest follow from it.
using GaloisOrbit = std::vector<OrbitPoint>;

std::vector<GaloisOrbit> galois_orbits(const SeriesIrreps& irreps, std::size_t galois_count) {
  std::vector<GaloisOrbit> orbits;
  for_each_orbit(
      irreps.table.size(), galois_count,
      [&](std::size_t galois, std::uint32_t k) { return irreps.galois_image(galois, k); },
      [&](std::span<const OrbitPoint> orbit) { orbits.emplace_back(orbit.begin(), orbit.end()); });
  return orbits;
}

std::span<std::uint32_t> row_to_fill(CharacterTable& table, std::size_t character) {
  return std::span(table.values).subspan(character * table.size(), table.size());
}

/// Fills the first row of each orbit, with places in the pool that is returned.
NumberPool evaluate_orbits(const MonomialTable& irreps, std::size_t generators, std::span<const TraceStep> steps,
                           std::span<const GaloisOrbit> orbits, const Run& run, CharacterTable& table) {
  SharedPool pool;
  std::uint64_t total = 0;
  for (const GaloisOrbit& orbit : orbits) total += irreps.degree(orbit.front().point);
  Stage progress(run, "character values", total);
  std::atomic<std::size_t> taken = 0;
  run.parallel(run.threads, 1, [&](std::size_t, std::size_t) {
    ClassTraces traces(irreps, generators, steps, pool);
    for (std::size_t k = taken++; k < orbits.size(); k = taken++) {
      run.check_stop();
      // The largest degrees go first, so that the threads end together.
      const std::uint32_t character = orbits[orbits.size() - 1 - k].front().point;
      traces.evaluate(character, row_to_fill(table, character));
      progress.advance(irreps.degree(character));
    }
  });
  return std::move(pool.numbers);
}

/// Adds all Galois conjugates to the pool, and returns how each generator permutes it.
std::vector<Places> close_under_galois(NumberPool& pool, std::span<const std::uint64_t> powers) {
  std::vector<Places> images(powers.size());
  for (std::uint32_t place = 0; place < pool.size(); ++place) {
    for (std::size_t galois = 0; galois < powers.size(); ++galois) {
      const std::uint64_t power = powers[galois] % pool[place].conductor();
      images[galois].push_back(power <= 1 ? place : pool.place_of(pool[place].galois(power)));
    }
  }
  return images;
}

/// Fills the other rows. The numbers are sorted, so that their places do not depend on which thread met them first.
void complete_orbits(NumberPool pool, std::span<const std::uint64_t> powers, std::span<const GaloisOrbit> orbits,
                     const Run& run, CharacterTable& table) {
  std::vector<Places> images = close_under_galois(pool, powers);
  std::vector<arithmetic::Cyclotomic> numbers = std::move(pool).take();
  const Places old_place =
      sorted_places(numbers.size(), [&](std::uint32_t a, std::uint32_t b) { return numbers[a] < numbers[b]; });
  const Places new_place = groups::permutation_inverse(old_place);
  for (const std::uint32_t place : old_place) table.numbers.push_back(std::move(numbers[place]));
  for (Places& image : images) {
    const Places old_image = image;
    for (std::size_t place = 0; place < image.size(); ++place) image[place] = new_place[old_image[old_place[place]]];
  }

  const auto map_row = [&](std::size_t source, const Places& image, std::size_t character) {
    const auto row = table.row(source);
    std::transform(row.begin(), row.end(), row_to_fill(table, character).begin(),
                   [&](std::uint32_t place) { return image[place]; });
  };
  run.parallel(orbits.size(), 1, [&](std::size_t k, std::size_t) {
    map_row(orbits[k].front().point, new_place, orbits[k].front().point);
    for (const OrbitPoint& conjugate : std::span(orbits[k]).subspan(1)) {
      map_row(conjugate.source, images[conjugate.generator], conjugate.point);
    }
  });
}

}  // namespace

std::function<void(const Level&)> table_room_observer(const groups::PcRelations& chief) {
  if (chief.order() < kLeastForecastOrder) return nullptr;
  const auto classes = static_cast<std::uint64_t>(least_table_sizes(chief)[0].irreducibles);
  require_table_memory(classes, classes < chief.order());
  return refuse_hopeless_table;
}

CharacterTable monomial_character_table(const groups::ChiefSeries& series, const SeriesIrreps& irreps,
                                        const GaloisGenerators& galois, const Run& run) {
  const groups::PcRelations& chief = series.relations;
  const std::size_t size = irreps.table.size();
  require_table_memory(size);
  const Run team = run.with_threads(size * size < kLeastValuesForThreads ? 1 : run.threads);

  CharacterTable table;
  table.order = chief.order();
  for (std::uint32_t k = 0; k < size; ++k) {
    table.degrees.push_back(irreps.table.degree(k));
    table.indicators.push_back(static_cast<std::int8_t>(indicator(irreps, k)));
  }
  const std::vector<TraceStep> steps = plan_traces(chief, find_classes(series, irreps.table, team, table));
  const std::vector<GaloisOrbit> orbits = galois_orbits(irreps, galois.powers().size());
  table.values.resize(size * size);
  NumberPool pool = evaluate_orbits(irreps.table, chief.size(), steps, orbits, team, table);
  complete_orbits(std::move(pool), galois.powers(), orbits, team, table);
  return table;
}

}  // namespace isotype::representations
