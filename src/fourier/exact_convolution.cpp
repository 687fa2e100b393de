#include "fourier/exact_convolution.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <numeric>
#include <optional>

#include "arithmetic/finite_fields/finite_field.hpp"
#include "arithmetic/integers.hpp"
#include "arithmetic/signed_residues.hpp"
#include "fourier/engine/block_products.hpp"
#include "fourier/engine/transform.hpp"
#include "fourier/kernels/prime_field.hpp"
#include "fourier/planning/rader_group.hpp"
#include "fourier/rounded_convolution.hpp"
#include "groups/pc/chief_series.hpp"
#include "support/errors.hpp"

namespace isotype::fourier {
namespace {

using Residue = PrimeField::Value;
using Integers = std::span<const std::int64_t>;

// 2^31 products of two 64-bit integers have at most 158 bits with their sign.
constexpr std::size_t kMostPrimes = 3;

// The twiddles, the kernels' E(4), and the convolutions within Rader's DFTs.
std::uint64_t root_order_needed(const FourierLevels& levels) {
  std::uint64_t order = std::lcm<std::uint64_t>(levels.root_order, 4);
  for (const FourierLevel& level : levels.levels) {
    if (level.prime <= kLargestKernelPrime) continue;
    const std::uint64_t length = rader_length(level.prime);
    order = arithmetic::checked_product(order, length / std::gcd(order, length)).value_or(std::uint64_t{1} << 62);
  }
  return order;
}

// Enough to tell apart all integers up to this size, with a bit to spare for its rounding.
std::size_t primes_for(double bound) {
  std::size_t count = 1;
  while (count < kMostPrimes && 4 * bound >= std::ldexp(1.0, static_cast<int>(count * PrimeField::kLeastBits))) ++count;
  return count;
}

// No value of a convolution exceeds the sum of one factor's sizes times the other's largest.
double product_bound(Integers a, Integers b) {
  const auto norms = [](Integers values) {
    __uint128_t sum = 0;
    std::uint64_t largest = 0;
    for (const std::int64_t value : values) {
      const std::uint64_t size = value < 0 ? 0 - static_cast<std::uint64_t>(value) : value;
      sum += size;
      largest = std::max(largest, size);
    }
    return std::array{static_cast<double>(sum), static_cast<double>(largest)};
  };
  const auto [a_sum, a_largest] = norms(a);
  const auto [b_sum, b_largest] = norms(b);
  return std::min(a_sum * b_largest, b_sum * a_largest);
}

// Garner's form of the Chinese remainder theorem: x = d_0 + q_0 (d_1 + q_1 d_2) with |d_i| < q_i / 2,
// which is the solution of least size.
class Remainders {
 public:
  explicit Remainders(std::span<const PrimeField> fields) : fields_(fields) {
    for (std::size_t upper = 0; upper < fields.size(); ++upper) {
      for (std::size_t lower = 0; lower < upper; ++lower) {
        reciprocals_[upper][lower] = fields[upper].reciprocal(fields[lower].prime());
      }
    }
  }

  // `residues` has the value for each of `count` primes, `stride` apart.
  std::array<std::int64_t, kMostPrimes> digits(const Residue* residues, std::size_t stride, std::size_t count) const {
    std::array<std::int64_t, kMostPrimes> result{};
    for (std::size_t upper = 0; upper < count; ++upper) {
      const PrimeField& field = fields_[upper];
      Residue rest = residues[upper * stride];
      for (std::size_t lower = 0; lower < upper; ++lower) {
        rest = field.multiply(rest - field.from_integer(result[lower]), reciprocals_[upper][lower]);
      }
      result[upper] = field.to_integer(rest);
    }
    return result;
  }

  std::optional<std::int64_t> integer(const std::array<std::int64_t, kMostPrimes>& digits) const {
    const __int128_t value = digits[0] + static_cast<__int128_t>(fields_[0].prime()) * digits[1];
    if (digits[2] != 0 || value != static_cast<std::int64_t>(value)) return std::nullopt;
    return static_cast<std::int64_t>(value);
  }

  std::uint64_t modulo(const std::array<std::int64_t, kMostPrimes>& digits, std::size_t count,
                       std::int64_t modulus) const {
    std::uint64_t rest = arithmetic::least_residue(digits[count - 1], modulus);
    for (std::size_t place = count - 1; place-- > 0;)
      rest = arithmetic::least_residue(digits[place] + static_cast<__int128_t>(fields_[place].prime()) * rest, modulus);
    return rest;
  }

 private:
  std::span<const PrimeField> fields_;
  std::array<std::array<Residue, kMostPrimes>, kMostPrimes> reciprocals_{};
};

// Some signals of a batch. A factor that is one signal stands for each of them.
struct Chunk {
  Integers a;
  Integers b;
  std::span<std::int64_t> products;
  std::size_t first_signal;
  int threads;
};

// Calls use(place in the chunk, value).
template <class Use>
void for_each_value(Integers factor, std::size_t length, const Use& use) {
  for (std::size_t start = 0; start < length; start += factor.size()) {
    for (std::size_t place = 0; place < factor.size(); ++place) use(start + place, factor[place]);
  }
}

void require_elements(Integers values, const arithmetic::FiniteField& field, std::string_view which) {
  const auto stray = std::find_if(values.begin(), values.end(), [&](std::int64_t value) {
    return static_cast<std::uint64_t>(value) >= field.size();
  });
  if (stray != values.end()) {
    fail("the {} factor has {} at place {}, which is no element of {}; give integers from 0 to {}", which, *stray,
         stray - values.begin(), field.name(), field.size() - 1);
  }
}

[[noreturn]] void refuse_overflow(std::size_t element, std::size_t signal) {
  fail<LimitError>(
      "the exact product does not fit in 64-bit integers: it overflows at element {} of signal {}; use "
      "smaller values, or convolve over a finite field",
      element, signal);
}

// Calls body(signal, a, b, product) with one signal of each.
template <class Body>
void for_each_signal(Integers a, Integers b, std::span<std::int64_t> products, std::size_t order, const Body& body) {
  for (std::size_t k = 0; k < batch_size(a.size(), b.size(), products.size(), order); ++k) {
    body(k, a.subspan(k * order % a.size(), order), b.subspan(k * order % b.size(), order),
         products.subspan(k * order, order));
  }
}

}  // namespace

struct ExactConvolution::Parts {
  Parts(const groups::ChiefSeries& series, const FourierLevels& levels, const Run& run)
      : threads(run.threads),
        blocks(levels.levels.back().degrees),
        fields(PrimeField::with_roots(root_order_needed(levels), kMostPrimes)),
        remainders(fields),
        schedule(
            std::make_shared<const Schedule>(schedule_transform(levels, element_numbers(series, run), run.threads))) {}

  // Most products need one prime, so each is set up on first use.
  const Transform<PrimeField>& transform(std::size_t prime) const {
    const std::lock_guard lock(mutex);
    if (!transforms[prime]) transforms[prime].emplace(schedule, fields[prime]);
    return *transforms[prime];
  }

  template <class Body>
  void for_each_chunk(Integers a, Integers b, std::span<std::int64_t> products, const Body& body) const;
  void multiply_polynomials(std::size_t prime, std::size_t terms, std::size_t length, Residue* factors,
                            Residue* product, int team) const;
  void convolve_integers(const Chunk& chunk) const;
  void convolve_elements(const arithmetic::FiniteField& field, const Chunk& chunk) const;

  int threads;
  BlockLayout blocks;
  std::vector<PrimeField> fields;
  Remainders remainders;
  std::shared_ptr<const Schedule> schedule;
  BufferPool<Residue> workspaces;
  mutable std::mutex mutex;
  mutable std::array<std::optional<Transform<PrimeField>>, kMostPrimes> transforms;
};

template <class Body>
void ExactConvolution::Parts::for_each_chunk(Integers a, Integers b, std::span<std::int64_t> products,
                                             const Body& body) const {
  const std::size_t order = blocks.length();
  const std::size_t batch = batch_size(a.size(), b.size(), products.size(), order);
  const std::size_t chunk = signals_per_chunk(order);
  share_items((batch + chunk - 1) / chunk, chunk * order, threads, [&](std::size_t item, int team) {
    const std::size_t first = item * chunk;
    const std::size_t length = std::min(chunk, batch - first) * order;
    const auto part = [&](Integers factor) {
      return factor.size() == order ? factor : factor.subspan(first * order, length);
    };
    body(Chunk{part(a), part(b), products.subspan(first * order, length), first, team});
  });
}

// The product of two polynomials of `terms` coefficients, which are signals of `length` values.
// `factors` has those of both, then room for one more, and is overwritten.
void ExactConvolution::Parts::multiply_polynomials(std::size_t prime, std::size_t terms, std::size_t length,
                                                   Residue* factors, Residue* product, int team) const {
  const PrimeField& field = fields[prime];
  const std::size_t order = blocks.length();
  Residue* const spare = factors + 2 * terms * length;
  transform(prime).run(Direction::forward, factors, factors, 2 * terms * length / order, team);
  for (std::size_t left = 0; left < terms; ++left) {
    for (std::size_t right = 0; right < terms; ++right) {
      Residue* const sum = product + (left + right) * length;
      const bool is_first = left == 0 || right + 1 == terms;
      for (std::size_t start = 0; start < length; start += order) {
        multiply_spectra(field, blocks, factors + left * length + start, factors + (terms + right) * length + start,
                         (is_first ? sum : spare) + start, team);
      }
      if (!is_first)
        std::transform(sum, sum + length, spare, sum, [&](Residue x, Residue y) { return field.add(x, y); });
    }
  }
  transform(prime).run(Direction::inverse, product, product, (2 * terms - 1) * length / order, team);
}

void ExactConvolution::Parts::convolve_integers(const Chunk& chunk) const {
  const std::size_t length = chunk.products.size();
  const std::size_t primes = primes_for(product_bound(chunk.a, chunk.b));
  auto workspace = workspaces.lease((2 + primes) * length);
  Residue* const factors = workspace.data();
  Residue* const residues = factors + 2 * length;
  for (std::size_t prime = 0; prime < primes; ++prime) {
    const PrimeField& field = fields[prime];
    for_each_value(chunk.a, length, [&](std::size_t place, std::int64_t x) { factors[place] = field.from_integer(x); });
    for_each_value(chunk.b, length,
                   [&](std::size_t place, std::int64_t x) { factors[length + place] = field.from_integer(x); });
    multiply_polynomials(prime, 1, length, factors, residues + prime * length, chunk.threads);
  }
  for (std::size_t place = 0; place < length; ++place) {
    const std::optional<std::int64_t> value = remainders.integer(remainders.digits(residues + place, length, primes));
    if (!value) refuse_overflow(place % blocks.length(), chunk.first_signal + place / blocks.length());
    chunk.products[place] = *value;
  }
}

// An element of GF(p^n) is a polynomial of n terms. They are multiplied over the integers, and only
// then reduced, modulo p and the field's modulus. So p may well divide the group's order.
void ExactConvolution::Parts::convolve_elements(const arithmetic::FiniteField& field, const Chunk& chunk) const {
  const std::size_t length = chunk.products.size();
  const std::size_t terms = field.degree();
  const auto characteristic = static_cast<std::int64_t>(field.characteristic());
  const std::size_t primes = primes_for(std::pow(static_cast<double>(characteristic), 2) * terms * blocks.length());
  const std::size_t per_prime = (2 * terms - 1) * length;
  auto workspace = workspaces.lease((2 * terms + 1) * length + primes * per_prime);
  Residue* const factors = workspace.data();
  Residue* const residues = factors + (2 * terms + 1) * length;
  std::vector<std::uint64_t> polynomial(2 * terms - 1);
  for (std::size_t prime = 0; prime < primes; ++prime) {
    const auto spread = [&](Integers factor, Residue* coefficients) {
      for_each_value(factor, length, [&](std::size_t place, std::uint64_t element) {
        field.decode(&element, std::span(polynomial).first(terms));
        for (std::size_t term = 0; term < terms; ++term) {
          coefficients[term * length + place] = fields[prime].from_integer(static_cast<std::int64_t>(polynomial[term]));
        }
      });
    };
    spread(chunk.a, factors);
    spread(chunk.b, factors + terms * length);
    multiply_polynomials(prime, terms, length, factors, residues + prime * per_prime, chunk.threads);
  }
  for (std::size_t place = 0; place < length; ++place) {
    for (std::size_t term = 0; term < polynomial.size(); ++term) {
      const auto digits = remainders.digits(residues + term * length + place, per_prime, primes);
      polynomial[term] = remainders.modulo(digits, primes, characteristic);
    }
    chunk.products[place] = static_cast<std::int64_t>(field.reduce(polynomial));
  }
}

ExactConvolution::ExactConvolution(const groups::ChiefSeries& series, const Run& run) {
  require_in_memory(series.relations.order(), 4 * sizeof(Residue));
  parts_ = std::make_unique<const Parts>(series, fourier_levels(series.relations, run), run);
}

ExactConvolution::ExactConvolution(std::unique_ptr<const GroupTransform> unitary)
    : rounded_(std::make_unique<const RoundedConvolution>(std::move(unitary))) {}

ExactConvolution::ExactConvolution(ExactConvolution&&) noexcept = default;
ExactConvolution& ExactConvolution::operator=(ExactConvolution&&) noexcept = default;
ExactConvolution::~ExactConvolution() = default;

std::uint64_t ExactConvolution::order() const { return rounded_ ? rounded_->order() : parts_->blocks.length(); }

void ExactConvolution::convolve(Integers a, Integers b, std::span<std::int64_t> products) const {
  if (rounded_) {
    return for_each_signal(a, b, products, order(), [&](std::size_t signal, auto... one) {
      if (const auto element = rounded_->convolve(one...)) refuse_overflow(*element, signal);
    });
  }
  parts_->for_each_chunk(a, b, products, [&](const Chunk& chunk) { parts_->convolve_integers(chunk); });
}

void ExactConvolution::convolve_in_field(std::uint64_t field_size, Integers a, Integers b,
                                         std::span<std::int64_t> products) const {
  const auto field = arithmetic::FiniteField::of_size(field_size);
  require_elements(a, field, "first");
  require_elements(b, field, "second");
  if (rounded_) {
    return for_each_signal(a, b, products, order(),
                           [&](std::size_t /*signal*/, auto... one) { rounded_->convolve_in_field(field, one...); });
  }
  parts_->for_each_chunk(a, b, products, [&](const Chunk& chunk) { parts_->convolve_elements(field, chunk); });
}

}  // namespace isotype::fourier
