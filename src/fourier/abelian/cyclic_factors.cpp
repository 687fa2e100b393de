#include "fourier/abelian/cyclic_factors.hpp"

#include <algorithm>
#include <memory>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "groups/pc/chief_series.hpp"
#include "monomial/table_digest.hpp"

namespace isotype::fourier {
namespace {

groups::PcRelations presentation_of(const CyclicFactors& factors) {
  if (!factors.is_inverted) return groups::PcRelations(factors.orders);
  groups::PcRelations relations(std::array{std::uint64_t{2}, factors.orders[0]});
  relations.power(0) = factors.is_quaternion ? factors.orders[0] / 2 : 0;
  relations.conjugate(1, 0) = factors.orders[0] - 1;
  return relations;
}

/// Hashes a table row by row. Its columns are s, if there is one, and the powers of each factor's generator in the
/// series.
template <class Entry>
class TableHasher {
 public:
  TableHasher(const CyclicFactors& factors, std::uint64_t root_order, unsigned bits)
      : factors_(factors),
        bits_(bits),
        modulus_(static_cast<Entry>(root_order << bits)),
        first_(factors.is_inverted ? 1 : 0) {
    if (state_ == nullptr) throw std::bad_alloc();
    XXH3_64bits_reset(state_.get());
    for (const std::uint64_t order : factors.orders) {
      std::uint64_t exponent = root_order / order;
      for (const std::uint64_t prime : arithmetic::prime_factors(order)) {
        steps_.push_back(static_cast<Entry>(exponent << bits));
        exponent *= prime;
      }
      ends_.push_back(steps_.size());
    }
    character_.resize(steps_.size());
    rows_.resize(kRows * width());
  }

  std::size_t width() const { return first_ + steps_.size(); }

  std::uint64_t hash() {
    factors_.is_inverted ? add_inverted() : add_abelian();
    flush();
    return XXH3_64bits_digest(state_.get());
  }

 private:
  static constexpr std::size_t kRows = 128;

  void flush() { XXH3_64bits_update(state_.get(), rows_.data(), std::exchange(filled_, 0) * width() * sizeof(Entry)); }

  Entry* next_row() {
    if (filled_ == kRows) flush();
    return &rows_[filled_++ * width()];
  }

  void advance(std::size_t factor) {
    const Entry modulus = modulus_;
#pragma omp simd
    for (std::size_t column = factor == 0 ? 0 : ends_[factor - 1]; column < ends_[factor]; ++column) {
      const Entry rest = character_[column] + steps_[column] - modulus;
      character_[column] = rest + (modulus & (Entry{0} - (rest >> (8 * sizeof(Entry) - 1))));
    }
  }

  void add_abelian() {
    std::vector<std::uint64_t> digits(ends_.size());
    for (std::size_t factor = 0; factor < digits.size();) {
      std::ranges::copy(character_, next_row());
      for (factor = digits.size(); factor-- > 0; digits[factor] = 0) {
        advance(factor);
        if (++digits[factor] < factors_.orders[factor]) break;
      }
    }
  }

  void add_inverted() {
    const std::uint64_t order = factors_.orders[0];
    for (std::size_t linear = 0; linear < 2 * factors_.fixed(); ++linear) {
      const std::uint64_t j = linear % factors_.fixed() * order / 2;
      Entry* const row = next_row();
      row[0] = (factors_.negates(j) ? modulus_ / 4 : 0) + (linear < factors_.fixed() ? 0 : modulus_ / 2);
      std::ranges::transform(steps_, row + 1,
                             [&](Entry step) { return (step >> bits_) * j % (modulus_ >> bits_) << bits_; });
    }
    for (std::uint64_t j = 1; 2 * j < order; ++j) {
      advance(0);
      Entry* row = next_row();
      row[0] = 1;
      std::ranges::copy(character_, row + 1);
      row = next_row();
      row[0] = factors_.negates(j) ? modulus_ / 2 : 0;
      std::ranges::transform(character_, row + 1, [&](Entry entry) { return (entry == 0 ? 0 : modulus_ - entry) + 1; });
    }
  }

  const CyclicFactors& factors_;
  unsigned bits_;
  Entry modulus_;
  std::size_t first_;
  std::vector<Entry> steps_;       // what each column gains from one character of its factor to the next
  std::vector<std::size_t> ends_;  // of each factor's steps
  std::vector<Entry> character_;
  std::vector<Entry> rows_;
  std::size_t filled_ = 0;
  std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state_{XXH3_createState(), &XXH3_freeState};
};

}  // namespace

// Within a factor the user's strides rise along the series, and to the next factor they fall.
std::optional<CyclicFactors> CyclicFactors::of(const groups::ChiefSeries& series) {
  const groups::PcRelations& chief = series.relations;
  if (!series.user_strides || chief.size() == 0) return std::nullopt;
  const std::vector<groups::Element>& strides = *series.user_strides;
  CyclicFactors factors;
  for (std::size_t i = 0; i < chief.size(); ++i) {
    if (i == 0 || strides[i] < strides[i - 1]) factors.orders.push_back(1);
    factors.orders.back() *= chief.relative_order(i);
  }
  if (factors.orders.size() == 2 && factors.orders[0] == 2 && chief.conjugate(1, 0) != chief.stride(1)) {
    factors = {{factors.orders[1]}, true, chief.power(0) != 0};
    if (factors.is_quaternion && factors.orders[0] % 2 != 0) return std::nullopt;
  }
  const groups::ChiefSeries expected = groups::refine_to_primes(presentation_of(factors));
  if (expected.relations != chief || expected.user_strides != strides) return std::nullopt;
  return factors;
}

BlockLayout CyclicFactors::blocks() const {
  BlockLayout layout;
  layout.append(1, is_inverted ? 2 * fixed() : presentation_of(*this).order());
  if (is_inverted) layout.append(2, (orders[0] - 1) / 2);
  return layout;
}

std::uint64_t CyclicFactors::fingerprint() const {
  const BlockLayout layout = blocks();
  std::vector<representations::DegreeClass> classes;
  for (const BlockLayout::Stretch& stretch : layout.stretches()) {
    const auto first = static_cast<std::uint32_t>(stretch.first);
    classes.push_back({stretch.degree, static_cast<std::uint32_t>(stretch.count), first, first});
  }
  std::uint64_t root_order = is_quaternion ? 4 : is_inverted ? 2 : 1;
  for (const std::uint64_t order : orders) root_order = std::lcm(root_order, order);
  const unsigned bits = representations::bits_for_columns(layout.length());
  const auto digest_by = [&](auto hasher) {
    return representations::table_digest(root_order, hasher.width(), classes, hasher.hash());
  };
  if (representations::MonomialTable::has_wide_entries(layout.length(), root_order)) {
    return digest_by(TableHasher<std::uint64_t>(*this, root_order, bits));
  }
  return digest_by(TableHasher<std::uint32_t>(*this, root_order, bits));
}

}  // namespace isotype::fourier
