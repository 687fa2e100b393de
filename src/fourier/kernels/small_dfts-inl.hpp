// The DFTs of the abelian groups of order up to 10, in registers. Compiled once for each instruction
// set, as Highway's "-inl" headers are.
//
// A Pack is the arithmetic of one vector of field elements, in one direction:
//   add, subtract            rotate(x)        times E(4)
//   scale(x, c)              turn(x, n, k)    times E(n)^k
//   scale_add(x, c, sum)     multiply(x, f)   times a twiddle, prepared by factor(w) or, lane by lane, factors(ws)
// where c is a cosine or sine from roots(). The inverse direction takes the inverse of each root.
#if defined(ISOTYPE_FOURIER_SMALL_DFTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOTYPE_FOURIER_SMALL_DFTS_INL
#undef ISOTYPE_FOURIER_SMALL_DFTS_INL
#else
#define ISOTYPE_FOURIER_SMALL_DFTS_INL
#endif

#include <hwy/highway.h>

#include <cstddef>

// Arrays of vectors stay in registers only if the loops over them are gone.
#define ISOTYPE_UNROLL _Pragma("GCC unroll 10")

HWY_BEFORE_NAMESPACE();
namespace isotype::fourier::HWY_NAMESPACE {

template <std::size_t kOrder, std::size_t kStride, class Pack, class Vector>
HWY_INLINE void cyclic_dft(const Pack& pack, Vector* x);

// For an odd prime p, values k and p - k share their cosine part and their sine part.
template <std::size_t kPrime, std::size_t kStride, class Pack, class Vector>
HWY_INLINE void odd_prime_dft(const Pack& pack, Vector* x) {
  constexpr std::size_t kHalf = kPrime / 2;
  const auto& cosine = pack.roots().cosine[kPrime];
  const auto& sine = pack.roots().sine[kPrime];
  const Vector first = x[0];
  Vector sums[kHalf];
  Vector differences[kHalf];
  ISOTYPE_UNROLL
  for (std::size_t j = 1; j <= kHalf; ++j) {
    sums[j - 1] = pack.add(x[j * kStride], x[(kPrime - j) * kStride]);
    differences[j - 1] = pack.rotate(pack.subtract(x[j * kStride], x[(kPrime - j) * kStride]));
    x[0] = pack.add(x[0], sums[j - 1]);
  }
  ISOTYPE_UNROLL
  for (std::size_t k = 1; k <= kHalf; ++k) {
    Vector even = pack.scale_add(sums[0], cosine[k], first);
    Vector odd = pack.scale(differences[0], sine[k]);
    ISOTYPE_UNROLL
    for (std::size_t j = 2; j <= kHalf; ++j) {
      even = pack.scale_add(sums[j - 1], cosine[j * k % kPrime], even);
      odd = pack.scale_add(differences[j - 1], sine[j * k % kPrime], odd);
    }
    x[k * kStride] = pack.add(even, odd);
    x[(kPrime - k) * kStride] = pack.subtract(even, odd);
  }
}

// Cooley and Tukey's step for the order kRows * kColumns.
template <std::size_t kRows, std::size_t kColumns, std::size_t kStride, class Pack, class Vector>
HWY_INLINE void composite_dft(const Pack& pack, Vector* x) {
  constexpr std::size_t kOrder = kRows * kColumns;
  ISOTYPE_UNROLL
  for (std::size_t column = 0; column < kColumns; ++column) {
    cyclic_dft<kRows, kColumns * kStride>(pack, x + column * kStride);
  }
  Vector transposed[kOrder];
  ISOTYPE_UNROLL
  for (std::size_t row = 0; row < kRows; ++row) {
    ISOTYPE_UNROLL
    for (std::size_t column = 0; column < kColumns; ++column) {
      Vector value = x[(row * kColumns + column) * kStride];
      if (4 * row * column == kOrder) {
        value = pack.rotate(value);
      } else if (row * column != 0) {
        value = pack.turn(value, kOrder, row * column);
      }
      transposed[column * kRows + row] = value;
    }
    cyclic_dft<kColumns, kRows>(pack, transposed + row);
  }
  ISOTYPE_UNROLL
  for (std::size_t k = 0; k < kOrder; ++k) x[k * kStride] = transposed[k];
}

template <std::size_t kOrder, std::size_t kStride, class Pack, class Vector>
HWY_INLINE void cyclic_dft(const Pack& pack, Vector* x) {
  if constexpr (kOrder == 2) {
    const Vector difference = pack.subtract(x[0], x[kStride]);
    x[0] = pack.add(x[0], x[kStride]);
    x[kStride] = difference;
  } else if constexpr (kOrder % 2 == 0) {
    composite_dft<2, kOrder / 2, kStride>(pack, x);
  } else if constexpr (kOrder == 9) {
    composite_dft<3, 3, kStride>(pack, x);
  } else if constexpr (kOrder > 1) {
    odd_prime_dft<kOrder, kStride>(pack, x);
  }
}

// The DFT of a product of cyclic groups, the last digit fastest.
template <std::size_t kFirst, std::size_t... kOthers>
struct AbelianDft {
  static constexpr std::size_t kSize = (kFirst * ... * kOthers);

  template <class Pack, class Vector>
  static HWY_INLINE void apply(const Pack& pack, Vector* x) {
    constexpr std::size_t kRest = kSize / kFirst;
    ISOTYPE_UNROLL
    for (std::size_t rest = 0; rest < kRest; ++rest) cyclic_dft<kFirst, kRest>(pack, x + rest);
    if constexpr (kRest > 1) {
      ISOTYPE_UNROLL
      for (std::size_t digit = 0; digit < kFirst; ++digit) AbelianDft<kOthers...>::apply(pack, x + digit * kRest);
    }
  }
};

}  // namespace isotype::fourier::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
