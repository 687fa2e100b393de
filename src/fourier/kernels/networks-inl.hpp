// The loops that take the records of a network (planning/network.hpp), for a complex Pack.
#if defined(ISOTYPE_FOURIER_NETWORKS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOTYPE_FOURIER_NETWORKS_INL
#undef ISOTYPE_FOURIER_NETWORKS_INL
#else
#define ISOTYPE_FOURIER_NETWORKS_INL
#endif

#include <hwy/highway.h>

#include "fourier/kernels/sweeps-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {

template <class Value>
HWY_INLINE Value* at_address(Value* values, std::size_t address) {
  return shifted(values, address * NetworkStep::kAddressBytes);
}

template <std::size_t kSize, class Pack>
HWY_INLINE void apply_factors(NetworkStep::Factors kind, const typename Pack::Value* factors,
                              typename Pack::Vector* x) {
  if (kind == NetworkStep::Factors::complex) {
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j)
      x[j] = Pack::multiply(x[j], Pack::load_factor(factors + 2 * j * Pack::kLanes));
  } else {
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) x[j] = Pack::scale_lanes(x[j], factors + j * Pack::kLanes);
  }
}

// All of a record's sources are read before a target is written, as the two may be the same. Memory takes only a few
// requests at once, so each record asks for its own small share of the next input and output, from the byte `fetched`
// on.
template <class Dft, class Pack, bool kGathers, bool kScatters>
std::size_t take_records(const NetworkStep& step, const NetworkRun<typename Pack::Value>& work,
                         const SmallRoots<typename Pack::Value>& roots, std::size_t fetched) {
  constexpr std::size_t kSize = Dft::kSize;
  constexpr std::size_t kSources = kGathers ? kSize * Pack::kLanes : kSize;
  constexpr std::size_t kTargets = kScatters ? kSize * Pack::kLanes : kSize;
  constexpr std::size_t kLength = kSources + kTargets + 2;
  constexpr std::size_t kAhead = (32 / kSize + 1) * kLength;
  constexpr std::size_t kLines = (kSize * sizeof(typename Pack::Vector) + 127) / 128;
  const Pack pack(roots, work.direction);
  const std::size_t due = 2 * work.distance * sizeof(typename Pack::Value);
  const auto* const from = step.from.is_scratch ? work.scratch : work.input;
  auto* const to = step.to.is_scratch ? work.scratch : work.output;
  const auto* const factors = work.factors;
  const NetworkStep::Factors before = step.from.factors;
  const NetworkStep::Factors after = step.to.factors;
  const bool prefetches_from = !step.from.is_scratch && work.is_far;
  const bool prefetches_to = !step.to.is_scratch && work.is_far;
  const bool has_extras = prefetches_from || prefetches_to || after != NetworkStep::Factors::none;
  const std::uint32_t* record = work.records + step.first_record;
  const std::uint32_t* const end = record + step.count * kLength;
  do {
    typename Pack::Vector x[kSize];
    ISOTYPE_UNROLL
    for (std::size_t j = 0; j < kSize; ++j) {
      if constexpr (kGathers) {
        x[j] = pack.gather([&](std::size_t lane) { return at_address(from, record[j * Pack::kLanes + lane]); });
      } else {
        x[j] = pack.load(at_address(from, record[j]));
      }
    }
    if (before != NetworkStep::Factors::none)
      apply_factors<kSize, Pack>(before, at_address(factors, record[kLength - 2]), x);
    Dft::apply(pack, x);
    if (fetched < due) {
      ISOTYPE_UNROLL
      for (std::size_t line = 0; line < kLines; ++line, fetched += 64) {
        prefetch_at(work.input, fetched);
        prefetch_at(work.output, fetched);
      }
    }
    if (HWY_UNLIKELY(has_extras)) {
      if (after != NetworkStep::Factors::none)
        apply_factors<kSize, Pack>(after, at_address(factors, record[kLength - 1]), x);
      const std::uint32_t* const later = static_cast<std::size_t>(end - record) > kAhead ? record + kAhead : record;
      if (prefetches_from) {
        ISOTYPE_UNROLL
        for (std::size_t j = 0; j < kSources; ++j) __builtin_prefetch(at_address(from, later[j]));
      }
      if (prefetches_to) {
        ISOTYPE_UNROLL
        for (std::size_t k = 0; k < kTargets; ++k) __builtin_prefetch(at_address(to, later[kSources + k]));
      }
    }
    ISOTYPE_UNROLL
    for (std::size_t k = 0; k < kSize; ++k) {
      if constexpr (kScatters) {
        pack.scatter(x[k],
                     [&](std::size_t lane) { return at_address(to, record[kSources + k * Pack::kLanes + lane]); });
      } else {
        pack.store(x[k], at_address(to, record[kSources + k]));
      }
    }
    record += kLength;
  } while (record != end);
  return fetched;
}

template <class Pack>
class NetworkKernels {
  using Value = typename Pack::Value;
  using Take = std::size_t (*)(const NetworkStep&, const NetworkRun<Value>&, const SmallRoots<Value>&, std::size_t);
  using Takes = std::array<Take, 4>;

  template <class Dft>
  struct Finder {
    static constexpr Takes run() {
      constexpr bool kApart = Pack::kLanes > 1;
      return {&take_records<Dft, Pack, false, false>, &take_records<Dft, Pack, false, kApart>,
              &take_records<Dft, Pack, kApart, false>, &take_records<Dft, Pack, kApart, kApart>};
    }
  };

 public:
  static void run(const NetworkRun<Value>& shared, const SmallRoots<Value>& roots) {
    static constexpr auto kTakes = for_each_shape<Finder>();
    const auto take_steps = [&](const NetworkRun<Value>& work, std::size_t fetched) {
      for (const NetworkStep& step : work.steps) {
        const std::size_t variant = (step.from.is_apart ? 2 : 0) + (step.to.is_apart ? 1 : 0);
        fetched = kTakes[static_cast<std::size_t>(step.shape)][variant](step, work, roots, fetched);
      }
    };
    if (shared.repeats == 1) return take_steps(shared, SIZE_MAX);
    NetworkRun<Value> work = shared;
    work.is_far = false;
    for (std::size_t repeat = 0; repeat < work.repeats;
         ++repeat, work.input += work.distance, work.output += work.distance) {
      take_steps(work, shared.is_far ? work.distance * sizeof(Value) : SIZE_MAX);
    }
  }
};

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
