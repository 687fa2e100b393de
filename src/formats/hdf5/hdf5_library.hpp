// Private to the HDF5 wrapper: the library's start-up, its errors, and its types and dataspaces.
#pragma once

#include <hdf5.h>

#include <span>
#include <string>
#include <vector>

#include "formats/hdf5/hdf5.hpp"

namespace isotype::formats::hdf5_library {

static_assert(std::is_same_v<hid_t, std::int64_t>);

/// Comes before any other call into HDF5 on a thread.
void start();

/// The innermost reason on HDF5's error stack, which is the system's own words where there are any.
std::string last_failure();

/// A new compound of two such parts.
hid_t complex_type(hid_t part, const char* real_name = "r", const char* imaginary_name = "i");

/// Gives up any identifier. Closing a dataset writes its last chunks; if that fails, the cause is kept for its file.
void drop(hid_t id);
/// That cause, or nothing.
std::string take_dropped_failure(hid_t file);

/// The identifier of a number type in memory. It lives as long as the process.
hid_t native_type(Hdf5Type type);

Hdf5Handle string_type();
Hdf5Handle simple_space(std::span<const std::uint64_t> shape);

/// Reads `count` strings of the stored type, fixed in length or not, through `read(memory type, buffer)`.
template <class Read>
std::vector<std::string> read_strings(hid_t stored_type, std::size_t count, Read read) {
  std::vector<std::string> strings;
  if (H5Tis_variable_str(stored_type) > 0) {
    std::vector<char*> pointers(count);
    read(stored_type, pointers.data());
    for (char* pointer : pointers) {
      strings.emplace_back(pointer != nullptr ? pointer : "");
      H5free_memory(pointer);
    }
    return strings;
  }
  const std::size_t width = H5Tget_size(stored_type);
  std::string padded(count * width, '\0');
  read(stored_type, padded.data());
  for (std::size_t k = 0; k < count; ++k) {
    const std::string_view text(padded.data() + k * width, width);
    strings.emplace_back(text.substr(0, text.find('\0')));
  }
  return strings;
}

}  // namespace isotype::formats::hdf5_library
