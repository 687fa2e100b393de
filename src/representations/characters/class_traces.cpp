#include "representations/characters/class_traces.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace isotype::representations {
namespace {

using groups::Element;

constexpr unsigned kRecentBits = 12;

/// The last generator in the normal form, or the number of generators for the identity.
std::uint32_t last_generator(const groups::PcRelations& chief, Element element) {
  std::uint32_t last = 0;
  if (element == 0) return static_cast<std::uint32_t>(chief.size());
  while (element % chief.stride(last) != 0) ++last;
  return last;
}

/// product = left * generator, and the counts of the roots on its diagonal. This loop is most of a table's time.
template <class Entry>
std::uint64_t multiply_and_count(const arithmetic::PackedMatrices<Entry> packing, const Entry* left,
                                 const Entry* generator, Entry* product, Entry degree, unsigned count_bits) {
  std::uint64_t counts = 0;
  for (Entry row = 0; row < degree; ++row) {
    const Entry entry = packing.add(generator[packing.column(left[row])], packing.phase(left[row]));
    product[row] = entry;
    counts += std::uint64_t{packing.column(entry) == row} << (packing.exponent(entry) * count_bits);
  }
  return counts;
}

}  // namespace

std::vector<TraceStep> plan_traces(const groups::PcRelations& chief, std::span<const Element> representatives) {
  std::vector<std::uint32_t> columns(representatives.size());
  std::iota(columns.begin(), columns.end(), 0);
  std::sort(columns.begin(), columns.end(),
            [&](std::uint32_t a, std::uint32_t b) { return representatives[a] < representatives[b]; });

  const auto identity = static_cast<std::uint32_t>(chief.size());
  std::vector<TraceStep> steps{{identity, identity, 0, columns.front()}};
  std::vector<Element> held(chief.size(), 0);
  for (const std::uint32_t column : std::span(columns).subspan(1)) {
    const Element element = representatives[column];
    const std::uint32_t last = last_generator(chief, element);
    const Element prefix = element - chief.digit(element, last) * chief.stride(last);
    // A lower power of the last generator after the same prefix is nearer than the prefix.
    const Element start = std::max(prefix, held[last]);
    steps.push_back({last_generator(chief, start), last, (element - start) / chief.stride(last), column});
    held[last] = element;
  }
  return steps;
}

ClassTraces::ClassTraces(const MonomialTable& table, std::size_t generators, std::span<const TraceStep> steps,
                         SharedPool& pool)
    : table_(table),
      generators_(generators),
      steps_(steps),
      pool_(pool),
      count_bits_(static_cast<unsigned>(std::min<std::uint64_t>(32, 64 / table.root_order()))),
      recent_(std::size_t{1} << kRecentBits, {~std::uint64_t{0}, 0}) {}

void ClassTraces::evaluate(std::size_t irreducible, std::span<std::uint32_t> row) {
  table_.visit(
      [&](auto all) { evaluate(all.from_row(table_.first_row(irreducible)), table_.degree(irreducible), row); });
}

template <class Entry>
void ClassTraces::evaluate(arithmetic::PackedMatrices<Entry> matrices, std::uint32_t degree,
                           std::span<std::uint32_t> row) {
  // Each matrix is contiguous here. The identity is the last generator as well as the last slot.
  std::vector<Entry> storage(2 * (generators_ + 1) * degree);
  const auto generator = [&](std::size_t i) { return storage.data() + i * degree; };
  const auto slot = [&](std::size_t i) { return generator(generators_ + 1 + i); };
  for (std::uint32_t r = 0; r < degree; ++r) {
    for (std::size_t i = 0; i < generators_; ++i) generator(i)[r] = matrices.at(r, i);
    generator(generators_)[r] = slot(generators_)[r] = r;
  }

  const bool counts_fit = std::bit_width(degree) <= count_bits_;
  for (const TraceStep& step : steps_) {
    const Entry* left = slot(step.source);
    Entry* product = slot(step.generator);
    if (step.exponent > 1) {
      for (std::uint32_t r = 0; r < degree; ++r)
        product[r] = matrices.follow(left[r], step.generator, step.exponent - 1);
      left = product;
    }
    const std::uint64_t counts = multiply_and_count<Entry>(matrices, left, generator(step.generator), product, degree,
                                                           counts_fit ? count_bits_ : 0);
    if (counts_fit || counts == 0) {
      row[step.column] = place_of_counts(counts);
      continue;
    }
    exponents_.clear();
    for (std::uint32_t r = 0; r < degree; ++r) {
      if (matrices.column(product[r]) == r) exponents_.push_back(matrices.exponent(product[r]));
    }
    row[step.column] = place_of_exponents();
  }
}

inline std::uint32_t ClassTraces::place_of_counts(std::uint64_t counts) {
  auto& recent = recent_[counts * 0x9e3779b97f4a7c15U >> (64 - kRecentBits)];
  if (recent.first == counts) return recent.second;
  const auto [found, is_new] = by_counts_.try_emplace(counts);
  if (is_new) {
    std::vector<arithmetic::CyclotomicTerm> terms;
    for (std::uint64_t rest = counts, exponent = 0; rest != 0; rest >>= count_bits_, ++exponent) {
      const auto count = static_cast<std::int64_t>(rest & ((std::uint64_t{1} << count_bits_) - 1));
      if (count != 0) terms.push_back({exponent, count});
    }
    found->second = place_of(std::move(terms));
  }
  recent = *found;
  return recent.second;
}

std::uint32_t ClassTraces::place_of_exponents() {
  std::sort(exponents_.begin(), exponents_.end());
  key_.assign(reinterpret_cast<const char*>(exponents_.data()), std::span(exponents_).size_bytes());
  const auto [found, is_new] = by_exponents_.try_emplace(key_);
  if (is_new) {
    std::vector<arithmetic::CyclotomicTerm> terms;
    for (auto run = exponents_.begin(); run != exponents_.end();) {
      const auto end = std::upper_bound(run, exponents_.end(), *run);
      terms.push_back({*run, end - run});
      run = end;
    }
    found->second = place_of(std::move(terms));
  }
  return found->second;
}

std::uint32_t ClassTraces::place_of(std::vector<arithmetic::CyclotomicTerm> terms) {
  const auto number = arithmetic::Cyclotomic::from_terms(table_.root_order(), std::move(terms));
  const std::lock_guard lock(pool_.mutex);
  return pool_.numbers.place_of(number);
}

}  // namespace isotype::representations
