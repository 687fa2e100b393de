#include "fourier/kernels/prime_field.hpp"

#include "fourier/kernels/targets.hpp"
// Highway comes after those settings.
#include <algorithm>
#include <bit>

#include "arithmetic/integers.hpp"
#include "fourier/kernels/moves-inl.hpp"
#include "fourier/kernels/sweeps-inl.hpp"
#include "support/errors.hpp"

namespace isotype::fourier {
namespace {

using Value = PrimeField::Value;
using namespace HWY_NAMESPACE;

class ResiduePack {
 public:
  using Value = PrimeField::Value;
  using Vector = Value;
  using Factor = Value;
  static constexpr std::size_t kLanes = 1;

  ResiduePack(PrimeField::Modulus modulus, const SmallRoots<Value>& roots) : modulus_(modulus), roots_(&roots) {}

  const SmallRoots<Value>& roots() const { return *roots_; }
  static Value load(const Value* from) { return *from; }
  static void store(Value x, Value* to) { *to = x; }
  static Value gather(const auto& address_of) { return *address_of(0); }
  static void scatter(Value x, const auto& address_of) { *address_of(0) = x; }
  Value settle(Value x) const { return modulus_.settle(x); }
  static Value add(Value x, Value y) { return x + y; }
  static Value subtract(Value x, Value y) { return x - y; }
  static Value factor(Value w) { return w; }
  static Value factors(Value w) { return w; }
  Value multiply(Value x, Value factor) const { return modulus_.multiply(x, factor); }
  Value scale(Value x, Value factor) const { return multiply(x, factor); }
  Value scale_add(Value x, Value factor, Value sum) const { return multiply(x, factor) + sum; }
  Value turn(Value x, std::size_t order, std::size_t power) const { return multiply(x, roots_->root[order][power]); }
  Value rotate(Value x) const { return turn(x, 4, 1); }

 private:
  PrimeField::Modulus modulus_;
  const SmallRoots<Value>* roots_;
};

template <class Dft>
struct SweepKernel {
  static void run(const Sweep<Value>& work, const ResiduePack& pack) {
    if (moves_points(work)) return sweep_points<Dft>(work, pack);
    sweep_vectors<Dft, ResiduePack, Lanes::cosets>(work, pack);
  }
};

// kColumns entries of a row of a product. 128 bits hold the sum of 128 products, with room to spare.
template <std::size_t kColumns>
void multiply_entries(const PrimeField::Modulus& modulus, const BlockProducts<Value>& work, std::size_t row,
                      std::size_t first_column) {
  const Value* const left = work.left + row * work.inner;
  const Value* const right = work.right + first_column;
  constexpr std::size_t kTerms = 128;
  Value totals[kColumns] = {};
  for (std::size_t first = 0; first < work.inner; first += kTerms) {
    __int128_t sums[kColumns] = {};
    for (std::size_t inner = first; inner < std::min(work.inner, first + kTerms); ++inner) {
      ISOTYPE_UNROLL
      for (std::size_t column = 0; column < kColumns; ++column) {
        sums[column] += static_cast<__int128_t>(left[inner]) * right[inner * work.columns + column];
      }
    }
    ISOTYPE_UNROLL
    for (std::size_t column = 0; column < kColumns; ++column) {
      totals[column] = modulus.settle(totals[column] + modulus.reduce(sums[column]));
    }
  }
  std::copy_n(totals, kColumns, work.product + row * work.columns + first_column);
}

}  // namespace

std::vector<PrimeField> PrimeField::with_roots(std::uint64_t root_order, std::size_t count) {
  constexpr std::uint64_t kLeast = std::uint64_t{1} << kLeastBits;
  std::vector<PrimeField> fields;
  for (std::uint64_t cofactor = (2 * kLeast - 2) / root_order; fields.size() < count; --cofactor) {
    const std::uint64_t candidate = cofactor * root_order + 1;
    if (candidate < kLeast) {
      fail<LimitError>(
          "too large: exact convolution on this group needs primes that are 1 modulo {}, and there are "
          "too few below 2^59",
          root_order);
    }
    if (arithmetic::is_prime(candidate)) fields.push_back(PrimeField(candidate, root_order));
  }
  return fields;
}

PrimeField::PrimeField(std::uint64_t prime, std::uint64_t root_order) : root_order_(root_order), small_roots_(2) {
  // Each of Newton's steps doubles the correct bits, of which an odd number has three as its own inverse.
  std::uint64_t inverse = prime;
  for (int step = 0; step < 5; ++step) inverse *= 2 - prime * inverse;
  modulus_ = {static_cast<Value>(prime), inverse, static_cast<Value>((__uint128_t{1} << 89) / prime)};
  shift_squared_ = static_cast<Value>(arithmetic::power_mod(2, 128, prime));

  primitive_root_ = arithmetic::residue_of_order(root_order, prime);

  const Value half = reciprocal(2);
  const Value half_over_i = multiply(half, root(3, 4));
  for (std::size_t order = 1; order <= kLargestKernel; ++order) {
    for (std::size_t power = 0; power < order && root_order % order == 0; ++power) {
      const Value up = small_roots_[0].root[order][power] = root(power, order);
      const Value down = small_roots_[1].root[order][power] = root(order - power, order);
      for (SmallRoots<Value>& roots : small_roots_) {
        roots.cosine[order][power] = multiply(up + down, half);
        roots.sine[order][power] = multiply(up - down, half_over_i);
      }
    }
  }
}

Value PrimeField::root(std::uint64_t exponent, std::uint64_t order) const {
  return from_integer(
      static_cast<Value>(arithmetic::power_mod(primitive_root_, root_order_ / order * exponent, prime())));
}

Value PrimeField::reciprocal(std::uint64_t n) const {
  return from_integer(static_cast<Value>(arithmetic::inverse_mod(n % prime(), prime())));
}

std::vector<Value> PrimeField::roots(std::span<const std::uint32_t> exponents, std::uint64_t order) const {
  const unsigned fine_bits = std::bit_width(order) / 2;
  const auto powers = [&](Value base, std::size_t count) {
    std::vector<Value> list{from_integer(1)};
    while (list.size() < count) list.push_back(multiply(list.back(), base));
    return list;
  };
  const std::vector<Value> fine = powers(root(1, order), std::size_t{1} << fine_bits);
  const std::vector<Value> coarse = powers(root(fine.size() % order, order), (order >> fine_bits) + 1);
  std::vector<Value> result;
  result.reserve(exponents.size());
  for (const std::uint32_t exponent : exponents) {
    result.push_back(multiply(coarse[exponent >> fine_bits], fine[exponent & (fine.size() - 1)]));
  }
  return result;
}

void PrimeField::sweep(const Sweep<Value>& work) const {
  with_shape<SweepKernel>(work.shape, work, ResiduePack(modulus_, small_roots(work.direction)));
}

void PrimeField::open(const Opening<Value>& work) const {
  with_shape<OpeningKernel>(work.shape, work, ResiduePack(modulus_, small_roots(work.direction)));
}

void PrimeField::move_rows(const RowMoves<Value>& work) const {
  move_vectors(work, ResiduePack(modulus_, small_roots(work.direction)));
}

void PrimeField::multiply_blocks(const BlockProducts<Value>& work) const {
  const Modulus modulus = modulus_;
  if (work.rows * work.inner * work.columns == 1) {
    std::transform(work.left, work.left + work.count, work.right, work.product,
                   [&](Value a, Value b) { return modulus.multiply(a, b); });
    return;
  }
  for (std::size_t pair = 0; pair < work.count; ++pair) {
    const BlockProducts<Value> one = work[pair];
    for (std::size_t row = 0; row < one.rows; ++row) {
      std::size_t column = 0;
      for (; column + 4 <= one.columns; column += 4) multiply_entries<4>(modulus, one, row, column);
      for (; column < one.columns; ++column) multiply_entries<1>(modulus, one, row, column);
    }
  }
}

}  // namespace isotype::fourier
