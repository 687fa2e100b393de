// NumPy's .npy format, versions 1 to 3.
#pragma once

#include <string>
#include <string_view>

#include "formats/signals/binary_file.hpp"
#include "formats/signals/signal_reader.hpp"

namespace isotype::formats {

inline constexpr std::string_view kNpyMagic = "\x93NUMPY";

/// Signals of any boolean, integer, real or complex type, in either byte order, in C or Fortran order.
/// Only the header is read here. A request for the length 0 takes any.
SignalReader open_npy_signal(BinaryFile file, const std::string& name, const SignalRequest& request);
/// The same from a file's bytes, which the reader copies.
SignalReader parse_npy_signal(std::string_view bytes, const std::string& name, const SignalRequest& request);

/// All that precedes the values of an array in native byte order and C order.
std::string npy_header(const SignalShape& shape, SignalValues values);

}  // namespace isotype::formats
