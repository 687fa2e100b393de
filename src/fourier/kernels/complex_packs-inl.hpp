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

// Highway's scalar target has one double to a vector, which cannot hold a complex number.
template <std::size_t kMostLanes>
class ComplexPack {
 public:
  using Value = Complex;
  using Vector = Complex;
  using Factor = Complex;
  static constexpr std::size_t kLanes = 1;

  ComplexPack(const SmallRoots<Complex>& roots, Direction direction)
      : roots_(&roots), sign_(direction == Direction::forward ? 1 : -1) {}

  const SmallRoots<Complex>& roots() const { return *roots_; }
  static Vector zero() { return 0; }
  static Vector load(const Complex* from) { return *from; }
  static void store(Vector x, Complex* to) { *to = x; }
  static Vector load_ends(const Complex* first, const Complex* /*last*/) { return *first; }
  static void store_ends(Vector x, Complex* first, Complex* /*last*/) { *first = x; }
  static Vector settle(Vector x) { return x; }
  static Vector add(Vector x, Vector y) { return x + y; }
  static Vector subtract(Vector x, Vector y) { return x - y; }
  static Vector scale(Vector x, const Complex& real) { return x * real.real(); }
  static Vector scale_add(Vector x, const Complex& real, Vector sum) { return x * real.real() + sum; }
  static Vector scale_add_imaginary(Vector x, const Complex& w, Vector sum) { return x * w.imag() + sum; }
  Vector rotate(Vector x) const { return {-sign_ * x.imag(), sign_ * x.real()}; }
  Factor factor(const Complex& w) const { return {w.real(), sign_ * w.imag()}; }
  Factor factors(Vector w) const { return factor(w); }
  static Vector multiply(Vector x, Factor w) { return ComplexField::multiply(x, w); }
  Vector turn(Vector x, std::size_t order, std::size_t power) const {
    return multiply(x, factor(roots_->root[order][power]));
  }

 private:
  const SmallRoots<Complex>* roots_;
  double sign_;
};

template <std::size_t kMostLanes>
using PackUpTo = ComplexPack<1>;

#else

namespace hn = hwy::HWY_NAMESPACE;

template <std::size_t kLaneCount>
class ComplexPack {
  using Tag = hn::FixedTag<double, 2 * kLaneCount>;

 public:
  using Value = Complex;
  using Vector = hn::Vec<Tag>;
  static constexpr std::size_t kLanes = kLaneCount;

  // a + bi as (a, a) and (-b, b).
  struct Factor {
    Vector real;
    Vector imaginary;
  };

  HWY_INLINE ComplexPack(const SmallRoots<Complex>& roots, Direction direction) : roots_(&roots) {
    alignas(16) static constexpr double kSigns[2][2] = {{-0.0, 0.0}, {0.0, -0.0}};
    signs_ = hn::LoadDup128(Tag(), kSigns[direction == Direction::forward ? 0 : 1]);
  }

  HWY_INLINE const SmallRoots<Complex>& roots() const { return *roots_; }
  static HWY_INLINE Vector zero() { return hn::Zero(Tag()); }
  static HWY_INLINE Vector load(const Complex* from) { return hn::LoadU(Tag(), reinterpret_cast<const double*>(from)); }
  static HWY_INLINE void store(Vector x, Complex* to) { hn::StoreU(x, Tag(), reinterpret_cast<double*>(to)); }

  static HWY_INLINE void stream(Vector x, Complex* to) { hn::Stream(x, Tag(), reinterpret_cast<double*>(to)); }

  static HWY_INLINE Vector load_ends(const Complex* first, [[maybe_unused]] const Complex* last) {
    if constexpr (kLanes == 1) {
      return load(first);
    } else {
      return hn::Combine(Tag(), ComplexPack<1>::load(last), ComplexPack<1>::load(first));
    }
  }

  static HWY_INLINE void store_ends(Vector x, Complex* first, [[maybe_unused]] Complex* last) {
    if constexpr (kLanes == 1) {
      store(x, first);
    } else {
      ComplexPack<1>::store(hn::LowerHalf(hn::Half<Tag>(), x), first);
      ComplexPack<1>::store(hn::UpperHalf(hn::Half<Tag>(), x), last);
    }
  }

  static HWY_INLINE Vector settle(Vector x) { return x; }
  static HWY_INLINE Vector add(Vector x, Vector y) { return hn::Add(x, y); }
  static HWY_INLINE Vector subtract(Vector x, Vector y) { return hn::Sub(x, y); }
  static HWY_INLINE Vector scale(Vector x, const Complex& real) { return hn::Mul(x, hn::Set(Tag(), real.real())); }
  static HWY_INLINE Vector scale_add(Vector x, const Complex& real, Vector sum) {
    return hn::MulAdd(x, hn::Set(Tag(), real.real()), sum);
  }
  static HWY_INLINE Vector scale_add_imaginary(Vector x, const Complex& w, Vector sum) {
    return hn::MulAdd(x, hn::Set(Tag(), w.imag()), sum);
  }
  HWY_INLINE Vector rotate(Vector x) const { return hn::Xor(hn::Shuffle01(x), signs_); }
  HWY_INLINE Factor factor(const Complex& w) const {
    return {hn::Set(Tag(), w.real()), hn::Xor(hn::Set(Tag(), w.imag()), signs_)};
  }
  HWY_INLINE Factor factors(Vector w) const { return {hn::DupEven(w), hn::Xor(hn::DupOdd(w), signs_)}; }
  static HWY_INLINE Vector multiply(Vector x, const Factor& w) {
    return hn::MulAdd(x, w.real, hn::Mul(hn::Shuffle01(x), w.imaginary));
  }
  HWY_INLINE Vector turn(Vector x, std::size_t order, std::size_t power) const {
    return scale_add(rotate(x), roots_->sine[order][power], scale(x, roots_->cosine[order][power]));
  }

 private:
  Vector signs_;
  const SmallRoots<Complex>* roots_;
};

template <std::size_t kMostLanes>
using PackUpTo = ComplexPack<HWY_MIN(kMostLanes, HWY_LANES(double) / 2)>;

#endif

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
