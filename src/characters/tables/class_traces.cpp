#include "characters/tables/class_traces.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace isotype::representations {
namespace {

using groups::Element;

constexpr unsigned kMostRecentBits = 12;

/// The last generator in the normal form, or the number of generators for the identity.
std::uint32_t last_generator(const groups::PcRelations& chief, Element element) {
  std::uint32_t last = 0;
  if (element == 0) return static_cast<std::uint32_t>(chief.size());
  if (std::has_single_bit(chief.order())) return chief.size() - 1 - std::countr_zero(element);
  while (element % chief.stride(last) != 0) ++last;
  return last;
}

/// product = left * matrix, and the counts of the roots on its diagonal. This loop is most of a table's time.
std::uint64_t multiply_and_count(const std::uint32_t* left, const std::uint32_t* images, const std::uint64_t* weights,
                                 std::uint32_t* product, std::uint32_t degree) {
  std::uint64_t counts = 0;
#pragma GCC unroll 4
  for (std::uint32_t row = 0; row < degree; ++row) {
    product[row] = images[left[row]];
    counts += weights[product[row] ^ row];
  }
  return counts;
}

/// A matrix for each generator and, last, the identity, as the vectors that their rows are.
template <class Vector>
std::vector<Vector> make_slots(std::size_t generators, std::uint32_t degree) {
  std::vector<Vector> slots((generators + 1) * degree);
  std::iota(slots.end() - degree, slots.end(), 0);
  return slots;
}

}  // namespace

std::vector<TraceStep> plan_traces(const groups::PcRelations& chief, std::span<const Element> representatives) {
  std::vector<std::uint32_t> columns(representatives.size());
  std::iota(columns.begin(), columns.end(), 0);
  std::sort(columns.begin(), columns.end(),
            [&](std::uint32_t a, std::uint32_t b) { return representatives[a] < representatives[b]; });

  const auto identity = static_cast<std::uint32_t>(chief.size());
  std::vector<TraceStep> steps{{identity, identity, 0, columns.front()}};
  steps.reserve(columns.size());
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
      recent_bits_(std::min<unsigned>(kMostRecentBits, std::bit_width(steps.size()) + 1)),
      recent_(std::size_t{1} << recent_bits_, {~std::uint64_t{0}, 0}) {}

void ClassTraces::evaluate(std::size_t irreducible, std::span<std::uint32_t> row) {
  const std::uint32_t degree = table_.degree(irreducible);
  const std::size_t first_row = table_.first_row(irreducible);
  if (static_cast<unsigned>(std::bit_width(degree)) <= count_bits_) return evaluate_by_counts(first_row, degree, row);
  table_.visit([&](auto all) { evaluate_by_exponents(all.from_row(first_row), degree, row); });
}

/// A matrix permutes the few vectors E(n)^exponent * e_column, which are numbered exponent * span + column. The number
/// of a row's vector, xor the row, is a multiple of the span just when that entry is on the diagonal.
void ClassTraces::evaluate_by_counts(std::size_t first_row, std::uint32_t degree, std::span<std::uint32_t> row) {
  const auto roots = static_cast<std::uint32_t>(table_.root_order());
  const std::uint32_t span = std::bit_ceil(degree);
  const std::size_t vectors = std::size_t{roots} * span;
  weights_.assign(vectors, 0);
  for (std::uint32_t exponent = 0; exponent < roots; ++exponent) {
    weights_[exponent * span] = std::uint64_t{1} << (exponent * count_bits_);
  }
  images_.resize(generators_ * vectors);
  std::uint32_t* const images = images_.data();
  for (std::uint32_t column = 0; column < degree; ++column) {
    for (std::size_t i = 0; i < generators_; ++i) {
      auto [image, turned] = table_.entry(first_row + column, i);
      for (std::size_t vector = column; vector < vectors; vector += span) {
        images[i * vectors + vector] = static_cast<std::uint32_t>(turned * span + image);
        turned = turned + 1 == roots ? 0 : turned + 1;
      }
    }
  }

  auto slots = make_slots<std::uint32_t>(generators_, degree);
  for (const TraceStep& step : steps_) {
    const std::uint32_t* left = slots.data() + std::size_t{step.source} * degree;
    std::uint32_t* product = slots.data() + std::size_t{step.generator} * degree;
    std::uint64_t counts = degree;
    for (std::uint64_t k = 0; k < step.exponent; ++k, left = product) {
      counts = multiply_and_count(left, images + step.generator * vectors, weights_.data(), product, degree);
    }
    auto& recent = recent_[counts * 0x9e3779b97f4a7c15U >> (64 - recent_bits_)];
    if (recent.first != counts) recent = {counts, place_of_counts(counts)};
    row[step.column] = recent.second;
  }
}

template <class Entry>
void ClassTraces::evaluate_by_exponents(arithmetic::PackedMatrices<Entry> matrices, std::uint32_t degree,
                                        std::span<std::uint32_t> row) {
  auto slots = make_slots<Entry>(generators_, degree);
  for (const TraceStep& step : steps_) {
    const Entry* left = slots.data() + std::size_t{step.source} * degree;
    Entry* product = slots.data() + std::size_t{step.generator} * degree;
    exponents_.clear();
    for (std::uint32_t r = 0; r < degree; ++r) {
      product[r] = matrices.follow(left[r], step.generator, step.exponent);
      if (matrices.column(product[r]) == r) exponents_.push_back(matrices.exponent(product[r]));
    }
    row[step.column] = place_of_exponents();
  }
}

std::uint32_t ClassTraces::place_of_counts(std::uint64_t counts) {
  const auto [found, is_new] = by_counts_.try_emplace(counts);
  if (is_new) {
    std::vector<arithmetic::CyclotomicTerm> terms;
    for (std::uint64_t rest = counts, exponent = 0; rest != 0; rest >>= count_bits_, ++exponent) {
      const auto count = static_cast<std::int64_t>(rest & ((std::uint64_t{1} << count_bits_) - 1));
      if (count != 0) terms.push_back({exponent, count});
    }
    found->second = place_of(std::move(terms));
  }
  return found->second;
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
