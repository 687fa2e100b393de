#include "fourier/abelian/abelian_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "fourier/abelian/axes.hpp"
#include "fourier/engine/sharing.hpp"
#include "fourier/planning/schedule.hpp"
#include "groups/pc/chief_series.hpp"

namespace isotype::fourier {
namespace {

constexpr std::uint64_t kLeastAbelianOrder = 1 << 12;
/// With a prime that has no kernel, a Plan is faster, and up to here it is cheap.
constexpr std::uint64_t kLeastOrderWithLargePrime = 1 << 17;

// With F and G the spectra of the cosets <r> and s<r>, the block of j is (F(j), G(-j); c G(j), F(-j)). The inverse is
// the adjoint, times the degree.
template <Direction kDirection, class Value>
void mix_cosets(const CyclicFactors& factors, const Value* from, Value* to, int threads) {
  constexpr bool kForward = kDirection == Direction::forward;
  const std::size_t n = factors.orders[0];
  const std::size_t fixed = factors.fixed();
  for (std::size_t f = 0; f < fixed; ++f) {
    const std::size_t j = f * n / 2;
    const Value turn = factors.negates(j) ? Value(0, 1) : 1;
    if constexpr (kForward) {
      to[f] = from[j] + turn * from[n + j];
      to[fixed + f] = from[j] - turn * from[n + j];
    } else {
      to[j] = (from[f] + from[fixed + f]) * Value(0.5);
      to[n + j] = (from[f] - from[fixed + f]) * std::conj(turn) * Value(0.5);
    }
  }
  share_out((n - 1) / 2, threads, [=, odd = factors.negates(1)](std::size_t first, std::size_t last) {
    for (std::size_t j = first + 1; j <= last; ++j) {
      const auto move = [&](std::size_t wave, std::size_t entry, bool negates) {
        const std::size_t place = 2 * fixed + 4 * (j - 1) + entry;
        const Value* const source = from + (kForward ? wave : place);
        Value* const target = to + (kForward ? place : wave);
        constexpr std::size_t kAhead = 64;
        const std::size_t later = entry % 2 == 0 ? std::min(wave + kAhead, 2 * n) : wave - std::min(wave, kAhead);
        if (j % 4 == entry) __builtin_prefetch((kForward ? from : to) + later);
        std::memcpy(target, source, sizeof(Value));
        if (negates) *target = -*source;
      };
      move(j, 0, false);
      move(2 * n - j, 1, false);
      move(n + j, 2, odd && j % 2 == 1);
      move(n - j, 3, false);
    }
  });
}

}  // namespace

std::optional<CyclicFactors> AbelianPlan::suitable_factors(const groups::ChiefSeries& series) {
  const std::uint64_t order = series.relations.order();
  if (order < kLeastAbelianOrder) return std::nullopt;
  const std::uint64_t prime = std::ranges::max(series.relations.relative_orders());
  if (prime > kLargestKernelPrime && (order < kLeastOrderWithLargePrime || order / prime < 16)) return std::nullopt;
  return CyclicFactors::of(series);
}

bool AbelianPlan::needs_buffer(const CyclicFactors& factors) {
  return factors.is_inverted || !std::ranges::all_of(factors.orders, [&](std::uint64_t order) {
           return order <= kLongestColumn || AxisSplit(order).is_square();
         });
}

template <class Real>
const Axes<Real>& AbelianPlan::axes() const {
  return axes_.get<Real>([&] {
    return std::make_unique<Axes<Real>>(factors_.orders, factors_.is_inverted ? 2 : 1,
                                        FloatingField<Real>(instruction_set_), buffers<std::complex<Real>>());
  });
}

AbelianPlan::AbelianPlan(CyclicFactors factors, const Run& run, std::string_view instruction_set)
    : GroupTransform(factors.blocks(), run),
      factors_(std::move(factors)),
      instruction_set_(ComplexField(instruction_set).instruction_set()) {
  require_in_memory(order(), sizeof(SingleComplex));
  axes<double>();
}

AbelianPlan::~AbelianPlan() = default;

template <class Real>
void AbelianPlan::run_batch(Direction direction, const std::complex<Real>* from, std::complex<Real>* to,
                            std::size_t batch, int threads) const {
  const Axes<Real>& dft = axes<Real>();
  const auto scale = static_cast<Real>(
      direction == Direction::forward ? 1 : (factors_.is_inverted ? 2 : 1) / static_cast<double>(order()));
  share_items(batch, order(), threads, [&](std::size_t signal, int team) {
    const std::complex<Real>* const source = from + signal * order();
    std::complex<Real>* const target = to + signal * order();
    if (!factors_.is_inverted) return dft.run(direction, source, target, scale, team);
    auto cosets = buffers<std::complex<Real>>().lease(order());
    if (direction == Direction::forward) {
      dft.run(direction, source, cosets.data(), scale, team);
      mix_cosets<Direction::forward>(factors_, cosets.data(), target, team);
    } else {
      mix_cosets<Direction::inverse>(factors_, source, cosets.data(), team);
      dft.run(direction, cosets.data(), target, scale, team);
    }
  });
}

void AbelianPlan::run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const {
  run_batch(direction, from, to, batch, threads);
}

void AbelianPlan::run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
                      int threads) const {
  run_batch(direction, from, to, batch, threads);
}

std::uint64_t AbelianPlan::fingerprint() const {
  std::call_once(hashed_, [&] { digest_ = factors_.fingerprint(); });
  return digest_;
}

unsigned AbelianPlan::passes() const {
  return static_cast<unsigned>(axes<double>().total(&ColumnPass<double>::passes)) + (factors_.is_inverted ? 1 : 0);
}

std::uint64_t AbelianPlan::operation_count() const {
  const std::uint64_t mixing =
      factors_.is_inverted ? 2 * factors_.fixed() + (factors_.is_quaternion ? order() / 8 : 0) : 0;
  return axes<double>().total(&ColumnPass<double>::operations) + mixing;
}

std::uint64_t AbelianPlan::bytes() const { return axes<double>().bytes(); }

std::string AbelianPlan::describe() const {
  return fmt::format("passes: {}, in {} sweeps over the signal, with no table of irreducibles\n{}instruction set: {}\n",
                     passes(), axes<double>().sweeps() + (factors_.is_inverted ? 1 : 0), describe_costs(),
                     instruction_set_);
}

}  // namespace isotype::fourier
