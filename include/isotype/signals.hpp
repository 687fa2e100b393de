// Signals and spectra in files, and transforms from files to files.
//
// A source is a .npy file, an HDF5 dataset ("FILE.h5:/name"; "FILE.h5" is its /data, or else its only dataset), a text
// file, or "-" for standard input. An Output's format is npy, hdf5, csv, tsv or text, and by default follows its path.
// The path "FILE.h5:/name" adds a dataset and keeps the file's others.
#pragma once

#include <isotype/export.hpp>
#include <isotype/fourier.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>
#include <isotype/output.hpp>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace isotype {

class Ranks;

/// Settles how a text is read. One that fits the group's order in two ways is otherwise refused.
struct SignalText {
  enum class DecimalMark { detect, point, comma };
  enum class Layout {
    detect,
    rows,     ///< Each line is a signal.
    columns,  ///< Each column is a signal.
    complex,  ///< Two columns hold real and imaginary parts.
    indexed,  ///< The first column holds rising numbers or times, and the others are as detected.
  };

  DecimalMark decimal_mark = DecimalMark::detect;
  Layout layout = Layout::detect;
};

/// One signal or a batch, one after another, as FourierPlan takes them. A wrong length, or a value that is not finite,
/// throws InputError. The monitor is told if the file was written for another purpose, or has changed since.
ISOTYPE_API std::vector<std::complex<double>> read_signals(const Group& group, const std::string& source,
                                                           const SignalText& text = {}, const Options& options = {});
/// The same without rounding. A value that is no 64-bit integer throws InputError.
ISOTYPE_API std::vector<std::int64_t> read_integer_signals(const Group& group, const std::string& source,
                                                           const SignalText& text = {}, const Options& options = {});
/// Throws InputError too if the file records a basis that is not the plan's.
ISOTYPE_API std::vector<std::complex<double>> read_spectra(const FourierPlan& plan, const std::string& source,
                                                           const SignalText& text = {}, const Options& options = {});

/// One signal gets the shape (order), and a batch (signals, order).
ISOTYPE_API void write_signals(const Group& group, std::span<const std::complex<double>> signals, const Output& output,
                               const Options& options = {});
ISOTYPE_API void write_signals(const Group& group, std::span<const std::int64_t> signals, const Output& output,
                               const Options& options = {});
/// An HDF5 file also records the plan's blocks and basis.
ISOTYPE_API void write_spectra(const FourierPlan& plan, std::span<const std::complex<double>> spectra,
                               const Output& output, const Options& options = {});

/// What `isotype fft`, `ifft`, `convolve` and `project` do.
struct FileTransform {
  /// `power` writes each irreducible's share of the signals' energy: as a page, json, csv or svg.
  enum class Kind { forward, inverse, convolve, project, power };

  Kind kind = Kind::forward;
  /// Two sources to convolve, of which either may be one signal while the other is a batch. Else one.
  std::vector<std::string> inputs = {};
  Output output = {};
  SignalText text = {};

  /// To project: the block that is kept.
  std::size_t irreducible = 0;
  /// To convolve: over the integers, without rounding.
  bool exact = false;
  /// Unless it is 0, the same over GF(field_size), with elements as in FourierPlan::convolve_in_field. A projection
  /// may have one too, if it is coprime to the order. It then keeps a block of irreps_over_field.
  std::uint64_t field_size = 0;

  /// In bytes. Larger signals stream through it in pieces. Planning may take 128 MiB more.
  /// 0 takes what is available.
  std::uint64_t working_memory = 0;
  /// Where the pieces wait. By default beside the output.
  std::string scratch_folder = {};
  /// A file for the seconds of compute, I/O and waiting: CSV if its name ends so, and else JSON.
  std::string timings = {};
  /// The processes among which the isotype program shares the work. Other callers leave it null.
  Ranks* ranks = nullptr;

  /// Writes floats, and works in them where the signals are whole.
  bool single_precision = false;
  /// To convolve: takes and writes real numbers.
  bool real = false;
};

/// In options.basis. Refuses an output that would replace an input. Returns a few lines for people on the plan, the
/// method and the time taken. Their form may change.
ISOTYPE_API std::string transform_files(const Group& group, const FileTransform& transform,
                                        const Options& options = {});

}  // namespace isotype
