// Vectors of complex numbers, real and imaginary parts side by side as in memory.
#if defined(ISOTYPE_FOURIER_COMPLEX_PACKS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOTYPE_FOURIER_COMPLEX_PACKS_INL
#undef ISOTYPE_FOURIER_COMPLEX_PACKS_INL
#else
#define ISOTYPE_FOURIER_COMPLEX_PACKS_INL
#endif

#include <hwy/highway.h>

#include "fourier/kernels/complex_field.hpp"

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR

// Highway's scalar target has one real number to a vector, which cannot hold a complex one.
template <class Real, std::size_t kMostLanes>
class ComplexPack {
 public:
  using Value = std::complex<Real>;
  using Vector = Value;
  using Factor = Value;
  static constexpr std::size_t kLanes = 1;

  ComplexPack(const SmallRoots<Value>& roots, Direction direction)
      : roots_(&roots), sign_(direction == Direction::forward ? 1 : -1) {}

  const SmallRoots<Value>& roots() const { return *roots_; }
  static Vector zero() { return 0; }
  static Vector load(const Value* from) { return *from; }
  static void store(Vector x, Value* to) { *to = x; }
  static Vector gather(const auto& address_of) { return *address_of(0); }
  static void scatter(Vector x, const auto& address_of) { *address_of(0) = x; }
  static Vector settle(Vector x) { return x; }
  static Vector add(Vector x, Vector y) { return x + y; }
  static Vector subtract(Vector x, Vector y) { return x - y; }
  static Vector scale(Vector x, const Value& real) { return x * real.real(); }
  static Vector scale_add(Vector x, const Value& real, Vector sum) { return x * real.real() + sum; }
  static Vector scale_add_imaginary(Vector x, const Value& w, Vector sum) { return x * w.imag() + sum; }
  Vector rotate(Vector x) const { return {-sign_ * x.imag(), sign_ * x.real()}; }
  Factor factor(const Value& w) const { return {w.real(), sign_ * w.imag()}; }
  Factor factors(Vector w) const { return factor(w); }
  static Factor load_factor(const Value* from) { return {from[0].real(), from[1].imag()}; }
  static Vector scale_lanes(Vector x, const Value* reals) { return scale(x, *reals); }
  static Vector splat(Real real) { return {real, real}; }
  static Vector times(Vector x, Vector y) { return {x.real() * y.real(), x.imag() * y.imag()}; }
  static Vector times_add(Vector x, Vector y, Vector sum) { return sum + times(x, y); }
  static Vector times_subtract(Vector x, Vector y, Vector sum) { return sum - times(x, y); }
  static Vector evens(Vector x, Vector y) { return {x.real(), y.real()}; }
  static Vector odds(Vector x, Vector y) { return {x.imag(), y.imag()}; }
  static void transpose(Vector* /*square*/) {}
  static Vector multiply(Vector x, Factor w) { return FloatingField<Real>::multiply(x, w); }
  Vector turn(Vector x, std::size_t order, std::size_t power) const {
    return multiply(x, factor(roots_->root[order][power]));
  }

 private:
  const SmallRoots<Value>* roots_;
  Real sign_;
};

template <class Real, std::size_t kMostLanes>
using PackUpTo = ComplexPack<Real, 1>;

#else

namespace hn = hwy::HWY_NAMESPACE;

template <class Real, std::size_t kLaneCount>
class ComplexPack {
  using Tag = hn::FixedTag<Real, 2 * kLaneCount>;
  using Half = ComplexPack<Real, (kLaneCount + 1) / 2>;

 public:
  using Value = std::complex<Real>;
  using Vector = hn::Vec<Tag>;
  static constexpr std::size_t kLanes = kLaneCount;

  // a + bi as (a, a) and (-b, b).
  struct Factor {
    Vector real;
    Vector imaginary;
  };

  HWY_INLINE ComplexPack(const SmallRoots<Value>& roots, Direction direction) : roots_(&roots) {
    static constexpr Real kSigns[] = {-0.0, 0.0, -0.0, 0.0, -0.0, 0.0, -0.0, 0.0, -0.0};
    signs_ = hn::LoadU(Tag(), kSigns + (direction == Direction::forward ? 0 : 1));
  }

  HWY_INLINE const SmallRoots<Value>& roots() const { return *roots_; }
  static HWY_INLINE Vector zero() { return hn::Zero(Tag()); }
  static HWY_INLINE Vector load(const Value* from) { return hn::LoadU(Tag(), reinterpret_cast<const Real*>(from)); }
  static HWY_INLINE void store(Vector x, Value* to) { hn::StoreU(x, Tag(), reinterpret_cast<Real*>(to)); }
  static HWY_INLINE void stream(Vector x, Value* to) { hn::Stream(x, Tag(), reinterpret_cast<Real*>(to)); }

  template <std::size_t kFirst = 0>
  static HWY_INLINE Vector gather(const auto& address_of) {
    if constexpr (kLanes == 1) {
      return load(address_of(kFirst));
    } else {
      return hn::Combine(Tag(), Half::template gather<kFirst + kLanes / 2>(address_of),
                         Half::template gather<kFirst>(address_of));
    }
  }

  template <std::size_t kFirst = 0>
  static HWY_INLINE void scatter(Vector x, const auto& address_of) {
    if constexpr (kLanes == 1) {
      store(x, address_of(kFirst));
    } else {
      Half::template scatter<kFirst>(hn::LowerHalf(hn::Half<Tag>(), x), address_of);
      Half::template scatter<kFirst + kLanes / 2>(hn::UpperHalf(hn::Half<Tag>(), x), address_of);
    }
  }

  // Of as many vectors as there are lanes.
  static HWY_INLINE void transpose(Vector* x) {
    constexpr std::size_t kHalf = kLanes / 2;
    const auto swap_halves = [](Vector& first, Vector& second) ISOTYPE_FORCED_INLINE HWY_ATTR {
      const Vector lower = hn::ConcatLowerLower(Tag(), second, first);
      second = hn::ConcatUpperUpper(Tag(), second, first);
      first = lower;
    };
    if constexpr (kLanes > 1) swap_halves(x[0], x[kHalf]);
    if constexpr (kLanes > 2) {
      swap_halves(x[1], x[3]);
      swap_neighbours(x[0], x[1]);
      swap_neighbours(x[2], x[3]);
    }
  }

  static HWY_INLINE Vector settle(Vector x) { return x; }
  static HWY_INLINE Vector add(Vector x, Vector y) { return hn::Add(x, y); }
  static HWY_INLINE Vector subtract(Vector x, Vector y) { return hn::Sub(x, y); }
  static HWY_INLINE Vector scale(Vector x, const Value& real) { return hn::Mul(x, hn::Set(Tag(), real.real())); }
  static HWY_INLINE Vector scale_add(Vector x, const Value& real, Vector sum) {
    return hn::MulAdd(x, hn::Set(Tag(), real.real()), sum);
  }
  static HWY_INLINE Vector scale_add_imaginary(Vector x, const Value& w, Vector sum) {
    return hn::MulAdd(x, hn::Set(Tag(), w.imag()), sum);
  }
  HWY_INLINE Vector rotate(Vector x) const { return hn::Xor(hn::Reverse2(Tag(), x), signs_); }
  HWY_INLINE Factor factor(const Value& w) const {
    return {hn::Set(Tag(), w.real()), hn::Xor(hn::Set(Tag(), w.imag()), signs_)};
  }
  HWY_INLINE Factor factors(Vector w) const { return {hn::DupEven(w), hn::Xor(hn::DupOdd(w), signs_)}; }
  static HWY_INLINE Factor load_factor(const Value* from) { return {load(from), load(from + kLanes)}; }
  static HWY_INLINE Vector scale_lanes(Vector x, const Value* reals) { return hn::Mul(x, load(reals)); }
  // These take a vector as so many real numbers.
  static HWY_INLINE Vector splat(Real real) { return hn::Set(Tag(), real); }
  static HWY_INLINE Vector times(Vector x, Vector y) { return hn::Mul(x, y); }
  static HWY_INLINE Vector times_add(Vector x, Vector y, Vector sum) { return hn::MulAdd(x, y, sum); }
  static HWY_INLINE Vector times_subtract(Vector x, Vector y, Vector sum) { return hn::NegMulAdd(x, y, sum); }
  static HWY_INLINE Vector evens(Vector x, Vector y) {
    if constexpr (sizeof(Real) == 8) return hn::InterleaveLower(Tag(), x, y);
    return hn::OddEven(hn::DupEven(y), x);
  }
  static HWY_INLINE Vector odds(Vector x, Vector y) {
    if constexpr (sizeof(Real) == 8) return hn::InterleaveUpper(Tag(), x, y);
    return hn::OddEven(y, hn::DupOdd(x));
  }
  static HWY_INLINE Vector multiply(Vector x, const Factor& w) {
    return hn::MulAdd(x, w.real, hn::Mul(hn::Reverse2(Tag(), x), w.imaginary));
  }
  HWY_INLINE Vector turn(Vector x, std::size_t order, std::size_t power) const {
    return scale_add(rotate(x), roots_->sine[order][power], scale(x, roots_->cosine[order][power]));
  }

 private:
  // The odd lanes of the first and the even ones of the second change places.
  static HWY_INLINE void swap_neighbours(Vector& first, Vector& second) {
    if constexpr (sizeof(Real) == 8) {
      const Vector even = hn::OddEvenBlocks(hn::SwapAdjacentBlocks(second), first);
      second = hn::OddEvenBlocks(second, hn::SwapAdjacentBlocks(first));
      first = even;
    } else {
      const hn::Repartition<double, Tag> pairs;
      const auto x = hn::BitCast(pairs, first);
      const auto y = hn::BitCast(pairs, second);
      first = hn::BitCast(Tag(), hn::InterleaveLower(pairs, x, y));
      second = hn::BitCast(Tag(), hn::InterleaveUpper(pairs, x, y));
    }
  }

  Vector signs_;
  const SmallRoots<Value>* roots_;
};

template <class Real, std::size_t kMostLanes>
using PackUpTo = ComplexPack<Real, HWY_MIN(kMostLanes, HWY_LANES(Real) / 2)>;

#endif

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
