#include "facts/census.hpp"

#include <numeric>

#include "characters/character_field.hpp"
#include "characters/orbits.hpp"
#include "characters/tables/class_traces.hpp"
#include "monomial/baum_clausen.hpp"

namespace isotype::facts {

using namespace representations;

namespace {

template <class Visit>
void for_each_galois_orbit(const SeriesIrreps& irreps, Visit visit) {
  for_each_orbit(
      irreps.table.size(), irreps.galois_powers.size(),
      [&](std::size_t galois, std::uint32_t k) { return irreps.galois_image(galois, k); }, visit);
}

/// Of a power of the prime.
std::uint64_t logarithm(std::uint64_t power, std::uint64_t prime) {
  std::uint64_t exponent = 0;
  for (; power > 1; power /= prime) ++exponent;
  return exponent;
}

}  // namespace

void Census::forget() {
  classes_.clear();
  linear_orders_.clear();
  rows_.reset();
}

const MonomialTable& Census::monomial_table(const Run& run) {
  return *facts_.irreps_for_elements(run).as<MonomialTable>();
}

std::span<const ConjugacyClass> Census::classes(const Run& run) {
  if (!facts_.is_supersolvable()) return facts_.characters(run).classes;
  if (!classes_.empty()) return classes_;
  const MonomialTable& table = monomial_table(run);
  tree_.reset(*facts_.chief_relations(), table);
  require_memory(sizeof(ConjugacyClass) * static_cast<double>(table.size()), "the conjugacy classes");
  classes_.reserve(table.size());
  for (const ClassTree::Node& node : tree_.tree().classes()) {
    classes_.push_back({node.representative, node.size, tree_.group().element_order(node.representative)});
  }
  return classes_;
}

const Counts& Census::linear_orders(const Run& run) {
  if (!linear_orders_.empty()) return linear_orders_;
  const std::uint64_t count = linear_count(run);
  if (!facts_.is_supersolvable()) {
    const CharacterTable& table = facts_.characters(run);
    for (std::size_t k = 0; k < count; ++k) ++linear_orders_[table.order / kernel_order(table, k)];
    return linear_orders_;
  }
  const MonomialTable& table = monomial_table(run);
  const std::size_t generators = facts_.chief_relations()->size();
  for (std::size_t k = 0; k < count; ++k) {
    std::uint64_t divisor = table.root_order();
    for (std::size_t i = 0; i < generators && divisor > 1; ++i) divisor = std::gcd(divisor, table.entry(k, i).exponent);
    ++linear_orders_[table.root_order() / divisor];
  }
  return linear_orders_;
}

template <class Numbers>
void Census::add_row(std::span<const std::uint32_t> row, const Numbers& numbers, std::uint64_t degree,
                     std::uint64_t copies, Rows& found, const Run& run) {
  run.check_stop();
  const std::span<const ConjugacyClass> columns = classes(run);
  BitSet kernel(row.size());
  std::uint64_t kernel_order = 0;
  std::uint64_t zeros = 0;
  for (std::size_t column = 0; column < row.size(); ++column) {
    const bool is_in_kernel = row[column] == row[0];
    zeros += numbers[row[column]].is_zero() ? 1 : 0;
    kernel.insert(column, is_in_kernel);
    kernel_order += is_in_kernel ? columns[column].size : 0;
  }
  found.zeros += zeros * copies;
  found.codegrees[facts_.order() / kernel_order / degree] += copies;
  found.kernels.push_back({std::move(kernel), degree});
}

const Census::Rows& Census::rows(const Run& run) {
  if (rows_) return *rows_;
  const std::uint64_t linear = linear_count(run);
  Rows found;
  if (!facts_.is_supersolvable()) {
    const CharacterTable& table = facts_.characters(run);
    for (std::size_t k = linear; k < table.size(); ++k) {
      add_row(table.row(k), table.numbers, table.degrees[k], 1, found, run);
    }
  } else if (linear < facts_.order()) {
    const SeriesIrreps& irreps = facts_.irreps_with_galois(run);
    std::vector<std::pair<std::uint32_t, std::uint64_t>> orbits;
    for_each_galois_orbit(irreps, [&](std::span<const OrbitPoint> orbit) {
      if (orbit.front().point >= linear) orbits.emplace_back(orbit.front().point, orbit.size());
    });
    std::vector<std::uint32_t> row(irreps.table.size());
    require_memory(static_cast<double>(orbits.size()) * static_cast<double>(row.size()) / 8, "the list of kernels");
    std::vector<groups::Element> representatives(row.size());
    std::ranges::transform(classes(run), representatives.begin(), &ConjugacyClass::representative);
    const std::vector<TraceStep> steps = plan_traces(*facts_.chief_relations(), representatives);
    SharedPool pool;
    found.kernels.reserve(orbits.size());
    ClassTraces traces(irreps.table, irreps.generators(), steps, pool);
    for (const auto& [k, copies] : orbits) {
      traces.evaluate(k, row);
      add_row(row, pool.numbers, irreps.table.degree(k), copies, found, run);
    }
  }
  std::ranges::sort(found.kernels);
  const auto same = [](const Kernel& a, const Kernel& b) { return a.classes == b.classes; };
  found.kernels.erase(std::unique(found.kernels.begin(), found.kernels.end(), same), found.kernels.end());
  return rows_.emplace(std::move(found));
}

bool Census::is_in_derived_subgroup(std::size_t column, const Run& run) {
  const std::uint64_t count = linear_count(run);
  std::uint64_t k = 0;
  if (facts_.is_supersolvable()) {
    facts_.chief_relations()->spell(classes_[column].representative, word_);
    monomial_table(run).visit([&](auto all) {
      while (k < count && follow_word(all.from_row(k), all.column(0), word_) == 0) ++k;
    });
  } else {
    const CharacterTable& table = facts_.characters(run);
    while (k < count && table.row(k)[column] == table.row(k)[0]) ++k;
  }
  return k == count;
}

// The linear characters are a group like G/G'. If it has r factors of an order that p^k divides, it has p^r times as
// many solutions of x^(p^k) = 1 as of x^(p^(k-1)) = 1.
Counts Census::abelianisation(const Run& run) {
  const Counts& orders = linear_orders(run);
  Counts factors;
  for (const std::uint64_t prime : arithmetic::prime_divisors(orders.rbegin()->first)) {
    std::uint64_t solutions = 1;
    for (std::uint64_t power = prime; orders.contains(power); power *= prime) {
      const std::uint64_t count = logarithm(1 + orders.at(power) / solutions, prime);
      solutions += orders.at(power);
      factors[power] = count;
      if (power > prime) factors[power / prime] -= count;
    }
  }
  std::erase_if(factors, [](const auto& factor) { return factor.second == 0; });
  return factors;
}

Counts Census::class_sizes(const Run& run) {
  Counts sizes;
  for (const ConjugacyClass& one : classes(run)) ++sizes[one.size];
  return sizes;
}

Counts Census::element_orders(const Run& run) {
  Counts orders;
  for (const ConjugacyClass& one : classes(run)) orders[one.element_order] += one.size;
  return orders;
}

std::uint64_t Census::rational_classes(const Run& run) {
  std::uint64_t orbits = 0;
  if (facts_.is_supersolvable()) {
    for_each_galois_orbit(facts_.irreps_with_galois(run), [&](std::span<const OrbitPoint>) { ++orbits; });
    return orbits;
  }
  Counts lengths;
  for (const CharacterField& field : character_fields(facts_.characters(run))) ++lengths[field.degree];
  for (const auto& [length, characters] : lengths) orbits += characters / length;
  return orbits;
}

std::uint64_t Census::zeros(const Run& run) { return rows(run).zeros; }

// Just the kernels of the linear characters hold G', and two are equal if they generate the same cyclic group.
std::uint64_t Census::kernels(const Run& run) {
  std::uint64_t count = rows(run).kernels.size();
  for (const auto& [order, characters] : linear_orders(run)) count += characters / arithmetic::euler_phi(order);
  return count;
}

Counts Census::codegrees(const Run& run) {
  Counts all = rows(run).codegrees;
  for (const auto& [order, characters] : linear_orders(run)) all[order] += characters;
  return all;
}

// By Roquette's theorem the indicators tell all in a group of prime-power order.
Counts Census::schur_indices(const Run& run) {
  Counts counts;
  if (facts_.degrees(run).size() == 1 || arithmetic::prime_divisors(facts_.order()).size() == 1) {
    for (const representations::DegreeClass& same : facts_.degrees(run)) counts[1] += same.count;
    const std::uint64_t symplectic = facts_.invariants(run).symplectic;
    if (symplectic > 0) counts[1] -= counts[2] = symplectic;
    return counts;
  }
  for (const representations::SchurIndex& index : facts_.schur_indices(run)) ++counts[index.global()];
  return counts;
}

std::uint64_t Census::minimal_degree(const Run& run) {
  const std::span<const ConjugacyClass> columns = classes(run);
  const std::vector<Kernel>& nonlinear = rows(run).kernels;
  const std::vector<std::uint64_t> primes = arithmetic::prime_divisors(facts_.order());
  const std::uint64_t linear = linear_count(run);
  Counts central;
  std::vector<std::uint32_t> prime_classes;
  for (std::uint32_t column = 0; column < columns.size(); ++column) {
    if (!std::ranges::binary_search(primes, columns[column].element_order)) continue;
    if (columns[column].size == 1) ++central[columns[column].element_order];
    if (columns[column].size < facts_.order() / linear && is_in_derived_subgroup(column, run))
      prime_classes.push_back(column);
  }
  std::uint64_t centre_rank = 0;
  for (const auto& [prime, elements] : central) centre_rank = std::max(centre_rank, logarithm(elements + 1, prime));
  return least_faithful_sum(nonlinear, prime_classes, centre_rank, run);
}

}  // namespace isotype::facts
