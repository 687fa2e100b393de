#pragma once

#include <cstdint>

namespace isotype::arithmetic {

/// A sum of products of residues below 2^60, which is reduced only when it might overflow.
class ProductSum {
 public:
  explicit ProductSum(std::uint64_t prime) : prime_(prime) {}

  void add(std::uint64_t x, std::uint64_t y) {
    sum_ += static_cast<__uint128_t>(x) * y;
    if (sum_ >> 127 != 0) sum_ %= prime_;
  }
  std::uint64_t value() const { return static_cast<std::uint64_t>(sum_ % prime_); }

 private:
  __uint128_t sum_ = 0;
  std::uint64_t prime_;
};

}  // namespace isotype::arithmetic
