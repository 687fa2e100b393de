// The loops that take the records of a network (planning/network.hpp), for a complex Pack.
#if defined(ISOTYPE_FOURIER_NETWORKS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOTYPE_FOURIER_NETWORKS_INL
#undef ISOTYPE_FOURIER_NETWORKS_INL
#else
#define ISOTYPE_FOURIER_NETWORKS_INL
#endif

#include <hwy/highway.h>

#include <bit>
#include <cstring>

#include "fourier/kernels/sweeps-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {

template <class Value>
HWY_INLINE Value* at_address(Value* values, std::size_t address) {
  return shifted(values, address * NetworkStep::kAddressBytes);
}

// Loads are what a network runs short of, so addresses come in pairs.
template <std::size_t kCount>
HWY_INLINE void read_addresses(const std::uint32_t* words, std::size_t (&addresses)[kCount]) {
  constexpr std::size_t kFirst = std::endian::native == std::endian::little ? 0 : 1;
  ISOTYPE_UNROLL
  for (std::size_t k = 0; k + 1 < kCount; k += 2) {
    std::uint64_t pair = 0;
    std::memcpy(&pair, words + k, sizeof pair);
    asm("" : "+r"(pair));  // else the compiler splits the load again
    addresses[k + kFirst] = static_cast<std::uint32_t>(pair);
    addresses[k + 1 - kFirst] = pair >> 32U;
  }
  if (kCount % 2 == 1) addresses[kCount - 1] = words[kCount - 1];
}

// Calls body(j, the address of a lane) for each vector of a record's side.
template <std::size_t kSize, std::size_t kAddresses, class Value, class Body>
HWY_INLINE void for_each_port(Value* values, const std::uint32_t* words, const Body& body) {
  constexpr std::size_t kTogether = kAddresses == 1 && kSize > 1 ? 2 : 1;
  ISOTYPE_UNROLL
  for (std::size_t first = 0; first < kSize; first += kTogether) {
    std::size_t addresses[kTogether * kAddresses];
    if (first + kTogether <= kSize) read_addresses(words + first * kAddresses, addresses);
    if (first + kTogether > kSize) addresses[0] = words[first];
    body(first, [&](std::size_t lane) ISOTYPE_INLINED { return at_address(values, addresses[lane]); });
    if (kTogether == 2 && first + 1 < kSize)
      body(first + 1,
           [&](std::size_t /*lane*/) ISOTYPE_INLINED { return at_address(values, addresses[kTogether - 1]); });
  }
}

template <std::size_t kSize, class Pack>
HWY_INLINE void apply_factors(NetworkStep::Factors kind, const typename Pack::Value* factors,
                              const std::uint32_t* addresses, typename Pack::Vector* x) {
  if (kind == NetworkStep::Factors::complex) {
    for_each_port<kSize, 1>(factors, addresses, [&](std::size_t j, const auto& address) ISOTYPE_INLINED {
      x[j] = Pack::multiply(x[j], Pack::load_factor(address(0)));
    });
  } else {
    for_each_port<kSize, 1>(factors, addresses, [&](std::size_t j, const auto& address) ISOTYPE_INLINED {
      x[j] = Pack::scale_lanes(x[j], address(0));
    });
  }
}

// Stands in for a DFT.
template <std::size_t kLanes>
struct Transposition {
  static constexpr std::size_t kSize = kLanes;

  template <class Pack, class Vector>
  static HWY_INLINE void apply(const Pack& pack, Vector* x) {
    pack.transpose(x);
  }
};

// All of a record's sources are read before a target is written, as the two may be the same.
template <class Dft, class Pack, bool kGathers, bool kScatters>
void take_records(const NetworkStep& step, const NetworkRun<typename Pack::Value>& work,
                  const SmallRoots<typename Pack::Value>& roots) {
  constexpr std::size_t kSize = Dft::kSize;
  constexpr std::size_t kSources = kGathers ? kSize * Pack::kLanes : kSize;
  constexpr std::size_t kTargets = kScatters ? kSize * Pack::kLanes : kSize;
  const Pack pack(roots, work.direction);
  const auto* const from = work.arrays[static_cast<std::size_t>(step.from.array)];
  auto* const to = work.arrays[static_cast<std::size_t>(step.to.array)];
  const auto* const factors = work.factors;
  const NetworkStep::Factors before = step.from.factors;
  const NetworkStep::Factors after = step.to.factors;
  const std::size_t fetches = work.lines == nullptr ? 0 : step.fetches;
  const std::uint32_t* line = fetches == 0 ? nullptr : work.lines + step.first_line;
  const std::uint32_t* record = work.records + step.first_record;
  for (std::size_t left = step.count; left > 0; --left) {
    const std::uint32_t* next = record + kSources + kTargets;
    typename Pack::Vector x[kSize];
    for_each_port<kSize, kSources / kSize>(from, record, [&](std::size_t j, const auto& address) ISOTYPE_INLINED {
      x[j] = kGathers ? Pack::gather(address) : Pack::load(address(0));
    });
    if (before != NetworkStep::Factors::none) {
      apply_factors<kSize, Pack>(before, factors, next, x);
      next += kSize;
    }
    Dft::apply(pack, x);
    if (HWY_UNLIKELY(after != NetworkStep::Factors::none)) {
      apply_factors<kSize, Pack>(after, factors, next, x);
      next += kSize;
    }
    for_each_port<kSize, kTargets / kSize>(to, record + kSources,
                                           [&](std::size_t k, const auto& address) ISOTYPE_INLINED {
                                             kScatters ? Pack::scatter(x[k], address) : Pack::store(x[k], address(0));
                                           });
    record = next;
    for (std::size_t fetched = 0; fetched < fetches; ++fetched, ++line)
      prefetch_at(work.arrays[*line % 4], *line / 4 * Network::kLineBytes);
  }
}

template <class Pack, class Single>
class NetworkKernels {
  using Value = typename Pack::Value;
  using Take = void (*)(const NetworkStep&, const NetworkRun<Value>&, const SmallRoots<Value>&);
  using Takes = std::array<Take, 6>;

  // Butterflies by which sides are apart, and then the other kinds of work.
  template <class Dft>
  struct Finder {
    static constexpr Takes run() {
      constexpr bool kApart = Pack::kLanes > 1;
      return {&take_records<Dft, Pack, false, false>,   &take_records<Dft, Pack, false, kApart>,
              &take_records<Dft, Pack, kApart, false>,  &take_records<Dft, Pack, kApart, kApart>,
              &take_records<Dft, Single, false, false>, &take_records<Transposition<Pack::kLanes>, Pack, false, false>};
    }
  };

 public:
  static void run(NetworkRun<Value>& work, const SmallRoots<Value>& roots) {
    static constexpr auto kTakes = for_each_shape<Finder>();
    for (std::size_t left = work.repeats;;) {
      for (const NetworkStep& step : work.steps) {
        const std::size_t variant = step.work != NetworkStep::Work::butterflies
                                        ? 3 + static_cast<std::size_t>(step.work)
                                        : (step.from.is_apart ? 2 : 0) + (step.to.is_apart ? 1 : 0);
        kTakes[static_cast<std::size_t>(step.shape)][variant](step, work, roots);
      }
      if (--left == 0) return;
      for (const auto array : {NetworkStep::Array::input, NetworkStep::Array::output})
        work.arrays[static_cast<std::size_t>(array)] += work.distance;
    }
  }
};

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
