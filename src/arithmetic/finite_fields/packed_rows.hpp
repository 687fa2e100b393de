// How PackedMatrix lays out a row, and adds one to another. A row is whole blocks of four words, padded with zeros.
//
// add() may leave entries unreduced, at most patience() times in a row. settle() reduces them, and get() reads either.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "arithmetic/finite_fields/modular_matrix.hpp"

namespace isotype::arithmetic::packed {

inline constexpr std::size_t kBlockWords = 4;

struct BitPlanes {
  static constexpr std::size_t patience() { return SIZE_MAX; }
  static void settle(std::uint64_t* /*row*/, std::size_t /*words*/) {}
};

struct Bits : BitPlanes {
  static constexpr std::size_t kPerBlock = 256;
  /// So many entries make one byte of an index into a table of sums of rows. Its bit b stands for 1 + b / kPerByte
  /// times row b % kPerByte.
  static constexpr std::size_t kPerByte = 8;

  static std::uint64_t get(const std::uint64_t* row, std::size_t column) { return row[column / 64] >> column % 64 & 1; }
  static void set(std::uint64_t* row, std::size_t column, std::uint64_t value) {
    row[column / 64] ^= (get(row, column) ^ value) << column % 64;
  }
  static std::size_t byte(const std::uint64_t* row, std::size_t first) { return row[first / 64] >> first % 64 & 255; }
  static void add(std::uint64_t* __restrict target, const std::uint64_t* __restrict source, std::size_t words,
                  std::uint64_t /*factor*/) {
    for (; words != 0; words -= kBlockWords, target += kBlockWords, source += kBlockWords) {
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kBlockWords; ++k) target[k] ^= source[k];
    }
  }
};

/// A block has two words that mark the ones, and two that mark the twos.
struct Trits : BitPlanes {
  static constexpr std::size_t kPerBlock = 128;
  static constexpr std::size_t kPerByte = 4;

  static std::size_t word(std::size_t column) { return column / 128 * kBlockWords + column / 64 % 2; }
  static std::uint64_t get(const std::uint64_t* row, std::size_t column) {
    return (row[word(column)] >> column % 64 & 1) | (row[word(column) + 2] >> column % 64 & 1) << 1;
  }
  static void set(std::uint64_t* row, std::size_t column, std::uint64_t value) {
    const std::uint64_t change = get(row, column) ^ value;
    row[word(column)] ^= (change & 1) << column % 64;
    row[word(column) + 2] ^= (change >> 1) << column % 64;
  }
  static std::size_t byte(const std::uint64_t* row, std::size_t first) {
    return (row[word(first)] >> first % 64 & 15) | (row[word(first) + 2] >> first % 64 & 15) << 4;
  }
  /// Doubling swaps the planes.
  static void add(std::uint64_t* target, const std::uint64_t* source, std::size_t words, std::uint64_t factor) {
    using Plane [[gnu::vector_size(16), gnu::may_alias, gnu::aligned(8)]] = std::uint64_t;
    const std::size_t swap = factor - 1;
    for (std::size_t k = 0; k < words; k += kBlockWords) {
      auto* const sum = reinterpret_cast<Plane*>(target + k);
      const Plane ones = reinterpret_cast<const Plane*>(source + k)[swap];
      const Plane twos = reinterpret_cast<const Plane*>(source + k)[1 - swap];
      const Plane differ = (sum[0] | twos) ^ (sum[1] | ones);
      const Plane some_one = sum[0] | ones;
      sum[0] = (sum[1] | twos) ^ differ;
      sum[1] = some_one ^ differ;
    }
  }
};

void add_lanes(std::uint64_t* target, const std::uint64_t* source, std::size_t words, std::uint16_t factor);

class Lanes {
 public:
  static constexpr std::size_t kPerBlock = 16;
  static constexpr std::uint64_t kPrimeBound = 256;

  explicit Lanes(std::uint64_t prime) : prime_(prime), reciprocal_(65536U / prime_) {}

  std::size_t patience() const { return (65535U - prime_) / ((prime_ - 1U) * (prime_ - 1U)); }
  std::uint64_t get(const std::uint64_t* row, std::size_t column) const {
    return reduced(reinterpret_cast<const Lane*>(row)[column]);
  }
  static void set(std::uint64_t* row, std::size_t column, std::uint64_t value) {
    reinterpret_cast<Lane*>(row)[column] = value;
  }
  static void add(std::uint64_t* target, const std::uint64_t* source, std::size_t words, std::uint64_t factor) {
    add_lanes(target, source, words, factor);
  }
  void settle(std::uint64_t* row, std::size_t words) const {
    const Lanes own = *this;
    for (std::size_t k = 0; k < words; k += kBlockWords) {
      auto* const lanes = reinterpret_cast<Lane*>(row + k);
      for (std::size_t lane = 0; lane < kPerBlock; ++lane) lanes[lane] = own.reduced(lanes[lane]);
    }
  }

 private:
  using Lane [[gnu::may_alias]] = std::uint16_t;

  /// Barrett's quotient is at most 1 too small.
  std::uint16_t reduced(std::uint16_t value) const {
    const auto quotient = static_cast<std::uint16_t>(std::uint32_t{value} * reciprocal_ >> 16);
    const auto rest = static_cast<std::int16_t>(value - quotient * prime_);
    return rest >= static_cast<std::int16_t>(prime_) ? rest - prime_ : rest;
  }

  std::uint16_t prime_;
  std::uint16_t reciprocal_;
};

class Words {
 public:
  static constexpr std::size_t kPerBlock = kBlockWords;

  explicit Words(std::uint64_t prime) : prime_(prime) {}

  std::size_t patience() const { return is_lazy() ? (UINT64_MAX - prime_) / (prime_ * prime_) : SIZE_MAX; }
  std::uint64_t get(const std::uint64_t* row, std::size_t column) const {
    return row[column] < prime_ ? row[column] : row[column] % prime_;
  }
  static void set(std::uint64_t* row, std::size_t column, std::uint64_t value) { row[column] = value; }
  void add(std::uint64_t* __restrict target, const std::uint64_t* __restrict source, std::size_t words,
           std::uint64_t factor) const {
    if (!is_lazy()) return add_multiple({target, words}, {source, words}, factor, prime_);
    for (; words != 0; words -= kBlockWords, target += kBlockWords, source += kBlockWords) {
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kBlockWords; ++k) target[k] += source[k] * factor;
    }
  }
  void settle(std::uint64_t* row, std::size_t words) const {
    for (std::size_t k = 0; is_lazy() && k < words; ++k) row[k] = get(row, k);
  }

 private:
  bool is_lazy() const { return prime_ >> 30 == 0; }

  std::uint64_t prime_;
};

/// Calls body(layout) with the layout of this prime.
template <class Body>
auto with_layout(std::uint64_t prime, Body body) {
  if (prime == 2) return body(Bits());
  if (prime == 3) return body(Trits());
  return prime < Lanes::kPrimeBound ? body(Lanes(prime)) : body(Words(prime));
}

/// A row that multiples of others are added to. It is reduced again when this ends.
template <class Layout>
class RowSum {
 public:
  RowSum(const Layout& layout, std::uint64_t* row, std::size_t words)
      : layout_(layout), row_(row), words_(words), patience_(layout.patience()) {}
  RowSum(const RowSum&) = delete;
  RowSum& operator=(const RowSum&) = delete;
  ~RowSum() {
    if (pending_ != 0) layout_.settle(row_, words_);
  }

  /// The source is zero before the column `first`, and the factor is not.
  void add(const std::uint64_t* source, std::uint64_t factor, std::size_t first = 0) {
    const std::size_t skipped = first / Layout::kPerBlock * kBlockWords;
    layout_.add(row_ + skipped, source + skipped, words_ - skipped, factor);
    if (++pending_ < patience_) return;
    layout_.settle(row_, words_);
    pending_ = 0;
  }

 private:
  Layout layout_;
  std::uint64_t* row_;
  std::size_t words_;
  std::size_t patience_;
  std::size_t pending_ = 0;
};

}  // namespace isotype::arithmetic::packed
