#pragma once

#include <complex>
#include <mutex>
#include <span>
#include <string>

#include "fourier/engine/buffer_pool.hpp"
#include "fourier/planning/blocks.hpp"
#include "fourier/planning/program.hpp"
#include "support/run.hpp"

namespace isotype::fourier {

using Complex = std::complex<double>;
using SingleComplex = std::complex<float>;

/// The Fourier transform of a group, in memory. The spectrum of f is, for each irreducible D, the block
/// sum_g f(g) D(g), row by row. Signals are indexed by the user's element numbers.
///
/// It is immutable, and any number of threads may run it at once. Each call takes a batch: any whole number of signals,
/// one after another. An output may be the very array of an input, but must not overlap it otherwise. A wrong length is
/// an InputError.
class GroupTransform {
 public:
  GroupTransform(const GroupTransform&) = delete;
  GroupTransform& operator=(const GroupTransform&) = delete;
  virtual ~GroupTransform() = default;

  std::uint64_t order() const { return blocks_.length(); }
  /// The list is made on first use. blocks() needs none.
  std::span<const std::uint32_t> degrees() const;
  /// Where a block starts in the spectrum. block_offset(degrees().size()) is the order.
  std::uint64_t block_offset(std::size_t irrep) const { return blocks_.offset(irrep); }
  /// A hash of the irreducibles' matrices: equal for equal bases. It may take as long as several transforms.
  virtual std::uint64_t fingerprint() const { return fingerprint_; }

  /// With one further buffer of length |G|.
  void forward(std::span<const Complex> signals, std::span<Complex> spectra) const;
  void inverse(std::span<const Complex> spectra, std::span<Complex> signals) const;
  /// (a * b)(k) = sum_g a(g) b(g^-1 k), with two further buffers. Either factor may be one signal while the other is a
  /// batch.
  void convolve(std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> products) const;

  /// The same in single precision.
  void forward(std::span<const SingleComplex> signals, std::span<SingleComplex> spectra) const;
  void inverse(std::span<const SingleComplex> spectra, std::span<SingleComplex> signals) const;
  void convolve(std::span<const SingleComplex> a, std::span<const SingleComplex> b,
                std::span<SingleComplex> products) const;
  /// Of real signals. Those of a batch share their transforms in pairs.
  void convolve(std::span<const double> a, std::span<const double> b, std::span<double> products) const;
  void convolve(std::span<const float> a, std::span<const float> b, std::span<float> products) const;

  /// Whether the irreducibles are, as Plancherel's formula needs.
  virtual bool is_unitary() const { return true; }
  /// The most passes that any value takes.
  virtual unsigned passes() const = 0;
  /// Complex additions and multiplications by constants in one forward transform.
  virtual std::uint64_t operation_count() const = 0;
  /// The memory of the plan itself, without buffers.
  virtual std::uint64_t bytes() const = 0;
  /// A few lines for people.
  virtual std::string describe() const = 0;

  /// Before any transform: there will be only so many, so work that pays after more is left out. That changes rounding.
  virtual void expect_transforms(std::uint64_t /*count*/) {}

  /// Either direction, unchecked and on so many threads.
  virtual void run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const = 0;
  /// A plan without kernels for floats goes through doubles.
  virtual void run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
                   int threads) const;

  const BlockLayout& blocks() const { return blocks_; }
  int threads() const { return threads_; }

 protected:
  /// Each call will use as many threads as the run has.
  GroupTransform(std::span<const std::uint32_t> degrees, std::uint64_t fingerprint, const Run& run)
      : blocks_(degrees), fingerprint_(fingerprint), threads_(run.threads) {}
  GroupTransform(BlockLayout blocks, const Run& run) : blocks_(std::move(blocks)), threads_(run.threads) {}

  void set_fingerprint(std::uint64_t fingerprint) { fingerprint_ = fingerprint; }
  /// Of arrays as long as a signal. A convolution takes its own from the same pool as `run`.
  template <class Value>
  const BufferPool<Value>& buffers() const {
    return buffers_.of<Value>();
  }
  /// The lines on operations and memory.
  std::string describe_costs() const;

 private:
  /// A factor of a convolution: signals, or with `is_spectrum` one spectrum for the whole batch.
  template <class Value>
  struct Factor {
    const Value* values;
    bool is_spectrum;
  };
  template <class Value>
  void convolve(Factor<Value> a, Factor<Value> b, Value* products, std::size_t batch, int team) const;
  template <class Value>
  void convolve_complex(std::span<const Value> a, std::span<const Value> b, std::span<Value> products) const;
  template <class Real>
  void convolve_real(std::span<const Real> a, std::span<const Real> b, std::span<Real> products) const;

  BlockLayout blocks_;
  mutable std::once_flag listed_;
  mutable std::vector<std::uint32_t> degrees_;
  std::uint64_t fingerprint_ = 0;
  int threads_;
  ComplexBuffers buffers_;
};

}  // namespace isotype::fourier
