#pragma once

#include <complex>
#include <span>
#include <string>

#include "fourier/engine/buffer_pool.hpp"
#include "fourier/planning/blocks.hpp"
#include "fourier/planning/program.hpp"
#include "support/run.hpp"

namespace isotype::fourier {

using Complex = std::complex<double>;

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
  std::span<const std::uint32_t> degrees() const { return blocks_.degrees(); }
  /// Where a block starts in the spectrum. block_offset(degrees().size()) is the order.
  std::uint64_t block_offset(std::size_t irrep) const { return blocks_.offset(irrep); }
  /// A hash of the irreducibles' matrices: equal for equal bases.
  std::uint64_t fingerprint() const { return fingerprint_; }

  /// With one further buffer of length |G|.
  void forward(std::span<const Complex> signals, std::span<Complex> spectra) const;
  void inverse(std::span<const Complex> spectra, std::span<Complex> signals) const;
  /// (a * b)(k) = sum_g a(g) b(g^-1 k), with two further buffers. Either factor may be one signal while the other is a
  /// batch.
  void convolve(std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> products) const;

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

  /// Either direction, unchecked and on so many threads.
  virtual void run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const = 0;

 protected:
  /// Each call will use as many threads as the run has.
  GroupTransform(std::vector<std::uint32_t> degrees, std::uint64_t fingerprint, const Run& run)
      : blocks_(std::move(degrees)), fingerprint_(fingerprint), threads_(run.threads) {}

  void set_fingerprint(std::uint64_t fingerprint) { fingerprint_ = fingerprint; }
  /// Of arrays as long as a signal. A convolution takes its own from the same pool as `run`.
  virtual const BufferPool<Complex>& buffers() const { return buffers_; }
  /// The lines on operations and memory.
  std::string describe_costs() const;

 private:
  /// A factor of a convolution: signals, or with `is_spectrum` one spectrum for the whole batch.
  struct Factor {
    const Complex* values;
    bool is_spectrum;
  };
  void convolve(Factor a, Factor b, Complex* products, std::size_t batch, int team) const;

  BlockLayout blocks_;
  std::uint64_t fingerprint_;
  int threads_;
  BufferPool<Complex> buffers_;
};

}  // namespace isotype::fourier
