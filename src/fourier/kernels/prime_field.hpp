#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fourier/kernels/sweep.hpp"

namespace isotype::fourier {

/// GF(q) for a prime between 2^58 and 2^59, as the engine sees a field.
///
/// x is stored as any integer of size about q or less that is congruent to x 2^64 (Montgomery, Math.
/// Comp. 44, 1985). With signs, and four bits to spare, a butterfly adds without reducing.
class PrimeField {
 public:
  using Value = std::int64_t;
  static constexpr bool kInvertsTwiddles = false;
  static constexpr unsigned kLeastBits = 58;

  /// The largest such fields that hold the roots of unity of this order, which must be a multiple of
  /// 4. Throws LimitError if there are not that many.
  static std::vector<PrimeField> with_roots(std::uint64_t root_order, std::size_t count);

  /// The arithmetic alone, small enough for registers.
  struct Modulus {
    std::int64_t prime;
    std::uint64_t inverse;    // of the prime, modulo 2^64
    std::int64_t reciprocal;  // 2^89 / prime

    // x / 2^64, within q / 2 of the quotient in the reals.
    Value reduce(__int128_t x) const {
      const auto multiple = static_cast<std::int64_t>(static_cast<std::uint64_t>(x) * inverse);
      return static_cast<Value>(x >> 64) - static_cast<Value>(static_cast<__int128_t>(multiple) * prime >> 64);
    }
    Value multiply(Value a, Value b) const { return reduce(static_cast<__int128_t>(a) * b); }
    // Takes any x of size below 15 q to between 0 and q, give or take 2^35.
    Value settle(Value x) const { return x - ((x >> 32) * reciprocal >> 57) * prime; }
  };

  std::uint64_t prime() const { return static_cast<std::uint64_t>(modulus_.prime); }
  Value add(Value a, Value b) const { return modulus_.settle(a + b); }
  Value multiply(Value a, Value b) const { return modulus_.multiply(a, b); }
  Value from_integer(std::int64_t n) const { return multiply(n, shift_squared_); }
  /// Between -q / 2 and q / 2.
  std::int64_t to_integer(Value x) const {
    const std::int64_t residue = modulus_.reduce(x);
    const std::int64_t half = modulus_.prime / 2;
    return residue + (residue < -half ? modulus_.prime : 0) - (residue > half ? modulus_.prime : 0);
  }
  Value reciprocal(std::uint64_t n) const;
  /// `order` divides the field's root order.
  std::vector<Value> roots(std::span<const std::uint32_t> exponents, std::uint64_t order) const;

  void sweep(const Sweep<Value>& work) const;
  void multiply_blocks(const BlockProducts<Value>& work) const;
  void open(const Opening<Value>& work) const;
  void move_rows(const RowMoves<Value>& work) const;

 private:
  PrimeField(std::uint64_t prime, std::uint64_t root_order);
  Value root(std::uint64_t exponent, std::uint64_t order) const;

  const SmallRoots<Value>& small_roots(Direction direction) const {
    return small_roots_[direction == Direction::forward ? 0 : 1];
  }

  Modulus modulus_{};
  Value shift_squared_ = 0;  // 2^128
  std::uint64_t root_order_;
  std::uint64_t primitive_root_ = 1;            // of that order
  std::vector<SmallRoots<Value>> small_roots_;  // for each direction
};

}  // namespace isotype::fourier
